package dev.precept.dbal.spi;

import java.util.Set;

/**
 * Adds a further database. Implementations are found through {@link java.util.ServiceLoader}. Each part follows the SQL
 * standard, and a subclass overrides what differs. Parts hold no state, because threads share them.
 *
 * <p>Each method is given the product, so that a part may depend on its version.
 */
public interface DialectProvider {
    /** Returns the product's name, which messages use and by which mappings choose SQL for it. */
    String name();

    /** Tells whether this is the dialect of a product. By default it is if the product mentions the name. */
    default boolean serves(Product product) {
        return product.mentions(name());
    }

    /** Returns how statements are written. Each call makes a new type system, which a unit gives its time zone. */
    Grammar grammar(Product product);

    /** Returns how the schema is written and read. */
    Definitions definitions(Product product);

    /** Returns the ways to quote and to comment that users' SQL may have beyond the standard's. */
    default Set<TextForm> textForms(Product product) {
        return Set.of();
    }

    /** Returns what errors mean. */
    default ErrorCodes errors(Product product) {
        return new ErrorCodes();
    }

    /** Returns how connections are set up. */
    default ConnectionRules connections(Product product) {
        return new ConnectionRules();
    }

    /** Returns how sequences and identity columns give their values. */
    default KeySources keys(Product product, Grammar grammar) {
        return new KeySources(grammar);
    }
}

package dev.precept.dbal.spi;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.spi.Identifiers.Folding;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one database describes itself. An instance serves one reading, on one connection. */
public abstract class Catalog {

    /** How the database's statements are written. */
    protected final Grammar grammar;

    private final Function<String, List<CatalogRow>> source;
    private @Nullable String defaultNamespace;

    /** Creates a catalog whose queries the source runs. */
    protected Catalog(Grammar grammar, Function<String, List<CatalogRow>> source) {
        this.grammar = grammar;
        this.source = source;
    }

    /** Reads one namespace. Each column has its type as the database spells it for a definition. */
    public abstract Schema read(String namespace);

    /** Lists the server's databases. */
    public abstract List<String> databases();

    /** Lists the database's schemas. */
    public List<String> namespaces() {
        return List.of();
    }

    /** Lists the stored functions and procedures of the default namespace. */
    public List<String> functions() {
        return List.of();
    }

    /** Lists the users. */
    public List<String> users() {
        return List.of();
    }

    /** Lists the namespaces in which a name without one is looked for, the default first. */
    public List<String> searchPath() {
        return List.of();
    }

    /** Tells whether names of tables that differ only in case are the same, with quotes too. */
    public boolean ignoresCase() {
        return false;
    }

    /** Names the tables just read that have more to them than the model holds, and so cannot be rebuilt from it. */
    public Set<QualifiedName> undescribed() {
        return Set.of();
    }

    /**
     * Returns how the database understands a query, without running it: a text that is the same for the query and for
     * the words in which the database gives it back. It is null, as by default, if the database does not tell.
     */
    public @Nullable String explain(String query) {
        return null;
    }

    /** Returns the namespace of names that have none, or an empty string if the database has no namespaces. */
    public final String defaultNamespace() {
        if (defaultNamespace == null) {
            defaultNamespace = searchPath().stream().findFirst().orElse("");
        }
        return defaultNamespace;
    }

    /** Runs a query. */
    protected final List<CatalogRow> query(String sql) {
        return source.apply(sql);
    }

    /** Runs a query with a string in place of each {@code %s}. */
    protected final List<CatalogRow> query(String sql, String argument) {
        return query(sql.replace("%s", grammar.types().literal(argument)));
    }

    /** Returns the values that are labelled {@code name}. */
    protected static List<String> names(List<CatalogRow> rows) {
        return rows.stream().map(row -> row.text("name")).toList();
    }

    /** Returns the name of what the catalog calls so: plain and in lower case, if the database would fold it to that. */
    protected final Name name(String stored) {
        if (grammar.names().folding() == Folding.NONE) {
            return Name.of(stored);
        }
        Name plain = Name.of(stored.toLowerCase(Locale.ROOT));
        return grammar.names().stored(plain).equals(stored) ? plain : new Name(stored, true);
    }

    /** Returns a name with its namespace, unless that is the default one. */
    protected final QualifiedName name(String namespace, String stored) {
        boolean plain = namespace.isEmpty() || namespace.equals(defaultNamespace());
        return new QualifiedName(null, plain ? null : name(namespace), name(stored));
    }
}

package dev.precept.dbal.schema;

/**
 * A sequence.
 *
 * @param options SQL to append to the definition, or an empty string
 */
public record Sequence(QualifiedName name, long start, int increment, String options) {

    /** Returns a sequence with no options. */
    public static Sequence of(String name, long start, int increment) {
        return new Sequence(QualifiedName.parse(name), start, increment, "");
    }
}

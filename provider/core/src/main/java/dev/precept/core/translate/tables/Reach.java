package dev.precept.core.translate.tables;

/** Which filters count for one use of an entity. */
public enum Reach {
    ALL,
    /** Those that hold for the elements of a collection. */
    ELEMENTS,
    /** Those that hold for {@code find} and for to-one associations. */
    LOOKUPS,
    NONE
}

package dev.precept.core.draft;

import org.jspecify.annotations.Nullable;

/** A declared source of identifiers. */
public sealed interface GeneratorDraft {
    /** The allocation size of a generator that gives none. */
    int DEFAULT_BLOCK = 50;

    @Nullable
    String name();

    /** A database sequence. */
    record Sequence(
            @Nullable String name,
            @Nullable String sequence,
            Namespace namespace,
            int initialValue,
            int allocationSize,
            @Nullable String options)
            implements GeneratorDraft {}

    /** A row of a table that stands in for a sequence. */
    record Table(
            @Nullable String name,
            TableDraft table,
            @Nullable String keyColumn,
            @Nullable String valueColumn,
            @Nullable String key,
            int initialValue,
            int allocationSize)
            implements GeneratorDraft {}
}

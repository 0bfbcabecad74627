package dev.precept.dbal.spi;

import dev.precept.dbal.type.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * A value in a statement, as far as its spelling can depend on it.
 *
 * @param literal the value of a {@link Form#LITERAL}, and otherwise null
 */
public record Operand(SqlType type, Form form, @Nullable Object literal) {

    /** Where a value comes from. Later releases may tell more forms apart from {@link #OTHER}. */
    public enum Form {
        /** A column of a table. */
        COLUMN,
        /** A question mark. */
        PARAMETER,
        /** A constant in the text. */
        LITERAL,
        /** A CASE or a COALESCE. */
        CHOICE,
        /** A sum, a difference, a product or a quotient. */
        ARITHMETIC,
        /** An aggregate over a group. */
        AGGREGATE,
        /** Anything else. */
        OTHER
    }
}

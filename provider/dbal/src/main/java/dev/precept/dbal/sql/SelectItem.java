package dev.precept.dbal.sql;

import dev.precept.dbal.schema.Name;
import org.jspecify.annotations.Nullable;

/** One column of a query's result. It needs a name only where an outer query refers to it. */
public record SelectItem(SqlExpression expression, @Nullable Name name) {

    /** Returns an item without a name. */
    public static SelectItem of(SqlExpression expression) {
        return new SelectItem(expression, null);
    }
}

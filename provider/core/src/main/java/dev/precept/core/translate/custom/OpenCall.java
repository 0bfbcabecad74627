package dev.precept.core.translate.custom;

import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import java.util.List;

/**
 * A call of a function whose text is made when the query runs. Equal calls in one statement share that text.
 *
 * @param product the database's name
 * @param types the classes of the arguments
 */
public record OpenCall(CustomFunction function, String product, Expression.DatabaseCall written, List<Class<?>> types) {
    /** A refusal that points at a call. */
    public static InvalidQueryException problem(Expression.DatabaseCall call, String predicate) {
        return new InvalidQueryException("The function '" + call.name() + "' " + predicate, call.span());
    }
}

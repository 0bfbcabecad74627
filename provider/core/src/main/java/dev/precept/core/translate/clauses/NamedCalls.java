package dev.precept.core.translate.clauses;

import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.translate.custom.CustomFunction;
import dev.precept.dbal.sql.SqlExpression;
import java.util.ArrayList;
import java.util.List;

/**
 * Translates the calls that the specification leaves to the database. A name is one of the unit's own functions, or else
 * one that Precept knows on every database, or else the database's. So a later version's function never displaces a user's.
 */
final class NamedCalls {
    private final Scope scope;
    private final Expression.DatabaseCall call;

    NamedCalls(Expression.DatabaseCall call, Scope scope) {
        this.scope = scope;
        this.call = call;
    }

    Term term() {
        List<CustomFunction> own = scope.translation().custom().functions(call.name());
        Term known = null;
        if (!own.isEmpty()) {
            known = new CustomCall(own, call, scope).term();
        } else if (call.byName()) {
            scope.translation().extension("A call of '" + call.name() + "' outside function(...)", call.span());
            known = new PortableFunctions(call, scope).term();
        }
        return known == null
                ? ofDatabase(call, call.resultType(), scope)
                : new Casts(scope).retype(known, call.resultType());
    }

    /** The call as it is written, with its result read as a class. */
    static Term ofDatabase(Expression.DatabaseCall call, Class<?> result, Scope scope) {
        List<SqlExpression> arguments = new ArrayList<>();
        for (Term argument : scope.expressions().terms(call.arguments())) {
            arguments.addAll(scope.values().columns(scope.values().of(argument)));
        }
        try {
            return Term.Value.of(result, type -> new SqlExpression.NativeCall(call.name(), arguments, type));
        } catch (IllegalArgumentException e) {
            throw new InvalidQueryException(String.valueOf(e.getMessage()), call.span());
        }
    }
}

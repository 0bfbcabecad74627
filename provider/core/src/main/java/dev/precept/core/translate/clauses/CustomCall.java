package dev.precept.core.translate.clauses;

import dev.precept.core.jpql.Jpql;
import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.custom.CustomFunction;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.jpql.FunctionCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Translates one call of a function that the unit declared. */
final class CustomCall implements FunctionCall {
    private final Scope scope;
    private final Translation translation;
    private final CustomFunction function;
    private final Expression.DatabaseCall call;
    /** The arguments, and then what the function binds. */
    private final List<Term> operands = new ArrayList<>();

    CustomCall(List<CustomFunction> candidates, Expression.DatabaseCall call, Scope scope) {
        this.scope = scope;
        this.translation = scope.translation();
        this.call = call;
        this.function = candidates.stream()
                .filter(candidate ->
                        candidate.arguments().size() == call.arguments().size())
                .findFirst()
                .orElseThrow(() -> problem("takes "
                        + candidates.stream()
                                .map(candidate ->
                                        String.valueOf(candidate.arguments().size()))
                                .collect(Collectors.joining(" or "))
                        + " arguments, not " + call.arguments().size() + "."));
    }

    private InvalidQueryException problem(String predicate) {
        return new InvalidQueryException("The function '" + call.name() + "' " + predicate, call.span());
    }

    Term term() {
        call.arguments()
                .forEach(argument -> operands.add(argument(scope.expressions().term(argument))));
        CustomFunction.Body body = function.bodyFor(database());
        if (body == null) {
            throw problem("has no SQL for " + database() + ". Declare some for that database, or for all.");
        }
        if (function.isAggregate()) {
            if (!scope.allowsAggregates()) {
                throw problem("is an aggregate, and cannot be used here. Put conditions on groups in having.");
            }
            scope.noteAggregate();
        }
        ValueType type = translation.typeOf(function.result());
        if (body.inSql() && type.columnTypes().size() != 1) {
            throw problem("is written in SQL, so its result must have a single column.");
        }
        if (body.varies() && !translation.noteVariation()) {
            // The query is only being checked. It is translated again when it runs.
            return new Constants(scope).nullOf(function.result()).meet(type);
        }
        String text = body.text().apply(this);
        return translation.aside(() -> body.inSql() ? sql(text, type) : jpql(text, type));
    }

    /** The next argument, checked against its declared class. An entity stays one, so that paths can go on from it. */
    private Term argument(Term term) {
        Class<?> declared = function.arguments().get(operands.size());
        boolean whole = term instanceof Term.Entity || term instanceof Term.Reference || term instanceof Term.Embedded;
        Term.Value value = scope.values().of(term, translation.typeOf(declared));
        Class<?> actual = value.type().javaType();
        boolean fits = declared.isAssignableFrom(actual)
                || actual == Object.class
                || (Numbers.isNumber(declared) && Numbers.isNumber(actual))
                || (declared == String.class && value.sql().type().isText());
        if (!fits) {
            throw problem("takes a " + declared.getSimpleName() + " as argument " + (operands.size() + 1) + ", not a "
                    + actual.getSimpleName() + ".");
        }
        return whole ? term : value;
    }

    private Term sql(String text, ValueType type) {
        List<SqlExpression> values = operands.stream()
                .map(operand -> scope.values().of(operand).sql())
                .toList();
        return new Term.Value(
                new SqlFragment(text, translation)
                        .over(values, type.columnTypes().get(0), function.isAggregate()),
                type);
    }

    private Term jpql(String text, ValueType type) {
        Term term = scope.withArguments(operands, Jpql.functionBody(text, operands.size()));
        if (!(type instanceof ValueType.Basic basic) || basic.isUnknown()) {
            return term;
        }
        Term.Value value = scope.values().basic(term, type);
        scope.values().requireComparable(type, value.type());
        return new Casts(scope).retype(value, function.result());
    }

    @Override
    public String database() {
        return translation.dialect().name();
    }

    @Override
    public Class<?> type(int argument) {
        return scope.values().of(operands.get(argument)).type().javaType();
    }

    @Override
    public @Nullable Object value(int argument) {
        Expression given = call.arguments().get(argument);
        if (given instanceof Expression.Parameter parameter) {
            return translation.argument(parameter.key());
        }
        if (given instanceof Expression.Literal literal) {
            return literal.value();
        }
        if (given instanceof Expression.Null) {
            return null;
        }
        throw problem("needs a literal or a parameter as argument " + (argument + 1) + ".");
    }

    @Override
    public @Nullable Object filterParameter(String filter, String parameter) {
        return translation.argument(
                new ParameterKey.OfFilter(translation.custom().filter(filter).name(), parameter));
    }

    @Override
    public String bind(Object value) {
        operands.add(new Constants(scope)
                .bound(Objects.requireNonNull(value, "Write null into the text, instead of binding it.")));
        return Jpql.placeholder(operands.size() - 1);
    }
}

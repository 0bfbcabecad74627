package dev.precept.core.translate.clauses;

import dev.precept.core.jpql.Jpql;
import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.custom.CustomFunction;
import dev.precept.core.translate.custom.Expansion;
import dev.precept.core.translate.custom.OpenCall;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.SqlExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Translates one call of a function that the unit declared. */
final class CustomCall {
    private final Scope scope;
    private final Translation translation;
    private final CustomFunction function;
    private final Expression.DatabaseCall call;
    /** The arguments, and then what the function binds. */
    private final List<Term> operands = new ArrayList<>();

    private final List<Class<?>> types = new ArrayList<>();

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
        return OpenCall.problem(call, predicate);
    }

    Term term() {
        call.arguments().forEach(this::addArgument);
        String product = translation.dialect().name();
        CustomFunction.Body body = function.bodyFor(product);
        if (body == null) {
            throw problem("has no SQL for " + product + ". Declare some for that database, or for all.");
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
        String text = body.expander() == null ? body.text() : expanded(new OpenCall(function, product, call, types));
        if (text == null) {
            // The plan only tells of the query's parameters and results. Another is made once the text is known.
            return new Constants(scope).nullOf(function.result()).meet(type);
        }
        return translation.aside(() -> body.inSql() ? sql(text, type) : jpql(text, type));
    }

    /** The text of a call, with an operand added for each value that it binds; null if it is not known yet. */
    private @Nullable String expanded(OpenCall open) {
        List<Expansion> known = translation.expansions();
        for (int number = 0; number < known.size(); number++) {
            Expansion expansion = known.get(number);
            if (expansion.call().equals(open)) {
                for (Class<?> type : expansion.bound()) {
                    var key = new ParameterKey.OfFunction(number, operands.size() - types.size());
                    operands.add(new Constants(scope).parameter(new Expression.Parameter(key, type)));
                }
                return expansion.text();
            }
        }
        translation.leaveOpen(open);
        return null;
    }

    /** Checks an argument against its declared class. An entity stays one, so that paths can go on from it. */
    private void addArgument(Expression argument) {
        int usesBefore = translation.parameters().size();
        Term term = scope.expressions().term(argument);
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
        operands.add(whole ? term : value);
        // A call must be the same in each form of its plan, whatever the classes of the query's arguments are.
        types.add(!whole && translation.hasParameterSince(usesBefore) ? declared : actual);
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
}

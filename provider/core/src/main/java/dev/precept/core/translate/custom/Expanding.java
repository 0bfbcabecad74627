package dev.precept.core.translate.custom;

import static java.util.Objects.requireNonNull;

import dev.precept.core.jpql.Jpql;
import dev.precept.core.query.Expression;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.type.BasicTypes;
import dev.precept.jpql.FunctionCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An open call in one execution, as its function sees it. */
public final class Expanding implements FunctionCall {
    private final OpenCall call;
    private final int number;
    private final Map<ParameterKey, @Nullable Object> arguments;
    private final List<Class<?>> bound = new ArrayList<>();

    private Expanding(OpenCall call, int number, Map<ParameterKey, @Nullable Object> arguments) {
        this.call = call;
        this.number = number;
        this.arguments = arguments;
    }

    /**
     * Asks a function for its text. What it binds is added to the arguments.
     *
     * @param number the place that the answer will have among the statement's expansions
     */
    public static Expansion expand(OpenCall call, int number, Map<ParameterKey, @Nullable Object> arguments) {
        var expanding = new Expanding(call, number, arguments);
        CustomFunction.Body body = requireNonNull(call.function().bodyFor(call.product()));
        String text = requireNonNull(body.expander()).apply(expanding);
        if (text == null) {
            throw OpenCall.problem(call.written(), "gave null as its text. Have it return an expression.");
        }
        return new Expansion(call, text, List.copyOf(expanding.bound));
    }

    @Override
    public String product() {
        return call.product();
    }

    @Override
    public Class<?> type(int argument) {
        return call.types().get(argument);
    }

    @Override
    public @Nullable Object value(int argument) {
        Expression given = call.written().arguments().get(argument);
        if (given instanceof Expression.Parameter parameter) {
            return arguments.get(parameter.key());
        }
        if (given instanceof Expression.Literal literal) {
            return literal.value();
        }
        if (given instanceof Expression.Null) {
            return null;
        }
        throw OpenCall.problem(call.written(), "needs a literal or a parameter as argument " + (argument + 1) + ".");
    }

    @Override
    public @Nullable Object filterParameter(String filter, String parameter) {
        return arguments.get(
                new ParameterKey.OfFilter(call.function().unit().filter(filter).name(), parameter));
    }

    @Override
    public String bind(Object value) {
        requireNonNull(value, "Write null into the text, instead of binding it.");
        arguments.put(new ParameterKey.OfFunction(number, bound.size()), value);
        bound.add(BasicTypes.classOf(value));
        return Jpql.placeholder(call.types().size() + bound.size() - 1);
    }
}

package dev.precept.core.translate.custom;

import dev.precept.core.jpql.Jpql;
import dev.precept.core.type.BasicTypes;
import dev.precept.jpql.FunctionCall;
import dev.precept.jpql.FunctionSetup;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function that a unit adds to the query language. */
public final class CustomFunction implements FunctionSetup {

    /**
     * What a function stands for.
     *
     * @param expander if there is one, it makes the text at each execution
     */
    public record Body(boolean inSql, String text, @Nullable Function<FunctionCall, String> expander) {}

    private final String name;
    private final Class<?> result;
    private final List<Class<?>> arguments;
    private final Customizations unit;
    private final Map<String, Body> byDatabase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable Body otherwise;
    private boolean aggregate;

    CustomFunction(String name, Class<?> result, List<Class<?>> arguments, Customizations unit) {
        this.name = name;
        this.result = BasicTypes.boxed(result);
        this.arguments = arguments.stream().<Class<?>>map(BasicTypes::boxed).toList();
        this.unit = unit;
    }

    @Override
    public FunctionSetup sql(String expression, String... databases) {
        return define(new Body(true, expression, null), databases);
    }

    @Override
    public FunctionSetup jpql(String expression) {
        Jpql.functionBody(expression, arguments.size());
        return define(new Body(false, expression, null));
    }

    @Override
    public FunctionSetup expandToSql(Function<FunctionCall, String> expander) {
        return define(new Body(true, "", Objects.requireNonNull(expander)));
    }

    @Override
    public FunctionSetup expandToJpql(Function<FunctionCall, String> expander) {
        return define(new Body(false, "", Objects.requireNonNull(expander)));
    }

    private FunctionSetup define(Body body, String... databases) {
        unit.requireOpen();
        boolean twice = databases.length == 0 && otherwise != null;
        for (String database : databases) {
            twice |= byDatabase.put(database, body) != null;
        }
        if (twice) {
            throw new IllegalArgumentException(
                    "The function '" + name + "' is given two meanings for the same database. Remove one.");
        }
        otherwise = databases.length == 0 ? body : otherwise;
        return this;
    }

    @Override
    public FunctionSetup aggregate() {
        unit.requireOpen();
        aggregate = true;
        return this;
    }

    Customizations unit() {
        return unit;
    }

    public String name() {
        return name;
    }

    public Class<?> result() {
        return result;
    }

    public List<Class<?>> arguments() {
        return arguments;
    }

    public boolean isAggregate() {
        return aggregate;
    }

    /** What it stands for on a database; null if nothing. */
    public @Nullable Body bodyFor(String database) {
        return byDatabase.getOrDefault(database, otherwise);
    }
}

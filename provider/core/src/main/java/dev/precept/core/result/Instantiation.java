package dev.precept.core.result;

import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.Numbers;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The constructor that a constructor expression calls: of those that fit its arguments, the one that fits best. */
public final class Instantiation {
    private static final int MISFIT = 1_000;

    private final Constructor<?> constructor;
    private final Class<?>[] parameters;

    private Instantiation(Constructor<?> constructor) {
        this.constructor = constructor;
        this.parameters = constructor.getParameterTypes();
    }

    /** Chooses among the constructors of a class. {@code problem} makes the exception for a message. */
    public static Instantiation of(
            Class<?> type, List<Class<?>> arguments, Function<String, ? extends RuntimeException> problem) {
        List<Constructor<?>> candidates = Arrays.stream(type.getDeclaredConstructors())
                .filter(candidate -> !candidate.isSynthetic())
                .sorted(Comparator.comparing(Constructor::toString))
                .toList();
        Constructor<?> best = candidates.stream()
                .filter(candidate -> distance(candidate, arguments) < MISFIT)
                .min(Comparator.comparingInt(candidate -> distance(candidate, arguments)))
                .orElse(null);
        if (best == null || Modifier.isAbstract(type.getModifiers())) {
            String offered = candidates.stream()
                    .map(candidate -> list(Arrays.asList(candidate.getParameterTypes())))
                    .collect(Collectors.joining(", "));
            throw problem.apply(type.getName() + " has no constructor for " + list(arguments) + "."
                    + (best != null || offered.isEmpty()
                            ? " It is not a concrete class."
                            : " It has " + offered + "."));
        }
        return of(best, problem);
    }

    /** Takes a constructor that has been chosen. */
    public static Instantiation of(Constructor<?> constructor, Function<String, ? extends RuntimeException> problem) {
        if (!constructor.trySetAccessible()) {
            throw problem.apply("Cannot call the constructor of "
                    + constructor.getDeclaringClass().getName()
                    + ". Make it and its class public, or open their package to Precept.");
        }
        return new Instantiation(constructor);
    }

    private static String list(List<Class<?>> types) {
        return types.stream().map(Class::getSimpleName).collect(Collectors.joining(", ", "(", ")"));
    }

    private static int distance(Constructor<?> constructor, List<Class<?>> arguments) {
        Class<?>[] parameters = constructor.getParameterTypes();
        if (parameters.length != arguments.size()) {
            return MISFIT;
        }
        int worst = 0;
        int sum = 0;
        for (int i = 0; i < parameters.length; i++) {
            int distance = distance(BasicTypes.boxed(parameters[i]), arguments.get(i));
            worst = Math.max(worst, distance);
            sum += distance;
        }
        return worst == MISFIT ? MISFIT : Math.min(sum, MISFIT - 1);
    }

    private static int distance(Class<?> parameter, Class<?> argument) {
        if (parameter == argument) {
            return 0;
        }
        if (parameter.isAssignableFrom(argument)) {
            return parameter == Object.class ? 2 : 1;
        }
        if (Numbers.isNumber(argument) && Numbers.isNumber(parameter)) {
            return Numbers.wider(argument, parameter) == parameter ? 3 : MISFIT;
        }
        // The values may still be of the subclass that the parameter asks for.
        return argument.isAssignableFrom(parameter) ? 4 : MISFIT;
    }

    public Class<?> type() {
        return constructor.getDeclaringClass();
    }

    /** Calls the constructor. The array is the caller's own, and its values are converted in place. */
    public Object create(@Nullable Object[] arguments) {
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = argument(i, arguments[i]);
        }
        try {
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw new PersistenceException(
                    "The constructor of " + type().getName() + " failed: " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new PersistenceException("The query's values do not fit " + constructor + ".", e);
        }
    }

    private @Nullable Object argument(int index, @Nullable Object value) {
        Class<?> parameter = parameters[index];
        if (value == null && parameter.isPrimitive()) {
            throw new PersistenceException("The query gives null for argument " + (index + 1) + " of " + constructor
                    + ". Use coalesce in the query, or a wrapper class in the constructor.");
        }
        if (value instanceof Number && !parameter.isInstance(value) && Numbers.isNumber(parameter)) {
            return Objects.requireNonNullElse(Numbers.convert(value, parameter), value);
        }
        return value;
    }
}

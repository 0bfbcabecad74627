package dev.precept.jpa.result;

import dev.precept.core.model.BasicType;
import dev.precept.core.result.Instantiation;
import dev.precept.core.result.ResultItem;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes objects of a class from columns, with the constructor that fits them best. JPQL's arguments have Java types,
 * which rule constructors out. A column is read as whatever its parameter is, so here its type only ranks them.
 */
final class ConstructedResult {

    /** A column to pass, with the class that the mapping gives it, if any. */
    record Argument(int column, @Nullable Class<?> type) {}

    private ConstructedResult() {}

    static ResultItem item(Class<?> target, List<Argument> arguments, ResultColumns columns) {
        Constructor<?> constructor = choose(target, arguments, columns);
        Instantiation instantiation = Instantiation.of(constructor, PersistenceException::new);
        Class<?>[] parameters = constructor.getParameterTypes();
        List<ResultItem> parts = new ArrayList<>();
        for (int i = 0; i < parameters.length; i++) {
            Class<?> parameter = BasicTypes.boxed(parameters[i]);
            Class<?> declared = arguments.get(i).type();
            boolean fits = declared != null && parameter.isAssignableFrom(BasicTypes.boxed(declared));
            parts.add(columns.value(arguments.get(i).column(), fits && declared != null ? declared : parameter));
        }
        return new ResultItem.Combination(parts, instantiation::create);
    }

    private static Constructor<?> choose(Class<?> target, List<Argument> arguments, ResultColumns columns) {
        Constructor<?> best = null;
        int bestFit = -1;
        boolean tied = false;
        for (Constructor<?> candidate : target.getDeclaredConstructors()) {
            if (candidate.getParameterCount() == arguments.size() && !candidate.isSynthetic()) {
                int fit = fit(candidate.getParameterTypes(), arguments, columns);
                tied = fit == bestFit || (tied && fit < bestFit);
                if (fit > bestFit) {
                    best = candidate;
                    bestFit = fit;
                }
            }
        }
        if (best == null || tied) {
            throw new PersistenceException(target.getName() + " has "
                    + (tied ? "several constructors" : "no constructor") + " for " + arguments.size()
                    + " of the columns " + columns + ". "
                    + (tied ? "Give the columns types in a result set mapping." : "Add one, or select other columns."));
        }
        return best;
    }

    /** A score that is higher the closer the parameters are to the columns' types. */
    private static int fit(Class<?>[] parameters, List<Argument> arguments, ResultColumns columns) {
        int fit = 0;
        for (int i = 0; i < parameters.length; i++) {
            Class<?> parameter = BasicTypes.boxed(parameters[i]);
            SqlType stored = columns.type(arguments.get(i).column());
            Class<?> given =
                    BasicTypes.boxed(Objects.requireNonNullElse(arguments.get(i).type(), stored.javaClass()));
            BasicType basic = BasicTypes.of(parameter);
            if (parameter == given) {
                fit += 3;
            } else if (parameter.isAssignableFrom(given)) {
                fit += 2;
            } else if (basic != null && isSameKind(basic.sqlType(), stored)) {
                fit += 1;
            }
        }
        return fit;
    }

    private static boolean isSameKind(SqlType one, SqlType other) {
        return (one.isNumeric() && other.isNumeric())
                || (one.isText() && other.isText())
                || (one.isTemporal() && other.isTemporal());
    }
}

package dev.precept.core.translate;

import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.values.ParameterUse;
import dev.precept.core.type.BasicTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All parameters of a plan, and what the arguments of one execution mean for its SQL. */
final class Parameters {
    private final List<ParameterKey> keys;
    private final List<QueryParameter> visible = new ArrayList<>();
    private final List<ParameterUse> adaptive = new ArrayList<>();

    Parameters(List<ParameterUse> uses) {
        Map<ParameterKey, List<ParameterUse>> byKey = new LinkedHashMap<>();
        for (ParameterUse use : uses) {
            if (use.key() instanceof ParameterKey.OfFilter) {
                continue;
            }
            byKey.computeIfAbsent(use.key(), any -> new ArrayList<>()).add(use);
            if (use.adaptive() && !use.key().isConstant()) {
                adaptive.add(use);
            }
        }
        this.keys = List.copyOf(byKey.keySet());
        byKey.forEach((key, all) -> {
            if (!key.isConstant()) {
                visible.add(new QueryParameter(key, all));
            }
        });
    }

    List<QueryParameter> visible() {
        return Collections.unmodifiableList(visible);
    }

    /**
     * The classes of those arguments for which the SQL must be translated anew; nearly always none.
     *
     * @throws IllegalStateException if an argument is missing
     */
    Map<ParameterKey, Class<?>> unexpectedClasses(Map<ParameterKey, ? extends @Nullable Object> arguments) {
        for (ParameterKey key : keys) {
            if (!arguments.containsKey(key)) {
                throw new IllegalStateException("The parameter " + key + " has no value. Call setParameter for it.");
            }
        }
        Map<ParameterKey, Class<?>> classes = Map.of();
        for (ParameterUse use : adaptive) {
            Object argument = arguments.get(use.key());
            if (argument != null && BasicTypes.classOf(argument) != use.type().javaType()) {
                classes = classes.isEmpty() ? new HashMap<>() : classes;
                classes.put(use.key(), BasicTypes.classOf(argument));
            }
        }
        return classes;
    }
}

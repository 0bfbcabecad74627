package dev.precept.tools.query;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.QueryParameter;
import dev.precept.core.translate.QueryPlan;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import jakarta.persistence.EntityManager;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads {@code name=value} as what a query expects there. A name may be repeated to give a list. */
record TextArguments(EntityManager em, Model model, Face face) {

    /** The value of each parameter. Unless all are needed, those that were left out are null. */
    Map<ParameterKey, @Nullable Object> read(QueryPlan plan, List<String> pairs, boolean allNeeded) {
        Map<String, List<String>> texts = new HashMap<>();
        List<String> names = plan.parameters().stream()
                .map(parameter -> nameOf(parameter.key()))
                .toList();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            String name = parts[0].replaceFirst("^[:?]", "");
            if (parts.length < 2 || !names.contains(name)) {
                throw mistake("'" + pair + "' must be NAME=VALUE, for one of the query's parameters: " + names + ".");
            }
            texts.computeIfAbsent(name, unused -> new ArrayList<>()).add(parts[1]);
        }
        Map<ParameterKey, @Nullable Object> arguments = new HashMap<>();
        for (QueryParameter parameter : plan.parameters()) {
            String name = nameOf(parameter.key());
            List<Object> values = texts.getOrDefault(name, List.of()).stream()
                    .map(text -> value(parameter.key(), parameter.javaType(), text))
                    .toList();
            if ((values.isEmpty() && allNeeded) || (values.size() > 1 && !parameter.multiValued())) {
                throw mistake("The parameter " + parameter.key() + " needs one value. Give " + face.option("param")
                        + " with " + name + "=VALUE.");
            }
            arguments.put(
                    parameter.key(),
                    parameter.multiValued() ? values : values.stream().findAny().orElse(null));
        }
        return arguments;
    }

    static String nameOf(ParameterKey key) {
        return key.toString().substring(1);
    }

    private Object value(ParameterKey key, Class<?> type, String text) {
        EntityMapping entity = model.entity(type);
        if (entity != null) {
            return em.getReference(type, value(key, entity.identifier().javaType(), text));
        }
        try {
            return parse(MethodType.methodType(type).wrap().returnType(), text);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw mistake("The parameter " + key + " takes "
                    + (type.isEnum()
                            ? "one of " + Arrays.toString(type.getEnumConstants())
                            : "a value of the type " + type.getSimpleName())
                    + ", which '" + text + "' is not.");
        }
    }

    private static Object parse(Class<?> type, String text) throws ReflectiveOperationException {
        if (type.isInstance(text)) {
            return text;
        } else if (type == UUID.class) {
            return UUID.fromString(text);
        } else if (type == Character.class && text.length() == 1) {
            return text.charAt(0);
        } else if (type == Boolean.class && !text.matches("(?i)true|false")) {
            throw new IllegalArgumentException();
        } else if (type.getPackageName().equals("java.time")) {
            return type.getMethod("parse", CharSequence.class).invoke(null, text.replace(' ', 'T'));
        } else if (type == Number.class || type.getPackageName().equals("java.math")) {
            return new BigDecimal(text);
        }
        Method valueOf = type.getMethod("valueOf", String.class);
        valueOf.trySetAccessible();
        return valueOf.invoke(null, text);
    }

    private static CommandException mistake(String message) {
        return new CommandException(Outcome.USAGE, message);
    }
}

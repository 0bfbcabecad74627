package dev.precept.tools.query;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.QueryParameter;
import dev.precept.core.translate.QueryPlan;
import dev.precept.core.type.BasicTypes;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.fixtures.text.Notation;
import dev.precept.tools.fixtures.text.Paths;
import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code name=value} as what a query expects there, in the notation of fixtures. A name may be repeated to give a list. */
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
        if (type.isInstance(text)) {
            return text;
        }
        try {
            return requireNonNull(new Notation(basicType(key, type)).read(text));
        } catch (IllegalArgumentException e) {
            throw mistake("The parameter " + key + ": " + e.getMessage());
        }
    }

    /** Only the attributes of a converted class know how it is written. */
    private BasicType basicType(ParameterKey key, Class<?> type) {
        BasicType plain = BasicTypes.of(type == Number.class ? BigDecimal.class : type);
        if (plain != null) {
            return plain;
        }
        for (EntityMapping entity : model.entities()) {
            for (Attribute leaf : Paths.of(entity.attributes()).values()) {
                if (leaf.mapping() instanceof BasicMapping basic && basic.type().javaType() == type) {
                    return basic.type();
                }
            }
        }
        throw mistake("The parameter " + key + " takes a " + type.getSimpleName()
                + ", which no text stands for. Compare its attributes one by one.");
    }

    private static CommandException mistake(String message) {
        return new CommandException(Outcome.USAGE, message);
    }
}

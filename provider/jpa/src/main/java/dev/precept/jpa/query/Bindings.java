package dev.precept.jpa.query;

import dev.precept.core.query.ParameterKey;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.session.GuardedSession;
import jakarta.persistence.Parameter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parameters of one query object, and the values that were given to them. */
final class Bindings {

    /**
     * One parameter.
     *
     * @param check throws {@link IllegalArgumentException} for a value that does not fit
     */
    record Slot(ParameterKey key, Parameter<?> parameter, Consumer<@Nullable Object> check) {}

    private static final int FEW = 4;

    private final Map<ParameterKey, Slot> slots = new LinkedHashMap<>(FEW);
    private final Map<ParameterKey, @Nullable Object> given = new HashMap<>(FEW);
    private @Nullable Map<ParameterKey, Object> narrowed;

    void declare(Slot slot) {
        slots.put(slot.key(), slot);
    }

    Set<Parameter<?>> parameters() {
        Set<Parameter<?>> parameters = new LinkedHashSet<>();
        slots.values().forEach(slot -> parameters.add(slot.parameter()));
        return parameters;
    }

    Slot slot(String name) {
        return slot(new ParameterKey.Named(GuardedSession.required(name, "parameter name")));
    }

    Slot slot(int position) {
        return slot(new ParameterKey.Positional(position));
    }

    Slot slot(ParameterKey key) {
        Slot slot = slots.get(key);
        if (slot == null) {
            throw unknown(key.toString());
        }
        return slot;
    }

    Slot slot(Parameter<?> parameter) {
        Slot slot = find(GuardedSession.required(parameter, "parameter"));
        if (slot == null) {
            throw new UnknownParameterException("That Parameter object is not one of this query's. " + listing());
        }
        return slot;
    }

    /** The slot of that very object, or else of one with the same name or position and the same type. */
    private @Nullable Slot find(Parameter<?> wanted) {
        for (Slot slot : slots.values()) {
            Parameter<?> own = slot.parameter();
            boolean alike = (own.getName() != null || own.getPosition() != null)
                    && Objects.equals(own.getName(), wanted.getName())
                    && Objects.equals(own.getPosition(), wanted.getPosition())
                    && Objects.equals(own.getParameterType(), wanted.getParameterType());
            if (alike || own.equals(wanted)) {
                return slot;
            }
        }
        return null;
    }

    private IllegalArgumentException unknown(String key) {
        List<String> names = slots.keySet().stream()
                .filter(ParameterKey.Named.class::isInstance)
                .map(Object::toString)
                .toList();
        return new UnknownParameterException(
                "The query has no parameter " + key + ". " + listing() + Spelling.suggestion(key, names));
    }

    private String listing() {
        return slots.isEmpty() ? "It has none at all." : "It has " + slots.keySet() + ".";
    }

    void bind(Slot slot, @Nullable Object value) {
        slot.check().accept(value);
        given.put(slot.key(), value);
        if (narrowed != null) {
            narrowed.remove(slot.key());
        }
    }

    /** Binds a date or a calendar, of which the database is to see only a part. */
    void bind(Slot slot, @Nullable Object value, @Nullable Object part) {
        bind(slot, part);
        if (part != null) {
            given.put(slot.key(), value);
            narrowed = narrowed == null ? new HashMap<>(FEW) : narrowed;
            narrowed.put(slot.key(), part);
        }
    }

    boolean isBound(@Nullable Parameter<?> parameter) {
        Slot slot = parameter == null ? null : find(parameter);
        return slot != null && given.containsKey(slot.key());
    }

    @Nullable
    Object valueOf(Slot slot) {
        if (!given.containsKey(slot.key())) {
            throw unbound(slot.key());
        }
        return given.get(slot.key());
    }

    /** A copy of the values to run with, of the parameters that have one. */
    Map<ParameterKey, @Nullable Object> arguments() {
        Map<ParameterKey, @Nullable Object> arguments = new HashMap<>(given);
        if (narrowed != null) {
            arguments.putAll(narrowed);
        }
        return arguments;
    }

    /** The same, where every parameter needs a value. */
    Map<ParameterKey, @Nullable Object> allArguments() {
        if (given.size() < slots.size()) {
            throw unbound(slots.keySet().stream()
                    .filter(key -> !given.containsKey(key))
                    .findFirst()
                    .orElseThrow());
        }
        return arguments();
    }

    private static IllegalStateException unbound(ParameterKey key) {
        return new IllegalStateException("The parameter " + key + " has no value. Give it one with setParameter.");
    }
}

package dev.precept.core.translate;

import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.values.ParameterUse;
import dev.precept.core.translate.values.Slot;
import dev.precept.core.type.BasicTypes;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter of a query, with what all the places where it stands expect of it. */
public final class QueryParameter {
    private final ParameterKey key;
    private final List<ParameterUse> uses;
    private final boolean multiValued;

    QueryParameter(ParameterKey key, List<ParameterUse> uses) {
        this.key = key;
        this.uses = List.copyOf(uses);
        boolean many = false;
        for (ParameterUse use : uses) {
            many |= use.many();
        }
        this.multiValued = many;
    }

    public ParameterKey key() {
        return key;
    }

    /** The class of its values, boxed; {@code Object} if nothing in the query tells. */
    public Class<?> javaType() {
        for (ParameterUse use : uses) {
            if (use.type().javaType() != Object.class) {
                return use.type().javaType();
            }
        }
        return BasicTypes.boxed(uses.get(0).declared());
    }

    /** Whether its argument may be a collection of such values. */
    public boolean multiValued() {
        return multiValued;
    }

    /**
     * Checks an argument. Null always fits, and so does any number where one is expected.
     *
     * @throws IllegalArgumentException if it is of the wrong type
     */
    public void check(@Nullable Object argument) {
        for (ParameterUse use : uses) {
            if (use.many()) {
                for (Object element : Slot.elementsOf(argument, use.type())) {
                    check(use, element);
                }
            } else {
                check(use, argument);
            }
        }
    }

    private void check(ParameterUse use, @Nullable Object value) {
        if (value == null || use.type().accepts(value) || isAsDeclared(use, value)) {
            return;
        }
        String remedy = value instanceof Collection ? " A collection can only follow 'in'." : "";
        throw new IllegalArgumentException(
                "The parameter " + key + " takes a " + use.type().javaType().getTypeName() + ", but was given a "
                        + BasicTypes.classOf(value).getTypeName() + "." + remedy);
    }

    /** A Criteria parameter takes what it was declared for; whether that fits its place shows when it is bound. */
    private static boolean isAsDeclared(ParameterUse use, Object value) {
        return use.declared() != Object.class
                && BasicTypes.boxed(use.declared()).isInstance(value);
    }
}

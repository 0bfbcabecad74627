package dev.precept.jpa.mapping.view;

import dev.precept.core.load.LoadState;
import dev.precept.core.model.Accessor;
import dev.precept.core.type.BasicTypes;
import org.jspecify.annotations.Nullable;

/** Reaches an attribute for code outside Precept: a proxy is loaded first, and a wrong owner or value is refused. */
public record CheckedAccess(Accessor accessor, Class<?> type, boolean id) {
    public @Nullable Object get(Object owner) {
        return accessor.get(ready(owner, !id));
    }

    public void set(Object owner, @Nullable Object value) {
        if (value != null && !BasicTypes.boxed(type).isInstance(value)) {
            throw new IllegalArgumentException(accessor + " holds a " + type.getTypeName() + ", not a "
                    + value.getClass().getTypeName() + ".");
        }
        accessor.set(ready(owner, true), value);
    }

    private Object ready(Object owner, boolean load) {
        if (!accessor.member().getDeclaringClass().isInstance(owner)) {
            throw new IllegalArgumentException(accessor + " is no attribute of "
                    + (owner == null ? null : LoadState.classOf(owner).getName()) + ".");
        }
        if (load) {
            LoadState.load(owner);
        }
        return owner;
    }
}

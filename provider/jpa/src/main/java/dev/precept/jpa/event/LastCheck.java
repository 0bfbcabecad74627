package dev.precept.jpa.event;

import dev.precept.core.flush.EntityChange;
import dev.precept.event.PersistenceListener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A listener that changes nothing and only refuses. It runs last, and a flush need not look again after it. */
public interface LastCheck extends PersistenceListener<Object> {

    @Override
    default Class<Object> entityType() {
        return Object.class;
    }

    @Override
    default int priority() {
        return Integer.MAX_VALUE;
    }

    /** Why changes must not be written, or null. Unlike {@code onFlush}, it sees them all, and in their last state. */
    default @Nullable RuntimeException objectTo(List<EntityChange> changes) {
        return null;
    }
}

package dev.precept.behaviors.support;

import dev.precept.event.UnitOfWork;
import dev.precept.mapping.DraftAttribute;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values that behaviors gave entities in one transaction. A rollback takes them back, or they would pass for the
 * application's own once it persists or merges those objects again.
 */
public final class Undo {
    private final Deque<Step> latestFirst = new ArrayDeque<>();

    private record Step(
            WeakReference<Object> entity,
            DraftAttribute attribute,
            @Nullable Object before,
            @Nullable Object given) {}

    private Undo() {}

    public static Undo of(UnitOfWork work) {
        return work.transactionState(Undo.class, Undo::new);
    }

    /** Notes a value that an entity is about to get. */
    public void note(Object entity, DraftAttribute attribute, @Nullable Object value) {
        latestFirst.push(new Step(new WeakReference<>(entity), attribute, attribute.get(entity), value));
    }

    /** Takes back each value that the application has not replaced. */
    public void run() {
        for (Step step : latestFirst) {
            Object entity = step.entity().get();
            if (entity != null && Objects.equals(step.attribute().get(entity), step.given())) {
                step.attribute().set(entity, step.before());
            }
        }
        forget();
    }

    /** A long transaction that clears its EntityManager expects its memory back. */
    public void forget() {
        latestFirst.clear();
    }
}

package dev.precept.core.session;

import dev.precept.core.context.Associations;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Takes an entity out of the persistence context, with those that it cascades to. */
final class Detach {
    private Detach() {}

    static void detach(Object entity, Workspace workspace) {
        PersistenceContext context = workspace.context();
        Deque<Object> pending = new ArrayDeque<>(List.of(entity));
        while (!pending.isEmpty()) {
            Object next = pending.remove();
            Entry entry = context.search(workspace.mappingOf(next), next);
            if (entry != null) {
                if (context.hasFlushedWoven()) {
                    Unreported.requireNone(List.of(entry), context, "detach");
                }
                if (!entry.is(Entry.Status.UNLOADED)) {
                    pending.addAll(Associations.cascade(entry.mapping(), entry.entity(), CascadeType.DETACH));
                }
                context.detach(entry);
            }
        }
    }
}

package dev.precept.core.session;

import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.flush.ChangeDetector;
import dev.precept.core.flush.ChangeDetector.Versioning;
import dev.precept.core.flush.EntityChange;
import jakarta.persistence.PersistenceException;
import java.util.List;

/**
 * Keeps a change that an enhanced entity could not report, since reflection made it, from being lost. A commit writes
 * it. What would drop it after a flush is refused, as nobody can tell whether that flush should have written it.
 */
final class Unreported {
    private Unreported() {}

    static void watchAll(PersistenceContext context) {
        for (Entry entry : context.entries(root -> true)) {
            if (context.hasUnreportedChange(entry)) {
                context.watch(entry);
            }
        }
    }

    static void requireNone(List<Entry> dropped, PersistenceContext context, String operation) {
        for (Entry entry : dropped) {
            EntityChange change =
                    context.hasUnreportedChange(entry) ? ChangeDetector.detect(entry, Versioning.ON_CHANGE) : null;
            if (change != null
                    && (change.kind() == EntityChange.Kind.UPDATE
                            || !change.collections().isEmpty())) {
                throw new PersistenceException("Cannot " + operation + ": " + entry
                        + " has a change that no flush has seen, because its class is enhanced and reflection made the"
                        + " change.\nCall persist on it after such a change, or give " + entry.mapping()
                        + " @ChangeTracking(IMPLICIT).");
            }
        }
    }
}

package dev.precept.core.session;

import dev.precept.core.context.Associations;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.load.ReadOptions;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads a managed entity again, with those that it cascades to. */
final class Refresh {
    private Refresh() {}

    static void refresh(Object entity, ReadOptions options, Workspace workspace, Locks locks) {
        PersistenceContext context = workspace.context();
        Entry root = workspace.managed(entity, "refresh");
        Locks.checkSupported(root.mapping(), options.lock());
        if (!root.hasKey()) {
            throw new EntityNotFoundException("Cannot refresh " + root + ": it has no row yet. Flush first.");
        }
        List<Entry> reached = cascade(root, workspace);
        if (context.hasFlushedWoven()) {
            Unreported.requireNone(reached, context, "refresh");
        }
        workspace.loader().refresh(reached, options);
        locks.note(List.of(root), options);
    }

    /** The root, and the loaded, stored entities that a refresh cascades to. */
    private static List<Entry> cascade(Entry root, Workspace workspace) {
        Set<Entry> reached = new LinkedHashSet<>(List.of(root));
        List<Entry> level = root.hasSnapshot() ? List.of(root) : List.of();
        while (!level.isEmpty()) {
            workspace.loadForCascade(level, CascadeType.REFRESH);
            level = level.stream()
                    .flatMap(entry ->
                            Associations.cascade(entry.mapping(), entry.entity(), CascadeType.REFRESH).stream())
                    .map(workspace.context()::entryOf)
                    .filter(entry -> entry != null
                            && entry.is(Entry.Status.MANAGED)
                            && entry.hasSnapshot()
                            && reached.add(entry))
                    .toList();
        }
        return List.copyOf(reached);
    }
}

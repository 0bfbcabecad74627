package dev.precept.core.flush;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.write.RowChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the row changes of one write. */
final class RowChanges {
    private record Membership(Attribute collection, Object element) {}

    /** The place of a link among the changes, and how many of its columns name the element and the owner. */
    private record Linking(int place, int width) {}

    private final Model model;
    private final ColumnValues values;
    private final List<RowChange> changes = new ArrayList<>();

    // Few writes move an element, so each map is made when it is first written.
    private Map<Membership, Linking> linked = Map.of();
    private Map<Membership, RowChange.Update> unlinked = Map.of();

    RowChanges(Model model, ColumnValues values) {
        this.model = model;
        this.values = values;
    }

    ColumnValues values() {
        return values;
    }

    EntityMapping mappingOf(Object entity) {
        return model.require(entity.getClass());
    }

    void add(RowChange change) {
        changes.add(change);
    }

    /** Adds the change that ties an element's row to an owner. */
    void link(Attribute collection, Object element, RowChange.Update change, int width) {
        linked = linked.isEmpty() ? new HashMap<>() : linked;
        linked.put(new Membership(collection, element), new Linking(changes.size(), width));
        changes.add(change);
    }

    /** Adds the change that frees an element's row, unless the element only moves to another owner. */
    void unlink(Attribute collection, Object element, RowChange.Update change) {
        unlinked = unlinked.isEmpty() ? new LinkedHashMap<>() : unlinked;
        unlinked.put(new Membership(collection, element), change);
    }

    List<RowChange> all() {
        if (unlinked.isEmpty()) {
            return changes;
        }
        List<RowChange> all = new ArrayList<>(changes);
        unlinked.forEach((membership, change) -> {
            Linking link = linked.get(membership);
            if (link == null) {
                all.add(change);
            } else {
                all.set(link.place(), move(change, (RowChange.Update) all.get(link.place()), link.width()));
            }
        });
        return all;
    }

    /** Only the old owner knows where a row was, and the planner needs that to move it before that owner is deleted. */
    private static RowChange move(RowChange.Update unlink, RowChange.Update link, int width) {
        @Nullable Object[] before = link.before().clone();
        for (int i = 0; i < width; i++) {
            if (before[i] == RowChange.UNKNOWN && link.after()[i] != RowChange.UNKNOWN) {
                before[i] = unlink.before()[i];
            }
        }
        return new RowChange.Update(link.origin(), link.layout(), before, link.after(), link.expect());
    }
}

package dev.precept.behaviors.translation;

import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Lookup;
import dev.precept.event.BulkEvent;
import dev.precept.event.UnitOfWork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A bulk delete of owners, told as one of their translations. No event of their own tells of those.
 *
 * @param owners the statement
 * @param ownerId the leaves of the owners' id
 * @param entityClass the class of the translations
 */
record OwnerBulk(BulkEvent owners, List<Leaf> ownerId, Class<?> entityClass) implements BulkEvent {

    /** Only the owners are locked. Under a composite id there may be further rows, which the statement leaves as they are. */
    @Override
    public List<@Nullable Object[]> read(String items) {
        List<List<@Nullable Object>> keys = new ArrayList<>();
        for (@Nullable
        Object[] row :
                owners.read(ownerId.stream().map(leaf -> "this." + leaf.path()).collect(Collectors.joining(", ")))) {
            keys.add(Arrays.asList(row));
        }
        var em = unitOfWork().entityManager();
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (var row : Lookup.rows(
                em,
                em.getMetamodel().entity(entityClass).getName(),
                ownerId.stream().map(leaf -> "owner." + leaf.path()).toList(),
                keys,
                List.of(items.replaceAll("\\bthis\\b", "e")),
                "")) {
            rows.add(row.subList(ownerId.size(), row.size()).toArray());
        }
        return rows;
    }

    @Override
    public boolean isDelete() {
        return owners.isDelete();
    }

    @Override
    public void afterwards(Runnable action) {
        owners.afterwards(action);
    }

    @Override
    public UnitOfWork unitOfWork() {
        return owners.unitOfWork();
    }
}

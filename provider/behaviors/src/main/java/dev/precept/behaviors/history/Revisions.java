package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Lookup;
import dev.precept.event.UnitOfWork;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the revisions of one entity, and reverts to them. */
public final class Revisions {
    private final EntityManager em;
    private final HistoryTable table;
    private final Class<?> type;
    private final Object id;

    /** One revision. Its row is detached, so its values are the caller's own. */
    public final class Stored {
        private final Object row;
        private final List<RecordedCollection> collections = new ArrayList<>();

        private Stored(Object row) {
            this.row = row;
        }

        public long number() {
            return (Long) requireNonNull(table.number.get(row));
        }

        public String kind() {
            return (String) requireNonNull(table.kind.get(row));
        }

        public Instant time() {
            return (Instant) requireNonNull(table.time.get(row));
        }

        /** It does not say which subclass it is of, so the attributes of those are there only if they have values. */
        public Map<String, @Nullable Object> values() {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (List<Copy> parts : Copy.byAttribute(table.copies)) {
                Object value = Copy.shown(Copy.values(parts, row));
                if (value != null || parts.get(0).owner() == table.entityClass()) {
                    values.put(parts.get(0).leaf().attribute(), value);
                }
            }
            collections.forEach(collection -> values.put(collection.path(), collection.shown()));
            return values;
        }

        /** Gives an entity these values, once all that they refer to has been found. */
        public void revert(Object entity) {
            UnitOfWork work = Precept.of(em).unitOfWork();
            List<Runnable> changes = new ArrayList<>();
            for (List<Copy> parts : Copy.byAttribute(table.copiesOf(entity.getClass()))) {
                List<@Nullable Object> values = Copy.values(parts, row);
                List<@Nullable Object> present =
                        Leaf.values(parts.stream().map(Copy::leaf).toList(), entity);
                Copy first = parts.get(0);
                String path = first.leaf().attribute();
                // A primitive that is younger than the revision has no value in it.
                boolean unknown = values.get(0) == null
                        && first.target() == null
                        && first.leaf().last().javaType().isPrimitive();
                if (!unknown && !Arrays.deepEquals(present.toArray(), values.toArray())) {
                    Object value = first.target() == null
                            ? values.get(0)
                            : new Targets(em, parts, List.of(values)).get(values, number(), path);
                    changes.add(() -> work.set(entity, path, value));
                }
            }
            for (RecordedCollection collection : collections) {
                if (collection.table().owner.isInstance(entity)) {
                    changes.add(collection.prepareRevert(em, entity, table.idOfRow(row)));
                }
            }
            changes.forEach(Runnable::run);
        }
    }

    public Revisions(EntityManager em, HistoryTable table, Class<?> type, Object id) {
        this.em = em;
        this.table = table;
        this.type = type;
        this.id = id;
    }

    /** All of them, or the one of a number. */
    public List<Stored> read(@Nullable Long only) {
        if (em.isJoinedToTransaction()) {
            em.flush();
        }
        List<Stored> revisions = rows(only).stream().map(Stored::new).toList();
        for (ElementTable collection : table.collections) {
            List<Stored> recorded = revisions.stream()
                    .filter(one -> collection.size.get(one.row) != null)
                    .toList();
            var elements = collection.recorded(
                    em, recorded.stream().map(one -> table.keyOfRow(one.row)).toList());
            for (Stored one : recorded) {
                one.collections.add(new RecordedCollection(
                        collection,
                        one.number(),
                        elements.getOrDefault(Lookup.text(table.keyOfRow(one.row)), List.of())));
            }
        }
        return revisions;
    }

    private List<Object> rows(@Nullable Long only) {
        List<Copy> ids = table.ids;
        String number = "h." + table.number.name();
        String where = IntStream.range(0, ids.size())
                .mapToObj(i -> "h." + ids.get(i).column().name() + " = :id" + i)
                .collect(Collectors.joining(" and ", " h where ", only == null ? "" : " and " + number + " = :number"));
        TypedQuery<Object> query =
                em.createQuery("select h from " + table.name + where + " order by " + number, Object.class);
        // An id class has no attributes to ask, but a reference has the same values.
        String first = ids.get(0).leaf().steps().get(0).name();
        boolean single = table.idLeaves().stream()
                .allMatch(leaf ->
                        !leaf.isReference() && leaf.steps().get(0).name().equals(first));
        Object reference = single ? null : em.getReference(type, id);
        for (int i = 0; i < ids.size(); i++) {
            Leaf leaf = ids.get(i).leaf();
            query.setParameter("id" + i, reference == null ? leaf.follow(1, id) : leaf.get(reference));
        }
        if (only != null) {
            query.setParameter("number", only);
        }
        List<Object> rows = query.getResultList();
        rows.forEach(em::detach);
        return rows;
    }
}

package dev.precept.jpa.upkeep;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.event.Change;
import dev.precept.event.FlushEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.DeletionRule;
import dev.precept.extension.UnitSetup;
import dev.precept.jpql.ParsedQuery;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns deletes into updates that mark the rows, and hides those. Every kind of soft delete is built on it. */
public final class Marking implements PersistenceListener<Object> {
    private final UnitSetup unit;
    private final Map<Class<?>, Mark> byRoot = new HashMap<>();

    /** @param flag the value of a marked row, or null if that is the time */
    private record Mark(String path, @Nullable Boolean flag, DeletionRule rule) {}

    public Marking(UnitSetup unit) {
        this.unit = unit;
    }

    /** Has an attribute of a hierarchy's topmost entity hold the time of the deletion. */
    public void addTime(Class<?> root, String path, Class<?> type, DeletionRule rule) {
        add(root, new Mark(path, null, rule), " is null", unit.clock().nowInJpql(type));
    }

    /** The same for a boolean, which has the given value in a marked row. */
    void addFlag(Class<?> root, String path, boolean marked, DeletionRule rule) {
        add(root, new Mark(path, marked, rule), " = " + !marked, String.valueOf(marked));
    }

    private void add(Class<?> root, Mark mark, String test, String value) {
        if (byRoot.isEmpty()) {
            unit.listen(this);
        }
        if (byRoot.putIfAbsent(root, mark) != null) {
            throw new IllegalStateException("Two extensions mark the deletions of " + root.getName() + ". Keep one.");
        }
        String unmarked = "this." + mark.path() + test;
        String further = mark.rule().furtherAssignments();
        String marking = "this." + mark.path() + " = " + value + (further.isEmpty() ? "" : ", " + further);
        unit.filter(mark.rule().filter()).where(root, unmarked).enabledByDefault();
        unit.rewriteQueries(query ->
                query.kind() == ParsedQuery.Kind.DELETE && root.isAssignableFrom(requireNonNull(query.entityClass()))
                        ? query.where(unmarked).set(marking)
                        : query);
    }

    private @Nullable Mark find(Class<?> entityClass) {
        Mark mark = null;
        for (Class<?> level = entityClass; level != null && mark == null; level = level.getSuperclass()) {
            mark = byRoot.get(level);
        }
        return mark;
    }

    @Override
    public Class<Object> entityType() {
        return Object.class;
    }

    @Override
    public boolean appliesTo(Class<?> entityClass) {
        return find(entityClass) != null;
    }

    /** Other listeners are to see the update, and not the delete. */
    @Override
    public int priority() {
        return -100;
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        UnitOfWork work = flush.unitOfWork();
        Instant now = null;
        for (Change<Object> change : flush.deletes()) {
            Class<?> type = change.entityClass();
            Mark mark = requireNonNull(find(type));
            // A row that is removed again keeps its first time.
            Object value = mark.flag() != null ? mark.flag() : change.oldValue(mark.path());
            value = value != null ? value : work.get(change.entity(), mark.path());
            if (value == null) {
                now = now == null ? unit.clock().now(work, type) : now;
                value = unit.clock().valueAt(now, work, type, mark.path());
            }
            if (mark.rule().keepsRow(change, value)) {
                flush.updateInsteadOfDelete(change.entity());
                keepReferences(change);
                work.set(change.entity(), mark.path(), value);
            }
        }
    }

    /** An orphan's reference to its owner is cleared as a rule. The column may be required, and a restore needs it. */
    private void keepReferences(Change<Object> change) {
        UnitOfWork work = change.unitOfWork();
        Model model = work.entityManager().getEntityManagerFactory().unwrap(Model.class);
        for (Attribute leaf : model.require(change.entityClass()).leaves().list()) {
            if (leaf.mapping() instanceof ReferenceMapping reference
                    && !reference.inverse()
                    && work.get(change.entity(), leaf.path()) == null) {
                Object target = change.oldValue(leaf.path());
                if (target != null
                        && (appliesTo(reference.target().javaType())
                                || work.entityManager().contains(target))) {
                    work.set(change.entity(), leaf.path(), target);
                }
            }
        }
    }
}

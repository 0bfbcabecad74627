package dev.precept.behaviors.trash;

import dev.precept.Precept;
import dev.precept.behaviors.SoftDelete;
import dev.precept.behaviors.support.DirectWrites;
import dev.precept.behaviors.support.Drafts;
import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Undo;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.DeletionRule;
import dev.precept.extension.UnitClock;
import dev.precept.extension.UnitSetup;
import dev.precept.jpql.ParsedQuery;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.InsertOnly;
import jakarta.persistence.Column;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/**
 * Has the provider mark the deleted rows of entities that have {@link SoftDelete}, and numbers the deletions.
 *
 * <p>Beside the time, a row holds a number for its deletion, which is 0 until then. Every unique key ends in that number,
 * so a value is free again once its row is marked. The time could not do that: nulls never clash, and times may.
 */
public final class SoftDeletes extends Installed<DraftAttribute> {
    public static final String FILTER = "precept.soft-delete";
    public static final String DELETION = "deletion";

    final UnitClock clock;

    /** The marks that no field holds. */
    private final Set<DraftAttribute> unseen = new HashSet<>();

    /** What the transaction is doing. */
    static final class State {
        boolean purging;

        /** Shared by the rows that are marked in one write, so that they can be restored together. */
        long deletion = newDeletion();

        static State of(UnitOfWork work) {
            return work.transactionState(State.class, State::new);
        }
    }

    private record Rule(DraftAttribute time, String furtherAssignments) implements DeletionRule {
        @Override
        public String filter() {
            return FILTER;
        }

        @Override
        public boolean keepsRow(Change<Object> removal, Object mark) {
            UnitOfWork work = removal.unitOfWork();
            // One that was never inserted has no row to keep.
            if (State.of(work).purging || work.getStored(removal.entity(), DELETION) == null) {
                return false;
            }
            Undo.of(work).note(removal.entity(), time, mark);
            return true;
        }
    }

    private SoftDeletes(UnitClock clock) {
        this.clock = clock;
    }

    public static void install(UnitSetup unit, DraftUnit mapping, UnitClock clock) {
        SoftDeletes deletes = new SoftDeletes(clock);
        for (DraftClass entity : mapping.entities()) {
            SoftDelete stated = entity.annotation(SoftDelete.class).orElse(null);
            if (stated == null || deletes.find(entity.javaType()) != null) {
                continue;
            }
            if (entity.parent().isPresent()) {
                entity.reject(
                        "@SoftDelete cannot hold for a part of a hierarchy.",
                        "Put it on " + Drafts.lineage(entity).get(0).name() + ".");
                continue;
            }
            boolean declared =
                    entity.attributes().stream().anyMatch(one -> one.name().equals(stated.value()));
            DraftAttribute time = addColumns(entity, stated.value());
            if (!declared) {
                deletes.unseen.add(time);
            }
            if (!clock.isMoment(time.javaType())) {
                time.reject(
                        "A " + time.javaType().getSimpleName() + " cannot hold the time of @SoftDelete.",
                        "Use an Instant, or another class with a date and a time.");
                continue;
            }
            if (entity.annotation(InsertOnly.class).isPresent() || !isUpdatable(time)) {
                entity.reject(
                        "@SoftDelete would lose each removal, since " + time.name() + " is never updated.",
                        "Make it updatable, and put @InsertOnly on the other attributes.");
                continue;
            }
            deletes.put(entity.javaType(), time);
            String numbered = "this." + DELETION + " = precept_deletion()";
            unit.markDeletions(entity, time, new Rule(time, numbered + nextVersion(entity, clock)));
        }
        unit.function("precept_deletion", Long.class).expandToJpql(call -> call.bind(newDeletion()));
        unit.rewriteQueries(deletes::refuseAssignedTime);
        unit.listen(deletes);
        unit.provide(SoftDeletes.class, deletes);
    }

    private static boolean isUpdatable(DraftAttribute attribute) {
        return attribute.annotation(InsertOnly.class).isEmpty()
                && attribute.annotation(Column.class).map(Column::updatable).orElse(true);
    }

    private static DraftAttribute addColumns(DraftClass entity, String name) {
        DraftAttribute time = entity.attributes().stream()
                .filter(attribute -> attribute.name().equals(name))
                .findFirst()
                .orElseGet(() -> entity.addAttribute(name, Instant.class).annotate(Column.class, "nullable", true));

        // The default serves rows that are older than the column, and those that others insert.
        entity.addAttribute(DELETION, long.class).annotate(Column.class, "options", "default 0");
        entity.extendUniqueKeys(DELETION);
        return time;
    }

    /** Whoever holds the entity must learn that it is gone, as after a real delete. */
    private static String nextVersion(DraftClass entity, UnitClock clock) {
        return entity.attributes().stream()
                .filter(attribute -> attribute.annotation(Version.class).isPresent())
                .map(version -> ", this." + version.name() + " = "
                        + (clock.isMoment(version.javaType())
                                ? clock.nowInJpql(version.javaType())
                                : "this." + version.name() + " + 1"))
                .collect(Collectors.joining());
    }

    /** A row with the time and without its number, or the other way round, would be wrong in every unique key. */
    private ParsedQuery refuseAssignedTime(ParsedQuery query) {
        Class<?> target = query.kind() == ParsedQuery.Kind.SELECT ? null : query.entityClass();
        DraftAttribute time = target == null ? null : find(target);
        if (target != null && time != null && query.assigns(time.name()) && !query.assigns(DELETION)) {
            throw new IllegalArgumentException("A bulk statement cannot assign " + target.getSimpleName() + "."
                    + time.name() + ". Mark rows with a delete, and unmark them with Trash.restore.");
        }
        return query;
    }

    /** An object that was removed once still bears the mark, which the application cannot clear without a field. */
    @Override
    public void prePersist(EntityEvent<Object> event) {
        UnitOfWork work = event.unitOfWork();
        if (unseen.contains(of(event))
                && work.get(event.entity(), DELETION) instanceof Long number
                && number != 0
                && Precept.of(work.entityManager()).filters().isEnabled(FILTER)) {
            work.set(event.entity(), of(event).name(), null);
        }
    }

    @Override
    public void preUpsert(EntityEvent<Object> event) {
        throw DirectWrites.upsertRefusal(event, "its soft delete");
    }

    private static long newDeletion() {
        return ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    }

    /** It comes straight after the marking, so that other listeners see the number too. */
    @Override
    public int priority() {
        return -100;
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        State state = State.of(flush.unitOfWork());
        flush.inserts().forEach(change -> matchDeletion(change, state));
        flush.updates().forEach(change -> matchDeletion(change, state));
    }

    /** The time decides, so an application or a fixture may set and clear it too. */
    private void matchDeletion(Change<Object> change, State state) {
        UnitOfWork work = change.unitOfWork();
        Object deletion = work.get(change.entity(), DELETION);
        boolean numbered = deletion != null && !deletion.equals(0L);
        boolean marked = work.get(change.entity(), of(change).name()) != null;
        if (deletion == null || marked != numbered) {
            work.set(change.entity(), DELETION, marked ? state.deletion : 0L);
        }
    }

    @Override
    public void onClear(UnitOfWork work) {
        Undo.of(work).forget();
    }

    @Override
    public void afterRollback(UnitOfWork work) {
        Undo.of(work).run();
    }

    @Override
    public void postWrite(Changes<Object> written) {
        State.of(written.unitOfWork()).deletion = newDeletion();
    }
}

package dev.precept.core.session;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.flush.ChangeDetector;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.load.LoadState;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Lifecycle;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.spi.Definitions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Inserts, at {@code persist}, the entities whose ids only an insert gives, with the new entities that they refer to.
 *
 * <p>The objects need not be complete at that moment. What cannot be written yet is left out and follows as an update,
 * and if the database refuses the rows as they are, they wait for the flush.
 */
final class EarlyInsert {

    /** How an attempt ended. */
    enum Outcome {
        DONE,
        /** A unique value is taken, perhaps by a row that a flush would change or delete first. */
        NEEDS_FLUSH
    }

    private final Workspace workspace;
    private final Set<Entry> inserted;

    EarlyInsert(Workspace workspace) {
        this.workspace = workspace;
        this.inserted = workspace.context().insertedEarly();
    }

    /** Whether an entity was inserted here since the last flush. */
    boolean wasInserted(Entry entry) {
        return !inserted.isEmpty() && inserted.contains(entry);
    }

    void clear() {
        inserted.clear();
    }

    Outcome insert(List<Entry> persisted) {
        List<EntityChange> changes = inserts(persisted);
        while (!changes.isEmpty() && workspace.listeners().beforeWrite(changes)) {
            changes = inserts(persisted);
        }
        // What is not valid yet waits for the flush, like what the database refuses.
        return changes.isEmpty() || workspace.listeners().objectionTo(changes) != null ? Outcome.DONE : write(changes);
    }

    private List<EntityChange> inserts(List<Entry> persisted) {
        Deque<Entry> waiting = new ArrayDeque<>(persisted.size());
        boolean generates = false;
        for (Entry entry : persisted) {
            if (!entry.hasKey() && entry.is(Entry.Status.MANAGED)) {
                waiting.add(entry);
                generates |= entry.mapping().identifier().generated() != null;
            }
        }
        return generates ? plan(waiting) : List.of();
    }

    private Outcome write(List<EntityChange> changes) {
        // One statement fails as a whole, and needs no savepoint.
        boolean single = changes.size() == 1
                && changes.get(0).collections().isEmpty()
                && changes.get(0).entry().mapping().storage().tables().size() == 1;
        try {
            if (single) {
                workspace.write(changes);
            } else {
                workspace.conversation().transaction().tentatively(() -> {
                    workspace.write(changes);
                    return true;
                });
            }
        } catch (DatabaseException e) {
            return recover(e, changes);
        }
        changes.forEach(change -> inserted.add(change.entry()));
        workspace.listeners().postWrite(changes);
        changes.forEach(change -> workspace.events().fire(Lifecycle.POST_PERSIST, change));
        return Outcome.DONE;
    }

    private Outcome recover(DatabaseException fault, List<EntityChange> changes) {
        if (!fault.transactionUsable()) {
            throw fault;
        }
        return switch (fault.kind()) {
            case UNIQUE -> changes.stream().anyMatch(this::mayClashByNull) ? Outcome.DONE : Outcome.NEEDS_FLUSH;
            case NOT_NULL, FOREIGN_KEY, CHECK -> Outcome.DONE;
            default -> throw fault;
        };
    }

    /** Where nulls clash, the null that stands in for an entity yet to be persisted may be what was refused. */
    private boolean mayClashByNull(EntityChange change) {
        Entry entry = change.entry();
        Leaves leaves = entry.mapping().leaves();
        @Nullable Object[] whole = leaves.read(entry.entity());
        for (int i = 0; i < whole.length; i++) {
            if (whole[i] != null
                    && change.state()[i] == null
                    && leaves.get(i).mapping() instanceof ReferenceMapping reference
                    && reference.link() instanceof Link.InOwner) {
                return workspace
                        .conversation()
                        .of(entry.mapping().storage().tables().get(0).name())
                        .dialect()
                        .definitions()
                        .has(Definitions.Trait.CLASHING_NULLS);
            }
        }
        return false;
    }

    /** The inserts, in the order of persisting; none if one of them cannot be made yet. */
    private List<EntityChange> plan(Deque<Entry> pending) {
        Map<Entry, @Nullable Object[]> states = new TreeMap<>(Entry::compareByAge);
        while (!pending.isEmpty()) {
            Entry entry = pending.remove();
            if (!states.containsKey(entry)) {
                @Nullable Object[] state = entry.mapping().leaves().read(entry.entity());
                states.put(entry, state);
                if (!followId(entry, pending) || !followState(entry.mapping().leaves(), state, pending)) {
                    return List.of();
                }
            }
        }
        List<EntityChange> inserts = new ArrayList<>(states.size());
        states.forEach((entry, state) ->
                inserts.add(ChangeDetector.insert(entry, withoutElements(entry, state, states.keySet()))));
        return inserts;
    }

    private boolean followId(Entry entry, Deque<Entry> pending) {
        Identifier identifier = entry.mapping().identifier();
        if (!identifier.isDerived()) {
            return true;
        }
        List<@Nullable Object> parents = new ArrayList<>();
        @Nullable Object[] values = identifier.leaves().read(entry.entity());
        for (int i = 0; i < values.length; i++) {
            if (identifier.leaves().get(i).mapping() instanceof ReferenceMapping) {
                parents.add(values[i]);
            }
        }
        identifier
                .derivations()
                .forEach(derivation -> parents.add(derivation.reference().get(entry.entity())));
        return parents.stream().allMatch(parent -> parent != null && follow(parent, pending));
    }

    private boolean followState(Leaves leaves, @Nullable Object[] state, Deque<Entry> pending) {
        for (int i = 0; i < state.length; i++) {
            Object target = state[i];
            if (target != null
                    && leaves.get(i).mapping() instanceof ReferenceMapping reference
                    && !(reference.link() instanceof Link.InOwner && follow(target, pending))) {
                if (reference.columns().stream()
                        .anyMatch(column -> column.insertable() && !(column.nullable() && column.updatable()))) {
                    return false;
                }
                state[i] = null;
            }
        }
        return true;
    }

    /** Whether a row can refer to this entity, once what this adds to {@code pending} is inserted too. */
    private boolean follow(Object target, Deque<Entry> pending) {
        Entry entry = workspace.entryFor(target);
        if (entry == null) {
            return ReferenceCheck.isSurelyStored(workspace.mappingOf(target), target) || workspace.isStored(target);
        }
        if (entry.is(Entry.Status.MANAGED) && !entry.hasSnapshot()) {
            pending.add(entry);
        }
        return !entry.is(Entry.Status.REMOVED);
    }

    /** Collections wait for the flush, but for those whose columns are in the very rows that are inserted now. */
    private @Nullable Object[] withoutElements(Entry entry, @Nullable Object[] state, Set<Entry> batch) {
        for (int i = 0; i < state.length; i++) {
            if (state[i] != null && entry.mapping().leaves().get(i).mapping() instanceof CollectionMapping collection) {
                boolean inBatch = collection.element() instanceof ReferenceMapping element
                        && element.link() instanceof Link.InTarget
                        && LoadState.isLoaded(state[i])
                        && allIn(Elements.of(collection, state[i]), batch);
                state[i] = inBatch ? state[i] : null;
            }
        }
        return state;
    }

    private boolean allIn(Elements elements, Set<Entry> batch) {
        return IntStream.range(0, elements.size())
                .mapToObj(elements::value)
                .allMatch(element -> element == null || isIn(workspace.context().entryOf(element), batch));
    }

    private static boolean isIn(@Nullable Entry entry, Set<Entry> batch) {
        return entry != null && batch.contains(entry);
    }
}

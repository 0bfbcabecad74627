package dev.precept.core.id;

import dev.precept.core.model.Column;
import dev.precept.core.model.Generation;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.schema.Sequence;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The generators of one factory. Entities with equal generations draw from the same blocks of numbers. */
public final class IdSources {

    private final Database database;
    private final Map<Generation, NumberSource> sources = new ConcurrentHashMap<>();
    private final Map<Generation, IdSource> identities = new ConcurrentHashMap<>();
    private final Errands errands;
    private final SideTransactions sideTransactions;

    /** Makes the generators for a database, without touching it. */
    public IdSources(Database database, Errands errands) {
        this.errands = errands;
        this.database = database;
        this.sideTransactions = new SideTransactions(database);
    }

    /** Returns a generator of values for an id column. */
    public IdSource of(Generation generation, Column column) {
        if (generation instanceof Generation.Uuid) {
            return conversation -> IdValues.randomUuid(column);
        }
        if (generation instanceof Generation.Identity identity) {
            return identities.computeIfAbsent(identity, unused -> new IdentitySource(identity, column));
        }
        return conversation -> IdValues.of(numbers(generation).next(conversation), column);
    }

    /** Forgets the numbers drawn so far. It is needed once sequences or generator tables have started over. */
    public void reset() {
        sources.clear();
        identities.clear();
    }

    /** Notes that a transaction has itself written a counter, so that its blocks cannot be drawn beside it. */
    public void countersLockedBy(Conversation transaction) {
        sideTransactions.closeTo(transaction);
    }

    private NumberSource numbers(Generation generation) {
        NumberSource known = sources.get(generation);
        if (known != null) {
            return known;
        }
        // Asking for the dialect may connect, which must not happen while the map is locked.
        NumberSource made = create(generation);
        NumberSource raced = sources.putIfAbsent(generation, made);
        return raced == null ? made : raced;
    }

    private NumberSource create(Generation generation) {
        if (generation instanceof Generation.Table table) {
            return new CounterNumbers(new CounterRow(table, database.dialect())::advance, sideTransactions, errands);
        }
        Generation.Sequence mapped = (Generation.Sequence) generation;
        Sequence sequence = new Sequence(mapped.name(), mapped.initialValue(), mapped.allocationSize(), "");
        if (database.dialect().hasSequences()) {
            return new SequenceNumbers(sequence);
        }
        return new CounterNumbers(
                conversation ->
                        Block.below(conversation.nextValues(sequence, 1)[0], sequence.increment(), sequence.start()),
                sideTransactions,
                errands);
    }
}

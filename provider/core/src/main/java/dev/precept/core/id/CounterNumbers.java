package dev.precept.core.id;

import dev.precept.core.id.Errands.Errand;
import dev.precept.dbal.connection.Conversation;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Numbers from a counter in a table. A block is drawn in a transaction of its own where one can be had. Otherwise it is
 * drawn in the caller's, and is that transaction's alone until it commits, because a rollback gives the block back.
 */
final class CounterNumbers implements NumberSource {

    private final Function<Conversation, Block> counter;
    private final SideTransactions sideTransactions;
    private final Errands errands;
    private final Blocks committed = new Blocks();
    private final PerTransaction<Blocks> uncommitted = new PerTransaction<>();
    private final AtomicReference<@Nullable Errand> drawing = new AtomicReference<>();

    CounterNumbers(Function<Conversation, Block> counter, SideTransactions sideTransactions, Errands errands) {
        this.errands = errands;
        this.counter = counter;
        this.sideTransactions = sideTransactions;
    }

    @Override
    public long next(Conversation conversation) {
        while (true) {
            long number = committed.take();
            if (number != Block.EXHAUSTED) {
                return number;
            }
            if (!conversation.inTransaction()) {
                draw();
            } else if (!sideTransactions.areOpenTo(conversation) || !errand().await()) {
                return nextUncommitted(conversation);
            }
        }
    }

    private void draw() {
        committed.add(sideTransactions.run(counter));
    }

    /** Threads that run out of numbers at the same time wait for the same block. */
    private Errand errand() {
        Errand current = drawing.get();
        if (current != null && !current.isDone()) {
            return current;
        }
        Errand fresh = errands.prepare(this::draw);
        if (!drawing.compareAndSet(current, fresh)) {
            return errand();
        }
        fresh.start();
        return fresh;
    }

    private long nextUncommitted(Conversation conversation) {
        sideTransactions.closeTo(conversation);
        Blocks own = uncommitted.of(conversation, Blocks::new, committed::addAll);
        long number = own.take();
        if (number == Block.EXHAUSTED) {
            own.add(counter.apply(conversation));
            // A savepoint gives the block back too. Its rest is dropped, and the counter passes the numbers in use.
            conversation.transaction().redoAfterNestedRollback(() -> {
                own.clear();
                Block unused = counter.apply(conversation);
            });
            number = own.take();
        }
        return number;
    }
}

package dev.precept.core.id;

import dev.precept.core.model.Column;
import dev.precept.core.model.Generation;
import dev.precept.dbal.connection.Conversation;
import org.jspecify.annotations.Nullable;

/**
 * Draws an identity column's values ahead of the inserts, where the database allows it, so that those can be batched.
 * What a transaction has drawn ends with it: users of identity columns may restart them, and expect no ids to be kept.
 * So each value drawn in vain is a gap, and the draws are sized to keep those in proportion to the rows.
 */
final class IdentitySource implements IdSource {

    /** Up to here values are drawn singly, so that small transactions leave no gaps. */
    private static final int SINGLE_DRAWS = 8;

    private static final int GROWTH = 4;
    private static final int LARGEST_DRAW = 1024;

    private final Generation.Identity identity;
    private final Column column;
    private final PerTransaction<Drawn> drawn = new PerTransaction<>();
    private volatile boolean drawable = true;

    /** The two transactions that last began to draw. A race between threads only makes a guess worse. */
    private volatile Drawn last = new Drawn(0);

    private volatile Drawn beforeLast = last;

    private static final class Drawn {
        final int expected;
        long[] values = {};
        int next;
        int used;

        Drawn(int expected) {
            this.expected = expected;
        }

        /** After two large transactions, one that wants a second id is taken for the next of the same job. */
        int nextDraw() {
            if (used > 0 && used < expected && expected > SINGLE_DRAWS) {
                return expected - used;
            }
            return used < SINGLE_DRAWS ? 1 : Math.min(used * (GROWTH - 1), LARGEST_DRAW);
        }
    }

    IdentitySource(Generation.Identity identity, Column column) {
        this.identity = identity;
        this.column = column;
    }

    @Override
    public @Nullable Object next(Conversation conversation) {
        if (!drawable) {
            return null;
        }
        Drawn own = conversation.inTransaction() ? drawn.of(conversation, this::begin, unused -> {}) : new Drawn(0);
        if (own.next == own.values.length) {
            own.values = conversation.drawIdentities(identity.table(), identity.column(), own.nextDraw());
            own.next = 0;
            if (own.values.length == 0) {
                drawable = false;
                return null;
            }
        }
        own.used = Math.min(own.used + 1, LARGEST_DRAW);
        return IdValues.of(own.values[own.next++], column);
    }

    private Drawn begin() {
        Drawn own = new Drawn(Math.min(last.used, beforeLast.used));
        beforeLast = last;
        last = own;
        return own;
    }
}

package dev.precept.core.id;

import dev.precept.core.model.Column;
import dev.precept.core.model.Generation;
import dev.precept.dbal.connection.Conversation;
import org.jspecify.annotations.Nullable;

/**
 * Draws an identity column's values ahead of the inserts, where the database allows it, so that those can be batched.
 * What a transaction has drawn ends with it: users of identity columns may restart them, and expect no ids to be kept.
 */
final class IdentitySource implements IdSource {

    /** Up to here values are drawn singly, so that small transactions leave no gaps. */
    private static final int SINGLE_DRAWS = 8;

    private static final int LARGEST_DRAW = 1024;

    private final Generation.Identity identity;
    private final Column column;
    private final PerTransaction<Drawn> drawn = new PerTransaction<>();
    private volatile boolean drawable = true;

    private static final class Drawn {
        long[] values = {};
        int next;
        int total;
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
        Drawn own = conversation.inTransaction() ? drawn.of(conversation, Drawn::new, unused -> {}) : new Drawn();
        if (own.next == own.values.length) {
            int count = own.total < SINGLE_DRAWS ? 1 : Math.min(own.total, LARGEST_DRAW);
            own.values = conversation.drawIdentities(identity.table(), identity.column(), count);
            own.next = 0;
            own.total += count;
            if (own.values.length == 0) {
                drawable = false;
                return null;
            }
        }
        return IdValues.of(own.values[own.next++], column);
    }
}

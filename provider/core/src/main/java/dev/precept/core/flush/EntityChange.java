package dev.precept.core.flush;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one entity differs from its snapshot.
 *
 * @param state its leaves as they are to be stored
 * @param collections the collections that differ
 * @param before the snapshot that it differs from, which outlasts the write here; null if it has none
 * @param removes whether the entity was removed, be it that its row is kept
 */
@SuppressWarnings("ArrayRecordComponent") // Changes are never compared.
public record EntityChange(
        Entry entry,
        Kind kind,
        @Nullable Object[] state,
        List<CollectionChange> collections,
        @Nullable Object @Nullable [] before,
        boolean removes) {

    EntityChange(Entry entry, Kind kind, @Nullable Object[] state, List<CollectionChange> collections) {
        this(
                entry,
                kind,
                state,
                collections,
                entry.hasSnapshot() ? entry.snapshot() : null,
                entry.is(Entry.Status.REMOVED));
    }

    /** What happens as the application sees it, to which a removed entity is deleted even if its row is kept. */
    public Kind apparentKind() {
        return removes ? Kind.DELETE : kind;
    }

    /** What happens to the entity's own rows. */
    public enum Kind {
        INSERT,
        UPDATE,
        /** They stay as they are: only rows in other tables change, or nothing but the snapshot. */
        KEEP,
        DELETE
    }

    /** How one collection differs from what is stored. */
    public record CollectionChange(int leaf, Elements before, Elements after) {}
}

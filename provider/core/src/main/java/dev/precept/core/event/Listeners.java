package dev.precept.core.event;

import dev.precept.core.flush.EntityChange;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Lifecycle;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Hears of what one session does. A method that tells returns whether code ran that may have changed anything. */
public interface Listeners {

    /** What happens to a session as a whole. */
    enum Moment {
        PRE_FLUSH,
        POST_FLUSH,
        CLEAR,
        COMMIT,
        ROLLBACK
    }

    /** Tells of an entity, after its callbacks. The events of a flush come with their change. */
    boolean on(Lifecycle event, EntityMapping mapping, Object entity, @Nullable EntityChange change);

    boolean on(Moment moment);

    /** Whether any listener wants to know when an entity of just this class is loaded. */
    boolean hearOfLoads(EntityMapping mapping);

    /** Tells the first listener that has not heard of all these changes. It is to be asked until it answers false. */
    boolean beforeWrite(List<EntityChange> changes);

    /** Why these changes must not be written, or null. Nothing has the right to change them any more. */
    @Nullable
    RuntimeException objectionTo(List<EntityChange> changes);

    boolean postWrite(List<EntityChange> changes);

    /** Whether any listener wants to know of bulk statements. */
    boolean hearOfBulk();

    /** Runs a bulk update or delete, and tells of it. {@code reader} selects items of the rows that it will change. */
    int bulk(
            EntityMapping target,
            boolean delete,
            Function<String, List<@Nullable Object[]>> reader,
            IntSupplier statement);

    void beforeUpsert(EntityMapping mapping, Object entity);

    /** Forgets which changes were told, as none is pending any more. */
    void startOver();

    /** Whether writing a change in this hierarchy runs a listener, which may write to any table. */
    boolean watch(EntityMapping root);

    /** Whether a listener is at work at this moment. */
    boolean areRunning();
}

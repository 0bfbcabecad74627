package dev.precept.jpa.event;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.Entry;
import dev.precept.core.event.Listeners;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Lifecycle;
import dev.precept.event.BulkEvent;
import dev.precept.event.EntityEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.jpa.event.UnitListeners.Subscriber;
import dev.precept.jpa.session.GuardedSession;
import jakarta.persistence.EntityManager;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Passes what one session does on to the listeners of its unit. */
public final class Dispatcher implements Listeners {

    private record Occurrence(Object entity, Class<?> entityClass, UnitOfWork unitOfWork)
            implements EntityEvent<Object> {}

    private record Bulk(
            Class<?> entityClass,
            boolean isDelete,
            Function<String, List<@Nullable Object[]>> reader,
            List<Runnable> actions,
            UnitOfWork unitOfWork)
            implements BulkEvent {
        @Override
        public List<@Nullable Object[]> read(String items) {
            return reader.apply(requireNonNull(items, "items"));
        }

        @Override
        public void afterwards(Runnable action) {
            actions.add(requireNonNull(action, "action"));
        }
    }

    private final UnitListeners listeners;

    /** For each listener, the parts of each entity's pending change that it has been told of. */
    private @Nullable IdentityHashMap<Subscriber, Map<Entry, Set<Object>>> told;

    private @Nullable SessionWork work;
    private @Nullable GuardedSession guarded;
    private int running;

    public Dispatcher(UnitListeners listeners) {
        this.listeners = listeners;
    }

    /** Takes the entity manager, which cannot be made before its session, and returns its unit of work. */
    public UnitOfWork serve(EntityManager entityManager, GuardedSession guarded) {
        this.guarded = guarded;
        work = new SessionWork(entityManager, guarded, listeners.model());
        return work;
    }

    private SessionWork work() {
        return requireNonNull(work);
    }

    @Override
    public boolean on(Lifecycle event, EntityMapping mapping, Object entity, @Nullable EntityChange change) {
        Hook hook = switch (event) {
            case PRE_PERSIST -> Hook.PRE_PERSIST;
            case POST_PERSIST -> Hook.POST_PERSIST;
            case POST_LOAD -> Hook.POST_LOAD;
            case PRE_UPDATE -> Hook.PRE_UPDATE;
            case POST_UPDATE -> Hook.POST_UPDATE;
            case PRE_REMOVE -> Hook.PRE_REMOVE;
            case POST_REMOVE -> Hook.POST_REMOVE;
        };
        List<Subscriber> subscribers = listeners.of(hook);
        boolean ran = false;
        for (int i = 0; i < subscribers.size(); i++) {
            if (subscribers.get(i).entities().contains(mapping)) {
                Object occurrence = change == null
                        ? new Occurrence(entity, mapping.javaType(), work())
                        : new ChangeSet(change, event != Lifecycle.PRE_UPDATE, work());
                ran |= call(subscribers.get(i), hook, occurrence);
            }
        }
        return ran;
    }

    @Override
    public boolean hearOfLoads(EntityMapping mapping) {
        for (Subscriber subscriber : listeners.of(Hook.POST_LOAD)) {
            if (subscriber.entities().contains(mapping)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean on(Moment moment) {
        return switch (moment) {
            case PRE_FLUSH -> tellAll(Hook.PRE_FLUSH);
            case POST_FLUSH -> tellAll(Hook.POST_FLUSH);
            case CLEAR -> tellAll(Hook.CLEAR);
            case COMMIT -> ended(Hook.COMMIT);
            case ROLLBACK -> ended(Hook.ROLLBACK);
        };
    }

    private boolean tellAll(Hook hook) {
        boolean ran = false;
        for (Subscriber subscriber : listeners.of(hook)) {
            ran |= call(subscriber, hook, work());
        }
        return ran;
    }

    /** The outcome stands whatever a listener throws, and the caller must not be led to think otherwise. */
    private boolean ended(Hook hook) {
        List<Runnable> actions = requireNonNull(guarded).takeCommitActions();
        try {
            for (int i = 0; hook == Hook.COMMIT && i < actions.size(); i++) {
                run(actions.get(i));
            }
            for (Subscriber subscriber : listeners.of(hook)) {
                try {
                    call(subscriber, hook, work());
                } catch (RuntimeException e) {
                    warn(subscriber.listener().getClass().getName() + " failed", e);
                }
            }
        } catch (RuntimeException e) {
            warn("The unit's listeners could not be made", e);
        } finally {
            work().endTransaction();
        }
        return false;
    }

    private void run(Runnable action) {
        running++;
        try {
            action.run();
        } catch (RuntimeException e) {
            warn("An action of runAfterCommit failed", e);
        } finally {
            running--;
        }
    }

    private static void warn(String what, RuntimeException cause) {
        System.getLogger("dev.precept")
                .log(Level.WARNING, what + " after the end of a transaction, whose outcome stands.", cause);
    }

    @Override
    public boolean beforeWrite(List<EntityChange> changes) {
        for (Subscriber subscriber : listeners.of(Hook.ON_FLUSH)) {
            told = told == null ? new IdentityHashMap<>() : told;
            Map<Entry, Set<Object>> known = told.computeIfAbsent(subscriber, unused -> new HashMap<>());
            ChangeList news = new ChangeList(work(), false);
            for (EntityChange change : changes) {
                if (subscriber.entities().contains(change.entry().mapping())) {
                    news.add(change, known.computeIfAbsent(change.entry(), unused -> new HashSet<>()));
                }
            }
            if (!news.isEmpty() && call(subscriber, Hook.ON_FLUSH, news)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public @Nullable RuntimeException objectionTo(List<EntityChange> changes) {
        return listeners.objectionTo(changes);
    }

    @Override
    public boolean postWrite(List<EntityChange> changes) {
        if (told != null) {
            told.values().forEach(known -> changes.forEach(change -> known.remove(change.entry())));
        }
        boolean ran = false;
        for (Subscriber subscriber : listeners.of(Hook.POST_WRITE)) {
            ChangeList written = new ChangeList(work(), true);
            for (EntityChange change : changes) {
                if (subscriber.entities().contains(change.entry().mapping())) {
                    written.add(change, new HashSet<>());
                }
            }
            ran |= !written.isEmpty() && call(subscriber, Hook.POST_WRITE, written);
        }
        return ran;
    }

    @Override
    public int bulk(
            EntityMapping target,
            boolean delete,
            Function<String, List<@Nullable Object[]>> reader,
            IntSupplier statement) {
        Bulk bulk = new Bulk(target.javaType(), delete, reader, new ArrayList<>(), work());
        for (Subscriber subscriber : listeners.of(Hook.BULK)) {
            if (!Collections.disjoint(subscriber.entities(), target.withDescendants())) {
                call(subscriber, Hook.BULK, bulk);
            }
        }
        int count = statement.getAsInt();
        running++;
        try {
            bulk.actions().forEach(Runnable::run);
        } finally {
            running--;
        }
        return count;
    }

    @Override
    public void beforeUpsert(EntityMapping mapping, Object entity) {
        for (Subscriber subscriber : listeners.of(Hook.PRE_UPSERT)) {
            if (subscriber.entities().contains(mapping)) {
                call(subscriber, Hook.PRE_UPSERT, new Occurrence(entity, mapping.javaType(), work()));
            }
        }
    }

    @Override
    public boolean hearOfBulk() {
        return !listeners.of(Hook.BULK).isEmpty();
    }

    private boolean call(Subscriber subscriber, Hook hook, Object event) {
        running++;
        try {
            hook.call(subscriber.listener(), event);
        } finally {
            running--;
        }
        return subscriber.mayChangeAnything();
    }

    @Override
    public void startOver() {
        told = null;
    }

    @Override
    public boolean watch(EntityMapping root) {
        return listeners.watch(root);
    }

    @Override
    public boolean areRunning() {
        return running > 0;
    }
}

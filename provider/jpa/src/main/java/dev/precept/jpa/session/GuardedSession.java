package dev.precept.jpa.session;

import dev.precept.core.event.Listeners;
import dev.precept.core.load.ReadOptions;
import dev.precept.core.session.Session;
import dev.precept.core.session.SessionFactory;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.jpa.transaction.Faults;
import dev.precept.jpa.transaction.Transactions;
import dev.precept.jpa.transaction.Turn;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TransactionRequiredException;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A session behind the rules of the API. Work on it is refused once it is closed or while another thread uses it;
 * faults come out as the specified exceptions, and mark the transaction for rollback.
 */
public final class GuardedSession {

    private final Session session;
    private final Transactions transactions;
    private final Listeners listeners;
    private final Hints hints;
    private final AtomicBoolean factoryOpen;
    private final Turn turn = new Turn();

    private @Nullable List<RuntimeException> nestedFailures;
    private @Nullable List<Runnable> commitActions;
    private volatile boolean open = true;

    public GuardedSession(
            SessionFactory sessions,
            Listeners listeners,
            BiFunction<Session, Turn, Transactions> control,
            Hints hints,
            AtomicBoolean factoryOpen) {
        this.listeners = listeners;
        this.hints = hints;
        this.factoryOpen = factoryOpen;
        this.session = sessions.open(this::loadLazily, listeners);
        this.transactions = control.apply(session, turn);
        applyHints();
    }

    /** Refuses a null argument in the way that the API specifies. */
    public static <T> T required(@Nullable T argument, String what) {
        if (argument == null) {
            throw new IllegalArgumentException("The " + what + " must not be null.");
        }
        return argument;
    }

    /** Does work whose failure marks the transaction for rollback. */
    public <T extends @Nullable Object> T call(Function<Session, T> work) {
        return callOffline(entered -> {
            transactions.requireUsable();
            return work.apply(entered);
        });
    }

    /** Does work that needs no database, and so is allowed in a transaction that has been rolled back. */
    public <T extends @Nullable Object> T callOffline(Function<Session, T> work) {
        turn.enter();
        try {
            requireOpen();
            return work.apply(session);
        } catch (RuntimeException e) {
            throw failed(e);
        } finally {
            turn.leave();
        }
    }

    /** A closed entity manager keeps its entities until its transaction ends, so this does not ask whether it is open. */
    private void loadLazily(Runnable loading) {
        turn.enter();
        try {
            transactions.requireUsable();
            loading.run();
        } catch (RuntimeException e) {
            throw failed(e);
        } finally {
            turn.leave();
        }
    }

    /** As {@link #call}, with the comment that the hints ask for before each statement. */
    public <T extends @Nullable Object> T call(Hints effective, Function<Session, T> work) {
        String comment = effective.comment();
        if (comment == null) {
            return call(work);
        }
        return call(entered -> {
            String outer = entered.conversation().comment(comment);
            try {
                return work.apply(entered);
            } finally {
                entered.conversation().comment(outer);
            }
        });
    }

    public void run(Consumer<Session> work) {
        this.<@Nullable Void>call(entered -> {
            work.accept(entered);
            return null;
        });
    }

    /** Does work that writes a part of the context's changes, after which no failure can spare the transaction. */
    public void write(Consumer<Session> work) {
        run(entered -> {
            // These writes are not those of the query that has them flushed.
            String comment = entered.conversation().comment(null);
            try {
                work.accept(entered);
            } catch (DatabaseException e) {
                throw Faults.translateFatal(e);
            } finally {
                entered.conversation().comment(comment);
            }
        });
    }

    /** What an application does with a connection. */
    @FunctionalInterface
    public interface Borrower<T extends @Nullable Object> {
        T use(Connection connection) throws Exception;
    }

    /** Lends the connection, that of the transaction if there is one. Whatever the borrower throws marks it. */
    public <T extends @Nullable Object> T lendConnection(Borrower<T> borrower) {
        return call(entered -> entered.cache().writingAnything(() -> lend(borrower)));
    }

    private <T extends @Nullable Object> T lend(Borrower<T> borrower) {
        return session.conversation().withConnection(connection -> {
            try {
                return borrower.use(connection);
            } catch (Exception e) {
                RuntimeException fault = e instanceof RuntimeException unchecked
                        ? unchecked
                        : new PersistenceException("The work on the connection failed: " + e.getMessage(), e);
                mark(fault);
                throw fault;
            }
        });
    }

    /** A stream that takes each of its elements as {@link #call} does work. */
    public <T extends @Nullable Object> Stream<T> guard(Stream<T> results) {
        Iterator<T> source = results.iterator();
        Iterator<T> guarded = new Iterator<>() {
            @Override
            public boolean hasNext() {
                return call(entered -> source.hasNext());
            }

            @Override
            public T next() {
                return call(entered -> source.next());
            }
        };
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(guarded, Spliterator.ORDERED), false)
                .onClose(() -> {
                    try {
                        results.close();
                    } catch (RuntimeException e) {
                        throw failed(e);
                    }
                });
    }

    private RuntimeException failed(RuntimeException fault) {
        count(fault);
        RuntimeException translated = Faults.translate(fault);
        if (!Faults.sparesTransaction(translated)) {
            mark(translated);
        }
        return translated;
    }

    /** Has the statistics see a fault on its way to the application. */
    public void count(RuntimeException fault) {
        session.factory().failed(fault);
    }

    private void mark(RuntimeException fault) {
        if (nestedFailures == null) {
            transactions.markForRollback(fault);
        } else {
            nestedFailures.add(fault);
        }
    }

    /** Has failures collected for a nested transaction, since JTA cannot take a mark back. Returns the list before. */
    @Nullable
    List<RuntimeException> collectFailuresIn(@Nullable List<RuntimeException> failures) {
        List<RuntimeException> before = nestedFailures;
        nestedFailures = failures;
        return before;
    }

    /** What is to run once the transaction has committed, in order. */
    List<Runnable> commitActions() {
        commitActions = commitActions == null ? new ArrayList<>() : commitActions;
        return commitActions;
    }

    /** Hands those actions over, as their transaction has ended. */
    public List<Runnable> takeCommitActions() {
        List<Runnable> taken = commitActions == null ? List.of() : commitActions;
        commitActions = null;
        return taken;
    }

    public Listeners listeners() {
        return listeners;
    }

    /** Listeners may use a session that was closed before its transaction ended. */
    public boolean isOpen() {
        return (open || listeners.areRunning()) && factoryOpen.get();
    }

    /** Refuses a closed session, without marking the transaction. */
    public void requireOpen() {
        if (!isOpen()) {
            throw new IllegalStateException(
                    open
                            ? "This EntityManager is closed, because its factory is."
                            : "This EntityManager is closed. Create another from the factory.");
        }
    }

    public void requireTransaction(String action) {
        if (!transactions.isJoined()) {
            throw new TransactionRequiredException(
                    "Cannot " + action + " outside a transaction. " + transactions.howToBegin());
        }
    }

    /** How to read under the given hints. Any lock needs a transaction. */
    public ReadOptions readOptions(LockModeType lockMode, Hints effective) {
        if (required(lockMode, "lock mode") != LockModeType.NONE) {
            requireTransaction("lock with " + lockMode);
        }
        if (effective.refresh()) {
            run(entered -> entered.requireChangesSeen("refresh"));
        }
        return effective.readOptions(lockMode, timeoutMillis(effective));
    }

    /** The time that a statement may take, under the hints and within the transaction's own limit; 0 for no limit. */
    public int timeoutMillis(Hints effective) {
        int hinted = Objects.requireNonNullElse(effective.queryTimeout(), 0);
        int left = transactions.millisLeft();
        return hinted == 0 || left == 0 ? Math.max(hinted, left) : Math.min(hinted, left);
    }

    public Hints hints() {
        return hints;
    }

    /** Sets one of the entity manager's own hints. */
    public void setHint(String name, @Nullable Object value) {
        hints.set(name, value);
        applyHints();
    }

    private void applyHints() {
        session.cache().setModes(hints.retrieveMode(), hints.storeMode());
        session.context().setLoadsReadOnly(hints.readOnly());
    }

    public Transactions transactions() {
        return transactions;
    }

    public FlushModeType flushMode() {
        return hints.flushMode();
    }

    public void setFlushMode(FlushModeType flushMode) {
        hints.setFlushMode(required(flushMode, "flush mode"));
    }

    /** A container may call this on the thread that ended a transaction, while the application is still at work. */
    public void close() {
        try {
            requireOpen();
        } catch (IllegalStateException e) {
            throw failed(e);
        }
        open = false;
        turn.whenFree(transactions::close);
    }
}

package dev.precept.jpa.jta;

import dev.precept.core.session.Session;
import dev.precept.dbal.connection.ConnectionSource;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.transaction.TransactionControl;
import dev.precept.jpa.transaction.Transactions;
import dev.precept.jpa.transaction.Turn;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A transaction manager, through the standard API alone and with unchecked faults. */
public final class Jta implements TransactionControl {
    private final TransactionManager manager;
    private final @Nullable TransactionSynchronizationRegistry registry;
    private final boolean showsValues;

    Jta(TransactionManager manager, @Nullable TransactionSynchronizationRegistry registry, boolean showsValues) {
        this.showsValues = showsValues;
        this.manager = manager;
        this.registry = registry;
    }

    /**
     * Finds the transaction manager of a JTA unit.
     *
     * @param beans gives the CDI bean of a type, or null
     */
    public static TransactionControl find(
            String unit, Settings settings, ClassLoader loader, Function<Class<?>, @Nullable Object> beans) {
        return new JtaSearch(settings, loader, beans).find(unit);
    }

    /** The {@link TransactionManager} that {@link #find} would use; null if there is none. */
    public static @Nullable Object findManager(
            Settings settings, ClassLoader loader, Function<Class<?>, @Nullable Object> beans) {
        return new JtaSearch(settings, loader, beans)
                .search()
                .map(jta -> jta.manager)
                .orElse(null);
    }

    @Override
    public boolean isJta() {
        return true;
    }

    @Override
    public Transactions open(Session session, Turn turn, boolean synchronizes) {
        JtaTransactions transactions = new JtaTransactions(this, session, turn);
        if (synchronizes && isRunning(status())) {
            transactions.join();
        }
        return transactions;
    }

    @Override
    public ConnectionSource connections(DataSource main, boolean enlists, DataSource aside) {
        return new JtaConnections(
                this,
                enlists ? new SelfEnlistingConnections(this, main) : new EnlistedConnections(this, main, showsValues),
                aside);
    }

    /** A call to the transaction manager. */
    @FunctionalInterface
    interface Call<T extends @Nullable Object> {
        T on(TransactionManager manager) throws Exception;
    }

    <T extends @Nullable Object> T call(String action, Call<T> call) {
        try {
            return call.on(manager);
        } catch (RuntimeException e) {
            throw e;
        } catch (RollbackException e) {
            Throwable reason = e.getCause() == null ? e : e.getCause();
            throw new jakarta.persistence.RollbackException(
                    "The transaction was rolled back. " + reason.getMessage(), reason);
        } catch (Exception e) {
            throw new PersistenceException("The transaction manager cannot " + action + ": " + e, e);
        }
    }

    /** The same, for a call without a result. */
    @FunctionalInterface
    interface Command {
        void on(TransactionManager manager) throws Exception;
    }

    void run(String action, Command command) {
        call(action, given -> {
            command.on(given);
            return given;
        });
    }

    /** The calling thread's transaction, which may have ended. */
    @Nullable
    Transaction current() {
        return this.<@Nullable Transaction>call("tell the current transaction", TransactionManager::getTransaction);
    }

    int status() {
        return call("tell the transaction's status", TransactionManager::getStatus);
    }

    static boolean isRunning(int status) {
        return status == Status.STATUS_ACTIVE || status == Status.STATUS_MARKED_ROLLBACK;
    }

    static boolean isRolledBack(int status) {
        return status == Status.STATUS_ROLLING_BACK || status == Status.STATUS_ROLLEDBACK;
    }

    /**
     * Registers with the current transaction. An interposed synchronization is told to flush after those of the
     * application, which may still change entities. Returns false if the transaction can only roll back, and refuses.
     */
    boolean register(Transaction transaction, Synchronization synchronization) {
        try {
            if (registry == null) {
                transaction.registerSynchronization(synchronization);
            } else {
                registry.registerInterposedSynchronization(synchronization);
            }
            return true;
        } catch (RollbackException | IllegalStateException e) {
            if (status() == Status.STATUS_ACTIVE) {
                throw new PersistenceException("Cannot join the transaction: " + e.getMessage(), e);
            }
            return false;
        } catch (SystemException e) {
            throw new PersistenceException("Cannot join the transaction: " + e.getMessage(), e);
        }
    }
}

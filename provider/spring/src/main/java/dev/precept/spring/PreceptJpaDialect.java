package dev.precept.spring;

import dev.precept.jpa.session.GuardedSession;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import java.io.Serial;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.orm.jpa.DefaultJpaDialect;
import org.springframework.transaction.TransactionDefinition;

/** Gives Spring's transactions isolation levels, read-only mode, timeouts, savepoints and the JDBC connection. */
public final class PreceptJpaDialect extends DefaultJpaDialect {
    @Serial
    private static final long serialVersionUID = 1L;

    @Override
    public Object beginTransaction(EntityManager entityManager, TransactionDefinition definition) {
        return SpringTransaction.begin(entityManager.unwrap(GuardedSession.class), definition);
    }

    /** Spring calls this for a transaction that it does not begin on the entity manager, such as one of JTA. */
    @Override
    public @Nullable Object prepareTransaction(EntityManager entityManager, boolean readOnly, @Nullable String name) {
        if (!readOnly || !entityManager.isJoinedToTransaction()) {
            return null;
        }
        FlushModeType before = entityManager.getFlushMode();
        GuardedSession session = entityManager.unwrap(GuardedSession.class);
        session.run(core -> core.demarcation().skipFlushAtCommit());
        session.setFlushMode(FlushModeType.COMMIT);
        return (Runnable) () -> session.setFlushMode(before);
    }

    @Override
    public void cleanupTransaction(@Nullable Object transactionData) {
        if (transactionData instanceof SpringTransaction transaction) {
            transaction.restoreSettings();
        } else if (transactionData instanceof Runnable restore) {
            restore.run();
        }
    }

    /** The connection is taken only when it is asked for, and then stays with the transaction until that ends. */
    @Override
    public ConnectionHandle getJdbcConnection(EntityManager entityManager, boolean readOnly) {
        GuardedSession session = entityManager.unwrap(GuardedSession.class);
        return () -> session.lendConnection(connection -> connection);
    }

    @Override
    public @Nullable DataAccessException translateExceptionIfPossible(RuntimeException failure) {
        return Failures.translate(failure);
    }
}

package dev.precept.firebird;

import dev.precept.dbal.spi.ConnectionRules;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.firebirdsql.gds.TransactionParameterBuffer;
import org.firebirdsql.jaybird.fb.constants.TpbItems;
import org.firebirdsql.jdbc.FirebirdConnection;
import org.jspecify.annotations.Nullable;

/** Firebird's connections. */
final class FirebirdConnections extends ConnectionRules {
    /** In auto-commit mode, the driver closes a result when the next statement runs. */
    @Override
    public boolean streamsOnlyInTransaction() {
        return true;
    }

    @Override
    public boolean hasTransactionalDdl() {
        return true;
    }

    /** That is fixed when a transaction starts. */
    @Override
    public boolean canLimitLockWait() {
        return false;
    }

    @Override
    public Restore limitRunTime(Statement statement, int millis) {
        return cancelAfter(statement, millis);
    }

    /** A domain that is never committed takes its name from all others, and is no part of the schema. */
    @Override
    public @Nullable Restore tryLock(Connection connection, long key) throws SQLException {
        FirebirdConnection own = connection.unwrap(FirebirdConnection.class);
        TransactionParameterBuffer usual = own.getTransactionParameters(connection.getTransactionIsolation());
        TransactionParameterBuffer impatient = own.createTransactionParameterBuffer();
        impatient.addArgument(TpbItems.isc_tpb_read_committed);
        impatient.addArgument(TpbItems.isc_tpb_rec_version);
        impatient.addArgument(TpbItems.isc_tpb_write);
        impatient.addArgument(TpbItems.isc_tpb_nowait);
        own.setTransactionParameters(impatient);
        return holdUncommitted(
                connection,
                "create domain precept_lock_" + Long.toHexString(key) + " integer",
                error -> String.valueOf(error.getMessage()).contains("RDB$FIELDS"),
                () -> own.setTransactionParameters(usual));
    }
}

package dev.precept.firebird;

import dev.precept.dbal.spi.ConnectionRules;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;
import org.firebirdsql.gds.TransactionParameterBuffer;
import org.firebirdsql.jaybird.fb.constants.TpbItems;
import org.firebirdsql.jdbc.FirebirdConnection;
import org.jspecify.annotations.Nullable;

/** Firebird's connections. */
final class FirebirdConnections extends ConnectionRules {
    private static final Pattern DDL = Pattern.compile(
            "(?is)(?:\\s|--[^\\n]*|/\\*.*?\\*/)*+(?:create|recreate|alter|drop|comment|declare|grant|revoke)\\b");

    /** In auto-commit mode, the driver closes a result when the next statement runs. */
    @Override
    public boolean streamsOnlyInTransaction() {
        return true;
    }

    /** A rollback would undo DDL, but what it makes or frees can be used only after a commit. */
    @Override
    public boolean needsCommitAfter(String sql) {
        return DDL.matcher(sql).lookingAt();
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

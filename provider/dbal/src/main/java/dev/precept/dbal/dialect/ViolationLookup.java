package dev.precept.dbal.dialect;

import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The error codes of a database whose messages do not name the rule that was broken, so that it must be asked. */
public interface ViolationLookup {

    /** Adds to what the message has said, on the connection that failed, before its transaction is rolled back. */
    Violation complete(Violation said, Kind kind, @Nullable String sql, Dialect dialect, Connection held)
            throws SQLException;
}

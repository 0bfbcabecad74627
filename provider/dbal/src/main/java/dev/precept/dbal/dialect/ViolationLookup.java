package dev.precept.dbal.dialect;

import dev.precept.dbal.error.Violation;
import dev.precept.dbal.spi.CatalogRow;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The error codes of a database whose messages do not always name the rule that was broken, so that it must be asked. */
public interface ViolationLookup {

    /** Adds to what the message has said, on the connection that failed, before its transaction is rolled back. */
    Violation complete(Violation said, Refusal refusal) throws SQLException;

    /** A failure, with a rerun for each set of arguments that its statement had. A commit has none. */
    record Refusal(SQLException error, @Nullable String sql, List<Rerun> reruns, Dialect dialect, Connection held) {

        /** Asks the catalog, on the connection that failed. */
        public List<CatalogRow> rows(String query, String... arguments) throws SQLException {
            try (PreparedStatement prepared = held.prepareStatement(query)) {
                for (int i = 0; i < arguments.length; i++) {
                    prepared.setString(i + 1, arguments[i]);
                }
                try (ResultSet results = prepared.executeQuery()) {
                    return CatalogRows.read(results);
                }
            }
        }
    }

    /** Prepares and runs a statement once more, unheard by listeners. */
    interface Rerun {
        void run(String leadingComment) throws SQLException;
    }

    /** Says that a rerun could not be undone by itself, so that the transaction must not commit. */
    final class NotUndoneException extends SQLException {
        private static final long serialVersionUID = 1;

        public NotUndoneException(SQLException cause) {
            super("A statement was tried again to find the key that it broke, and that could not be undone.", cause);
        }
    }
}

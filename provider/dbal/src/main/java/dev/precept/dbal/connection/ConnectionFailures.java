package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.Violation;
import dev.precept.dbal.url.JdbcUrl;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Judges the failures of connections: why none could be made, whether one is lost, or why it did not commit. */
public final class ConnectionFailures {

    /** PostgreSQL's state, and H2's three, for a database that does not exist. */
    private static final Set<String> UNKNOWN_DATABASE_STATES = Set.of("3D000", "90013", "90146", "90149");

    private static final int MYSQL_UNKNOWN_DATABASE = 1049;
    private static final int MYSQL_DATABASE_DENIED = 1044;
    private static final String H2_CONNECTION_BROKEN = "90067";
    private static final int DEEPEST_CAUSE = 20;
    private static final int CHECK_TIMEOUT_SECONDS = 5;

    private ConnectionFailures() {}

    static DatabaseException of(SQLException failure, @Nullable String url) {
        return new DatabaseException(
                DatabaseException.Kind.CONNECTION, explain(failure, url), null, false, withoutPasswords(failure, url));
    }

    /** Asks whether the database still answers on a connection. */
    public static boolean isAlive(Connection connection) {
        try {
            return answers(connection);
        } catch (SQLException e) {
            return false;
        }
    }

    /** The same, for a caller that reports why the driver could not even ask. */
    static boolean answers(Connection connection) throws SQLException {
        return connection.isValid(CHECK_TIMEOUT_SECONDS);
    }

    /** These classes of SQL state mean a broken connection, and a server that shuts down. */
    public static boolean endsConnection(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        return state.startsWith("08") || state.startsWith("57P");
    }

    /** Translates the failure of a commit as a conversation would, so that it holds no values unless they are asked for. */
    public static DatabaseException ofCommit(
            SQLException failure, Dialect dialect, Connection connection, boolean showValues) {
        Violation violation = Failures.violationAtCommit(failure, dialect, connection);
        return Failures.ofCommit(failure, dialect.errors(), violation, connection, showValues);
    }

    /** Returns a message that names the cause and the remedy, and holds no password from the URL. */
    public static String explain(SQLException failure, @Nullable String url) {
        SQLException error = driversOwn(failure);
        String said = String.valueOf(error.getMessage()).lines().findFirst().orElse("");
        JdbcUrl known = url != null ? new JdbcUrl(url) : urlIn(said);
        String place = known == null ? "the database" : known.toString();
        if (said.startsWith("No suitable driver")) {
            String artifact = known == null ? null : known.driverArtifact();
            return "No JDBC driver accepts the URL of " + place + ". Check the URL, and add "
                    + (artifact == null ? "the database's driver" : artifact) + " to the class path.";
        }
        String quoted = "\n  " + (known == null ? said : known.hidePasswords(said));
        String state = String.valueOf(error.getSQLState());
        if (state.startsWith("28") || error.getErrorCode() == MYSQL_DATABASE_DENIED || said.contains("password")) {
            return "Cannot log in to " + place + ". Check the user name, the password and the user's rights." + quoted;
        } else if (UNKNOWN_DATABASE_STATES.contains(state) || error.getErrorCode() == MYSQL_UNKNOWN_DATABASE) {
            return "Cannot find " + place + ". Create the database, or correct its name in the URL." + quoted;
        } else if (state.startsWith("08") || state.equals(H2_CONNECTION_BROKEN)) {
            return "Cannot reach " + place + ". Check that the server is running, and the host and port in the URL."
                    + quoted;
        }
        return "Cannot get a connection to " + place + "." + quoted;
    }

    /** Some drivers quote the URL, which may be one that only they know. Such an exception is replaced by a copy. */
    public static SQLException withoutPasswords(SQLException failure, @Nullable String url) {
        UnaryOperator<String> hide = text -> {
            JdbcUrl known = url != null ? new JdbcUrl(url) : urlIn(text);
            return known == null ? text : known.hidePasswords(text);
        };
        return Redaction.anyMessage(failure, text -> !hide.apply(text).equals(text))
                ? Redaction.copy(failure, hide.apply(String.valueOf(failure.getMessage())))
                : failure;
    }

    /** A pool may wrap the driver's exception in one of its own. */
    private static SQLException driversOwn(SQLException failure) {
        SQLException deepest = failure;
        Throwable cause = failure.getCause();
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            if (cause instanceof SQLException error && error.getSQLState() != null) {
                deepest = error;
            }
            cause = cause.getCause();
        }
        return deepest;
    }

    private static @Nullable JdbcUrl urlIn(String message) {
        int start = message.indexOf("jdbc:");
        return start < 0 ? null : new JdbcUrl(message.substring(start));
    }
}

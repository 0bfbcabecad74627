package dev.precept.testing;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A primary server and a standby that follows it, in a temporary folder and on free ports of 127.0.0.1. It takes the
 * programs that {@code scripts/databases install} provides, and leaves that script's servers alone.
 */
public abstract class StandbyPair implements AutoCloseable {
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

    final ServerFolder folder = new ServerFolder();
    final int[] ports = Loopback.freePorts(2);
    private final Thread atExit = new Thread(this::stopBoth);

    StandbyPair() throws IOException {}

    /** Starts both. The test is skipped if the server's programs are not on this machine. */
    public static StandbyPair start(TestDatabase database) throws IOException {
        StandbyPair pair = switch (database) {
            case POSTGRESQL -> new PostgresPair(PostgresPair.findPrograms());
            case MARIADB, MYSQL -> new BinlogPair(database, BinlogPair.findServer(database));
            default -> throw new IllegalArgumentException(database + " has no standby.");
        };
        Runtime.getRuntime().addShutdownHook(pair.atExit);
        try {
            pair.create();
            return pair;
        } catch (IOException | RuntimeException e) {
            pair.close();
            throw e;
        }
    }

    abstract void create() throws IOException;

    abstract String url(int port);

    abstract void stopBoth();

    /** Returns the JDBC URL of the primary, with its login. */
    public String primaryUrl() {
        return url(ports[0]);
    }

    /** Returns the JDBC URL of the standby, with its login. */
    public String standbyUrl() {
        return url(ports[1]);
    }

    /** Has the standby replay all that the primary has done so far, and then no more. */
    public abstract void lag();

    /** Resumes the standby, and waits until it shows all that the primary has committed. */
    public abstract void catchUp();

    /** Ends the standby and its connections. PostgreSQL's starts again when it is to catch up. */
    public abstract void stopStandby();

    static void await(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new IllegalStateException("This never came true: " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    /** Runs a statement, and returns its first value, if it has one. */
    static String ask(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            ResultSet row = statement.getResultSet();
            row.next();
            return String.valueOf(row.getString(1));
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    @Override
    public void close() throws IOException {
        Runtime.getRuntime().removeShutdownHook(atExit);
        stopBoth();
        folder.delete();
    }
}

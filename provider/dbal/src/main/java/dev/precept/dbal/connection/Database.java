package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.url.Dsn;
import dev.precept.dbal.vendor.Dialects;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One database as an application reaches it: a source of connections, a dialect and listeners. Threads may share it. */
public final class Database {
    static final Logger LOG = System.getLogger("dev.precept.sql");

    private final ConnectionSource source;
    private final boolean showsValues;
    private final PreparedConnections prepared = new PreparedConnections();
    private volatile @Nullable Dialect dialect;
    private volatile @Nullable Replicas replicas;
    private volatile Listening listening;
    private volatile @Nullable ZoneId storedZone;
    private volatile int offsetTimeShift;
    private volatile List<UnaryOperator<String>> sqlHooks = List.of();

    /**
     * Describes a database without connecting to it.
     *
     * @param dialect its dialect, or null to learn it from the first connection
     * @param logSql whether statements are logged at INFO, and not only at DEBUG
     */
    public Database(ConnectionSource source, @Nullable Dialect dialect, boolean logSql) {
        this(source, dialect, logSql, false);
    }

    /** As the other constructor, but may let the driver's exceptions through even if their text holds bound values. */
    public Database(ConnectionSource source, @Nullable Dialect dialect, boolean logSql, boolean showsValues) {
        this.showsValues = showsValues;
        this.source = source;
        this.dialect = dialect;
        this.listening = new Listening(Routes.DEFAULT, logSql ? Level.INFO : Level.DEBUG, List.of());
    }

    /** Describes the database behind one connection, which is never closed here. */
    public static Database over(Connection connection, boolean logSql) {
        ConnectionSource lent = new ConnectionSource() {
            @Override
            public Connection open() {
                return connection;
            }

            @Override
            public void release(Connection unused) {
                // Its owner closes it.
            }
        };
        return new Database(lent, null, logSql);
    }

    /** Returns the dialect, which takes a connection for a moment if it is not yet known. */
    public Dialect dialect() {
        Dialect known = dialect;
        if (known != null) {
            return known;
        }
        try (Conversation conversation = converseAside()) {
            return conversation.withConnection(this::dialectOf);
        }
    }

    /** Starts a conversation, which takes no connection until it needs one. */
    public Conversation converse() {
        return new Conversation(this, source);
    }

    /** Starts a conversation that stays out of the external transaction that its thread may be in. */
    public Conversation converseAside() {
        return new Conversation(this, source.aside());
    }

    /** Whether short work in a conversation aside met another process at the same row, and so may just run again. */
    public static boolean isCollision(DatabaseException failure) {
        return switch (failure.kind()) {
            case UNIQUE, DEADLOCK, SERIALIZATION -> true;
            default -> false;
        };
    }

    Dialect dialectOf(Connection connection) throws SQLException {
        Dialect known = dialect;
        if (known == null) {
            known = Dialects.of(connection);
            ZoneId zone = storedZone;
            if (zone != null) {
                known.types().storeTimesIn(zone);
            }
            if (offsetTimeShift != 0 && !keepsOffsets(known)) {
                known.types().shiftOffsetTimes(offsetTimeShift);
            }
            dialect = known;
        }
        return known;
    }

    /** Whether a dialect's column for a time with an offset holds that offset. */
    public static boolean keepsOffsets(Dialect dialect) {
        return dialect.definitions()
                .type(Column.of(Name.of("t"), ColumnType.of(SqlType.TIME_WITH_ZONE)))
                .endsWith("with time zone");
    }

    @Nullable
    Dialect knownDialect() {
        return dialect;
    }

    @Nullable
    Dsn origin() {
        return source.origin();
    }

    boolean showsValues() {
        return showsValues;
    }

    PreparedConnections prepared() {
        return prepared;
    }

    /** Has timestamps and times without a zone stored as this zone shows them. It must come before the first connection. */
    public void storeTimesIn(ZoneId zone) {
        storedZone = zone;
    }

    /** Has times with an offset stored some seconds later, unless the database keeps offsets. It must come as early. */
    public void shiftOffsetTimes(int seconds) {
        offsetTimeShift = seconds;
    }

    /** From now on, sends read-only transactions to replicas, unless they are null. */
    public void readFrom(@Nullable Replicas copies) {
        replicas = copies;
    }

    /** Returns the replicas that serve its read-only transactions, if any. */
    public @Nullable Replicas replicas() {
        return replicas;
    }

    /** Has the text of each prepared statement pass through these hooks, in their order. */
    public void rewriteSqlWith(List<UnaryOperator<String>> hooks) {
        sqlHooks = hooks;
    }

    String outgoing(String sql) {
        List<UnaryOperator<String>> hooks = sqlHooks;
        String text = sql;
        for (int i = 0; i < hooks.size(); i++) {
            text = Objects.requireNonNull(
                    hooks.get(i).apply(text),
                    "A hook on outgoing SQL returned null. Have it return the text that it is given, or another.");
        }
        return text;
    }

    /** Has those who are in this list at the time hear of its work. The list must bear changes while it is read. */
    public void reportTo(List<DatabaseListener> listeners) {
        listening = new Listening(listening.connection(), listening.logLevel(), listeners);
    }

    /** Returns the name of its connection. */
    public String name() {
        return listening.connection();
    }

    /** Gives it the name by which listeners know it, and returns it. */
    public Database named(String connection) {
        listening = new Listening(connection, listening.logLevel(), listening.listeners());
        return this;
    }

    /** Returns those who want to hear of the step that starts now, or null. */
    @Nullable
    Audience audience() {
        return listening.audience();
    }

    /** Reports a fault in cleaning up, which must not hide the outcome of the work before it. */
    static void warn(String message, Throwable fault) {
        LOG.log(Level.WARNING, message, fault);
    }
}

package dev.precept.dbal;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.connection.DriverConnections;
import dev.precept.dbal.connection.NamedLocks;
import dev.precept.dbal.connection.Transaction;
import dev.precept.dbal.editor.LiveEditor;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.SchemaEditor;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.script.SqlScript;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlStatement.Upsert;
import dev.precept.dbal.text.TextFile;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.url.Dsn;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Works with a database in SQL, without entities. A session belongs to one thread at a time, and connects on first use.
 * Outside a transaction each statement commits by itself. Whatever the database refuses is thrown as a
 * {@link DatabaseException}.
 *
 * <pre>{@code
 * try (SqlSession db = SqlSession.open("pgsql://shop:p%40ss@localhost/shop")) {
 *     List<String> names = db.sql("select name from product where id in (:ids)")
 *             .bind("ids", List.of(1, 2))
 *             .list(String.class);
 * }
 * }</pre>
 */
public final class SqlSession implements AutoCloseable {

    private final Conversation conversation;
    private final NamedLocks locks;
    private final Runnable disconnect;
    private boolean closed;

    private SqlSession(Database database, Runnable disconnect) {
        this.conversation = database.converse();
        this.locks = new NamedLocks(database, conversation);
        this.disconnect = disconnect;
    }

    /** Opens a session that takes a connection for each statement or transaction, and gives it back afterwards. */
    public static SqlSession open(DataSource dataSource) {
        return new SqlSession(new Database(dataSource::getConnection, null, false), () -> {});
    }

    /** Opens a session on a JDBC URL or a DSN. It keeps one connection from its first use until it is closed. */
    public static SqlSession open(String url) {
        return open(url, null, null);
    }

    /** As {@link #open(String)}. A user or password that is not null comes before that of a DSN. */
    public static SqlSession open(String url, @Nullable String user, @Nullable String password) {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), SqlSession.class.getClassLoader());
        DriverConnections connections =
                new DriverConnections(Dsn.parse(url, loader).as(user, password), loader);
        return new SqlSession(new Database(connections, null, false), connections::close);
    }

    /**
     * Returns the database's product: {@code H2}, {@code SQLite}, {@code PostgreSQL}, {@code MariaDB}, {@code MySQL}, or
     * the name of a further dialect.
     */
    public String product() {
        return conversation().dialect().name();
    }

    /** Tells whether a rollback undoes DDL. If not, DDL commits the running transaction. */
    public boolean hasTransactionalDdl() {
        return conversation().dialect().connections().hasTransactionalDdl();
    }

    /** Returns what reads, compares and changes the database's schema, inside the running transaction if there is one. */
    public SchemaEditor schema() {
        return new LiveEditor(this::conversation);
    }

    /** Writes a name, which may have a schema and quotes, as this database's SQL needs it: quoted if it is reserved. */
    public String quote(String name) {
        return conversation().dialect().grammar().names().write(QualifiedName.parse(name));
    }

    /** Starts a query or a change, which may have parameters. */
    public SqlCommand sql(String sql) {
        return new SqlCommand(this::conversation, sql);
    }

    /** Runs one statement exactly as it is written, such as DDL, and ignores its result. */
    public void execute(String sql) {
        conversation().execute(sql);
    }

    /**
     * Cuts a script into its statements, by this database's rules for quotes, comments and the bodies of routines.
     *
     * @throws IllegalArgumentException naming the line, if a quote or a comment is never closed
     */
    public List<ScriptStatement> splitScript(String script) {
        return SqlScript.split(
                        TextFile.withoutMarks(script), conversation().dialect().syntax())
                .stream()
                .map(command -> new ScriptStatement(command.sql(), command.line()))
                .toList();
    }

    /** Runs the statements of a script on one connection, and stops at the first that fails, naming its line. */
    public void runScript(String script) {
        List<ScriptStatement> commands = splitScript(script);
        conversation.holding(() -> {
            for (ScriptStatement command : commands) {
                try {
                    execute(command.sql());
                } catch (DatabaseException e) {
                    throw e.withContext("The statement on line " + command.line() + " failed.");
                }
            }
            return commands;
        });
    }

    /**
     * Inserts a row, or sets its values if one with this key exists.
     *
     * @param key the columns of the primary key or of a unique key, none of them null
     * @param values the other columns
     */
    public void upsert(String table, Map<String, ?> key, Map<String, ? extends @Nullable Object> values) {
        List<Name> columns = new ArrayList<>();
        List<SqlExpression> parameters = new ArrayList<>();
        List<@Nullable Object> row = new ArrayList<>();
        for (Map<String, ? extends @Nullable Object> part : List.of(key, values)) {
            part.forEach((column, value) -> {
                if (value == null && row.size() < key.size()) {
                    throw new IllegalArgumentException("The key column " + column + " of an upsert cannot be null.");
                }
                columns.add(Name.parse(column));
                parameters.add(new SqlExpression.Parameter(SqlType.OTHER, row.size()));
                row.add(value);
            });
        }
        RenderedSql sql = conversation()
                .dialect()
                .render(new Upsert(
                        QualifiedName.parse(table),
                        columns,
                        parameters,
                        columns.subList(0, key.size()),
                        columns.subList(key.size(), columns.size())));
        conversation.upsert(sql, SqlCommand.argumentsOf(row));
    }

    /**
     * Advances a sequence, and returns its value. Where a table stands in for it, that advances by the given sequence's
     * increment, inside the running transaction: others wait for it, and its rollback gives the value back.
     */
    public long nextValue(Sequence sequence) {
        long value = conversation().nextValues(sequence, 1)[0];
        if (!conversation.dialect().hasSequences()) {
            conversation.transaction().redoAfterNestedRollback(() -> conversation.nextValues(sequence, 1));
        }
        return value;
    }

    /** As {@link #callInTransaction(Supplier)}, for work without a result. */
    public void runInTransaction(Runnable work) {
        transact(null, withoutResult(work));
    }

    /** As {@link #callInTransaction(Isolation, Supplier)}, for work without a result. */
    public void runInTransaction(Isolation level, Runnable work) {
        transact(level, withoutResult(work));
    }

    /**
     * Runs work in a transaction, which commits if it returns and rolls back if it throws. Inside another transaction
     * it runs behind a savepoint: a failure undoes its statements alone, and the outer one may go on.
     */
    public <T extends @Nullable Object> T callInTransaction(Supplier<T> work) {
        return transact(null, work);
    }

    /** Runs work in a transaction of the given level. A nested transaction can only name that of the outermost. */
    public <T extends @Nullable Object> T callInTransaction(Isolation level, Supplier<T> work) {
        return transact(level, work);
    }

    /** Tells whether a transaction is running. */
    public boolean isInTransaction() {
        return conversation.inTransaction();
    }

    /** As {@link #callWithLock}, for work without a result. */
    public void runWithLock(String name, Duration wait, Runnable work) {
        callWithLock(name, wait, withoutResult(work));
    }

    /**
     * Runs work while no other session, in any process, holds this database's lock of the same name. The lock outlasts
     * commits and DDL, and ends with the work or with its process. It is taken outside a transaction.
     *
     * @throws DatabaseException of the kind {@code LOCK_TIMEOUT} if it is not free in time
     */
    public <T extends @Nullable Object> T callWithLock(String name, Duration wait, Supplier<T> work) {
        if (conversation().inTransaction()) {
            throw new IllegalStateException("The lock '" + name
                    + "' would end before the running transaction commits. Start the transaction inside the lock.");
        }
        return locks.holding(name, wait, work);
    }

    /** Lends the connection, inside the running transaction if there is one. */
    public <T extends @Nullable Object> T callWithConnection(JdbcWork<T> work) {
        return conversation().withConnection(work::run);
    }

    /** Gives back or closes the connection. */
    @Override
    public void close() {
        closed = true;
        try {
            conversation.close();
        } finally {
            disconnect.run();
        }
    }

    private <T extends @Nullable Object> T transact(@Nullable Isolation level, Supplier<T> work) {
        Transaction transaction = conversation().transaction();
        if (level != null && transaction.isRunning() && level.jdbcLevel() != transaction.isolation()) {
            throw new IllegalStateException("A nested transaction cannot change the isolation level to " + level
                    + ". Give that level to the outermost transaction.");
        }
        return transaction.complete(level == null ? Transaction.DEFAULT_ISOLATION : level.jdbcLevel(), work);
    }

    private static Supplier<Boolean> withoutResult(Runnable work) {
        return () -> {
            work.run();
            return true;
        };
    }

    private Conversation conversation() {
        if (closed) {
            throw new IllegalStateException("The session is closed. Open another.");
        }
        return conversation;
    }

    /** A statement of a script, without its delimiter, and the line on which it starts. */
    public record ScriptStatement(String sql, int line) {}

    /**
     * Work on a lent connection, which it must not close, commit or keep.
     *
     * @param <T> its result
     */
    @FunctionalInterface
    public interface JdbcWork<T extends @Nullable Object> {

        /** Does the work. */
        T run(Connection connection) throws SQLException;
    }
}

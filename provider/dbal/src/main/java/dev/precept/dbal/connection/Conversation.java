package dev.precept.dbal.connection;

import dev.precept.dbal.connection.Lease.Control;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.ProcedureCall;
import dev.precept.dbal.dialect.ProcedureResult;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource.TableRef;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.url.Dsn;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one user's statements, on one thread at a time. It takes a connection for its first statement, and
 * gives it back when no transaction or cursor needs it. Outside a {@link Transaction} each statement commits by
 * itself.
 *
 * <p>Timeouts are in milliseconds, and 0 means none. Whatever the database refuses is thrown as a
 * {@link dev.precept.dbal.error.DatabaseException}.
 */
public final class Conversation implements AutoCloseable {
    private static final int MOST_CONFLICTS = 20;

    private final Database database;
    private final ConnectionSource source;
    private final Transaction transaction;
    private final List<Cursor> cursors = new ArrayList<>();
    private Lease lease;
    private @Nullable Consumer<Boolean> watcher;
    private @Nullable Branches branches;
    private @Nullable Conversation trunk;
    private @Nullable String comment;
    private int connections;

    /** Whether cursors on a replica may have outlived their transaction. */
    private boolean leftReplica;

    Conversation(Database database, ConnectionSource source) {
        this.database = database;
        this.source = source;
        this.lease = new Lease(database, source, this);
        this.transaction = new Transaction(this);
    }

    /** Returns what begins and ends this conversation's transactions. */
    public Transaction transaction() {
        return transaction;
    }

    /** Tells whether a transaction, of either kind, is running. */
    public boolean inTransaction() {
        return transaction.isRunning();
    }

    Lease lease() {
        return lease;
    }

    /** Cursors that live on a transaction of their own would not survive a commit, so they keep their connection. */
    Lease leaseForTransaction() {
        if (lease.hasCursorTransaction()) {
            lease = new Lease(database, source, this);
        }
        return lease;
    }

    /** Those who want to hear of a transaction that begins now. That of a branch is only a part of its trunk's. */
    @Nullable
    Audience audienceOfTransaction() {
        return trunk == null ? database.audience() : null;
    }

    /** Cursors that are still open on a replica keep its connection, and all else goes on without it. */
    void leaveReplica() {
        if (lease.isOnReplica()) {
            leftReplica = true;
            lease = new Lease(database, source, this);
        }
    }

    /** Tells whether a replica runs every statement now, so that none can write. */
    public boolean isConfinedToReplica() {
        return lease.isOnReplica() && branches == null;
    }

    /** Returns the name of its connection. */
    public String name() {
        Branches all = trunk == null ? null : trunk.branches;
        return all == null ? Routes.DEFAULT : all.nameOf(this);
    }

    @Nullable
    Branches branches() {
        return branches;
    }

    /** Returns the URL and the login that its connections are made from, or null if a data source gives them. */
    public @Nullable Dsn origin() {
        return database.origin();
    }

    /** Returns the database's dialect. */
    public Dialect dialect() {
        return database.dialect();
    }

    /** From now on, sends each statement to the database of its tables, in this conversation's transaction. */
    public void follow(Routes routes) {
        branches = new Branches(routes, this);
    }

    /** Returns the conversation that runs a statement. It is this one, unless there are {@link Routes}. */
    public Conversation of(RenderedSql sql) {
        return branches == null ? this : branches.of(sql, this);
    }

    /** Returns the conversation with the database of a table. */
    public Conversation of(QualifiedName table) {
        return branches == null ? this : branches.of(table, this);
    }

    /** Returns the conversation on a named connection. */
    public Conversation named(String name) {
        if (branches == null && !name.equals(Routes.DEFAULT)) {
            throw Branches.unknown(name, Set.of());
        }
        return branches == null ? this : branches.named(name);
    }

    Conversation branchTo(Database other) {
        Conversation branch = other.converse();
        branch.trunk = this;
        branch.watchConnection(this::connectionChanged);
        return branch;
    }

    /** Comes before anything that may write, which a local transaction does to one database only. */
    public void writing() {
        Branches all = trunk == null ? branches : trunk.branches;
        if (all != null && lease.control() == Control.LOCAL) {
            all.writing(this);
        }
    }

    /** Has the queries and single changes from now on start with a comment, or with none. Returns the one before. */
    public @Nullable String comment(@Nullable String text) {
        String before = comment;
        comment = text;
        return before;
    }

    /** Returns a statement behind the present comment. */
    String commented(String sql) {
        String text = trunk == null ? comment : trunk.comment;
        return text == null ? sql : SqlComment.of(text) + " " + sql;
    }

    private RenderedSql spelled(RenderedSql sql) {
        return trunk == null ? sql : sql.in(dialect().grammar());
    }

    /** Tells whether the connection in use may show the database as it was before the connection was taken. */
    public boolean mayShowOlderState() {
        return lease.isOnReplica()
                || leftReplica
                || lease.mayShowOlderState()
                || (branches != null && branches.opened().stream().anyMatch(Conversation::mayShowOlderState));
    }

    /** Tells the listener true when a first connection has been taken, and false when the last is given back. */
    public void watchConnection(Consumer<Boolean> listener) {
        watcher = watcher == null ? listener : watcher.andThen(listener);
    }

    void connectionChanged(boolean taken) {
        connections += taken ? 1 : -1;
        leftReplica &= connections > 0;
        if (watcher != null && connections == (taken ? 1 : 0)) {
            watcher.accept(taken);
        }
    }

    /** Runs a query with no timeout. */
    public <T extends @Nullable Object> T query(RenderedSql sql, Arguments arguments, ResultReader<T> reader) {
        return query(sql, arguments, 0, reader);
    }

    /** Runs a query, and returns what the reader makes of its rows. */
    public <T extends @Nullable Object> T query(
            RenderedSql sql, Arguments arguments, int timeout, ResultReader<T> reader) {
        Conversation target = of(sql);
        Execution execution = new Execution(target.database, target.lease, timeout);
        try (ResultSet rows = execution.query(target.spelled(sql), arguments, 0)) {
            return reader.read(rows);
        } catch (SQLException e) {
            throw execution.failure(e);
        } finally {
            execution.close();
        }
    }

    /** Runs a query, and returns its rows as canonical values of the given types. */
    public List<@Nullable Object[]> rows(RenderedSql sql, Arguments arguments, int timeout, List<SqlType> columns) {
        Dialect dialect = of(sql).dialect();
        return query(sql, arguments, timeout, results -> {
            List<@Nullable Object[]> rows = new ArrayList<>();
            while (results.next()) {
                @Nullable Object[] row = new Object[columns.size()];
                for (int i = 0; i < row.length; i++) {
                    row[i] = dialect.codec(columns.get(i)).read(results, i + 1);
                }
                rows.add(row);
            }
            return rows;
        });
    }

    /** Opens a query whose rows are fetched so many at a time. Other statements may run while it is open. */
    public Cursor open(RenderedSql sql, Arguments arguments, int timeout, int fetchSize) {
        Conversation target = of(sql);
        Execution execution = new Execution(target.database, target.lease, timeout);
        Cursor cursor = null;
        try {
            ResultSet rows = execution.query(target.spelled(sql), arguments, fetchSize);
            execution.endRunTime();
            cursor = new Cursor(target.dialect(), execution, rows, cursors);
            cursors.add(cursor);
            return cursor;
        } catch (SQLException e) {
            throw execution.failure(e);
        } finally {
            if (cursor == null) {
                execution.close();
            }
        }
    }

    /** Runs a change with no timeout. */
    public int update(RenderedSql sql, Arguments arguments) {
        return update(sql, arguments, 0);
    }

    /** Runs a change, and returns the number of rows that it matched. */
    public int update(RenderedSql sql, Arguments arguments, int timeout) {
        Conversation target = of(sql);
        target.writing();
        return target.run(timeout, execution -> execution.update(target.spelled(sql), arguments));
    }

    /**
     * Runs an upsert. A MERGE fails if another transaction has inserted the row meanwhile, and is then run again. Outside
     * a transaction, so is one that conflicts with another's update.
     */
    public void upsert(RenderedSql sql, Arguments arguments) {
        merging(sql, 1, () -> update(sql, arguments));
    }

    /** As {@link #upsert}, as a batch. Each row may meet a racer once. */
    public void upsertAll(RenderedSql sql, List<? extends Arguments> rows) {
        merging(sql, rows.size(), () -> batch(sql, rows));
    }

    private void merging(RenderedSql sql, int repeats, Runnable upsert) {
        int clashes = 0;
        int conflicts = 0;
        while (true) {
            try {
                upsert.run();
                return;
            } catch (DatabaseException e) {
                boolean raced = e.kind() == DatabaseException.Kind.UNIQUE
                        ? e.transactionUsable() && clashes++ < repeats
                        : e.kind() == DatabaseException.Kind.SERIALIZATION
                                && of(sql).lease.ranAlone()
                                && conflicts++ < MOST_CONFLICTS;
                if (!raced || !of(sql).spelled(sql).text().startsWith("merge")) {
                    throw e;
                }
            }
        }
    }

    /** Runs a change for each set of arguments. A count may be {@link java.sql.Statement#SUCCESS_NO_INFO}. */
    public int[] batch(RenderedSql sql, List<? extends Arguments> rows) {
        if (rows.isEmpty()) {
            return new int[0];
        }
        Conversation target = of(sql);
        target.writing();
        return target.run(0, execution -> Batches.update(execution, target.spelled(sql), rows));
    }

    /** Runs an insert for each set of arguments, and returns in order the values generated for an identity column. */
    public List<Object> insertReturningKeys(
            RenderedSql sql, List<? extends Arguments> rows, Name column, SqlType type) {
        if (rows.isEmpty()) {
            return List.of();
        }
        Conversation target = of(sql);
        target.writing();
        return target.run(
                0, execution -> Batches.insert(execution, target.dialect(), target.spelled(sql), rows, column, type));
    }

    /**
     * Draws values from a sequence, in rising order. Where a table stands in for the sequence, it is updated in the
     * running transaction, or in one of its own if there is none.
     */
    public long[] nextValues(Sequence sequence, int count) {
        return new KeyDraws(this).nextValues(sequence, count);
    }

    /** Draws values that inserts may then give to an identity column, or none where that cannot be done. */
    public long[] drawIdentities(QualifiedName table, Name column, int count) {
        return new KeyDraws(this).identities(table, column, count);
    }

    /** Asks the database how many digits after the second a timestamp column really keeps. */
    public int secondDigits(QualifiedName table, Name column) {
        SqlSelect probe = SqlSelect.builder()
                .select(new ColumnRef(null, column, SqlType.TIMESTAMP))
                .from(new TableRef(table, null))
                .where(SqlPredicate.never())
                .build();
        return query(
                dialect().render(probe),
                Arguments.NONE,
                rows -> of(table).dialect().types().secondDigits(rows.getMetaData(), 1));
    }

    /** Calls a procedure, and reads all that it gives. */
    public <T> ProcedureResult<T> call(ProcedureCall call, int timeout, ProcedureResult.Reader<T> reader) {
        writing();
        return run(timeout, execution -> {
            execution.announce("call " + call.name());
            if (call.arguments().stream().anyMatch(argument -> argument.mode() == ProcedureCall.Mode.CURSOR)) {
                lease.ensureTransactional(execution.connection());
            }
            return dialect().procedures().call(execution.connection(), call, execution::call, reader);
        });
    }

    /** Runs any statement that has no parameters, such as DDL, and ignores its result. DDL may commit. */
    public void execute(String sql) {
        holding(() -> {
            database.prepared().clear();
            return send(sql);
        });
        if (lease.control() == Control.LOCAL && dialect().connections().needsCommitAfter(sql)) {
            withConnection(connection -> {
                connection.commit();
                return sql;
            });
        }
    }

    boolean send(String sql) {
        return run(
                0,
                execution -> execution
                        .adopt(execution.connection().createStatement(), sql)
                        .execute(sql));
    }

    /** Ends the connection, which is in a state that no other user may find it in. */
    void discardConnection() {
        lease.discard();
    }

    /** Keeps one connection while the work runs, for statements that depend on each other's settings. */
    public <T extends @Nullable Object> T holding(Supplier<T> work) {
        Lease held = lease;
        held.acquire();
        try {
            return work.get();
        } finally {
            held.release();
        }
    }

    /** Lends the connection, inside the running transaction if there is one. */
    public <T extends @Nullable Object> T withConnection(ConnectionWork<T> work) {
        writing();
        transaction.lend();
        return run(0, execution -> work.run(execution.connection()));
    }

    /** Closes open cursors, rolls back a local transaction and gives the connection back. It may be used again. */
    @Override
    public void close() {
        for (Cursor cursor : List.copyOf(cursors)) {
            cursor.close();
        }
        transaction.abandon();
        if (branches != null) {
            branches.opened().forEach(Conversation::close);
        }
    }

    private <T extends @Nullable Object> T run(int timeout, Step<T> step) {
        Execution execution = new Execution(database, lease, timeout);
        try {
            return step.run(execution);
        } catch (SQLException e) {
            throw execution.failure(e);
        } finally {
            execution.close();
        }
    }

    private interface Step<T extends @Nullable Object> {
        T run(Execution execution) throws SQLException;
    }
}

package dev.precept.dbal.connection;

import static dev.precept.dbal.fixture.Sql.asc;
import static dev.precept.dbal.fixture.Sql.column;
import static dev.precept.dbal.fixture.Sql.eq;
import static dev.precept.dbal.fixture.Sql.keyedTable;
import static dev.precept.dbal.fixture.Sql.number;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.source;
import static dev.precept.dbal.fixture.Sql.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SqlExpression.Aggregate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.TableSource.Join;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class LockingTest {
    private static final Table SEAT =
            keyedTable("seat", column("guest", SqlType.INTEGER)).build();
    private static final Table GUEST = keyedTable("guest").build();

    private final Sandbox sandbox;
    private final Bench first;
    private final Bench second;

    LockingTest(Sandbox sandbox) {
        this.sandbox = sandbox;
        this.first = new Bench(sandbox);
        this.second = new Bench(sandbox);
    }

    @BeforeEach
    void fill() {
        first.create(SEAT, GUEST);
        sandbox.execute("insert into guest values (1)", "insert into seat values (1, 1), (2, null)");
        first.conversation.transaction().begin();
        second.conversation.transaction().begin();
    }

    @AfterEach
    void close() {
        first.close();
        second.close();
    }

    @Test
    void aLockedRowIsRefusedAtOnceWhenAskedNotToWait() {
        first.list(row("seat", 1, Lock.Mode.UPDATE, Lock.DEFAULT_WAIT));

        assertLocked("seat", 1);
        assertEquals(
                Kind.LOCK_TIMEOUT,
                assertThrows(DatabaseException.class, () -> second.list(row("seat", 1, Lock.Mode.SHARE, Lock.NO_WAIT)))
                        .kind());
        first.conversation.transaction().commit();
        assertEquals(values(1), second.list(row("seat", 1, Lock.Mode.UPDATE, Lock.NO_WAIT)));
    }

    @Test
    void aLockTimeoutIsWaitedOutAndLeavesTheTransactionUsable() {
        first.list(row("seat", 1, Lock.Mode.UPDATE, 5000));
        long start = System.nanoTime();

        DatabaseException failure =
                assertThrows(DatabaseException.class, () -> second.list(row("seat", 1, Lock.Mode.UPDATE, 300)));
        Duration waited = Duration.ofNanos(System.nanoTime() - start);
        first.conversation.transaction().rollback();
        second.insert(GUEST, 2);
        second.conversation.transaction().commit();

        assertEquals(Kind.LOCK_TIMEOUT, failure.kind());
        assertTrue(failure.transactionUsable());
        assertTrue(waited.toMillis() >= 250 && waited.toSeconds() < 20, waited.toString());
        assertEquals(2, sandbox.count("guest"));
    }

    @Test
    @OnlyOn({TestDatabase.SQLITE, TestDatabase.POSTGRESQL, TestDatabase.MYSQL})
    void aLockTimeoutDoesNotStayOnTheConnection() {
        RenderedSql setting = first.dialect.nativeSql(
                switch (sandbox.database()) {
                    case SQLITE -> "pragma busy_timeout";
                    case POSTGRESQL -> "show lock_timeout";
                    default -> "select @@innodb_lock_wait_timeout";
                },
                List.of());
        Supplier<String> current =
                () -> first.conversation.query(setting, Arguments.NONE, row -> row.next() ? row.getString(1) : null);
        String before = current.get();

        first.list(row("seat", 1, Lock.Mode.UPDATE, 1234));

        assertEquals(before, current.get());
    }

    @Test
    void sharedLocksKeepOutOnlyWritersOrElseAreExclusive() {
        var shared = row("seat", 1, Lock.Mode.SHARE, Lock.NO_WAIT);
        first.list(shared);

        if (sandbox.database().hasSharedLocks()) {
            assertEquals(values(1), second.list(shared));
        } else {
            assertEquals(
                    Kind.LOCK_TIMEOUT,
                    assertThrows(DatabaseException.class, () -> second.list(shared))
                            .kind());
        }
        assertLocked("seat", 1);
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it locks the whole database")
    void lockedRowsAreSkippedOrElseThatIsRefused() {
        first.list(row("seat", 1, Lock.Mode.UPDATE, Lock.DEFAULT_WAIT));
        SqlSelect.Builder free = select(number("s.id"))
                .from(source("seat", "s"))
                .lock(new Lock(Lock.Mode.UPDATE, List.of(), Lock.SKIP_LOCKED));

        if (sandbox.database().skipsLockedRows()) {
            assertEquals(values(2), second.list(free));
        } else {
            assertEquals(
                    sandbox.database() + " cannot skip locked rows. Give the lock a timeout instead.",
                    assertThrows(IllegalArgumentException.class, () -> second.list(free))
                            .getMessage());
            assertEquals(values(2), second.list(row("seat", 2, Lock.Mode.UPDATE, Lock.NO_WAIT)));
        }
    }

    @Test
    void aLockReachesThroughDistinctAndGrouping() {
        Lock lock = new Lock(Lock.Mode.UPDATE, List.of("t"), Lock.DEFAULT_WAIT);

        assertEquals(
                values(1),
                first.list(select(number("t.guest"))
                        .distinct(true)
                        .from(source("seat", "t"))
                        .where(eq(number("t.id"), param(1)))
                        .lock(lock)));
        assertEquals(
                values(1L),
                first.list(
                        select(Aggregate.countRows()).from(source("guest", "t")).lock(lock)));
        assertLocked("seat", 1);
        assertLocked("guest", 1);
    }

    @Test
    void theOptionalSideOfAnOuterJoinIsLockedWhenItIsNamed() {
        TableSource join =
                source("seat", "s").join(Join.Kind.LEFT, source("guest", "g"), eq(number("g.id"), number("s.guest")));
        SqlSelect.Builder query = select(number("g.id")).from(join).orderBy(asc(number("s.id")));

        assertEquals(
                values(1, null),
                first.list(query.lock(new Lock(Lock.Mode.UPDATE, List.of(), Lock.DEFAULT_WAIT))
                        .build()));
        assertLocked("seat", 2);
        assertEquals(
                values(1, null),
                first.list(query.lock(new Lock(Lock.Mode.UPDATE, List.of("g"), Lock.DEFAULT_WAIT))
                        .build()));
        assertLocked("guest", 1);
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it has one writer at a time")
    void aDeadlockEndsOneOfItsTransactions() {
        first.list(row("seat", 1, Lock.Mode.UPDATE, 20_000));
        second.list(row("seat", 2, Lock.Mode.UPDATE, 20_000));

        CompletableFuture<Optional<Kind>> other =
                CompletableFuture.supplyAsync(() -> lockAndEnd(first, 2), work -> new Thread(work).start());
        Optional<Kind> own = lockAndEnd(second, 1);

        // Firebird has one error for a deadlock and a conflict.
        assertEquals(
                List.of(sandbox.database() == TestDatabase.FIREBIRD ? Kind.SERIALIZATION : Kind.DEADLOCK),
                Stream.of(own, other.join()).flatMap(Optional::stream).toList());
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void aConflictBetweenSnapshotsIsASerializationFailure() {
        first.conversation.execute("set transaction isolation level repeatable read");
        first.list(select(number("id")).from(source("seat", null)));
        sandbox.execute("update seat set guest = 5");

        DatabaseException failure =
                assertThrows(DatabaseException.class, () -> first.list(row("seat", 1, Lock.Mode.UPDATE, 1000)));

        assertEquals(Kind.SERIALIZATION, failure.kind());
        assertFalse(failure.transactionUsable());
    }

    @Test
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aTransactionThatTheServerUndoesOnALockTimeoutNeverSeemsToCommit() {
        first.list(row("seat", 1, Lock.Mode.UPDATE, 5000));
        try (Bench strict = new Bench(() -> sayingThatTimeoutsRollBack(
                Connection.class, sandbox.dataSource().getConnection()))) {
            strict.conversation.transaction().begin();
            strict.insert(GUEST, 2);

            DatabaseException failure = assertThrows(
                    DatabaseException.class, () -> strict.list(row("seat", 1, Lock.Mode.UPDATE, Lock.NO_WAIT)));

            assertFalse(failure.transactionUsable());
            assertThrows(DatabaseException.class, strict.conversation.transaction()::commit);
        }
    }

    /** The setting cannot be changed on a running server. */
    private static <T> T sayingThatTimeoutsRollBack(Class<T> type, T target) {
        return type.cast(Proxy.newProxyInstance(
                LockingTest.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (arguments != null && arguments[0] instanceof String sql) {
                        arguments[0] = sql.replace("@@innodb_rollback_on_timeout", "1");
                    }
                    try {
                        Object result = method.invoke(target, arguments);
                        return method.getReturnType() == Statement.class
                                ? sayingThatTimeoutsRollBack(Statement.class, (Statement) result)
                                : result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    private static Optional<Kind> lockAndEnd(Bench bench, int id) {
        try {
            bench.list(row("seat", id, Lock.Mode.UPDATE, 20_000));
            return Optional.empty();
        } catch (DatabaseException e) {
            assertFalse(e.transactionUsable());
            return Optional.of(e.kind());
        } finally {
            bench.conversation.transaction().rollback();
        }
    }

    private void assertLocked(String table, int id) {
        DatabaseException failure = assertThrows(
                DatabaseException.class, () -> second.list(row(table, id, Lock.Mode.UPDATE, Lock.NO_WAIT)));
        assertEquals(Kind.LOCK_TIMEOUT, failure.kind(), failure.getMessage());
        assertTrue(failure.transactionUsable());
    }

    private static SqlSelect row(String table, int id, Lock.Mode mode, int timeout) {
        return select(number("t.id"))
                .from(source(table, "t"))
                .where(eq(number("t.id"), param(id)))
                .lock(new Lock(mode, List.of("t"), timeout))
                .build();
    }
}

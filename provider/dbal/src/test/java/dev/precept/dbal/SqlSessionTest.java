package dev.precept.dbal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class SqlSessionTest {

    private static final Executor NEW_THREAD = work -> new Thread(work).start();

    private Sandbox sandbox;
    private SqlSession db;

    @BeforeEach
    void open(Sandbox given) {
        sandbox = given;
        sandbox.execute("create table item (id integer not null primary key, name varchar(40) unique, stock integer)");
        db = SqlSession.open(sandbox.dataSource());
    }

    @AfterEach
    void close() {
        db.close();
    }

    private void insert(int id) {
        db.sql("insert into item (id, name) values (:id, :name)")
                .bindAll(Map.of("id", id, "name", "n" + id))
                .update();
    }

    private List<String> committedIds() {
        return sandbox.column("select id from item order by id");
    }

    @Test
    void bindsNamesAndListsOutsideQuotesAndComments() {
        IntStream.rangeClosed(1, 4).forEach(this::insert);
        SqlCommand query =
                db.sql("select id from item /* :no */ where id in (:ids) and name <> ':no' and id <> :not order by id");
        assertThat(query.bind("ids", List.of(1, 2, 4)).bind("not", 2).list(Integer.class))
                .containsExactly(1, 4);
        assertThat(query.bind("ids", List.of()).list(Integer.class)).isEmpty();
        assertThat(db.sql("select count(*) from item where id not in (:ids)")
                        .bind("ids", List.of())
                        .one(int.class))
                .isEqualTo(4);
        assertThat(db.sql("select name from item where id > ? order by id")
                        .bind(1, 1)
                        .page(1, 1)
                        .list(String.class))
                .containsExactly("n3");
        assertThat(sandbox.openConnections()).isZero();
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL})
    void leavesCastsBesideParametersAlone() {
        insert(7);
        assertThat(db.sql("select id::varchar from item where id = :id::int and id::bigint in (:ids)")
                        .bind("id", "7")
                        .bind("ids", List.of(7, 8))
                        .one(String.class))
                .isEqualTo("7");
    }

    @Test
    void namesWhatIsWrongWithParametersColumnsAndRowCounts() {
        insert(1);
        insert(2);
        SqlCommand query = db.sql("select name from item where id >= :id");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.bind("ld", 1))
                .withMessageContainingAll(":ld", "[:id]");
        assertThatIllegalStateException()
                .isThrownBy(() -> query.list(String.class))
                .withMessageContaining("bound to :id");
        assertThatIllegalStateException()
                .isThrownBy(() -> query.bind("id", 1).one(String.class))
                .withMessageContaining("more than one");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.list(row -> row.get("nme", String.class)))
                .withMessageContaining("no column 'nme'");
        assertThatExceptionOfType(DatabaseException.class).isThrownBy(() -> query.list(UUID.class));
        assertThatExceptionOfType(NoSuchElementException.class)
                .isThrownBy(() -> query.bind("id", 3).one(String.class));
        assertThat(query.first(String.class)).isEmpty();
        db.close();
        assertThatIllegalStateException()
                .isThrownBy(() -> query.first(String.class))
                .withMessageContaining("closed");
    }

    @Test
    void givesBackTheValuesThatItWasGivenWhetherBoundOrWrittenIntoAScript() {
        List<Map.Entry<ColumnType, Object>> samples = List.of(
                Map.entry(ColumnType.of(SqlType.BOOLEAN), true),
                Map.entry(ColumnType.of(SqlType.BIGINT), -5_000_000_000L),
                Map.entry(ColumnType.of(SqlType.DOUBLE), 0.1),
                Map.entry(ColumnType.of(SqlType.DECIMAL), new BigDecimal("12.34")),
                Map.entry(ColumnType.of(SqlType.VARCHAR), "it's \\ :é"),
                Map.entry(ColumnType.of(SqlType.VARCHAR), DayOfWeek.MONDAY),
                Map.entry(ColumnType.of(SqlType.VARBINARY), new byte[] {0, -1}),
                Map.entry(ColumnType.of(SqlType.DATE), LocalDate.of(2024, 2, 29)),
                Map.entry(ColumnType.of(SqlType.TIME), LocalTime.of(23, 59, 1)),
                Map.entry(ColumnType.of(SqlType.TIMESTAMP), LocalDateTime.of(2024, 3, 31, 2, 30)),
                Map.entry(ColumnType.of(SqlType.TIMESTAMP_WITH_ZONE), Instant.parse("2024-03-31T01:30:00Z")),
                Map.entry(ColumnType.of(SqlType.UUID), UUID.randomUUID()));
        Table.Builder table = Table.builder(QualifiedName.of("sample"));
        Map<String, Object> values = new HashMap<>();
        List<String> marks = new ArrayList<>();
        for (Map.Entry<ColumnType, Object> sample : samples) {
            String column = "c" + marks.size();
            table.column(Column.of(Name.of(column), sample.getKey()));
            values.put(column, sample.getValue());
            marks.add(":" + column);
        }
        try (Bench bench = new Bench(sandbox)) {
            bench.create(table.build());
        }
        SqlCommand insert = db.sql("insert into sample values (" + String.join(", ", marks) + ")")
                .bindAll(values);
        insert.update();
        db.execute(insert.toScript());
        List<String> seen = new ArrayList<>();
        db.sql("select * from sample")
                .forEach(row -> values.forEach((column, value) -> {
                    Object read = row.get(column, value.getClass());
                    assertThat(read).as(column).isEqualTo(value);
                    seen.add(column);
                }));
        assertThat(seen).hasSize(2 * samples.size());
    }

    @Test
    void upsertsInOneStatementAndKeepsOtherColumns() {
        db.upsert("item", Map.of("id", 1), Map.of("name", "old", "stock", 5));
        sandbox.forget();
        db.upsert("item", Map.of("id", 1), Map.of("name", "new"));
        assertThat(sandbox.sql()).hasSize(1);
        db.upsert("item", Map.of("id", 1), Map.of());
        db.upsert("item", Map.of("id", 2), Map.of());
        assertThat(db.sql("select * from item order by id")
                        .<String>list(row -> row.get(1, int.class) + " " + row.get("name", String.class) + " "
                                + row.get("stock", Long.class)))
                .containsExactly("1 new 5", "2 null null");
    }

    @Test
    void anUpsertThatClashesOnAnotherUniqueKeyFailsAndChangesNothing() {
        insert(1);
        assertThatThrownBy(() -> db.upsert("item", Map.of("id", 2), Map.of("name", "n1", "stock", 9)))
                .isInstanceOfSatisfying(
                        DatabaseException.class, e -> assertThat(e.kind()).isEqualTo(Kind.UNIQUE));
        assertThat(sandbox.count("item where id = 1 and stock is null")).isEqualTo(1);
        assertThat(committedIds()).containsExactly("1");
    }

    @Test
    void upsertsOfOneKeyFromManyThreadsAllSucceed() {
        List<CompletableFuture<Void>> writers = IntStream.range(0, 4)
                .mapToObj(writer -> CompletableFuture.runAsync(
                        () -> {
                            try (SqlSession own = SqlSession.open(sandbox.url())) {
                                for (int id = 0; id < 15; id++) {
                                    own.upsert("item", Map.of("id", id), Map.of("stock", writer));
                                }
                            }
                        },
                        NEW_THREAD))
                .toList();
        writers.forEach(CompletableFuture::join);
        assertThat(sandbox.count("item")).isEqualTo(15);
    }

    @Test
    void aSequenceRepeatsNoValueThatWasDrawnBehindASavepoint() {
        Sequence numbers = new Sequence(QualifiedName.of("invoice_no"), 100, 10, "");
        try (Bench bench = new Bench(sandbox)) {
            bench.schema().create(new Schema(List.of(), List.of(numbers)));
        }
        List<Long> drawn = new ArrayList<>(List.of(db.nextValue(numbers)));
        db.runInTransaction(() -> {
            assertThatIllegalStateException()
                    .isThrownBy(() -> db.runInTransaction(() -> {
                        db.runInTransaction(() -> drawn.add(db.nextValue(numbers)));
                        throw new IllegalStateException();
                    }));
            drawn.add(db.nextValue(numbers));
        });
        drawn.add(db.nextValue(numbers));
        assertThat(drawn).containsExactly(100L, 110L, 120L, 130L);
    }

    @Test
    void aNestedTransactionThatFailsUndoesOnlyItsOwnWork() {
        db.runInTransaction(() -> {
            insert(1);
            db.runInTransaction(() -> {
                insert(2);
                assertThatExceptionOfType(DatabaseException.class)
                        .isThrownBy(() -> db.runInTransaction(() -> {
                            insert(3);
                            db.runInTransaction(() -> insert(4));
                            insert(1);
                        }));
                insert(5);
            });
            assertThat(committedIds()).isEmpty();
        });
        assertThat(committedIds()).containsExactly("1", "2", "5");
    }

    @Test
    void aRollbackUndoesNestedTransactionsThatSucceeded() {
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> db.runInTransaction(() -> {
                    db.runInTransaction(() -> insert(1));
                    throw new AssertionError();
                }));
        assertThat(db.isInTransaction()).isFalse();
        assertThat(committedIds()).isEmpty();
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void aNestedTransactionThatSwallowedAFatalErrorIsRolledBackAloud() {
        db.runInTransaction(() -> {
            insert(1);
            assertThatThrownBy(() -> db.runInTransaction(() -> {
                        insert(2);
                        assertThatThrownBy(() -> insert(1)).isInstanceOf(DatabaseException.class);
                    }))
                    .hasMessageContaining("rolled back")
                    .isInstanceOfSatisfying(
                            DatabaseException.class,
                            failure -> assertThat(failure.violation().table()).isEqualTo("item"));
        });
        assertThat(committedIds()).containsExactly("1");
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "Its readers keep writers out")
    void theIsolationLevelDecidesWhatIsSeenAndEndsWithTheTransaction() {
        int usual = db.callWithConnection(Connection::getTransactionIsolation);
        insert(1);
        for (Isolation level : List.of(Isolation.READ_COMMITTED, Isolation.REPEATABLE_READ)) {
            sandbox.execute("update item set stock = 1");
            SqlCommand stock = db.sql("select stock from item");
            Integer seen = db.callInTransaction(level, () -> {
                stock.one(int.class);
                sandbox.execute("update item set stock = 2");
                return stock.one(int.class);
            });
            assertThat(seen).isEqualTo(level == Isolation.READ_COMMITTED ? 2 : 1);
            assertThat(db.callWithConnection(Connection::getTransactionIsolation))
                    .isEqualTo(usual);
        }
    }

    @Test
    void aLevelIsForgottenWhenItsTransactionEnds() {
        db.runInTransaction(Isolation.SERIALIZABLE, () -> insert(1));
        assertThatIllegalStateException()
                .isThrownBy(() -> db.schema()
                        .runInTransaction(() -> db.runInTransaction(Isolation.SERIALIZABLE, () -> insert(2))))
                .withMessageContaining("cannot change the isolation level");
        assertThat(committedIds()).containsExactly("1");
    }

    @Test
    void aPageIsRefusedWhereItWouldBeLeftOut() {
        insert(1);
        insert(2);
        assertThatIllegalStateException()
                .isThrownBy(db.sql("delete from item").page(0, 1)::update)
                .withMessageContaining("Only a query that is run has a page");
        assertThatIllegalStateException()
                .isThrownBy(db.sql("select id from item").page(0, 1)::toScript)
                .withMessageContaining("Only a query that is run has a page");
        assertThat(committedIds()).containsExactly("1", "2");
    }

    @Test
    void aFractionIsRefusedAsABigIntegerByItsColumn() {
        insert(1);
        assertThat(db.sql("select id from item").one(BigInteger.class)).isEqualTo(BigInteger.ONE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> db.sql("select id + 0.5 as share from item").one(BigInteger.class))
                .withMessageMatching("(?i)The column share holds a fraction.*");
    }

    @Test
    void everyLevelIsAcceptedButCannotChangeInside() {
        for (Isolation level : Isolation.values()) {
            db.runInTransaction(level, () -> db.runInTransaction(level, () -> insert(level.jdbcLevel())));
        }
        assertThat(committedIds()).hasSize(4);
        assertThatIllegalStateException()
                .isThrownBy(() -> db.runInTransaction(() -> db.runInTransaction(Isolation.SERIALIZABLE, () -> {})))
                .withMessageContaining("outermost");
    }

    @Test
    void aScriptStopsAtTheLineThatFails() {
        String script =
                "\uFEFF-- rows\r\ninsert into item (id, name) values (1, 'a;b');\r\n\r\ninsert into item (id) values (1);\r\ninsert into item (id) values (2);";
        assertThatThrownBy(() -> db.runScript(script))
                .hasMessageContaining("line 4")
                .isInstanceOfSatisfying(
                        DatabaseException.class, e -> assertThat(e.kind()).isEqualTo(Kind.UNIQUE));
        assertThat(committedIds()).containsExactly("1");
    }

    @Test
    void knowsWhetherARollbackUndoesDdl() {
        assertThatIllegalStateException()
                .isThrownBy(() -> db.runInTransaction(() -> {
                    db.execute("create table draft (id integer)");
                    db.sql("insert into draft values (1)").update();
                    throw new IllegalStateException();
                }));
        if (db.hasTransactionalDdl()) {
            assertThatThrownBy(() -> sandbox.count("draft")).isInstanceOf(IllegalStateException.class);
        } else {
            assertThat(sandbox.count("draft")).isZero();
        }
    }

    @Test
    void aLockKeepsOthersOutAcrossCommitsAndDdlUntilItsWorkEnds() {
        try (SqlSession other = SqlSession.open(sandbox.url())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> db.runWithLock("job", Duration.ZERO, () -> {
                        db.execute("create table done (id integer)");
                        db.runInTransaction(() -> insert(1));
                        db.runWithLock("job", Duration.ZERO, () -> insert(2));
                        assertThatThrownBy(() -> other.runWithLock("job", Duration.ofMillis(20), () -> {}))
                                .hasMessageContaining("'job'")
                                .isInstanceOfSatisfying(
                                        DatabaseException.class,
                                        e -> assertThat(e.kind()).isEqualTo(Kind.LOCK_TIMEOUT));
                        assertThat(other.callWithLock("another job", Duration.ZERO, () -> 1))
                                .isEqualTo(1);
                        throw new IllegalArgumentException();
                    }));
            assertThat(other.callWithLock("job", Duration.ZERO, () -> 2)).isEqualTo(2);
        }
        assertThatIllegalStateException()
                .isThrownBy(() -> db.runInTransaction(() -> db.runWithLock("job", Duration.ZERO, () -> {})))
                .withMessageContaining("inside the lock");
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void aLockOnADatabaseInMemoryKeepsOthersOutToo() {
        String url = "jdbc:sqlite:file:/" + UUID.randomUUID() + "?vfs=memdb";
        try (SqlSession one = SqlSession.open(url);
                SqlSession other = SqlSession.open(url)) {
            one.runWithLock(
                    "job",
                    Duration.ZERO,
                    () -> assertThatThrownBy(() -> other.runWithLock("job", Duration.ZERO, () -> {}))
                            .hasMessageContaining("still held the lock 'job'"));
            assertThat(other.callWithLock("job", Duration.ZERO, () -> 1)).isEqualTo(1);
        }
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void aFreeLockIsTakenWhileAnotherSessionCommits() {
        try (SqlSession writer = SqlSession.open(sandbox.url())) {
            writer.execute("begin exclusive");
            CompletableFuture<Void> commit = CompletableFuture.runAsync(
                    () -> writer.execute("commit"), CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS));
            assertThat(db.callWithLock("job", Duration.ZERO, () -> 1)).isEqualTo(1);
            commit.join();
        }
    }

    /** A large transaction keeps readers out as an exclusive one does. */
    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void theWaitForALockOutlastsTheWaitForTheFileThatItsHolderWrites(@TempDir Path folder) {
        String url = "jdbc:sqlite:" + folder.resolve("busy.db") + "?busy_timeout=20";
        try (SqlSession holder = SqlSession.open(url);
                SqlSession other = SqlSession.open(url)) {
            CompletableFuture<Integer> waiter = holder.callWithLock("job", Duration.ZERO, () -> {
                holder.execute("begin exclusive");
                assertThatThrownBy(() -> other.runWithLock("job", Duration.ofMillis(100), () -> {}))
                        .hasMessageContaining("still held the lock 'job' after 100 ms");
                CompletableFuture<Integer> next =
                        CompletableFuture.supplyAsync(() -> other.callWithLock("job", Duration.ofMinutes(1), () -> 1));
                holder.execute("commit");
                return next;
            });
            assertThat(waiter.join()).isEqualTo(1);
        }
    }

    @Test
    void waitersGetALockOneAfterTheOther() {
        sandbox.execute("insert into item (id, stock) values (1, 0)");
        List<CompletableFuture<Void>> nodes = IntStream.range(0, 8)
                .mapToObj(node -> CompletableFuture.runAsync(
                        () -> {
                            try (SqlSession own = SqlSession.open(sandbox.url())) {
                                own.runWithLock("count", Duration.ofMinutes(1), () -> {
                                    int stock =
                                            own.sql("select stock from item").one(int.class);
                                    own.sql("update item set stock = ?")
                                            .bind(1, stock + 1)
                                            .update();
                                });
                            }
                        },
                        NEW_THREAD))
                .toList();
        nodes.forEach(CompletableFuture::join);
        assertThat(sandbox.value("select stock from item")).isEqualTo("8");
    }
}

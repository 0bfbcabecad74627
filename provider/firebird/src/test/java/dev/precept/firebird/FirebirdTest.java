package dev.precept.firebird;

import static dev.precept.dbal.schema.SchemaChange.changeColumn;
import static dev.precept.dbal.schema.SchemaChange.createTable;
import static dev.precept.dbal.schema.SchemaChange.renameTable;
import static dev.precept.dbal.sql.WindowFrame.UNBOUNDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.SqlCommand;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.dialect.ProcedureCall;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Aggregate;
import dev.precept.dbal.sql.SqlExpression.Cast;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlExpression.Window;
import dev.precept.dbal.sql.SqlPredicate.InList;
import dev.precept.dbal.sql.SqlPredicate.Not;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.WindowFrame;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What only Firebird has, and how it refuses what it lacks. */
@OnEveryDatabase
@OnlyOn(TestDatabase.FIREBIRD)
class FirebirdTest {
    private static final SqlExpression ID = new SqlExpression.ColumnRef("s", Name.of("id"), SqlType.INTEGER);

    private SqlSession db;

    @BeforeEach
    void open(Sandbox sandbox) {
        db = SqlSession.open(sandbox.url());
    }

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void eachTypeIsReadBackFromTheCatalogAndHoldsItsValues() {
        Map<SqlType, Object> samples = new TreeMap<>(Map.of(
                SqlType.BOOLEAN,
                true,
                SqlType.BIGINT,
                Long.MIN_VALUE,
                SqlType.REAL,
                0.1f,
                SqlType.DOUBLE,
                Math.PI,
                SqlType.DECIMAL,
                new BigDecimal("92233720368547758.07"),
                SqlType.VARCHAR,
                "it's\n日本語 😀",
                SqlType.CLOB,
                "日'😀".repeat(20_000),
                SqlType.VARBINARY,
                new byte[] {0, 39, -1},
                SqlType.BLOB,
                new byte[100_000],
                SqlType.UUID,
                UUID.randomUUID()));
        samples.putAll(Map.of(
                SqlType.DATE,
                LocalDate.of(1582, 10, 10),
                SqlType.TIME,
                LocalTime.parse("23:59:59.9999"),
                SqlType.TIMESTAMP,
                LocalDateTime.parse("2021-03-28T02:30:00.1234")));
        samples.forEach((type, value) -> {
            String table = "of_" + type;
            db.schema()
                    .apply(createTable(Table.builder(table)
                            .column(Column.of("content", type))
                            .build()));
            assertThat(db.schema()
                            .read()
                            .table(table)
                            .orElseThrow()
                            .columns()
                            .get(0)
                            .sqlType())
                    .isEqualTo(type);
            SqlCommand insert = db.sql("insert into " + table + " values (?)").bind(1, value);
            insert.update();
            db.execute(insert.toScript());
            assertThat(db.sql("select content from " + table).list(value.getClass()))
                    .hasSize(2)
                    .allSatisfy(read -> assertThat(read).as(table).isEqualTo(value));
        });
    }

    @Test
    void aMomentIsStoredInUtc() {
        db.execute("create table log (moment timestamp)");
        db.sql("insert into log values (?)")
                .bind(1, Instant.parse("2024-03-31T01:30:00Z"))
                .update();
        assertThat(db.sql("select cast(moment as varchar(30)) from log").one(String.class))
                .isEqualTo("2024-03-31 01:30:00.0000");
    }

    @Test
    void aCopiedTableKeepsItsConstraintsCommentsAndCounter() {
        db.execute("create table bug (id bigint generated by default as identity primary key,"
                + " title varchar(9) default 'New' not null unique, votes integer check (votes >= 0),"
                + " twice generated always as (votes * 2), parent bigint references bug on delete cascade)");
        db.execute("create index by_votes on bug (votes)");
        db.execute("comment on column bug.title is 'One line'");
        List.of("a", "b", "c")
                .forEach(title -> db.execute("insert into bug (title, votes) values ('" + title + "', 1)"));
        db.execute("update bug set parent = 1");
        db.execute("delete from bug where id = 3");
        Schema before = db.schema().read();

        db.schema().apply(renameTable("bug", "issue"));
        db.schema().apply(renameTable("issue", "bug"));

        assertThat(db.schema().diff(before).up().sql()).isEmpty();
        db.execute("insert into bug (votes) values (4)");
        assertThat(db.sql("select id || title || twice from bug order by id").list(String.class))
                .containsExactly("1a2", "2b2", "4New8");
    }

    @Test
    void aCopyThatTheRowsDoNotFitLeavesTheTableWithItsForeignKeys() {
        db.execute("create table team (id integer primary key)");
        db.execute("create table bug (id bigint, team_id integer references team)");
        db.execute("insert into bug values (null, null)");

        assertThatThrownBy(() -> db.schema().apply(changeColumn("bug", Column.identity("id"))))
                .hasMessageContaining("bug__copy");

        assertThat(db.sql("select count(*) from bug").one(Long.class)).isEqualTo(1);
        assertThatThrownBy(() -> db.execute("insert into bug values (1, 7)"))
                .hasMessageContaining("one that does not exist");
    }

    @Test
    void aTableThatAnothersCheckOrFormulaReadsIsNotCopied() {
        for (String use : List.of("check (n in (select id from bug))", ", m computed by ((select max(id) from bug))")) {
            db.execute("create table bug (id integer)");
            db.execute("create table tally (n integer " + use + ")");

            assertThatIllegalArgumentException()
                    .as(use)
                    .isThrownBy(() -> db.schema().plan(renameTable("bug", "issue")))
                    .withMessageContaining("another table uses it");
            db.execute("drop table tally");
            db.execute("drop table bug");
        }
    }

    @Test
    void aCopyThatWouldLoseSomethingIsRefusedBeforeAnythingRuns() {
        Map<String, String> causes = Map.of(
                "create view open_bugs as select id from bug", "the view open_bugs uses it",
                "create trigger counted for bug before insert as begin new.id = 1; end", "its triggers would be lost",
                "create procedure purge as begin delete from bug; end", "a routine or",
                "grant select on bug to public", "grants",
                "create descending index newest on bug (id)", "special indexes",
                "alter table bug add code varchar(3) character set ascii", "what a copy would lack");
        causes.forEach((addition, cause) -> {
            db.execute("create table bug (id integer)");
            db.execute(addition);

            for (SchemaChange change :
                    List.of(renameTable("bug", "issue"), changeColumn("bug", Column.identity("id")))) {
                assertThatIllegalArgumentException()
                        .as(addition)
                        .isThrownBy(() -> db.schema().plan(change))
                        .withMessageContainingAll("must copy the rows of bug", cause);
            }
            if (addition.matches("create (view|procedure) .*")) {
                db.execute(addition.replaceFirst("create (\\w+ \\w+) .*", "drop $1"));
            }
            db.execute("drop table bug");
        });
    }

    @Test
    void aNumberOfMoreThan18DigitsIsRefusedAndNotShown() {
        db.execute("create table bill (amount numeric(18,2))");
        assertThatThrownBy(() -> db.sql("insert into bill values (?)")
                        .bind(1, new BigDecimal("7".repeat(30)))
                        .update())
                .hasMessageContaining("does not fit")
                .hasMessageNotContaining("777");
    }

    @Test
    void aProcedureGivesItsOutput(Sandbox sandbox) {
        db.execute("create procedure twice (n integer) returns (doubled integer) as begin doubled = 2 * n; end");
        ProcedureCall call = new ProcedureCall(
                "twice",
                List.of(
                        new ProcedureCall.Argument(null, ProcedureCall.Mode.IN, SqlType.INTEGER, 21),
                        new ProcedureCall.Argument(null, ProcedureCall.Mode.OUT, SqlType.INTEGER, null)));
        try (Conversation conversation = converse(sandbox)) {
            assertThat(conversation.call(call, 0, (index, rows) -> index).outputs())
                    .containsExactly(null, 42);
        }
    }

    @Test
    void skippingLockedRowsIsRefused(Sandbox sandbox) {
        try (Conversation conversation = converse(sandbox)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            read(conversation, seats(ID).lock(new Lock(Lock.Mode.UPDATE, List.of(), Lock.SKIP_LOCKED))))
                    .withMessageContaining("cannot skip locked rows");
        }
    }

    @Test
    void aSharedLockIsAnExclusiveOne(Sandbox sandbox) {
        fillSeats();
        SqlSelect.Builder shared = seats(ID).lock(new Lock(Lock.Mode.SHARE, List.of(), Lock.NO_WAIT));
        try (Conversation first = converse(sandbox);
                Conversation second = converse(sandbox)) {
            first.transaction().begin();
            second.transaction().begin();

            assertThat(read(first, shared)).hasSize(3);

            assertThat(read(second, seats(ID))).hasSize(3);
            assertThatThrownBy(() -> read(second, shared)).hasMessageContaining("Another transaction may hold them");
        }
    }

    @Test
    void aFrameIsRefusedUnlessTheWindowCanDoWithoutIt(Sandbox sandbox) {
        fillSeats();
        try (Conversation conversation = converse(sandbox)) {
            Function<WindowFrame, List<Long>> sums = frame -> read(
                    conversation,
                    seats(new Window(
                            new Aggregate(Aggregate.Kind.SUM, false, ID, SqlType.BIGINT),
                            List.of(),
                            List.of(new SortKey(ID, false, SortKey.Nulls.DEFAULT)),
                            frame)));

            assertThat(sums.apply(new WindowFrame(false, -UNBOUNDED, 0))).containsExactlyInAnyOrder(1L, 3L, 6L);
            assertThat(sums.apply(new WindowFrame(true, -UNBOUNDED, UNBOUNDED))).containsExactly(6L, 6L, 6L);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> sums.apply(new WindowFrame(true, -1, 0)))
                    .withMessageContaining("windows have no frames");
        }
    }

    @Test
    void aRecursionThroughACycleSaysWhyItFails() {
        assertThatThrownBy(() -> db.sql("with recursive ring as (select 1 n from rdb$database"
                                + " union all select n from ring) select count(*) from ring")
                        .one(Long.class))
                .hasMessageContaining("If its rows form a cycle");
    }

    @Test
    void aBatchGoesOnOnceTheTransactionThatItWaitedForHasCommitted(Sandbox sandbox) {
        fillSeats();
        try (Conversation waiting = converse(sandbox)) {
            waiting.transaction().begin();
            RenderedSql add = waiting.dialect()
                    .nativeSql(
                            "update seat set guests = guests + 1 where id = ?",
                            List.of(new Parameter(SqlType.INTEGER, 0)));
            CompletableFuture<int[]> counts = db.callInTransaction(() -> {
                db.execute("update seat set guests = 10 where id = 2");
                CompletableFuture<int[]> batch = CompletableFuture.supplyAsync(
                        () -> waiting.batch(add, List.of(Arguments.of(1), Arguments.of(2), Arguments.of(3))),
                        work -> new Thread(work).start());
                // Each look at the monitoring tables needs a transaction of its own.
                while (!batch.isDone()
                        && sandbox.count(
                                        "mon$statements s join mon$record_stats r using (mon$stat_id)"
                                                + " where s.mon$state = 1 and s.mon$sql_text starting with 'update seat' and r.mon$record_waits > 0")
                                == 0) {
                    Thread.yield();
                }
                return batch;
            });

            assertThat(counts.join()).containsExactly(1, 1, 1);
            waiting.transaction().commit();
        }
        assertThat(sandbox.column("select guests from seat order by id")).containsExactly("1", "11", "1");
    }

    @Test
    void aHugeListOfWholeNumbersFindsJustThoseAndAnyOtherIsRefused(Sandbox sandbox) {
        fillSeats();
        db.execute("insert into seat values (-7, 0)");
        db.execute("insert into seat values (35, 0)");
        db.execute("insert into seat values (36, 0)");
        List<SqlExpression> sevens = LongStream.range(-50_000, 50_000)
                .<SqlExpression>mapToObj(n -> new Literal(SqlType.BIGINT, 7 * n))
                .toList();
        List<SqlExpression> texts = LongStream.range(0, 100_000)
                .<SqlExpression>mapToObj(n -> new Literal(SqlType.VARCHAR, "" + n))
                .toList();
        try (Conversation conversation = converse(sandbox)) {
            assertThat(read(conversation, seats(ID).where(new InList(ID, sevens))))
                    .containsExactlyInAnyOrder(-7L, 35L);
            assertThat(read(conversation, seats(ID).where(new Not(new InList(ID, sevens)))))
                    .containsExactlyInAnyOrder(1L, 2L, 3L, 36L);
            assertThatThrownBy(() ->
                            read(conversation, seats(ID).where(new InList(new Cast(ID, SqlType.VARCHAR), texts))))
                    .hasMessageContaining("Pass it in parts");
        }
    }

    private void fillSeats() {
        db.execute("create table seat (id integer primary key, guests integer)");
        List.of(1, 2, 3).forEach(id -> db.execute("insert into seat values (" + id + ", 0)"));
    }

    private static SqlSelect.Builder seats(SqlExpression item) {
        return SqlSelect.builder().select(item).from(new TableSource.TableRef(QualifiedName.of("seat"), "s"));
    }

    private static Conversation converse(Sandbox sandbox) {
        return new Database(sandbox.dataSource()::getConnection, null, false).converse();
    }

    private static List<Long> read(Conversation conversation, SqlSelect.Builder select) {
        return conversation.query(conversation.dialect().render(select.build()), Arguments.NONE, rows -> {
            List<Long> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getLong(1));
            }
            return values;
        });
    }
}

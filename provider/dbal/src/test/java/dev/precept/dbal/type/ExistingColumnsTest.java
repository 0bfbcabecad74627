package dev.precept.dbal.type;

import static dev.precept.dbal.fixture.Sql.col;
import static dev.precept.dbal.fixture.Sql.column;
import static dev.precept.dbal.fixture.Sql.eq;
import static dev.precept.dbal.fixture.Sql.keyedTable;
import static dev.precept.dbal.fixture.Sql.names;
import static dev.precept.dbal.fixture.Sql.number;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.slot;
import static dev.precept.dbal.fixture.Sql.source;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlPredicate.InMany;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Columns that were made by somebody else, with other types than the dialect would choose. */
@OnEveryDatabase
class ExistingColumnsTest {
    private final Sandbox sandbox;
    private final Bench bench;
    private int tables;

    ExistingColumnsTest(Sandbox sandbox) {
        this.sandbox = sandbox;
        this.bench = new Bench(sandbox);
    }

    @Test
    void numbersOfOtherWidthsAreWrittenAndRead() {
        assertKeeps("decimal(18,0)", SqlType.BIGINT, 123_456_789_012L);
        assertKeeps("bigint", SqlType.SMALLINT, (short) 7);
        assertKeeps("smallint", SqlType.BIGINT, 7L);
        assertKeeps("integer", SqlType.DECIMAL, new BigDecimal("70"));
        assertKeeps("decimal(10,2)", SqlType.DOUBLE, 0.99);
        assertKeeps("double precision", SqlType.REAL, 0.1f);
    }

    @Test
    void datesAndTimestampsFitEachOthersColumnsAndText() {
        assertKeeps("date", SqlType.TIMESTAMP, LocalDateTime.parse("2020-02-29T00:00"));
        assertKeeps("timestamp", SqlType.DATE, LocalDate.parse("2020-02-29"));
        assertKeeps("varchar(40)", SqlType.DATE, LocalDate.parse("2020-02-29"));
        assertKeeps("varchar(40)", SqlType.TIMESTAMP, LocalDateTime.parse("2020-02-29T10:11:12"));
    }

    @Test
    @NotOn(value = TestDatabase.MYSQL, because = "a UUID is bound as its 16 bytes")
    void aUuidFitsATextColumn() {
        assertKeeps("varchar(96)", SqlType.UUID, UUID.randomUUID());
    }

    @Test
    void aLargeStringFitsATextColumn() {
        assertKeeps(sandbox.database().textType(), SqlType.CLOB, "4711");
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void valuesTakeTheTypesThatOnlyPostgresHas() {
        sandbox.execute("create type mood as enum ('glad', 'sad')");
        assertKeeps("mood", SqlType.VARCHAR, "sad");
        assertKeeps("jsonb", SqlType.VARCHAR, "{\"a\": 1}");
        assertKeeps("bytea", SqlType.BLOB, new byte[] {1, 2});
        assertKeeps("timestamp", SqlType.TIMESTAMP_WITH_ZONE, OffsetDateTime.parse("2020-01-01T10:00Z"));
        assertKeeps("timestamptz", SqlType.TIMESTAMP, LocalDateTime.parse("2020-01-01T10:00"));
        assertKeeps("timetz", SqlType.TIME_WITH_ZONE, OffsetTime.parse("10:00Z"));
        assertKeeps("date", SqlType.DATE, LocalDate.of(-44, 3, 15));
        assertKeeps("date", SqlType.DATE, LocalDate.MAX);
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void anOidIsReadAsItsContentInAUsersOwnQuery() {
        assertKeeps("oid", SqlType.CLOB, "née");
        RenderedSql query = bench.dialect.nativeSql("select content from t1", List.of());

        assertEquals(
                "née",
                bench.conversation.query(
                        query,
                        Arguments.NONE,
                        rows -> rows.next() ? bench.dialect.codec(SqlType.CLOB).read(rows, 1) : null));
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void theTimesThatOtherToolsStoreInSqliteAreRead() {
        sandbox.execute(
                "create table t (id integer, content datetime)",
                "insert into t values (1, '2021-01-01 00:00:00'), (2, '2021-01-01T00:00:00.000Z'), (3, '2021-01-01'),"
                        + " (4, 1609459200000), (5, julianday('2021-01-01')), (6, '2021-01-01 02:00+02:00')");

        List<Object> read =
                bench.list(select(col("content", SqlType.TIMESTAMP_WITH_ZONE)).from(source("t", null)));

        assertEquals(
                Collections.nCopies(6, Instant.parse("2021-01-01T00:00:00Z")),
                read.stream()
                        .map(moment -> ((OffsetDateTime) moment).toInstant())
                        .toList());
    }

    @Test
    void aNumberTooWideForItsTypeIsRefusedAndNotCut() {
        sandbox.execute("create table t (content bigint)", "insert into t values (5000000000)");

        assertThrows(
                DatabaseException.class,
                () -> bench.list(select(number("content")).from(source("t", null))));
    }

    @Test
    void theRealPrecisionOfATimestampIsFound() {
        TestDatabase database = sandbox.database();
        sandbox.execute("create table t (whole %s, milli %s, micro %s)"
                .formatted(database.timestampType(0), database.timestampType(3), database.timestampType(6)));

        List<Integer> digits = names("whole", "milli", "micro").stream()
                .map(column -> bench.conversation.secondDigits(QualifiedName.of("t"), column))
                .toList();

        assertEquals(
                switch (database) {
                    case SQLITE -> List.of(9, 9, 9);
                    case FIREBIRD -> List.of(4, 4, 4);
                    default -> List.of(0, 3, 6);
                },
                digits);
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL})
    void onlyWhatItCanHoldFitsAJsonOrArrayColumn() {
        sandbox.execute("create table t (facts json, numbers bigint array, words varchar(9))");
        ColumnType integers = ColumnType.arrayOf(ColumnType.of(SqlType.INTEGER));
        List<ColumnType> types = List.of(
                ColumnType.of(SqlType.INTEGER),
                ColumnType.of(SqlType.DATE),
                ColumnType.of(SqlType.VARCHAR),
                ColumnType.of(SqlType.JSON),
                integers,
                ColumnType.arrayOf(ColumnType.of(SqlType.DATE)));
        Function<String, List<ColumnType>> fitting = name -> types.stream()
                .filter(type -> bench.schema()
                        .validate(Schema.of(Table.builder("t")
                                .column(Column.of(Name.of(name), type))
                                .build()))
                        .isEmpty())
                .toList();

        assertEquals(types.subList(2, 4), fitting.apply("facts"));
        assertEquals(List.of(integers), fitting.apply("numbers"));
        assertEquals(types.subList(2, 4), fitting.apply("words"));
    }

    private void assertKeeps(String definition, SqlType type, Object value) {
        String name = "t" + ++tables;
        Table table = keyedTable(name, column("content", type).withDefinition(definition))
                .build();
        bench.create(table);
        bench.insert(table, 1, value);
        ColumnRef content = col("content", type);

        List<Object> found = bench.list(select(content)
                .from(source(name, null))
                .where(eq(content, param(type, value)))
                .where(new InMany(content, slot(List.of(value)))));

        assertArrayEquals(new Object[] {value}, found.toArray(), type + " in " + definition);
    }
}

package dev.precept.dbal.type;

import static dev.precept.dbal.fixture.Sql.asc;
import static dev.precept.dbal.fixture.Sql.col;
import static dev.precept.dbal.fixture.Sql.eq;
import static dev.precept.dbal.fixture.Sql.keyedTable;
import static dev.precept.dbal.fixture.Sql.lit;
import static dev.precept.dbal.fixture.Sql.number;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.schemaOf;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.slot;
import static dev.precept.dbal.fixture.Sql.source;
import static dev.precept.dbal.fixture.Sql.values;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlPredicate.InMany;
import dev.precept.dbal.sql.SqlPredicate.IsNull;
import dev.precept.dbal.sql.SqlPredicate.Not;
import dev.precept.dbal.sql.TableSource.TableRef;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.DriverManager;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class RoundTripTest {
    private static final TimeZone ORIGINAL_ZONE = TimeZone.getDefault();

    /** In Berlin, clocks went from 02:00 straight to 03:00 that night. */
    private static final LocalDateTime IN_A_GAP = LocalDateTime.parse("2021-03-28T02:30:00");

    private static final String AWKWARD = "it's \\ \"a\" ? {x} -- /* \n\r\t % _ ünï 日本語 😀";

    private final Sandbox sandbox;

    RoundTripTest(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(ORIGINAL_ZONE);
    }

    /** For each type, values in rising order. */
    private Map<SqlType, List<Object>> samples() {
        Map<SqlType, List<Object>> samples = new EnumMap<>(SqlType.class);
        samples.put(SqlType.BOOLEAN, values(false, true));
        samples.put(SqlType.TINYINT, values(Byte.MIN_VALUE, (byte) 0, Byte.MAX_VALUE));
        samples.put(SqlType.SMALLINT, values(Short.MIN_VALUE, Short.MAX_VALUE));
        samples.put(SqlType.INTEGER, values(Integer.MIN_VALUE, 0, Integer.MAX_VALUE));
        samples.put(SqlType.BIGINT, values(Long.MIN_VALUE, Long.MAX_VALUE));
        samples.put(SqlType.REAL, values(-Float.MAX_VALUE, Float.MIN_NORMAL, 0.1f, 1.2345678f, Float.MAX_VALUE));
        samples.put(SqlType.DOUBLE, values(-Double.MAX_VALUE, Double.MIN_NORMAL, 0.1 + 0.2, Math.PI, Double.MAX_VALUE));
        samples.put(
                SqlType.DECIMAL,
                Stream.of(
                                "-123456789012345678901234567890123456.78",
                                "-1.50",
                                "0.00",
                                "9.99",
                                "10.00",
                                "92233720368547758.07")
                        .<Object>map(BigDecimal::new)
                        .toList());
        samples.put(SqlType.CHAR, values(" ", "'", "a", "日"));
        samples.put(SqlType.VARCHAR, values("", "a ", AWKWARD, "null"));
        samples.put(SqlType.CLOB, values("", "12345", AWKWARD.repeat(3000)));
        samples.put(SqlType.VARBINARY, values(new byte[0], new byte[] {0, 39, 92, -1}));
        samples.put(
                SqlType.BLOB, values(new byte[0], new byte[] {0, 39, 92, -1}, Arrays.copyOf(new byte[] {7}, 100_000)));
        samples.put(
                SqlType.DATE,
                values(
                        LocalDate.of(1, 1, 1),
                        LocalDate.of(1582, 10, 10),
                        LocalDate.of(2011, 12, 30),
                        LocalDate.of(9999, 12, 31)));
        samples.put(SqlType.TIME, values(LocalTime.MIDNIGHT, LocalTime.of(2, 30), LocalTime.parse("23:59:59.999999")));
        samples.put(SqlType.TIME_WITH_ZONE, values(OffsetTime.parse("00:00Z"), OffsetTime.parse("10:15:30.5+02:00")));
        samples.put(
                SqlType.TIMESTAMP,
                values(
                        LocalDateTime.parse("1000-01-01T00:00"),
                        LocalDateTime.parse("2011-12-30T12:00"),
                        IN_A_GAP,
                        IN_A_GAP.plusNanos(120_000),
                        IN_A_GAP.plusNanos(500_000_000),
                        LocalDateTime.parse("9999-12-31T23:59:59.999999")));
        samples.put(
                SqlType.TIMESTAMP_WITH_ZONE,
                values(
                        OffsetDateTime.parse("1500-01-01T00:00Z"),
                        IN_A_GAP.atOffset(ZoneOffset.ofHours(5)),
                        IN_A_GAP.atOffset(ZoneOffset.UTC),
                        OffsetDateTime.parse("2021-10-31T02:30:00.000001+01:00")));
        samples.put(SqlType.UUID, values(new UUID(0, 0), UUID.fromString("f81d4fae-7dec-41d0-a765-00a0c91e6bf6")));
        samples.replaceAll(
                (type, values) -> values.stream().map(this::kept).distinct().toList());
        return samples;
    }

    /** Firebird has 18 digits in a decimal, and four after the second. */
    private Object kept(Object value) {
        if (value instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND)) {
            return time.with(
                    ChronoField.NANO_OF_SECOND, sandbox.database().keptNanos(time.get(ChronoField.NANO_OF_SECOND)));
        }
        return sandbox.database() == TestDatabase.FIREBIRD && value instanceof BigDecimal number
                ? number.max(new BigDecimal("-9999999999999999.99"))
                : value;
    }

    @Test
    void everyValueComesBackAndIsFoundAsAParameterAndAsALiteral() {
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        try (Bench bench = new Bench(sandbox)) {
            assertAll(samples().entrySet().stream()
                    .map(sample -> () -> roundTrip(bench, sample.getKey(), sample.getValue())));
        }
    }

    @Test
    void timesWrittenInOneZoneAreReadAlikeInAnother() {
        Map<SqlType, List<Object>> samples = samples();
        samples.keySet().removeIf(type -> !type.isTemporal());
        TimeZone.setDefault(TimeZone.getTimeZone("America/Los_Angeles"));
        try (Bench bench = new Bench(() -> DriverManager.getConnection(sandbox.url()))) {
            samples.forEach((type, values) -> store(bench, type, values));
        }
        // Samoa skipped 30 December 2011 altogether.
        TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Apia"));
        try (Bench bench = new Bench(() -> DriverManager.getConnection(sandbox.url()))) {
            samples.forEach((type, values) -> assertSameValues(values, stored(bench, type), type));
        }
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.SQLITE},
            because = "their drivers have one protocol")
    void valuesComeBackThroughStatementsPreparedOnTheServer() {
        everyTypeThrough(sandbox.url() + "&useServerPrepStmts=true&prepareThreshold=-1");
    }

    @Test
    @OnlyOn({TestDatabase.MYSQL, TestDatabase.MARIADB})
    void valuesComeBackThroughTheOtherDatabasesDriver() {
        String url = sandbox.url();
        everyTypeThrough(
                url.startsWith("jdbc:mysql:")
                        ? url.replace("jdbc:mysql:", "jdbc:mariadb:") + "&allowPublicKeyRetrieval=true"
                        : url.replace("jdbc:mariadb:", "jdbc:mysql:"));
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.POSTGRESQL},
            because = "they hold NaN")
    void notANumberIsRefusedWhereItCannotBeHeld() {
        try (Bench bench = new Bench(sandbox)) {
            DatabaseException refusal = assertThrows(DatabaseException.class, () -> bench.evaluate(param(Double.NaN)));
            assertEquals(Kind.DATA, refusal.kind());
            assertTrue(refusal.getMessage().contains("no NaN"), refusal.getMessage());
        }
    }

    private void everyTypeThrough(String url) {
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        try (Bench bench = new Bench(() -> DriverManager.getConnection(url))) {
            assertEquals(sandbox.database().toString(), bench.dialect.name());
            bench.conversation.holding(() -> {
                assertAll(samples().entrySet().stream()
                        .map(sample -> () -> roundTrip(bench, sample.getKey(), sample.getValue())));
                return null;
            });
        }
    }

    private static void roundTrip(Bench bench, SqlType type, List<Object> values) {
        Table table = store(bench, type, values);
        ColumnRef content = col("t.content", type);
        assertEquals(List.of(), bench.schema().validate(schemaOf(table)));
        assertSameValues(values, stored(bench, type), type);
        assertEquals(values(-1), idsWhere(bench, type, new IsNull(content)));
        assertEquals(
                Collections.singletonList(null),
                bench.list(select(content).from(sourceOf(type)).where(new IsNull(content))));
        assertEquals(true, bench.evaluate(new IsNull(param(type, null))), type + " is null");
        assertNull(bench.evaluate(param(type, null)));
        assertNull(bench.evaluate(Literal.nullOf(type)));
        for (int id = 0; id < values.size(); id++) {
            Object value = values.get(id);
            String what = type + " " + id;
            assertEquals(values(id), idsWhere(bench, type, eq(content, param(type, value))), what + " as a parameter");
            assertEquals(
                    values(id), idsWhere(bench, type, eq(content, new Literal(type, value))), what + " as a literal");
            assertEquals(
                    values(id), idsWhere(bench, type, new InMany(content, slot(List.of(value)))), what + " in a list");
            assertEquals(false, bench.evaluate(new IsNull(param(type, value))), what + " is null");
            if (type != SqlType.DECIMAL) {
                assertSameValues(List.of(value), List.of(bench.evaluate(param(type, value))), type);
                assertSameValues(List.of(value), List.of(bench.evaluate(new Literal(type, value))), type);
            }
        }
        if (type.isNumeric() || type.isTemporal()) {
            List<Object> sorted = bench.list(select(content)
                    .from(sourceOf(type))
                    .where(new Not(new IsNull(content)))
                    .orderBy(asc(content)));
            assertSameValues(values, sorted, type);
        }
    }

    private static Table store(Bench bench, SqlType type, List<Object> values) {
        ColumnType sized = type.isTemporal() ? ColumnType.of(type).withPrecision(6) : ColumnType.of(type);
        Table table =
                keyedTable("of_" + type, Column.of(Name.of("content"), sized)).build();
        bench.create(table);
        bench.insert(table, -1, null);
        for (int id = 0; id < values.size(); id++) {
            bench.insert(table, id, values.get(id));
        }
        return table;
    }

    private static List<Object> stored(Bench bench, SqlType type) {
        return bench.list(select(col("t.content", type))
                .from(sourceOf(type))
                .where(new Not(eq(number("t.id"), lit(-1))))
                .orderBy(asc(number("t.id"))));
    }

    private static List<Object> idsWhere(Bench bench, SqlType type, SqlPredicate condition) {
        return bench.list(select(number("t.id")).from(sourceOf(type)).where(condition));
    }

    private static TableRef sourceOf(SqlType type) {
        return source("of_" + type, "t");
    }

    private static void assertSameValues(List<Object> expected, List<Object> actual, SqlType type) {
        assertArrayEquals(
                expected.stream().map(RoundTripTest::inUtc).toArray(),
                actual.stream().map(RoundTripTest::inUtc).toArray(),
                type.name());
    }

    private static Object inUtc(Object value) {
        if (value instanceof OffsetTime time) {
            return time.withOffsetSameInstant(ZoneOffset.UTC);
        }
        return value instanceof OffsetDateTime moment ? moment.toInstant() : value;
    }
}

package dev.precept.dbal.render;

import static dev.precept.dbal.fixture.Sql.eq;
import static dev.precept.dbal.fixture.Sql.lit;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.values;
import static dev.precept.dbal.spi.SqlFunction.ABS;
import static dev.precept.dbal.spi.SqlFunction.CEILING;
import static dev.precept.dbal.spi.SqlFunction.COALESCE;
import static dev.precept.dbal.spi.SqlFunction.CONCAT;
import static dev.precept.dbal.spi.SqlFunction.EXP;
import static dev.precept.dbal.spi.SqlFunction.FLOOR;
import static dev.precept.dbal.spi.SqlFunction.LEFT;
import static dev.precept.dbal.spi.SqlFunction.LENGTH;
import static dev.precept.dbal.spi.SqlFunction.LN;
import static dev.precept.dbal.spi.SqlFunction.LOCATE;
import static dev.precept.dbal.spi.SqlFunction.LOWER;
import static dev.precept.dbal.spi.SqlFunction.MOD;
import static dev.precept.dbal.spi.SqlFunction.NULLIF;
import static dev.precept.dbal.spi.SqlFunction.POWER;
import static dev.precept.dbal.spi.SqlFunction.REPLACE;
import static dev.precept.dbal.spi.SqlFunction.RIGHT;
import static dev.precept.dbal.spi.SqlFunction.ROUND;
import static dev.precept.dbal.spi.SqlFunction.SIGN;
import static dev.precept.dbal.spi.SqlFunction.SQRT;
import static dev.precept.dbal.spi.SqlFunction.SUBSTRING;
import static dev.precept.dbal.spi.SqlFunction.TRIM;
import static dev.precept.dbal.spi.SqlFunction.TRIM_LEADING;
import static dev.precept.dbal.spi.SqlFunction.TRIM_TRAILING;
import static dev.precept.dbal.spi.SqlFunction.UPPER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.fixture.Sql;
import dev.precept.dbal.spi.DateField;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Arithmetic;
import dev.precept.dbal.sql.SqlExpression.Call;
import dev.precept.dbal.sql.SqlExpression.Case;
import dev.precept.dbal.sql.SqlExpression.Cast;
import dev.precept.dbal.sql.SqlExpression.Extract;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.NativeCall;
import dev.precept.dbal.sql.SqlExpression.Negation;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlPredicate.IsNull;
import dev.precept.dbal.sql.SqlPredicate.Like;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each expression is evaluated twice: over literals, and over parameters. */
@OnEveryDatabase
class FunctionsTest {
    private final Bench bench;

    FunctionsTest(Sandbox sandbox) {
        bench = new Bench(sandbox);
    }

    @Test
    void stringFunctionsMeanTheSameEverywhere() {
        assertCall("abc", CONCAT, "a", "b", "c");
        assertCall("cdé", SUBSTRING, "abcdé", 3);
        assertCall("bc", SUBSTRING, "abcdé", 2L, 2L);
        assertCall("a b", TRIM, "  a b ");
        assertCall("a ", TRIM_LEADING, " a ");
        assertCall(" a", TRIM_TRAILING, " a ");
        assertCall("a", TRIM, "xxax", "x");
        assertCall("ax", TRIM_LEADING, "xxax", "x");
        assertCall("xxa", TRIM_TRAILING, "xxax", "x");
        assertCall("ab", LOWER, "aB");
        assertCall("AB", UPPER, "aB");
        assertCall(3, LENGTH, "日本 ");
        assertCall(2, LOCATE, "b", "abab");
        assertCall(4, LOCATE, "b", "abab", 3);
        assertCall(0, LOCATE, "a", "abab", 4);
        assertCall("ab", LEFT, "abc", 2);
        assertCall("bc", RIGHT, "abc", 2L);
        assertCall("", RIGHT, "abc", 0);
        assertCall("abc", RIGHT, "abc", 9);
        assertCall("a--c", REPLACE, "abc", "b", "--");
    }

    @Test
    void aConcatenationWithANullIsNull() {
        assertNull(bench.evaluate(Call.of(CONCAT, SqlType.VARCHAR, lit("a"), param(SqlType.VARCHAR, null))));
    }

    @Test
    void numericFunctionsMeanTheSameEverywhere() {
        assertCall(3, ABS, -3);
        assertCall(-1.0, CEILING, -1.5);
        assertCall(-2.0, FLOOR, -1.5);
        assertCall(1e30, FLOOR, 1e30);
        assertCall(9_007_199_254_740_993L, FLOOR, 9_007_199_254_740_993L);
        assertCall(new BigDecimal("2"), CEILING, new BigDecimal("1.01"));
        assertCall(1.24, ROUND, 1.236, 2);
        assertCall(new BigDecimal("2.5"), ROUND, new BigDecimal("2.45"), 1);
        assertCall(1200, ROUND, 1249, -2);
        assertCall(-1, SIGN, -0.5);
        assertCall(3.0, SQRT, 9);
        assertCall(Math.E, EXP, 1);
        assertCall(Math.log(10), LN, 10);
        assertCall(0.25, POWER, 2, -2);
        assertCall(-1, MOD, -7, 3);
        assertCall(1.5, MOD, 7.5, 3.0);
        assertCall(1, NULLIF, 1, 2);
        assertCall("a", COALESCE, "a", "b");
    }

    @Test
    void onlyWholeNumbersAreDividedWithoutAFraction() {
        assertArithmetic(-3, -7, Arithmetic.Operator.DIVIDE, 2);
        assertArithmetic(3.5, 7, Arithmetic.Operator.DIVIDE, 2.0);
        assertArithmetic(1.0 / 3, 1, Arithmetic.Operator.DIVIDE, 3);
        assertArithmetic(new BigDecimal("0.03125"), BigDecimal.ONE, Arithmetic.Operator.DIVIDE, 32);
    }

    @Test
    void arithmeticIsDoneInTheTypeOfItsResult() {
        assertArithmetic(90_000, (short) 300, Arithmetic.Operator.MULTIPLY, (short) 300);
        assertArithmetic(4_000_000_000L, 2_000_000_000, Arithmetic.Operator.MULTIPLY, 2L);
        assertArithmetic(new BigDecimal("2.97"), 3, Arithmetic.Operator.MULTIPLY, new BigDecimal("0.99"));
        assertArithmetic(8, 5, Arithmetic.Operator.SUBTRACT, -3);
    }

    @Test
    void aQuotientOfDecimalsHasEnoughDigitsAndNotEndlesslyMany() {
        SqlExpression third = new Arithmetic(
                param(new BigDecimal("1.00")), Arithmetic.Operator.DIVIDE, lit(new BigDecimal("3.0")), SqlType.DECIMAL);

        String digits = bench.evaluate(third).toString();

        assertTrue(digits.matches("0\\.3{15,50}"), digits);
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "only a column has a scale")
    void aDecimalParameterKeepsItsScale() {
        BigDecimal price = new BigDecimal("2.50");

        assertEquals(
                new BigDecimal("5.00"),
                bench.evaluate(new Arithmetic(lit(2), Arithmetic.Operator.MULTIPLY, param(price), SqlType.DECIMAL)));
        assertEquals(
                price,
                bench.evaluate(Call.of(COALESCE, SqlType.DECIMAL, Literal.nullOf(SqlType.DECIMAL), param(price))));
    }

    @Test
    void nestedOperationsKeepTheirGrouping() {
        SqlExpression difference = new Arithmetic(lit(5), Arithmetic.Operator.SUBTRACT, param(-3), SqlType.INTEGER);

        assertEquals(
                2, bench.evaluate(new Arithmetic(lit(10), Arithmetic.Operator.SUBTRACT, difference, SqlType.INTEGER)));
        assertEquals(8, bench.evaluate(new Negation(new Negation(difference))));
        assertEquals(3, bench.evaluate(new Negation(param(-3))));
    }

    @Test
    void fieldsAreExtractedFromDatesAndTimes() {
        LocalDateTime moment = LocalDateTime.parse("2021-01-03T14:05:06.25");
        List<Object> fields = values(2021, 1, 1, 53, 3, 14, 5, 6.25, moment.toLocalDate(), moment.toLocalTime());
        for (DateField field : DateField.values()) {
            assertValue(fields.get(field.ordinal()), constant -> new Extract(field, constant.apply(moment)));
        }
        assertValue(4, constant -> new Extract(DateField.QUARTER, constant.apply(LocalDate.of(2020, 10, 1))));
        assertValue(7.0, constant -> new Extract(DateField.SECOND, constant.apply(LocalTime.of(1, 2, 7))));
        assertValue(14, constant -> new Extract(DateField.HOUR, constant.apply(moment.atOffset(ZoneOffset.UTC))));
    }

    @Test
    void castsConvertBetweenTextAndOtherTypes() {
        assertValue(42, constant -> new Cast(constant.apply("42"), SqlType.INTEGER));
        assertValue(5_000_000_000L, constant -> new Cast(constant.apply("5000000000"), SqlType.BIGINT));
        assertValue(1.5f, constant -> new Cast(constant.apply("1.5"), SqlType.REAL));
        assertValue(0.1, constant -> new Cast(constant.apply("0.1"), SqlType.DOUBLE));
        assertValue(new BigDecimal("1.25"), constant -> new Cast(constant.apply("1.25"), SqlType.DECIMAL));
        assertValue("42", constant -> new Cast(constant.apply(42), SqlType.VARCHAR));
        assertValue("true", constant -> new Cast(constant.apply(true), SqlType.VARCHAR));
        assertValue("2020-02-29", constant -> new Cast(constant.apply(LocalDate.of(2020, 2, 29)), SqlType.VARCHAR));
    }

    @Test
    void aDateEqualsItsMidnightAndDecimalsCompareExactly() {
        LocalDate day = LocalDate.of(2020, 2, 29);
        assertValue(true, constant -> eq(constant.apply(day), constant.apply(day.atStartOfDay())));
        assertValue(
                true,
                constant -> eq(
                        new Arithmetic(
                                constant.apply(new BigDecimal("0.99")),
                                Arithmetic.Operator.MULTIPLY,
                                lit(3),
                                SqlType.DECIMAL),
                        constant.apply(new BigDecimal("2.97"))));
    }

    @Test
    void theCurrentMomentIsNearTheJvms() {
        OffsetDateTime now =
                (OffsetDateTime) bench.evaluate(Call.of(SqlFunction.CURRENT_INSTANT, SqlType.TIMESTAMP_WITH_ZONE));

        assertTrue(Duration.between(now, OffsetDateTime.now()).abs().toMinutes() < 5);
    }

    @Test
    void theLocalDateAndTimeAreThoseOfSomeZone() {
        LocalDateTime local = (LocalDateTime) bench.evaluate(Call.of(SqlFunction.CURRENT_TIMESTAMP, SqlType.TIMESTAMP));

        assertTrue(Duration.between(local, LocalDateTime.now()).abs().toHours() < 27);
        assertInstanceOf(LocalDate.class, bench.evaluate(Call.of(SqlFunction.CURRENT_DATE, SqlType.DATE)));
        assertInstanceOf(LocalTime.class, bench.evaluate(Call.of(SqlFunction.CURRENT_TIME, SqlType.TIME)));
    }

    @Test
    void caseTakesTheFirstBranchThatApplies() {
        assertValue(
                "two",
                constant -> new Case(
                        constant.apply(2),
                        List.of(
                                new Case.When(constant.apply(1), constant.apply("one")),
                                new Case.When(constant.apply(2), constant.apply("two"))),
                        null,
                        SqlType.VARCHAR));
        assertValue(
                false,
                constant -> new Case(
                        null,
                        List.of(new Case.When(SqlPredicate.never(), constant.apply(true))),
                        constant.apply(false),
                        SqlType.BOOLEAN));
    }

    @Test
    void withoutAnEscapeABackslashInAPatternIsOrdinary() {
        assertValue(true, constant -> new Like(constant.apply("a\\b!"), constant.apply("a\\_!"), null));
        assertValue(false, constant -> new Like(constant.apply("a_"), constant.apply("a\\_"), null));
        assertValue(true, constant -> new Like(constant.apply("a\\"), constant.apply("%\\"), null));
        assertValue(true, constant -> new Like(constant.apply("a_"), constant.apply("a\\_"), constant.apply("\\")));
        assertValue(false, constant -> new Like(constant.apply("ab"), constant.apply("a#_"), constant.apply("#")));
        assertValue(true, constant -> new Like(constant.apply(123), constant.apply("1%"), null));
    }

    @Test
    void aParameterOfUnknownTypeIsBoundByItsValue() {
        assertEquals(true, bench.evaluate(new IsNull(param(SqlType.OTHER, null))));
        assertEquals(false, bench.evaluate(new IsNull(param(SqlType.OTHER, Instant.EPOCH))));
        assertEquals(true, bench.evaluate(eq(param(SqlType.OTHER, BigInteger.TEN), lit(10))));
        assertEquals(
                true,
                bench.evaluate(
                        eq(param(SqlType.OTHER, java.sql.Date.valueOf("2020-02-29")), lit(LocalDate.of(2020, 2, 29)))));
    }

    @Test
    void aNativeFunctionIsCalledByACheckedName() {
        assertValue("AB", constant -> new NativeCall("upper", List.of(constant.apply("ab")), SqlType.VARCHAR));
        assertThrows(
                IllegalArgumentException.class, () -> new NativeCall("upper('a'), lower", List.of(), SqlType.VARCHAR));
    }

    private void assertCall(Object expected, SqlFunction function, Object... arguments) {
        assertValue(
                expected,
                constant -> new Call(
                        function, Stream.of(arguments).map(constant).toList(), SqlType.of(expected.getClass())));
    }

    private void assertArithmetic(Object expected, Object left, Arithmetic.Operator operator, Object right) {
        assertValue(
                expected,
                constant -> new Arithmetic(
                        constant.apply(left), operator, constant.apply(right), SqlType.of(expected.getClass())));
    }

    private void assertValue(Object expected, Function<Function<Object, SqlExpression>, SqlExpression> expression) {
        for (SqlExpression tree : List.of(expression.apply(Sql::lit), expression.apply(Sql::param))) {
            Object actual = bench.evaluate(tree);
            String sql = bench.dialect.render(select(tree).build()).text();
            if (expected instanceof Double number) {
                assertEquals(number, (Double) actual, Math.abs(number) * 1e-14, sql);
            } else {
                assertEquals(
                        expected, actual instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : actual, sql);
            }
        }
    }
}

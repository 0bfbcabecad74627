package dev.precept.core.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.model.BasicType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BasicTypesTest {

    static Stream<Arguments> values() {
        return Stream.<Object>of(
                        true,
                        (byte) -128,
                        Short.MIN_VALUE,
                        Integer.MAX_VALUE,
                        Long.MIN_VALUE,
                        Float.NaN,
                        Double.MIN_VALUE,
                        'é',
                        "",
                        new BigDecimal("1.50"),
                        BigInteger.TEN.pow(37),
                        UUID.randomUUID(),
                        new byte[] {0, -1},
                        new Byte[] {1, 2},
                        new char[] {'a', 'b'},
                        new Character[] {'c'},
                        LocalDate.of(1, 1, 1),
                        LocalTime.MAX,
                        Instant.parse("2024-03-31T01:30:00.123456Z"),
                        Year.of(-4),
                        Duration.ofSeconds(-90_000, 1),
                        ZoneOffset.ofHours(-3),
                        Locale.UK,
                        Locale.ROOT,
                        Locale.forLanguageTag("sr-Latn-RS"),
                        Currency.getInstance("CHF"),
                        new Date(1_700_000_000_123L),
                        java.sql.Date.valueOf("1500-02-03"),
                        Time.valueOf("23:59:58"),
                        Timestamp.valueOf("2024-02-29 12:00:00.123456789"),
                        DayOfWeek.SUNDAY,
                        Thread.class)
                .map(value -> Arguments.of(value));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aValueComesBackFromItsCanonicalForm(Object value) {
        BasicType type = BasicTypes.of(value.getClass());

        Object stored = type.toDatabase(value);

        assertThat(stored).isInstanceOf(type.sqlType().javaClass());
        assertThat(type.fromDatabase(stored)).isEqualTo(value);
        assertThat(type.same(type.copy(value), value)).isTrue();
        assertThat(type.same(type.copy(value), null)).isFalse();
        assertThat(type.fromDatabase(type.toDatabase(null))).isNull();
    }

    @Test
    void aDecimalInAnotherScaleIsNoChange() {
        BasicType type = BasicTypes.of(BigDecimal.class);

        assertThat(type.same(new BigDecimal("1.50"), new BigDecimal("1.5"))).isTrue();
        assertThat(type.same(new BigDecimal("1.50"), new BigDecimal("1.51"))).isFalse();
    }

    @Test
    void aChangeInPlaceDoesNotReachTheCopy() {
        assertChangeIsSeen(new Date(0), date -> date.setTime(1));
        assertChangeIsSeen(new Timestamp(0), timestamp -> timestamp.setNanos(1000));
        assertChangeIsSeen(new GregorianCalendar(), calendar -> calendar.add(Calendar.DATE, 1));
        assertChangeIsSeen(new byte[] {1}, bytes -> bytes[0] = 2);
        assertChangeIsSeen(new Character[] {'a'}, characters -> characters[0] = 'b');
    }

    @Test
    void anotherTimeOfDayIsNoChangeToADateColumn() {
        BasicType type = BasicTypes.temporal(Date.class, SqlType.DATE);

        assertThat(type.same(Timestamp.valueOf("2024-05-01 00:00:00"), Timestamp.valueOf("2024-05-01 17:30:00")))
                .isTrue();
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(strings = {"Pacific/Kiritimati", "Pacific/Pago_Pago"})
    void aCalendarInADateColumnKeepsTheDayOfItsOwnZone(String zone) {
        var calendar = new GregorianCalendar(TimeZone.getTimeZone(zone));
        for (int hour : new int[] {0, 23}) {
            calendar.set(2024, Calendar.MAY, 1, hour, 30);

            assertThat(BasicTypes.temporal(Calendar.class, SqlType.DATE).toDatabase(calendar))
                    .isEqualTo(LocalDate.of(2024, 5, 1));
        }
    }

    @Test
    void aStoredValueThatIsNoConstantIsExplained() {
        BasicType type = EnumeratedType.byName(DayOfWeek.class);

        assertThat(type.fromDatabase("MONDAY   ")).isEqualTo(DayOfWeek.MONDAY);
        assertThatThrownBy(() -> type.fromDatabase("FUNDAY"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("'FUNDAY'", "java.time.DayOfWeek", "SUNDAY");
    }

    @Test
    void aNullInABoxedArrayIsRefused() {
        assertThatThrownBy(() -> BasicTypes.of(Byte[].class).toDatabase(new Byte[] {1, null}))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("index 1");
    }

    private static <T> void assertChangeIsSeen(T value, Consumer<T> change) {
        BasicType type = BasicTypes.of(value.getClass());
        Object copy = type.copy(value);

        change.accept(value);

        assertThat(type.same(copy, value)).as(type.toString()).isFalse();
    }
}

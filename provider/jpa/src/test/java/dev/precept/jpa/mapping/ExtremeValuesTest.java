package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.util.Date;
import java.util.List;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class ExtremeValuesTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Sample.class);

    private static final TimeZone USUAL_ZONE = TimeZone.getDefault();

    enum Mark {
        QUOTE("a'"),
        BACKSLASH("b\\");

        @EnumeratedValue
        final String code;

        Mark(String code) {
            this.code = code;
        }
    }

    @Entity(name = "Sample")
    static class Sample {
        @Id
        long id;

        Boolean flag;
        Byte tiny;
        Short small;
        Long big;
        Float single;
        Double wide;
        Character letter;
        String text;
        byte[] bytes;
        BigInteger whole;

        @Column(precision = 38, scale = 20)
        BigDecimal fine;

        UUID token;
        LocalDate onDay;
        LocalTime atTime;
        LocalDateTime moment;
        Instant instant;
        OffsetDateTime offsetMoment;
        Year vintage;
        Duration span;
        Date oldMoment;
        Time sqlTime;

        @Enumerated(EnumType.STRING)
        Mark mark;
    }

    private long nextId;

    /** A zone whose daylight-saving gap swallows a midnight. */
    @BeforeEach
    void leaveTheServersZone() {
        TimeZone.setDefault(TimeZone.getTimeZone("America/Sao_Paulo"));
    }

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(USUAL_ZONE);
    }

    private long store(String attribute, Object value) throws ReflectiveOperationException {
        var sample = new Sample();
        sample.id = ++nextId;
        Sample.class.getDeclaredField(attribute).set(sample, value);
        unit.persist(sample);
        return sample.id;
    }

    private void assertComesBackAndIsFound(String attribute, Object... values) throws ReflectiveOperationException {
        String query = """
                from Sample s where s.id = :id and s.%1$s = :value and s.%1$s in :list
                and coalesce(s.%1$s, :value) = :value and case when s.id > 0 then s.%1$s else :value end = :value
                """.formatted(attribute);
        for (Object value : values) {
            long id = store(attribute, value);
            List<Sample> found = unit.fromTransaction(em -> em.createQuery(query, Sample.class)
                    .setParameter("id", id)
                    .setParameter("value", value)
                    .setParameter("list", List.of(value))
                    .getResultList());
            assertThat(found)
                    .as("%s %s", attribute, value)
                    .singleElement()
                    .extracting(attribute)
                    .isEqualTo(value);
            assertThat(unit.sql())
                    .as("reading %s %s writes nothing", attribute, value)
                    .hasSize(1);
            assertThat(streamedAcrossAnotherStatement(id)).extracting(attribute).isEqualTo(value);
        }
    }

    /** On MariaDB and MySQL, the row then takes a way of its own. */
    private static Sample streamedAcrossAnotherStatement(long id) {
        return unit.fromTransaction(em -> {
            try (Stream<Sample> samples = em.createQuery("from Sample s where s.id = :id", Sample.class)
                    .setParameter("id", id)
                    .getResultStream()) {
                em.find(Sample.class, -1L);
                return samples.findFirst().orElseThrow();
            }
        });
    }

    @Test
    void timesDoNotMoveWithTheServersZone() {
        var sample = new Sample();
        sample.instant = Instant.parse("2018-11-04T03:30:00Z");
        sample.moment = LocalDateTime.of(2018, 11, 4, 0, 30);
        sample.onDay = LocalDate.of(2018, 11, 4);
        sample.oldMoment = new Date(0);

        inServerZone("+05:45", em -> em.persist(sample));

        if (!unit.database().hasSessionZone()) {
            assertThat(unit.sandbox().value("select cast(instant as varchar(40)) from Sample"))
                    .as("a database without zones holds UTC")
                    .startsWith("2018-11-04 03:30:00");
        }
        inServerZone(
                "-08:00",
                em -> assertThat(em.createQuery("from Sample s where s.instant = :at and s.moment = :moment")
                                .setParameter("at", sample.instant)
                                .setParameter("moment", sample.moment)
                                .getSingleResult())
                        .usingRecursiveComparison()
                        .isEqualTo(sample));
    }

    private static void inServerZone(String offset, Consumer<EntityManager> work) {
        if (!unit.database().hasSessionZone()) {
            unit.inTransaction(work);
            return;
        }
        boolean mySql = unit.database() == TestDatabase.MYSQL || unit.database() == TestDatabase.MARIADB;
        unit.inTransaction(em -> {
            em.createNativeQuery((mySql ? "set time_zone = '" : "set time zone '") + offset + "'")
                    .executeUpdate();
            try {
                work.accept(em);
                em.flush();
            } finally {
                em.createNativeQuery(mySql ? "set time_zone = default" : "set time zone local")
                        .executeUpdate();
            }
        });
    }

    @Test
    void numbersComeBackAtTheirExtremes() throws ReflectiveOperationException {
        assertComesBackAndIsFound("flag", true, false);
        assertComesBackAndIsFound("tiny", Byte.MIN_VALUE, Byte.MAX_VALUE);
        assertComesBackAndIsFound("small", Short.MIN_VALUE);
        assertComesBackAndIsFound("big", Long.MIN_VALUE, Long.MAX_VALUE);
        assertComesBackAndIsFound("single", Float.MAX_VALUE, Float.MIN_VALUE, 0.1f);
        assertComesBackAndIsFound("wide", Double.MAX_VALUE, Double.MIN_VALUE, 0.1 + 0.2);
    }

    @Test
    void decimalsComeBackWithAllTheDigitsThatTheDatabaseHas() throws ReflectiveOperationException {
        int digits = unit.database().decimalDigits();
        var longest = new BigDecimal("-123456789012345678.12345678901234567891");

        assertComesBackAndIsFound("whole", BigInteger.TEN.pow(digits).subtract(BigInteger.ONE));
        assertComesBackAndIsFound("fine", BigDecimal.ONE.movePointLeft(Math.min(digits, 20)));
        if (digits >= longest.precision()) {
            assertComesBackAndIsFound("fine", longest);
        } else {
            assertThatThrownBy(() -> store("fine", longest))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("does not fit");
            assertThatThrownBy(() -> store("whole", BigInteger.TEN.pow(38).subtract(BigInteger.ONE)))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("does not fit");
        }
    }

    @Test
    void textsAndBytesComeBackAtTheirExtremes() throws ReflectiveOperationException {
        assertComesBackAndIsFound("letter", ' ', '\t', Character.MAX_VALUE);
        assertComesBackAndIsFound(
                "text", "", " a ", "😀".repeat(127), Character.toString(Character.MAX_CODE_POINT), "\\'\"?;--\r\n");
        assertComesBackAndIsFound("bytes", new byte[0], new byte[2]);
        assertComesBackAndIsFound("token", new UUID(0, 0), new UUID(-1, -1));
        assertComesBackAndIsFound("mark", Mark.QUOTE, Mark.BACKSLASH);
    }

    @Test
    void timesComeBackAtTheirExtremesAndWhereClocksJump() throws ReflectiveOperationException {
        assertComesBackAndIsFound(
                "onDay",
                LocalDate.of(1, 1, 1),
                LocalDate.of(1582, 10, 10),
                LocalDate.of(2018, 11, 4),
                LocalDate.of(9999, 12, 31));
        assertComesBackAndIsFound("atTime", LocalTime.MIDNIGHT, LocalTime.of(23, 59, 59));
        assertComesBackAndIsFound("moment", LocalDateTime.of(1, 1, 1, 0, 0), LocalDateTime.of(2018, 11, 4, 0, 30));
        assertComesBackAndIsFound(
                "instant",
                Instant.parse("0001-01-01T00:00:00Z"),
                Instant.parse("2018-02-18T01:30:00Z"),
                Instant.parse("2018-02-18T02:30:00Z"),
                Instant.parse("9999-12-31T23:59:59Z").plusNanos(unit.database().keptNanos(999_999_000)));
        assertComesBackAndIsFound("vintage", Year.of(Year.MIN_VALUE), Year.of(Year.MAX_VALUE));
        assertComesBackAndIsFound(
                "span",
                Duration.ofNanos(-1),
                Duration.ofDays(unit.database() == TestDatabase.FIREBIRD ? 10_000 : 365_000));
        assertComesBackAndIsFound("oldMoment", new Date(-1), Date.from(Instant.parse("1000-01-01T00:00:00Z")));
        assertComesBackAndIsFound("sqlTime", Time.valueOf("00:00:00"), Time.valueOf("23:59:59"));
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL})
    void anOldDateKeepsItsEra() throws ReflectiveOperationException {
        assertComesBackAndIsFound("oldMoment", Date.from(Instant.parse("-0100-01-01T00:00:00Z")));
    }

    @Test
    void halfOfASurrogatePairIsRefused() {
        assertThatThrownBy(() -> store("text", "a😀".substring(0, 2)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("half of a surrogate pair at index 1");
        assertThatThrownBy(() -> store("text", "😀a".substring(1))).hasMessageContaining("at index 0");
    }

    @Test
    @OnlyOn({TestDatabase.SQLITE, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aTimeBeyondTheDatabasesRangeIsRefused() {
        assertThatThrownBy(() -> store("offsetMoment", OffsetDateTime.MAX))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("does not fit its column");
    }

    private static List<?> withNull(String query) {
        return unit.fromTransaction(
                em -> em.createQuery(query).setParameter("p", null).getResultList());
    }

    @Test
    void aNullArgumentMeetsAttributesOfEveryType() {
        unit.persist(new Sample());
        for (Field field : Sample.class.getDeclaredFields()) {
            String query = """
                    select coalesce(:p, s.%1$s) from Sample s where :p is null or s.%1$s in (:p)
                    or s.%1$s = (select :p from Sample t) or s.%1$s in (select :p from Sample t)
                    or s.%1$s = any (select :p from Sample t)
                    """;
            assertThat(withNull(query.formatted(field.getName())))
                    .as(field.getName())
                    .hasSize(1);
        }
    }

    @Test
    void aNullArgumentThatMeetsNothingIsStillNull() {
        unit.persist(new Sample());
        for (String item : List.of(
                ":p",
                "max(:p)",
                ":p + :p",
                "abs(:p)",
                "upper(:p)",
                "extract(year from :p)",
                "coalesce(:p, :p)",
                "(select :p from Sample t)")) {
            assertThat(withNull("select " + item + " from Sample s"))
                    .as(item)
                    .singleElement()
                    .isNull();
        }
        assertThat(withNull("select count(:p) from Sample s")).singleElement().isEqualTo(0L);
        assertThat(withNull("select :p from Sample s union select :p from Sample t"))
                .hasSize(1);
        Object[] row = unit.fromTransaction(
                em -> em.createQuery("select count(:p), extract(hour from :p) from Sample s", Object[].class)
                        .setParameter("p", LocalTime.NOON)
                        .getSingleResult());
        assertThat(row).containsExactly(1L, 12);
    }
}

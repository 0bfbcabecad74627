package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class StoredValuesTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Everything.class, Converted.class, WordsAsText.class, YesNo.class);

    enum Size {
        SMALL,
        LARGE {
            @Override
            public String toString() {
                return "a constant with a body";
            }
        }
    }

    enum Status {
        OPEN(10),
        CLOSED(-1);

        @EnumeratedValue
        final int code;

        Status(int code) {
            this.code = code;
        }
    }

    record Point(int x, int y) implements Serializable {}

    @Entity
    static class Everything {
        @Id
        long id;

        @Convert(disableConversion = true)
        Boolean flag;

        Byte tiny;
        Short small;
        Integer normal;
        Long big;
        Float single;
        Double wide;
        Character letter;
        String text;
        char[] letters;
        Character[] boxedLetters;
        byte[] bytes;
        Byte[] boxedBytes;

        @Lob
        String longText;

        @Lob
        byte[] manyBytes;

        BigInteger whole;
        BigDecimal price;
        UUID token;

        @Column(columnDefinition = "varchar(36)")
        UUID tokenAsText;

        LocalDate onDay;
        LocalTime atTime;
        LocalDateTime moment;
        Instant instant;
        OffsetTime offsetTime;
        OffsetDateTime offsetMoment;
        ZonedDateTime zoned;
        Year vintage;
        Duration span;
        ZoneId zone;
        Locale locale;
        Currency currency;
        Date oldMoment;

        @Temporal(TemporalType.DATE)
        Date oldDay;

        @Temporal(TemporalType.TIME)
        Date oldTime;

        @Temporal(TemporalType.DATE)
        Calendar calendar;

        java.sql.Date sqlDay;
        Time sqlTime;
        Timestamp sqlMoment;
        Size ordinal;

        @Enumerated(EnumType.STRING)
        Size named;

        Status status;
        Point point;

        @Lob
        ArrayList<Point> path;

        static Everything filled() {
            var all = new Everything();
            all.flag = true;
            all.tiny = Byte.MIN_VALUE;
            all.small = Short.MAX_VALUE;
            all.normal = Integer.MIN_VALUE;
            all.big = Long.MAX_VALUE;
            all.single = 0.25f;
            all.wide = 0.1;
            all.letter = ' ';
            all.text = "naïve 😀 'quoted' \\";
            all.letters = new char[] {'a', 'é'};
            all.boxedLetters = new Character[] {'b'};
            all.bytes = new byte[] {0, -1};
            all.boxedBytes = new Byte[] {1};
            all.longText = "é".repeat(70_000);
            all.manyBytes = new byte[70_000];
            all.whole = BigInteger.valueOf(Long.MIN_VALUE);
            all.price = new BigDecimal("12.5");
            all.token = new UUID(1, 2);
            all.tokenAsText = new UUID(3, 4);
            all.onDay = LocalDate.of(2024, 2, 29);
            all.atTime = LocalTime.of(23, 59, 58);
            all.moment = LocalDateTime.of(2024, 3, 31, 2, 30, 0, unit.database().keptNanos(123_456_000));
            all.instant = Instant.ofEpochSecond(-1, unit.database().keptNanos(999_999_000));
            all.offsetTime = OffsetTime.of(12, 0, 0, 0, ZoneOffset.ofHours(2));
            all.offsetMoment = all.moment.atOffset(ZoneOffset.ofHours(-7));
            all.zoned = all.moment.atZone(ZoneId.of("Asia/Kolkata"));
            all.vintage = Year.of(1999);
            all.span = Duration.ofDays(-3).plusNanos(1);
            all.zone = ZoneId.of("Europe/Paris");
            all.locale = Locale.CANADA_FRENCH;
            all.currency = Currency.getInstance("EUR");
            all.oldMoment = new Date(1_700_000_000_123L);
            all.oldDay = new Date(java.sql.Date.valueOf("2020-01-02").getTime());
            all.oldTime = new Date(Time.valueOf("03:04:05").getTime());
            all.calendar = new GregorianCalendar(2021, Calendar.JUNE, 7);
            all.sqlDay = java.sql.Date.valueOf("2022-08-09");
            all.sqlTime = Time.valueOf("10:11:12");
            all.sqlMoment = Timestamp.valueOf("2023-01-02 03:04:05");
            all.sqlMoment.setNanos(unit.database().keptNanos(678_901_000));
            all.ordinal = Size.LARGE;
            all.named = Size.LARGE;
            all.status = Status.CLOSED;
            all.point = new Point(1, 2);
            all.path = new ArrayList<>(List.of(new Point(3, 4)));
            return all;
        }
    }

    @Converter(autoApply = true)
    static class WordsAsText implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words == null ? null : String.join(" ", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return text == null ? null : new ArrayList<>(List.of(text.split(" ")));
        }
    }

    @Converter(autoApply = true)
    static class YesNo implements AttributeConverter<Boolean, Character> {
        @Override
        public Character convertToDatabaseColumn(Boolean value) {
            return value == null ? null : Character.valueOf(value ? 'Y' : 'N');
        }

        @Override
        public Boolean convertToEntityAttribute(Character stored) {
            return stored == null ? null : Boolean.valueOf(stored == 'Y');
        }
    }

    static class Salted implements AttributeConverter<StringBuilder, String> {
        @Override
        public String convertToDatabaseColumn(StringBuilder secret) {
            return secret == null ? null : UUID.randomUUID() + ":" + secret;
        }

        @Override
        public StringBuilder convertToEntityAttribute(String stored) {
            return stored == null ? null : new StringBuilder(stored.substring(stored.indexOf(':') + 1));
        }
    }

    static class Reversed implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : new StringBuilder(text).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return convertToDatabaseColumn(stored);
        }
    }

    @Embeddable
    record Label(String caption) {}

    @Entity
    static class Converted {
        @Id
        long id;

        List<String> words = new ArrayList<>(List.of("a", "b"));
        boolean agreed = true;

        @Convert(disableConversion = true)
        boolean untouched = true;

        @Convert(converter = Salted.class)
        StringBuilder secret = new StringBuilder("s");

        @Convert(attributeName = "caption", converter = Reversed.class)
        Label label = new Label("abc");

        @ElementCollection(fetch = FetchType.EAGER)
        @Convert(attributeName = "key", converter = Reversed.class)
        Map<String, Boolean> votes = new HashMap<>(Map.of("xy", false));
    }

    @Test
    void everyValueComesBackAsItWentIn() {
        unit.persist(Everything.filled());

        assertThat(unit.find(Everything.class, 0L))
                .usingRecursiveComparison()
                .withComparatorForType(BigDecimal::compareTo, BigDecimal.class)
                .withEqualsForType(OffsetTime::isEqual, OffsetTime.class)
                .withEqualsForType(OffsetDateTime::isEqual, OffsetDateTime.class)
                .withEqualsForType(ZonedDateTime::isEqual, ZonedDateTime.class)
                .isEqualTo(Everything.filled());
        assertThat(unit.sandbox().column("select status from Everything")).containsExactly("-1");
    }

    @Test
    void everyNullComesBackAsNull() {
        unit.persist(new Everything());

        assertThat(unit.find(Everything.class, 0L)).hasAllNullFieldsOrPropertiesExcept("id");
    }

    @Test
    void aTransactionThatOnlyReadsWritesNothing() {
        unit.persist(Everything.filled(), new Converted());

        unit.inTransaction(em -> {
            em.find(Everything.class, 0L).price = new BigDecimal("12.5000");
            em.find(Converted.class, 0L);
        });

        assertThat(unit.sql()).isNotEmpty().allMatch(sql -> sql.startsWith("select"));
    }

    @Test
    void valuesChangedInPlaceAreWritten() {
        unit.persist(Everything.filled(), new Converted());

        unit.inTransaction(em -> {
            Everything all = em.find(Everything.class, 0L);
            all.bytes[0] = 7;
            all.oldMoment.setTime(1000);
            all.path.clear();
            Converted converted = em.find(Converted.class, 0L);
            converted.words.add("c");
            converted.secret.append("t");
        });

        Everything all = unit.find(Everything.class, 0L);
        assertThat(all.bytes).containsExactly(7, -1);
        assertThat(all.oldMoment).hasTime(1000);
        assertThat(all.path).isEmpty();
        Converted converted = unit.find(Converted.class, 0L);
        assertThat(converted.words).containsExactly("a", "b", "c");
        assertThat(converted.secret).hasToString("st");
    }

    @Test
    void convertersApplyByTypeAndByPath() {
        unit.persist(new Converted());

        assertThat(unit.sandbox().rows("select words, agreed, caption from Converted where untouched"))
                .containsExactly(List.of("a b", "Y", "cba"));
        assertThat(unit.sandbox().rows("select votes_KEY, votes from Converted_votes"))
                .containsExactly(List.of("yx", "N"));
        assertThat(unit.find(Converted.class, 0L).votes).containsExactly(Map.entry("xy", false));
    }
}

package dev.precept.hibernate.shared;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Lob;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

/** Every basic type but the times: numbers, text, bytes, large objects, enums, arrays and converted values. */
final class Basics implements Model {
    enum Colour {
        RED,
        GREEN,
        BLUE
    }

    enum Level {
        LOW(-10),
        HIGH(1000);

        @EnumeratedValue
        final int code;

        Level(int code) {
            this.code = code;
        }
    }

    record Cents(long amount) {}

    record Parcel(String label, int weight) implements Serializable {}

    @Converter(autoApply = true)
    public static class CentsAsNumber implements AttributeConverter<Cents, Long> {
        @Override
        public Long convertToDatabaseColumn(Cents cents) {
            return cents == null ? null : cents.amount();
        }

        @Override
        public Cents convertToEntityAttribute(Long amount) {
            return amount == null ? null : new Cents(amount);
        }
    }

    public static class YesOrNo implements AttributeConverter<Boolean, Character> {
        @Override
        public Character convertToDatabaseColumn(Boolean flag) {
            return flag == null ? null : flag ? 'Y' : 'N';
        }

        @Override
        public Boolean convertToEntityAttribute(Character letter) {
            return letter == null ? null : letter == 'Y';
        }
    }

    public static class LowerCase implements AttributeConverter<Colour, String> {
        @Override
        public String convertToDatabaseColumn(Colour colour) {
            return colour == null ? null : colour.name().toLowerCase(Locale.ROOT);
        }

        @Override
        public Colour convertToEntityAttribute(String name) {
            return name == null ? null : Colour.valueOf(name.toUpperCase(Locale.ROOT));
        }
    }

    @Entity(name = "Numbers")
    static class Numbers {
        @Id
        int id;

        boolean aBoolean;
        byte aByte;
        short aShort;
        long aLong;
        float aFloat;
        double aDouble;
        Boolean boxedBoolean;
        Byte boxedByte;
        Short boxedShort;
        Integer boxedInt;
        Long boxedLong;
        Float boxedFloat;
        Double boxedDouble;
        BigInteger huge;
        BigDecimal money;

        @Column(precision = 12, scale = 5)
        BigDecimal rate;

        @Column(precision = 10)
        BigDecimal whole;
    }

    @Entity(name = "Texts")
    @Table(
            uniqueConstraints = @UniqueConstraint(columnNames = {"id", "letter"}),
            indexes = {@Index(columnList = "words"), @Index(name = "by_letters", columnList = "letter, letters desc")},
            check = @CheckConstraint(name = "positive_id", constraint = "id > 0"),
            comment = "Words")
    static class Texts {
        @Id
        int id;

        char letter = ' ';
        Character boxedLetter;
        String words;
        char[] letters;
        byte[] bytes;

        @Column(length = 20, unique = true)
        String code;

        @Column(length = 70_000)
        String essay;

        @Column(length = 70_000)
        byte[] scan;

        @Column(length = Integer.MAX_VALUE)
        String endless;

        @Column(name = "\"Order\"")
        String delimited;

        @Column(columnDefinition = "text")
        String defined;

        UUID token;
        URL address;
        Class<?> kind;
        Locale locale;
        Locale scripted;
        Currency currency;
        Parcel serialized;
    }

    @Entity(name = "Lobs")
    static class Lobs {
        @Id
        int id;

        @Lob
        String words;

        @Lob
        char[] letters;

        @Lob
        byte[] bytes;

        @Lob
        Parcel serialized;

        @Lob
        Clob textLocator;

        @Lob
        Blob byteLocator;
    }

    @Entity(name = "Choices")
    static class Choices {
        @Id
        int id;

        Colour byOrdinal;

        @Enumerated(EnumType.STRING)
        Colour byName;

        Level byNumber;

        @Convert(converter = LowerCase.class)
        Colour converted;

        @Convert(converter = YesOrNo.class)
        Boolean agreed;

        Cents price;
    }

    @Entity(name = "Rosters")
    static class Rosters {
        @Id
        int id;

        int[] ints;
        Long[] longs;
        double[] doubles;
        boolean[] flags;
        String[] words;
        UUID[] tokens;
        LocalDate[] days;
        Colour[] colours;

        @Enumerated(EnumType.STRING)
        Set<Colour> colourNames;

        List<String> listed;
    }

    @Override
    public List<Object> rows(int number) {
        List<Object> rows = new ArrayList<>(
                List.of(numbers(number), texts(number), lobs(number), choices(number), rosters(number)));
        Numbers noNumbers = new Numbers();
        Texts noTexts = new Texts();
        Lobs noLobs = new Lobs();
        Choices noChoices = new Choices();
        Rosters noRosters = new Rosters();
        noNumbers.id = noTexts.id = noLobs.id = noChoices.id = noRosters.id = number + 100;
        rows.addAll(List.of(noNumbers, noTexts, noLobs, noChoices, noRosters));
        return rows;
    }

    private static Numbers numbers(int id) {
        Numbers row = new Numbers();
        row.id = id;
        row.aBoolean = true;
        row.aByte = Byte.MIN_VALUE;
        row.aShort = Short.MAX_VALUE;
        row.aLong = Long.MIN_VALUE;
        row.aFloat = 1.1f;
        row.aDouble = Math.PI;
        row.boxedBoolean = false;
        row.boxedByte = 127;
        row.boxedShort = -1;
        row.boxedInt = Integer.MIN_VALUE;
        row.boxedLong = Long.MAX_VALUE;
        row.boxedFloat = -0.25f;
        row.boxedDouble = 1e300;
        row.huge = BigInteger.TEN.pow(30);
        row.money = new BigDecimal("-12345678901234567890.10");
        row.rate = new BigDecimal("0.00125");
        row.whole = new BigDecimal("42");
        return row;
    }

    private static Texts texts(int id) {
        Texts row = new Texts();
        row.id = id;
        row.letter = 'é';
        row.boxedLetter = '\'';
        row.words = "Zoë's \\ 100% 🙂";
        row.letters = "abc".toCharArray();
        row.bytes = new byte[] {0, -1, 92, 39};
        row.code = "code " + id;
        row.essay = "long ".repeat(60);
        row.scan = new byte[300];
        row.endless = "no end";
        row.delimited = "first";
        row.defined = "";
        row.token = UUID.fromString("123e4567-e89b-42d3-a456-426614174000");
        row.address = Basics.class.getResource("Basics.class");
        row.kind = Map.Entry.class;
        row.locale = Locale.CANADA_FRENCH;
        row.scripted = Locale.forLanguageTag("zh-Hant-TW");
        row.currency = Currency.getInstance("CHF");
        row.serialized = new Parcel("books", 3);
        return row;
    }

    private static Lobs lobs(int id) {
        Lobs row = new Lobs();
        row.id = id;
        row.words = "Zoë 🙂 " + "x".repeat(300);
        row.letters = "Grüße".toCharArray();
        row.bytes = new byte[] {0, 1, -128};
        row.serialized = new Parcel("bricks", 300);
        try {
            row.textLocator = new SerialClob("Café".toCharArray());
            row.byteLocator = new SerialBlob(new byte[] {7, 0, 7});
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
        return row;
    }

    private static Choices choices(int id) {
        Choices row = new Choices();
        row.id = id;
        row.byOrdinal = Colour.BLUE;
        row.byName = Colour.GREEN;
        row.byNumber = Level.HIGH;
        row.converted = Colour.RED;
        row.agreed = true;
        row.price = new Cents(995);
        return row;
    }

    private static Rosters rosters(int id) {
        Rosters row = new Rosters();
        row.id = id;
        row.ints = new int[] {3, -1};
        row.longs = new Long[] {Long.MAX_VALUE, null};
        row.doubles = new double[] {0.5};
        row.flags = new boolean[] {true, false};
        row.words = new String[] {"a,b", "\"c\"", ""};
        row.tokens = new UUID[] {UUID.fromString("123e4567-e89b-42d3-a456-426614174000")};
        row.days = new LocalDate[] {LocalDate.of(2024, 2, 29)};
        row.colours = new Colour[] {Colour.BLUE, Colour.RED};
        row.colourNames = new HashSet<>(List.of(Colour.GREEN, Colour.RED));
        row.listed = new ArrayList<>(List.of("x", "y"));
        return row;
    }
}

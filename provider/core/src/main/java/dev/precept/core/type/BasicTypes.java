package dev.precept.core.type;

import dev.precept.core.model.BasicType;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The basic types that need no converter. Each is built when it is first asked for, which keeps the start short. */
public final class BasicTypes {
    private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);
    private static final int DURATION_DIGITS = 21;

    private static final Map<Class<?>, BasicType> BUILT = new ConcurrentHashMap<>();

    private BasicTypes() {}

    /** The type of a class when no mapping says otherwise (an enum's is its ordinal), or null if it is not basic. */
    public static @Nullable BasicType of(Class<?> javaClass) {
        BasicType known = BUILT.get(javaClass);
        if (known != null) {
            return known;
        }
        if (Enum.class.isAssignableFrom(javaClass) && javaClass != Enum.class) {
            // A constant with a body has a class of its own.
            return EnumeratedType.byOrdinal(javaClass.isEnum() ? javaClass : javaClass.getSuperclass());
        }
        BasicType built = javaClass.isPrimitive() ? of(boxed(javaClass)) : build(javaClass);
        if (built != null) {
            BUILT.put(javaClass, built);
        }
        return built;
    }

    /** The wrapper of a primitive type, and any other class as it is. */
    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    /** The class by which a value's type is looked up: an enum's own, or the API class of a private implementation. */
    public static Class<?> classOf(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass();
        }
        return value instanceof Calendar ? Calendar.class : value.getClass();
    }

    /** The type of a {@code Date} or {@code Calendar} in a {@code DATE}, {@code TIME} or {@code TIMESTAMP} column. */
    public static @Nullable BasicType temporal(Class<?> javaClass, SqlType column) {
        if (javaClass == Date.class) {
            return LegacyTimes.date(column);
        }
        if (javaClass == Calendar.class) {
            return LegacyTimes.calendar(Calendar.class, column);
        }
        return javaClass == GregorianCalendar.class ? LegacyTimes.calendar(GregorianCalendar.class, column) : null;
    }

    /** The type of a calendar that is written as its own zone shows it, as Hibernate writes it. */
    public static BasicType calendarAsShown(Class<? extends Calendar> javaClass, SqlType column, ZoneId stored) {
        return LegacyTimes.calendarAsShown(javaClass, column, stored);
    }

    /** The type of a calendar that is written only while its moment and what it shows come to the same. */
    public static BasicType calendarOfThisZone(Class<? extends Calendar> javaClass, String label, String remedy) {
        return LegacyTimes.calendarOfThisZone(javaClass, label, remedy);
    }

    /** The canonical values of a column's type, in that column. */
    public static BasicType in(ColumnType column) {
        return column.sqlType().isBinary()
                ? ((AdaptedType<?, ?>) Objects.requireNonNull(of(byte[].class))).in(column)
                : asItIs(column.sqlType().javaClass()).in(column);
    }

    private static <T> AdaptedType<T, T> asItIs(Class<T> type) {
        return AdaptedType.of(type, type, value -> value, value -> value);
    }

    /** The same type in a large object, if it is stored as text or bytes. */
    public static BasicType large(BasicType type) {
        if (!type.sqlType().isText() && !type.sqlType().isBinary()) {
            return type;
        }
        SqlType large = type.sqlType().isText() ? SqlType.CLOB : SqlType.BLOB;
        if (type instanceof AdaptedType<?, ?> adapted) {
            return adapted.in(ColumnType.of(large));
        }
        if (type instanceof ConvertedType converted) {
            return converted.storedAs(large(converted.stored()));
        }
        return type instanceof PlainType ? new PlainType(large) : type;
    }

    private static @Nullable BasicType build(Class<?> type) {
        if (type == byte[].class) {
            // Copied both ways: a row's bytes may be kept in a key or in the shared cache.
            return AdaptedType.of(byte[].class, byte[].class, byte[]::clone, byte[]::clone)
                    .copiedBy(byte[]::clone);
        }
        SqlType canonical = SqlType.of(type);
        if (canonical != SqlType.OTHER) {
            return new PlainType(canonical);
        }
        ColumnType wholeNumber = ColumnType.of(SqlType.DECIMAL).withScale(0);
        return switch (type.getTypeName()) {
            case "java.lang.Character" ->
                // Some databases strip a CHAR's trailing spaces, which leaves nothing of a space.
                AdaptedType.of(Character.class, String.class, String::valueOf, s -> s.isEmpty() ? ' ' : s.charAt(0))
                        .in(ColumnType.of(SqlType.CHAR));
            case "java.math.BigInteger" ->
                AdaptedType.of(BigInteger.class, BigDecimal.class, BigDecimal::new, BigDecimal::toBigInteger)
                        .in(wholeNumber);
            case "char[]" ->
                AdaptedType.of(char[].class, String.class, String::new, String::toCharArray)
                        .copiedBy(char[]::clone);
            case "java.lang.Character[]" ->
                AdaptedType.of(Character[].class, String.class, BasicTypes::unbox, BasicTypes::box)
                        .copiedBy(Character[]::clone);
            case "java.lang.Byte[]" ->
                AdaptedType.of(Byte[].class, byte[].class, BasicTypes::unbox, BasicTypes::box)
                        .copiedBy(Byte[]::clone);
            case "java.time.Instant" ->
                AdaptedType.of(
                        Instant.class,
                        OffsetDateTime.class,
                        at -> at.atOffset(ZoneOffset.UTC),
                        OffsetDateTime::toInstant);
            case "java.time.ZonedDateTime" ->
                AdaptedType.of(
                        ZonedDateTime.class,
                        OffsetDateTime.class,
                        ZonedDateTime::toOffsetDateTime,
                        OffsetDateTime::toZonedDateTime);
            case "java.time.Year" -> AdaptedType.of(Year.class, Integer.class, Year::getValue, Year::of);
            case "java.time.Duration" ->
                AdaptedType.of(Duration.class, BigDecimal.class, BasicTypes::toNanos, BasicTypes::ofNanos)
                        .in(wholeNumber.withPrecision(DURATION_DIGITS));
            case "java.time.ZoneId" -> AdaptedType.of(ZoneId.class, String.class, ZoneId::getId, ZoneId::of);
            case "java.time.ZoneOffset" ->
                AdaptedType.of(ZoneOffset.class, String.class, ZoneOffset::getId, ZoneOffset::of);
            case "java.util.TimeZone" ->
                AdaptedType.of(TimeZone.class, String.class, TimeZone::getID, TimeZone::getTimeZone)
                        .copiedBy(zone -> (TimeZone) zone.clone());
            case "java.util.Currency" ->
                AdaptedType.of(Currency.class, String.class, Currency::getCurrencyCode, Currency::getInstance);
            case "java.util.Locale" ->
                AdaptedType.of(Locale.class, String.class, BasicTypes::textOf, BasicTypes::locale);
            case "java.net.URL" -> AdaptedType.of(URL.class, String.class, URL::toExternalForm, BasicTypes::url);
            case "java.lang.Class" -> className(type);
            case "java.sql.Blob" -> LargeObjects.blob();
            case "java.sql.Clob" -> LargeObjects.clob();
            case "java.sql.Date" -> LegacyTimes.sqlDate();
            case "java.sql.Time" -> LegacyTimes.sqlTime();
            case "java.sql.Timestamp" -> LegacyTimes.sqlTimestamp();
            default -> temporal(type, SqlType.TIMESTAMP);
        };
    }

    private static BigDecimal toNanos(Duration duration) {
        BigInteger whole = BigInteger.valueOf(duration.getSeconds()).multiply(NANOS_PER_SECOND);
        return new BigDecimal(whole.add(BigInteger.valueOf(duration.getNano())));
    }

    private static Duration ofNanos(BigDecimal nanos) {
        BigInteger[] parts = nanos.toBigInteger().divideAndRemainder(NANOS_PER_SECOND);
        return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValueExact());
    }

    /** {@code en_GB}, as other providers store it, unless only a language tag can say all of it. */
    private static String textOf(Locale locale) {
        return locale.getScript().isEmpty() && !locale.hasExtensions() ? locale.toString() : locale.toLanguageTag();
    }

    private static Locale locale(String text) {
        if (!text.contains("_")) {
            return Locale.forLanguageTag(text);
        }
        String[] parts = text.split("_", 3);
        return new Locale(parts[0], parts[1], parts.length > 2 ? parts[2] : "");
    }

    /** Takes {@code Class.class} as a parameter, because the literal's type is raw. */
    private static <C> BasicType className(Class<C> type) {
        return AdaptedType.of(
                type, String.class, value -> ((Class<?>) value).getName(), name -> type.cast(classNamed(name)));
    }

    private static Class<?> classNamed(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static URL url(String text) {
        try {
            return new URL(text);
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static String unbox(Character[] characters) {
        var text = new StringBuilder(characters.length);
        for (int i = 0; i < characters.length; i++) {
            text.append(present(characters, i).charValue());
        }
        return text.toString();
    }

    private static byte[] unbox(Byte[] boxed) {
        byte[] bytes = new byte[boxed.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = present(boxed, i);
        }
        return bytes;
    }

    private static <T> T present(T[] array, int index) {
        T element = array[index];
        if (element == null) {
            throw new PersistenceException("A " + array.getClass().getSimpleName() + " holds null at index " + index
                    + ", which a column cannot store. Give every element a value.");
        }
        return element;
    }

    private static Character[] box(String text) {
        Character[] boxed = new Character[text.length()];
        Arrays.setAll(boxed, text::charAt);
        return boxed;
    }

    private static Byte[] box(byte[] bytes) {
        Byte[] boxed = new Byte[bytes.length];
        Arrays.setAll(boxed, i -> bytes[i]);
        return boxed;
    }
}

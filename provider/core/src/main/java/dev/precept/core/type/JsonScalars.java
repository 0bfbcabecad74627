package dev.precept.core.type;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The single values that JSON and arrays can hold. Each is written so that it comes back equal. */
public final class JsonScalars {
    /** MySQL keeps a fraction as a double, which holds this many digits for certain. */
    private static final int SAFE_DIGITS = 15;

    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.ofEntries(
            Map.entry(String.class, text -> text),
            Map.entry(Boolean.class, JsonScalars::truth),
            Map.entry(Character.class, JsonScalars::character),
            Map.entry(Byte.class, text -> new BigDecimal(text).byteValueExact()),
            Map.entry(Short.class, text -> new BigDecimal(text).shortValueExact()),
            Map.entry(Integer.class, text -> new BigDecimal(text).intValueExact()),
            Map.entry(Long.class, text -> new BigDecimal(text).longValueExact()),
            Map.entry(BigInteger.class, text -> new BigDecimal(text).toBigIntegerExact()),
            Map.entry(BigDecimal.class, BigDecimal::new),
            Map.entry(Float.class, Float::valueOf),
            Map.entry(Double.class, Double::valueOf),
            Map.entry(UUID.class, UUID::fromString),
            Map.entry(byte[].class, text -> Base64.getDecoder().decode(text)),
            Map.entry(LocalDate.class, LocalDate::parse),
            Map.entry(LocalTime.class, LocalTime::parse),
            Map.entry(LocalDateTime.class, LocalDateTime::parse),
            Map.entry(OffsetDateTime.class, OffsetDateTime::parse),
            Map.entry(ZonedDateTime.class, ZonedDateTime::parse),
            Map.entry(Instant.class, text -> OffsetDateTime.parse(text).toInstant()),
            Map.entry(Duration.class, Duration::parse));

    private JsonScalars() {}

    public static boolean has(Class<?> boxed) {
        return boxed.isEnum() || PARSERS.containsKey(boxed);
    }

    /** The value as JSON has it. A number that a database would round or refuse is a string. */
    static Object write(Object value) {
        if (value instanceof BigDecimal || value instanceof BigInteger) {
            return new BigDecimal(value.toString()).precision() > SAFE_DIGITS ? value.toString() : value;
        } else if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? value : value.toString();
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        return value instanceof Boolean ? value : value.toString();
    }

    /** The value for a text; null if that is none of the class. */
    static @Nullable Object read(Class<?> boxed, String text) {
        if (boxed.isEnum()) {
            return Stream.of(boxed.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equals(text))
                    .findAny()
                    .orElse(null);
        }
        try {
            return requireNonNull(PARSERS.get(boxed)).apply(text);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException misfit) {
            return null;
        }
    }

    /** A number of no declared class: the first of Integer, Long, BigInteger, Double and BigDecimal that holds it. */
    static Number natural(BigDecimal number) {
        if (number.scale() != 0) {
            double near = number.doubleValue();
            return Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(number) == 0 ? (Number) near : number;
        }
        BigInteger whole = number.toBigInteger();
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
    }

    private static Object truth(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException();
        }
        return Boolean.valueOf(text);
    }

    private static Object character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }
}

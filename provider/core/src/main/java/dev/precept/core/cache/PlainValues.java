package dev.precept.core.cache;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of canonical values as text, and reads them back exactly. A value is a letter for its class, the length of
 * its text, a colon and that text. Nothing is deserialized, so whoever can write to a cache cannot run code through it.
 */
final class PlainValues {
    private static final char NULL = '-';
    private static final char END_OF_ROW = ';';
    private static final Map<Class<?>, Character> LETTERS = new HashMap<>();
    private static final Map<Character, Function<String, ?>> PARSERS = new HashMap<>();

    static {
        kind('s', String.class, text -> text);
        kind('z', Boolean.class, Boolean::valueOf);
        kind('b', Byte.class, Byte::valueOf);
        kind('h', Short.class, Short::valueOf);
        kind('i', Integer.class, Integer::valueOf);
        kind('l', Long.class, Long::valueOf);
        kind('f', Float.class, Float::valueOf);
        kind('d', Double.class, Double::valueOf);
        kind('n', BigDecimal.class, BigDecimal::new);
        kind('w', BigInteger.class, BigInteger::new);
        kind('x', byte[].class, Base64.getDecoder()::decode);
        kind('u', UUID.class, UUID::fromString);
        kind('D', LocalDate.class, LocalDate::parse);
        kind('T', LocalTime.class, LocalTime::parse);
        kind('O', OffsetTime.class, OffsetTime::parse);
        kind('S', LocalDateTime.class, LocalDateTime::parse);
        kind('Z', OffsetDateTime.class, OffsetDateTime::parse);
    }

    private PlainValues() {}

    private static <T> void kind(char letter, Class<T> type, Function<String, T> parser) {
        LETTERS.put(type, letter);
        PARSERS.put(letter, parser);
    }

    /** Whether it can be written. What cannot is an object of a driver's own, which may be tied to its connection. */
    static boolean isPlain(@Nullable Object value) {
        return value == null || LETTERS.containsKey(value.getClass());
    }

    /** Returns null if a value is not plain. */
    static @Nullable String write(List<@Nullable Object[]> rows) {
        StringBuilder out = new StringBuilder();
        for (@Nullable Object[] row : rows) {
            for (Object value : row) {
                if (value == null) {
                    out.append(NULL);
                } else if (isPlain(value)) {
                    String text = value instanceof byte[] bytes
                            ? Base64.getEncoder().encodeToString(bytes)
                            : value.toString();
                    out.append(LETTERS.get(value.getClass()))
                            .append(text.length())
                            .append(':')
                            .append(text);
                } else {
                    return null;
                }
            }
            out.append(END_OF_ROW);
        }
        return out.toString();
    }

    static List<@Nullable Object[]> read(String text) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        List<@Nullable Object> row = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            char letter = text.charAt(at++);
            Function<String, ?> parser = PARSERS.get(letter);
            if (parser != null) {
                int start = text.indexOf(':', at) + 1;
                at = start + Integer.parseInt(text, at, start - 1, 10);
                row.add(parser.apply(text.substring(start, at)));
            } else if (letter == NULL) {
                row.add(null);
            } else if (letter == END_OF_ROW) {
                rows.add(row.toArray());
                row.clear();
            } else {
                throw new IllegalArgumentException("No class has the letter " + letter + ".");
            }
        }
        return rows;
    }
}

package dev.precept.core.type;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The numeric promotion of the query language, and conversions between the number classes. */
public final class Numbers {
    /** From the narrowest to the widest. */
    private static final List<Class<?>> WIDTHS = List.of(
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            BigDecimal.class,
            Float.class,
            Double.class);

    private Numbers() {}

    /** Whether this is one of the eight number classes of the query language. */
    public static boolean isNumber(Class<?> type) {
        return WIDTHS.contains(type);
    }

    public static boolean isWhole(Class<?> type) {
        return isNumber(type) && WIDTHS.indexOf(type) <= WIDTHS.indexOf(BigInteger.class);
    }

    public static boolean isFloating(Class<?> type) {
        return type == Float.class || type == Double.class;
    }

    /** The wider of two classes. A number is wider than anything else. */
    public static Class<?> wider(Class<?> left, Class<?> right) {
        return WIDTHS.indexOf(right) > WIDTHS.indexOf(left) ? right : left;
    }

    /** The class of an arithmetic result, which is never narrower than {@code Integer}. */
    public static Class<?> promote(Class<?> left, Class<?> right) {
        return wider(Integer.class, wider(left, right));
    }

    /** The same number in another class, rounded only for a floating one; null if it does not fit. */
    public static @Nullable Object convert(Object number, Class<?> type) {
        try {
            // Through the text, so that 0.1f means 0.1 and not its binary neighbour.
            String text = number.toString().strip();
            if (isFloating(type)) {
                return type == Float.class ? (Object) Float.valueOf(text) : (Object) Double.valueOf(text);
            }
            BigDecimal decimal = new BigDecimal(text);
            if (type == BigDecimal.class) {
                return decimal;
            }
            if (type == BigInteger.class) {
                return decimal.toBigIntegerExact();
            }
            if (type == Long.class) {
                return decimal.longValueExact();
            }
            if (type == Integer.class) {
                return decimal.intValueExact();
            }
            return type == Short.class ? (Object) decimal.shortValueExact() : (Object) decimal.byteValueExact();
        } catch (ArithmeticException | NumberFormatException e) {
            return null;
        }
    }
}

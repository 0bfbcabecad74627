package dev.precept.jpa.criteria;

import dev.precept.core.type.Numbers;

/** What the Java class of a value or expression says. */
final class JavaTypes {

    private JavaTypes() {}

    /** The class of the result of arithmetic. */
    static Class<?> promoted(Class<?> left, Class<?> right) {
        Class<?> promoted = Numbers.promote(left, right);
        boolean known = Numbers.isNumber(left) && Numbers.isNumber(right);
        return known || promoted != Integer.class ? promoted : Number.class;
    }

    /** The class of a value that may be of either. {@code Object} says nothing. */
    static Class<?> common(Class<?> left, Class<?> right) {
        if (left == Object.class || right == Object.class || left == right) {
            return left == Object.class ? right : left;
        }
        return Numbers.isNumber(left) && Numbers.isNumber(right) ? promoted(left, right) : superclass(left, right);
    }

    /** The nearest class that both are or extend. */
    static Class<?> superclass(Class<?> left, Class<?> right) {
        Class<?> above = left;
        while (above != null && !above.isAssignableFrom(right)) {
            above = above.getSuperclass();
        }
        return above == null ? Object.class : above;
    }
}

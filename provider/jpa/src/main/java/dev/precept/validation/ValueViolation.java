package dev.precept.validation;

/**
 * A value that does not fit its column.
 *
 * @param entity the entity that holds it
 * @param attribute its path, such as {@code "address.city"}; through a collection, that of any element or key
 * @param limit the most characters, bytes, or digits before the point that fit; 0 for a null
 * @param message says what is wrong, without the value and without naming the place
 */
public record ValueViolation(Object entity, String attribute, Kind kind, int limit, String message) {

    /** What is wrong with a value. */
    public enum Kind {
        /** It is null, and must not be. */
        NULL,
        /** It has too many characters or bytes. */
        LENGTH,
        /** It has too many digits before the point. */
        PRECISION
    }
}

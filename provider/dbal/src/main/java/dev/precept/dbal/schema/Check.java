package dev.precept.dbal.schema;

import org.jspecify.annotations.Nullable;

/**
 * A check constraint.
 *
 * @param condition the user's SQL
 * @param options SQL to append to the definition, or an empty string
 */
public record Check(@Nullable Name name, String condition, String options) {

    /** Returns a constraint with no name and no options. */
    public static Check of(String condition) {
        return new Check(null, condition, "");
    }

    /** Returns this constraint with a name. */
    public Check withName(String other) {
        return withName(Name.parse(other));
    }

    /** Returns this constraint with another name, or with none. */
    public Check withName(@Nullable Name other) {
        return new Check(other, condition, options);
    }
}

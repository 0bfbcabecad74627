package dev.precept.dbal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unique constraint, which the database names when it has no name.
 *
 * @param options SQL to append to the definition, or an empty string
 */
public record UniqueKey(@Nullable Name name, List<Name> columns, String options) {

    /** Copies the list. */
    public UniqueKey {
        columns = List.copyOf(columns);
    }

    /** Returns a constraint with no name and no options. */
    public static UniqueKey of(List<Name> columns) {
        return new UniqueKey(null, columns, "");
    }

    /** Returns a constraint on the columns of these names. */
    public static UniqueKey of(String... columns) {
        return of(Names.of(columns));
    }

    /** Returns this constraint with a name. */
    public UniqueKey withName(String other) {
        return withName(Name.parse(other));
    }

    /** Returns this constraint with another name, or with none. */
    public UniqueKey withName(@Nullable Name other) {
        return new UniqueKey(other, columns, options);
    }
}

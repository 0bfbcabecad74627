package dev.precept.dbal.sql;

import dev.precept.dbal.schema.QualifiedName;
import org.jspecify.annotations.Nullable;

/** Something that a from clause reads. Aliases are chosen by the provider, never by users, and are written as they are. */
public sealed interface TableSource {

    /** Returns this source joined to another. */
    default Join join(Join.Kind kind, TableSource right, SqlPredicate on) {
        return new Join(this, kind, right, on);
    }

    /** A table, a view or a common table expression. */
    record TableRef(QualifiedName name, @Nullable String alias) implements TableSource {}

    /** A query read as a table, by the names of its select items. It cannot refer to the tables around it. */
    record Derived(SqlQuery query, String alias) implements TableSource {}

    /** Two sources joined. A join on the right is a nested group, and an inner join on "always" is a cross join. */
    record Join(TableSource left, Kind kind, TableSource right, SqlPredicate on) implements TableSource {

        /** Which rows without a partner are kept. */
        public enum Kind {
            INNER,
            LEFT,
            RIGHT
        }
    }
}

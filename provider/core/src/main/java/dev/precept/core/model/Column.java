package dev.precept.core.model;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.type.SqlType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column as one attribute maps it. Two attributes may map the same column; they then have equal tables and names, and
 * all but one of them are read-only. What only DDL needs is in the model's schema.
 *
 * @param table the table of the class that maps it; ask {@link EntityMapping#tableOf} for the table of a given entity
 * @param formula the SQL that stands for it, if its table has no such column
 */
public record Column(
        QualifiedName table,
        Name name,
        SqlType type,
        boolean nullable,
        boolean insertable,
        boolean updatable,
        @Nullable String formula) {
    /** A column that its table has. */
    public Column(
            QualifiedName table, Name name, SqlType type, boolean nullable, boolean insertable, boolean updatable) {
        this(table, name, type, nullable, insertable, updatable, null);
    }

    /** Whether both stand for the same column of the same table. */
    public boolean sameAs(Column other) {
        return name.equals(other.name) && table.equals(other.table) && Objects.equals(formula, other.formula);
    }

    // Written out, because linking a record's own methods would slow the first query by tens of milliseconds.
    @Override
    public boolean equals(Object other) {
        return other instanceof Column that
                && sameAs(that)
                && type == that.type
                && nullable == that.nullable
                && insertable == that.insertable
                && updatable == that.updatable;
    }

    @Override
    public int hashCode() {
        return 31 * table.hashCode() + name.hashCode();
    }
}

package dev.precept.dbal.sql;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.TableSource.TableRef;
import java.util.List;

/** A statement that reads or writes rows. */
public sealed interface SqlStatement
        permits SqlQuery,
                SqlStatement.Insert,
                SqlStatement.InsertSelect,
                SqlStatement.Upsert,
                SqlStatement.Update,
                SqlStatement.Delete {

    /** Inserts rows of values. With no columns, it inserts one row of defaults. */
    record Insert(QualifiedName table, List<Name> columns, List<List<SqlExpression>> rows) implements SqlStatement {

        /** Copies the lists. */
        public Insert {
            columns = List.copyOf(columns);
            rows = List.copyOf(rows);
        }

        /** Returns an insert of one row. */
        public static Insert of(QualifiedName table, List<Name> columns, List<? extends SqlExpression> values) {
            return new Insert(table, columns, List.of(List.copyOf(values)));
        }
    }

    /** Inserts the rows of a query. */
    record InsertSelect(QualifiedName table, List<Name> columns, SqlQuery query) implements SqlStatement {

        /** Copies the list. */
        public InsertSelect {
            columns = List.copyOf(columns);
        }
    }

    /**
     * Inserts a row, or updates the one that has its key. A clash on any other unique key is an error. The number of
     * rows that the statement reports differs between databases.
     *
     * @param keys those of the columns that make up the primary key or a unique key
     * @param updated those of the columns that an existing row takes over; with none, it stays as it is
     */
    record Upsert(
            QualifiedName table, List<Name> columns, List<SqlExpression> values, List<Name> keys, List<Name> updated)
            implements SqlStatement {

        /** Copies the lists, and checks that they agree. */
        public Upsert {
            columns = List.copyOf(columns);
            values = List.copyOf(values);
            keys = List.copyOf(keys);
            updated = List.copyOf(updated);
            if (keys.isEmpty()) {
                throw new IllegalArgumentException("An upsert into " + table + " needs at least one key column.");
            }
            if (columns.stream().map(Name::key).distinct().count() != values.size()
                    || !columns.containsAll(keys)
                    || !columns.containsAll(updated)) {
                throw new IllegalArgumentException("An upsert into " + table
                        + " needs each column once, with one value, but has " + columns + ".");
            }
        }
    }

    /** Updates one table. Values and the condition see the row as it was, and subqueries may read the same table. */
    record Update(TableRef table, List<Assignment> assignments, SqlPredicate where) implements SqlStatement {

        /** Copies the list. */
        public Update {
            assignments = List.copyOf(assignments);
        }
    }

    /** A column's new value. */
    record Assignment(Name column, SqlExpression value) {}

    /** Deletes from one table. Subqueries may read the same table. */
    record Delete(TableRef table, SqlPredicate where) implements SqlStatement {}
}

package dev.precept.dbal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A table with its constraints and indexes.
 *
 * @param primaryKey the key's columns, or none
 * @param primaryKeyName the name of that constraint, or null to leave it to the database
 * @param charset the default character set on MySQL and MariaDB, or null for the database's
 * @param collation the default collation there, or null
 * @param engine the storage engine there, or null for InnoDB
 * @param options SQL to append to the definition, or an empty string
 * @param initialRows rows of canonical values that a new table holds: a generator's counters, which emptying the
 *     schema leaves alone
 */
public record Table(
        QualifiedName name,
        List<Column> columns,
        List<Name> primaryKey,
        @Nullable Name primaryKeyName,
        List<UniqueKey> uniqueKeys,
        List<ForeignKey> foreignKeys,
        List<Check> checks,
        List<Index> indexes,
        @Nullable String comment,
        @Nullable String charset,
        @Nullable String collation,
        @Nullable String engine,
        String options,
        List<Map<Name, Object>> initialRows) {

    /** Copies the lists. */
    public Table {
        columns = List.copyOf(columns);
        primaryKey = List.copyOf(primaryKey);
        uniqueKeys = List.copyOf(uniqueKeys);
        foreignKeys = List.copyOf(foreignKeys);
        checks = List.copyOf(checks);
        indexes = List.copyOf(indexes);
        initialRows = List.copyOf(initialRows);
    }

    /** Starts a table with no columns. */
    public static Builder builder(QualifiedName name) {
        return new Builder(name);
    }

    /** Starts a table with no columns. Its name may have a schema before it, and quotes. */
    public static Builder builder(String name) {
        return new Builder(QualifiedName.parse(name));
    }

    /** Starts a table that has all that this one has. */
    public Builder toBuilder() {
        Builder copy = new Builder(name).primaryKey(primaryKey).primaryKeyName(primaryKeyName);
        copy.columns.addAll(columns);
        copy.uniqueKeys.addAll(uniqueKeys);
        copy.foreignKeys.addAll(foreignKeys);
        copy.checks.addAll(checks);
        copy.indexes.addAll(indexes);
        copy.initialRows.addAll(initialRows);
        return copy.comment(comment)
                .charset(charset)
                .collation(collation)
                .engine(engine)
                .options(options);
    }

    /** Finds a column by its name. Of several that differ only in case, the one that is spelled so counts. */
    public Optional<Column> column(Name columnName) {
        Column found = null;
        for (Column column : columns) {
            if (column.name().matches(columnName)
                    && (found == null || column.name().equals(columnName))) {
                found = column;
            }
        }
        return Optional.ofNullable(found);
    }

    /** Finds a column by its name. */
    public Optional<Column> column(String columnName) {
        return column(Name.parse(columnName));
    }

    /** Collects the parts of a table. */
    public static final class Builder {
        private QualifiedName name;
        private final List<Column> columns = new ArrayList<>();
        private final List<UniqueKey> uniqueKeys = new ArrayList<>();
        private final List<ForeignKey> foreignKeys = new ArrayList<>();
        private final List<Check> checks = new ArrayList<>();
        private final List<Index> indexes = new ArrayList<>();
        private final List<Map<Name, Object>> initialRows = new ArrayList<>();
        private List<Name> primaryKey = List.of();
        private @Nullable Name primaryKeyName;
        private @Nullable String comment;
        private @Nullable String charset;
        private @Nullable String collation;
        private @Nullable String engine;
        private String options = "";

        private Builder(QualifiedName name) {
            this.name = name;
        }

        /** Gives the table another name. */
        public Builder name(QualifiedName other) {
            name = other;
            return this;
        }

        /** Replaces all columns. */
        public Builder columns(List<Column> all) {
            columns.clear();
            columns.addAll(all);
            return this;
        }

        /** Replaces all unique constraints. */
        public Builder uniqueKeys(List<UniqueKey> all) {
            uniqueKeys.clear();
            uniqueKeys.addAll(all);
            return this;
        }

        /** Replaces all foreign keys. */
        public Builder foreignKeys(List<ForeignKey> all) {
            foreignKeys.clear();
            foreignKeys.addAll(all);
            return this;
        }

        /** Replaces all check constraints. */
        public Builder checks(List<Check> all) {
            checks.clear();
            checks.addAll(all);
            return this;
        }

        /** Replaces all indexes. */
        public Builder indexes(List<Index> all) {
            indexes.clear();
            indexes.addAll(all);
            return this;
        }

        /** Adds a column. */
        public Builder column(Column column) {
            columns.add(column);
            return this;
        }

        /** Sets the primary key. */
        public Builder primaryKey(List<Name> keyColumns) {
            primaryKey = keyColumns;
            return this;
        }

        /** Sets the primary key to the columns of these names. */
        public Builder primaryKey(String... keyColumns) {
            return primaryKey(Names.of(keyColumns));
        }

        /** Names the primary key's constraint. */
        public Builder primaryKeyName(@Nullable Name constraint) {
            primaryKeyName = constraint;
            return this;
        }

        /** Adds a unique constraint. */
        public Builder uniqueKey(UniqueKey key) {
            uniqueKeys.add(key);
            return this;
        }

        /** Adds a foreign key. */
        public Builder foreignKey(ForeignKey key) {
            foreignKeys.add(key);
            return this;
        }

        /** Adds a check constraint. */
        public Builder check(Check check) {
            checks.add(check);
            return this;
        }

        /** Adds an index. */
        public Builder index(Index index) {
            indexes.add(index);
            return this;
        }

        /** Sets the comment. */
        public Builder comment(@Nullable String text) {
            comment = text;
            return this;
        }

        /** Sets the default character set, which only MySQL and MariaDB heed. */
        public Builder charset(@Nullable String value) {
            charset = value;
            return this;
        }

        /** Sets the default collation, which only MySQL and MariaDB heed. */
        public Builder collation(@Nullable String value) {
            collation = value;
            return this;
        }

        /** Sets the storage engine, which only MySQL and MariaDB heed. */
        public Builder engine(@Nullable String value) {
            engine = value;
            return this;
        }

        /** Sets the SQL to append to the definition. */
        public Builder options(String sql) {
            options = sql;
            return this;
        }

        /** Adds a row that the table starts with. */
        public Builder initialRow(Map<Name, Object> row) {
            initialRows.add(Map.copyOf(row));
            return this;
        }

        /** Returns the table. */
        public Table build() {
            return new Table(
                    name,
                    columns,
                    primaryKey,
                    primaryKeyName,
                    uniqueKeys,
                    foreignKeys,
                    checks,
                    indexes,
                    comment,
                    charset,
                    collation,
                    engine,
                    options,
                    initialRows);
        }
    }
}

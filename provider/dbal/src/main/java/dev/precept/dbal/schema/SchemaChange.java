package dev.precept.dbal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change of a schema, for any database. A {@link SchemaEditor} turns changes into SQL. The static methods take names
 * as SQL spells them: with a schema before a table's, and with double quotes where case matters. The records
 * are for telling the changes of a {@link SchemaPlan} apart.
 */
public sealed interface SchemaChange {

    /** Says what the change does, such as "add the column bug.title". */
    String describe();

    /** Creates a database on the server. On H2 and SQLite it lies beside the connection's own. */
    static SchemaChange createDatabase(String name) {
        return new CreateDatabase(Name.parse(name), null, null);
    }

    /** Creates a database with a character set and a collation. A null leaves either to the server. */
    static SchemaChange createDatabase(String name, @Nullable String charset, @Nullable String collation) {
        return new CreateDatabase(Name.parse(name), charset, collation);
    }

    /** Drops a database of the server, with all that it holds. */
    static SchemaChange dropDatabase(String name) {
        return new DropDatabase(Name.parse(name));
    }

    /** Creates an empty schema in the database, unless it exists. */
    static SchemaChange createSchema(String name) {
        return new CreateSchema(Name.parse(name));
    }

    /** Drops a schema. On MySQL and MariaDB that is a database, which goes with all that it holds. */
    static SchemaChange dropSchema(String name) {
        return new DropSchema(Name.parse(name));
    }

    /** Creates a table with its keys and indexes. Its foreign keys may refer to tables that later changes create. */
    static SchemaChange createTable(Table definition) {
        return new CreateTable(definition);
    }

    /** Drops a table with its rows. */
    static SchemaChange dropTable(String table) {
        return new DropTable(QualifiedName.parse(table));
    }

    /** Renames a table within its schema. */
    static SchemaChange renameTable(String table, String to) {
        return new RenameTable(QualifiedName.parse(table), Name.parse(to));
    }

    /** Sets the comment of a table. */
    static SchemaChange commentTable(String table, String comment) {
        return new ChangeTable(QualifiedName.parse(table), comment, null, null, null);
    }

    /** Sets a table's defaults for text and its engine, on MySQL and MariaDB. A null leaves that option as it is. */
    static SchemaChange changeStorage(
            String table, @Nullable String charset, @Nullable String collation, @Nullable String engine) {
        return new ChangeTable(QualifiedName.parse(table), null, charset, collation, engine);
    }

    /** Adds a column after the others. */
    static SchemaChange addColumn(String table, Column column) {
        return new AddColumn(QualifiedName.parse(table), column);
    }

    /** Drops a column, and the keys, indexes and checks of its table that use it. */
    static SchemaChange dropColumn(String table, String column) {
        return new DropColumn(QualifiedName.parse(table), Name.parse(column));
    }

    /** Renames a column. */
    static SchemaChange renameColumn(String table, String column, String to) {
        return new RenameColumn(QualifiedName.parse(table), Name.parse(column), Name.parse(to));
    }

    /** Gives the column of this name a whole new definition, and converts its values. */
    static SchemaChange changeColumn(String table, Column column) {
        return new ChangeColumn(QualifiedName.parse(table), column);
    }

    /** Gives a primary key to a table that has none. */
    static SchemaChange addPrimaryKey(String table, String... columns) {
        return new AddPrimaryKey(QualifiedName.parse(table), Names.of(columns));
    }

    /** Drops the primary key of a table, and keeps its columns. */
    static SchemaChange dropPrimaryKey(String table) {
        return new DropPrimaryKey(QualifiedName.parse(table));
    }

    /** Adds a unique constraint. */
    static SchemaChange addUniqueKey(String table, UniqueKey key) {
        return new AddUniqueKey(QualifiedName.parse(table), key);
    }

    /** Adds a foreign key, and an index for it unless its columns have one. */
    static SchemaChange addForeignKey(String table, ForeignKey key) {
        return new AddForeignKey(QualifiedName.parse(table), key);
    }

    /** Adds a check constraint. */
    static SchemaChange addCheck(String table, Check check) {
        return new AddCheck(QualifiedName.parse(table), check);
    }

    /** Drops the unique key, foreign key or check of this name. */
    static SchemaChange dropConstraint(String table, String name) {
        return new DropConstraint(QualifiedName.parse(table), Name.parse(name));
    }

    /** Adds an index. */
    static SchemaChange addIndex(String table, Index index) {
        return new AddIndex(QualifiedName.parse(table), index);
    }

    /** Drops the index of this name. */
    static SchemaChange dropIndex(String table, String name) {
        return new DropIndex(QualifiedName.parse(table), Name.parse(name));
    }

    /** Creates a sequence, or the table that stands in for it. */
    static SchemaChange createSequence(Sequence sequence) {
        return new CreateSequence(sequence);
    }

    /** Changes the step of a sequence. Its next value is that much above its last. */
    static SchemaChange changeSequence(String name, int increment) {
        return new ChangeSequence(QualifiedName.parse(name), increment);
    }

    /** Drops a sequence. */
    static SchemaChange dropSequence(String name) {
        return new DropSequence(QualifiedName.parse(name));
    }

    /** Creates a view. */
    static SchemaChange createView(String name, String query) {
        return new CreateView(View.of(name, query));
    }

    /** Gives the view of this name another query. */
    static SchemaChange changeView(String name, String query) {
        return new ChangeView(View.of(name, query));
    }

    /** Drops a view. */
    static SchemaChange dropView(String name) {
        return new DropView(QualifiedName.parse(name));
    }

    /** A change inside one table that exists. */
    sealed interface OfTable extends SchemaChange {

        /** Returns the table's name. */
        QualifiedName table();
    }

    /** Creates a database on the server. */
    record CreateDatabase(
            Name name, @Nullable String charset, @Nullable String collation) implements SchemaChange {
        @Override
        public String describe() {
            return "create the database " + name;
        }
    }

    /** Drops a database of the server, with all that it holds. */
    record DropDatabase(Name name) implements SchemaChange {
        @Override
        public String describe() {
            return "drop the database " + name;
        }
    }

    /** Creates an empty schema in the database, unless it exists. */
    record CreateSchema(Name name) implements SchemaChange {
        @Override
        public String describe() {
            return "create the schema " + name;
        }
    }

    /** Drops a schema. On MySQL and MariaDB that is a database, which goes with all that it holds. */
    record DropSchema(Name name) implements SchemaChange {
        @Override
        public String describe() {
            return "drop the schema " + name;
        }
    }

    /** Creates a table with its keys and indexes. Its foreign keys may refer to tables that later changes create. */
    record CreateTable(Table definition) implements SchemaChange {
        @Override
        public String describe() {
            return "create the table " + definition.name();
        }
    }

    /** Drops a table with its rows. */
    record DropTable(QualifiedName table) implements SchemaChange {
        @Override
        public String describe() {
            return "drop the table " + table;
        }
    }

    /** Renames a table within its schema. */
    record RenameTable(QualifiedName table, Name to) implements SchemaChange {
        @Override
        public String describe() {
            return "rename the table " + table + " to " + to;
        }
    }

    /** Sets the options of a table. An empty comment removes it, and a null leaves that option as it is. */
    record ChangeTable(
            QualifiedName table,
            @Nullable String comment,
            @Nullable String charset,
            @Nullable String collation,
            @Nullable String engine)
            implements OfTable {
        @Override
        public String describe() {
            return "change the options of the table " + table;
        }
    }

    /** Adds a column after the others. */
    record AddColumn(QualifiedName table, Column column) implements OfTable {
        @Override
        public String describe() {
            return "add the column " + table + "." + column.name();
        }
    }

    /** Drops a column, and the keys, indexes and checks of its table that use it. */
    record DropColumn(QualifiedName table, Name column) implements OfTable {
        @Override
        public String describe() {
            return "drop the column " + table + "." + column;
        }
    }

    /** Renames a column. */
    record RenameColumn(QualifiedName table, Name column, Name to) implements OfTable {
        @Override
        public String describe() {
            return "rename the column " + table + "." + column + " to " + to;
        }
    }

    /** Gives the column of this name a whole new definition, and converts its values. */
    record ChangeColumn(QualifiedName table, Column column) implements OfTable {
        @Override
        public String describe() {
            return "change the column " + table + "." + column.name();
        }
    }

    /** Gives a primary key to a table that has none. */
    record AddPrimaryKey(QualifiedName table, List<Name> columns) implements OfTable {

        /** Copies the list. */
        public AddPrimaryKey {
            columns = List.copyOf(columns);
        }

        @Override
        public String describe() {
            return "add the primary key of " + table + " " + Names.list(columns);
        }
    }

    /** Drops the primary key of a table, and keeps its columns. */
    record DropPrimaryKey(QualifiedName table) implements OfTable {
        @Override
        public String describe() {
            return "drop the primary key of " + table;
        }
    }

    /** Adds a unique constraint. */
    record AddUniqueKey(QualifiedName table, UniqueKey key) implements OfTable {
        @Override
        public String describe() {
            return "add the unique key on " + table + " " + Names.list(key.columns());
        }
    }

    /** Adds a foreign key, and an index for it unless its columns have one. */
    record AddForeignKey(QualifiedName table, ForeignKey key) implements OfTable {
        @Override
        public String describe() {
            return "add the foreign key from " + table + " " + Names.list(key.columns()) + " to " + key.target();
        }
    }

    /** Adds a check constraint. */
    record AddCheck(QualifiedName table, Check check) implements OfTable {
        @Override
        public String describe() {
            return "add the check (" + check.condition() + ") to " + table;
        }
    }

    /** Drops the unique key, foreign key or check of this name. */
    record DropConstraint(QualifiedName table, Name name) implements OfTable {
        @Override
        public String describe() {
            return "drop the constraint " + name + " of " + table;
        }
    }

    /** Adds an index. */
    record AddIndex(QualifiedName table, Index index) implements OfTable {
        @Override
        public String describe() {
            return "add the index on " + table + " " + Names.list(index.columns());
        }
    }

    /** Drops the index of this name. */
    record DropIndex(QualifiedName table, Name name) implements OfTable {
        @Override
        public String describe() {
            return "drop the index " + name + " of " + table;
        }
    }

    /** Creates a sequence, or the table that stands in for it. */
    record CreateSequence(Sequence sequence) implements SchemaChange {
        @Override
        public String describe() {
            return "create the sequence " + sequence.name();
        }
    }

    /** Changes the step of a sequence. Its next value is that much above its last. */
    record ChangeSequence(QualifiedName name, int increment) implements SchemaChange {
        @Override
        public String describe() {
            return "let the sequence " + name + " advance by " + increment;
        }
    }

    /** Drops a sequence. */
    record DropSequence(QualifiedName name) implements SchemaChange {
        @Override
        public String describe() {
            return "drop the sequence " + name;
        }
    }

    /** Creates a view. */
    record CreateView(View view) implements SchemaChange {
        @Override
        public String describe() {
            return "create the view " + view.name();
        }
    }

    /** Gives the view of this name another query. */
    record ChangeView(View view) implements SchemaChange {
        @Override
        public String describe() {
            return "change the view " + view.name();
        }
    }

    /** Drops a view. */
    record DropView(QualifiedName name) implements SchemaChange {
        @Override
        public String describe() {
            return "drop the view " + name;
        }
    }
}

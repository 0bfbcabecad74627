package dev.precept.dbal.schema;

import java.util.List;
import java.util.function.Predicate;

/**
 * Reads, compares and changes the schema of a database. Only the {@code apply} methods change anything. Only
 * Precept implements this, and it may gain methods.
 *
 * <pre>{@code
 * editor.apply(addColumn("bug", Column.varchar("title", 80)), addIndex("bug", Index.of("title")));
 * List<String> sql = editor.plan(renameTable("bug", "issue")).sql();
 * }</pre>
 */
public interface SchemaEditor {

    /** Reads the connection's default schema, in a number of queries that does not depend on its size. */
    Schema read();

    /** Reads the schema of this name, which on MySQL and MariaDB is a database. It is empty if there is none. */
    Schema read(String schema);

    /** Lists the server's databases. On H2 and SQLite those are the connection's own, and the ones beside it. */
    List<String> databases();

    /** Lists the database's schemas. On MySQL and MariaDB those are the server's databases, and SQLite has none. */
    List<String> schemas();

    /** Lists the stored functions and procedures of the default schema. */
    List<String> functions();

    /** Lists the users that this user may see. */
    List<String> users();

    /**
     * Writes the SQL of changes, each of which finds the schema as those before it leave it.
     *
     * @throws IllegalArgumentException if a change names something that is not there, or the database cannot make it
     */
    SchemaPlan plan(List<? extends SchemaChange> changes);

    /** Writes the SQL of changes, on the schema as it would be after others that have not been made. */
    SchemaPlan planAfter(List<? extends SchemaChange> earlier, List<? extends SchemaChange> changes);

    /** Writes the SQL of changes. */
    default SchemaPlan plan(SchemaChange... changes) {
        return plan(List.of(changes));
    }

    /** Compares the database with a schema. What that lacks is dropped, but views only if it has any. */
    default SchemaDiff diff(Schema wanted) {
        return diff(wanted, name -> false);
    }

    /**
     * Compares the database with a schema, apart from some tables, sequences and views.
     *
     * @param ignored is given each name, without its schema and without quotes
     */
    SchemaDiff diff(Schema wanted, Predicate<String> ignored);

    /**
     * Returns a sentence for each thing that the schema needs and the database lacks. Unlike a diff, this accepts
     * compatible types, other sizes, foreign keys without an index, and whatever the database has besides.
     */
    List<String> validate(Schema wanted);

    /** Runs a plan, whatever it can lose. Where DDL is transactional, all of it takes effect or none. */
    void apply(SchemaPlan plan);

    /**
     * Runs work in a transaction in which plans may be applied, or their SQL be run. SQLite then checks foreign keys
     * before the commit and takes none of their actions, because it cannot rebuild a table otherwise. Elsewhere, and
     * inside another transaction, it is an ordinary one.
     */
    void runInTransaction(Runnable work);

    /** Makes changes. */
    default void apply(SchemaChange... changes) {
        apply(plan(changes));
    }
}

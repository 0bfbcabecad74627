package dev.precept.migrations;

import dev.precept.dbal.SqlRow;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The database as a running {@link Migration} sees it. Only Precept implements this, and it may gain methods. */
public interface MigrationContext {

    /** Runs one statement as it is written. A dry run only writes it down. */
    void execute(String sql);

    /** Runs one statement that has {@code :name} parameters. A dry run writes it down with the values as literals. */
    void execute(String sql, Map<String, ? extends @Nullable Object> parameters);

    /** Changes the schema, by whatever statements this database needs. */
    void change(SchemaChange... changes);

    /** Reads rows. In a dry run it sees the database without what the statements before it would have done. */
    <T extends @Nullable Object> List<T> query(
            String sql, Map<String, ? extends @Nullable Object> parameters, Function<SqlRow, T> mapper);

    /** Reads the schema as it is now. */
    Schema readSchema();

    /**
     * Returns the session, inside the migration's transaction, for what the other methods cannot do.
     *
     * @throws MigrationException in a dry run, which could neither hold back nor show such work
     */
    SqlSession session();

    /** Returns the database's product, as {@link SqlSession#product} does. */
    String product();

    /** Tells whether statements are only written down. */
    boolean isDryRun();

    /** Tells the user what is going on. */
    void message(String text);

    /** Tells how far long work has come. At a terminal that is a bar. */
    void progress(long done, long total);

    /** Warns the user if the condition holds, and goes on. */
    void warnIf(boolean condition, String warning);

    /** Fails the migration if the condition holds. No later one runs. */
    void abortIf(boolean condition, String reason);

    /**
     * Ends the migration if the condition holds, and goes on to the next. On the way up it is recorded as skipped, and
     * not tried again. Call this before the first statement.
     */
    void skipIf(boolean condition, String reason);

    /** Refuses to go down. */
    void irreversible(String reason);
}

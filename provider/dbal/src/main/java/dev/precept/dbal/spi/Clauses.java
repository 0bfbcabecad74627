package dev.precept.dbal.spi;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How one database spells the clauses of statements, and what it lacks. This class follows the SQL standard. */
public class Clauses {
    /** The wait for a lock that lasts as long as the database has it by default. */
    public static final int DEFAULT_WAIT = -1;

    /** The wait that fails at once when a row is locked. */
    public static final int NO_WAIT = 0;

    /** The wait that leaves out the rows that are locked. */
    public static final int SKIP_LOCKED = -2;

    private final Set<Gap> gaps;
    private final int maxParameters;

    /** Creates the standard spelling for a database with these gaps and this limit on a statement's parameters. */
    public Clauses(Set<Gap> gaps, int maxParameters) {
        this.gaps = Set.copyOf(gaps);
        this.maxParameters = maxParameters;
    }

    /** Tells whether the database lacks something. */
    public final boolean lacks(Gap gap) {
        return gaps.contains(gap);
    }

    /** Returns the most parameters that a statement may have. */
    public final int maxParameters() {
        return maxParameters;
    }

    /** Spells a page as a template over the offset, <code>{0}</code>, and the limit, <code>{1}</code>. */
    public String page(boolean offset, boolean limit) {
        return (offset ? " offset {0} rows" : "") + (limit ? " fetch first {1} rows only" : "");
    }

    /**
     * Spells a lock clause, with a space before it.
     *
     * @param shared whether others may lock the same rows for reading
     * @param aliases the tables to lock, or none for all
     * @param waitMillis how long to wait for another transaction, or one of this class's constants
     */
    public String lock(boolean shared, List<String> aliases, int waitMillis) {
        return " for update" + lockWait(waitMillis);
    }

    /** Spells the end of a lock clause that says how long to wait. */
    protected String lockWait(int millis) {
        return switch (millis) {
            case NO_WAIT -> " nowait";
            case SKIP_LOCKED -> " skip locked";
            default -> "";
        };
    }

    /** For {@link Gap#JOINED_LOCKS}, names the hidden column that tells a table's rows apart. */
    public Name rowId() {
        return Name.of("rowid");
    }

    /** Spells the from clause of a select that reads no table. */
    public String noTable() {
        return "";
    }

    /** Spells what stands between two sources that are joined without a condition. */
    public String crossJoin() {
        return " cross join ";
    }

    /** Spells the end of an insert that names no column. */
    public String defaultRow() {
        return " default values";
    }

    /**
     * For {@link Gap#ROW_VALUES}, spells an insert of several rows of parameters as a template over the placeholders
     * that it is given. With null, as by default, the rows are selected in a union.
     */
    public @Nullable String insertRows(String table, List<String> columns, List<List<String>> rows) {
        return null;
    }

    /** Spells an upsert, as a template over its parts. */
    public String upsert(UpsertParts parts) {
        String update = " when matched then update set " + UpsertParts.join(parts.updated(), "%s = %s", ", ");
        return "merge into " + parts.table() + " using (select 1 as one_" + noTable() + ") source_ on ("
                + UpsertParts.join(parts.keys(), "%s = %s", " and ") + ")"
                + (parts.updated().isEmpty() ? "" : update)
                + " when not matched then insert" + parts.row();
    }

    /** Spells the start of a delete from a table, whose name is already written, that has an alias. */
    public String deleteFrom(String table, String alias) {
        return "delete from " + table + " as " + alias;
    }

    /**
     * For {@link Gap#SIMULTANEOUS_ASSIGNMENT}, spells what stands before the table of an update that must compute all
     * its values before it assigns any.
     */
    public String bufferedUpdate() {
        return "update ";
    }

    /** For {@link Gap#TARGET_IN_SUBQUERY}, spells a source that copies a table before the statement changes it. */
    public String copyOf(String table) {
        return "(select * from " + table + " limit " + Long.MAX_VALUE + ")";
    }

    /**
     * Returns how many rows of a long batch should share one insert or delete. One, unless the database is known to
     * gain from more.
     */
    public int rowsPerStatement() {
        return 1;
    }

    /** Returns the length past which a list's separate parameters cost more than a statement that is never used again. */
    public int longestBoundList(List<SqlType> types) {
        return 1024;
    }

    /** Tells whether a list of that many rows is better written as a table of values. */
    public boolean prefersValuesTable(int rows) {
        return false;
    }

    /** Returns a way to pass a list of any length as one parameter, if there is one for rows of these types. */
    public @Nullable PackedList packAnyList(List<SqlType> types) {
        return null;
    }

    /** Returns a way to pass a long list as one parameter. Without one, its values are written as literals. */
    public @Nullable PackedList packLongList(List<SqlType> types) {
        return null;
    }

    /**
     * A list as one parameter.
     *
     * @param before the text between the operand and the parameter
     * @param after the text after the parameter
     * @param codec binds the whole collection
     */
    public record PackedList(String before, String after, Codec codec) {}
}

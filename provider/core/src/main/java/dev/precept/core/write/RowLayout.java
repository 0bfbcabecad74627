package dev.precept.core.write;

import dev.precept.core.model.Column;
import dev.precept.dbal.schema.QualifiedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each position in the values of a {@link RowChange} means. The columns that identify the rows come first. Make a
 * layout once and share it, because what is learned about it is kept.
 *
 * <p>A column may be listed twice, as when two attributes map it. It is then written from the first position that is
 * insertable, or updatable.
 */
public final class RowLayout {

    private final QualifiedName table;
    private final List<Column> columns;
    private final int keyCount;
    private final int version;
    private final boolean replaceable;
    private final @Nullable String deleteSql;
    private final @Nullable Additions additions;
    private final int hash;

    private RowLayout(
            QualifiedName table,
            List<Column> columns,
            int keyCount,
            int version,
            boolean replaceable,
            @Nullable String deleteSql,
            @Nullable Additions additions) {
        this.deleteSql = deleteSql;
        this.additions = additions;
        this.table = table;
        this.columns = List.copyOf(columns);
        this.keyCount = keyCount;
        this.version = version;
        this.replaceable = replaceable;
        int names = table.hashCode();
        for (Column column : columns) {
            names = 31 * names + column.name().hashCode();
        }
        this.hash = 31 * names + keyCount;
    }

    /**
     * Describes rows that have an identity of their own, such as an entity's.
     *
     * @param key the columns that identify the rows to update or delete: the primary key, or any others
     * @param others the further columns whose values are given
     * @param version the one among {@code others} that updates and deletes compare with its value before, if any
     */
    public static RowLayout of(QualifiedName table, List<Column> key, List<Column> others, @Nullable Column version) {
        int position = version == null ? -1 : others.indexOf(version);
        if (version != null && position < 0) {
            throw new IllegalArgumentException("The version " + version.name() + " is not among the columns given.");
        }
        return new RowLayout(
                table, join(key, others), key.size(), position < 0 ? -1 : key.size() + position, false, null, null);
    }

    /**
     * Describes the rows of a join table or a collection table. Where updates of such rows would collide on a unique
     * key, the planner may delete one and insert it again.
     */
    public static RowLayout ofElements(QualifiedName table, List<Column> key, List<Column> others) {
        return new RowLayout(table, join(key, others), key.size(), -1, true, null, null);
    }

    private static List<Column> join(List<Column> first, List<Column> second) {
        List<Column> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    /** Returns the table that the rows are in. */
    public QualifiedName table() {
        return table;
    }

    /** Returns the key's columns followed by the others, in the order of the values. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns how many of the leading columns identify the rows. */
    public int keyCount() {
        return keyCount;
    }

    /** Returns the position of the version, or -1. */
    int version() {
        return version;
    }

    /** Returns this layout with a user's statement for deletes, which takes the key and then any version. */
    public RowLayout deletedBy(String sql) {
        return new RowLayout(table, columns, keyCount, version, replaceable, sql, additions);
    }

    /** Returns this layout with more SQL in its statements. */
    public RowLayout adding(Additions sql) {
        return new RowLayout(table, columns, keyCount, version, replaceable, deleteSql, sql);
    }

    @Nullable
    Additions additions() {
        return additions;
    }

    @Nullable
    String deleteSql() {
        return deleteSql;
    }

    boolean replaceable() {
        return replaceable;
    }

    /** Returns this layout with more columns at its end. */
    RowLayout with(List<Column> more) {
        return more.isEmpty()
                ? this
                : new RowLayout(table, join(columns, more), keyCount, version, replaceable, deleteSql, additions);
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || (other instanceof RowLayout that
                        && hash == that.hash
                        && keyCount == that.keyCount
                        && version == that.version
                        && replaceable == that.replaceable
                        && Objects.equals(deleteSql, that.deleteSql)
                        && Objects.equals(additions, that.additions)
                        && table.equals(that.table)
                        && columns.equals(that.columns));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return table + columns.stream().map(Column::name).toList().toString();
    }
}

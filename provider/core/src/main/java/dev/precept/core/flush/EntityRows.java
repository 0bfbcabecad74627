package dev.precept.core.flush;

import dev.precept.core.context.Entry;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Keys;
import dev.precept.core.write.Additions;
import dev.precept.core.write.GeneratedKey;
import dev.precept.core.write.RowChange;
import dev.precept.core.write.RowChange.Expect;
import dev.precept.core.write.RowLayout;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spreads the instances of one entity class over its tables. */
final class EntityRows {

    /**
     * One table's share.
     *
     * @param sources for each column after the key, its index among the columns of the entity's leaves; the
     *     discriminator, if this table has it, follows them
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Share(EntityTable table, RowLayout layout, int[] sources, boolean versioned) {}

    private final EntityMapping entity;
    private final boolean omitsNulls;
    private final List<Share> shares = new ArrayList<>();
    private boolean deletesBySql;

    EntityRows(EntityMapping entity) {
        this.entity = entity;
        this.omitsNulls = entity.annotations().has(EntityMapping.OMIT_NULLS);
        List<Column> all = entity.leaves().columns();
        Attribute versionAttribute = entity.version();
        Column version = versionAttribute == null
                ? null
                : versionAttribute.mapping().columns().get(0);
        Column discriminator = entity.storage().discriminator();
        for (EntityTable table : entity.storage().tables()) {
            int[] sources = IntStream.range(0, all.size())
                    .filter(i -> all.get(i).formula() == null
                            && entity.tableOf(all.get(i)).equals(table))
                    .toArray();
            List<Column> columns = new ArrayList<>();
            Arrays.stream(sources).forEach(i -> columns.add(all.get(i)));
            if (discriminator != null && shares.isEmpty()) {
                columns.add(discriminator);
            }
            boolean versioned = version != null && entity.tableOf(version).equals(table);
            RowLayout layout = RowLayout.of(table.name(), table.keyColumns(), columns, versioned ? version : null);
            List<Assignment> onInsert = FilledColumns.assignments(entity, table, true);
            List<Assignment> onUpdate = FilledColumns.assignments(entity, table, false);
            if (!onInsert.isEmpty() || !onUpdate.isEmpty()) {
                layout = layout.adding(new Additions(onInsert, onUpdate, List.of(), SqlPredicate.always()));
            }
            String deleteSql = deleteSql(table);
            deletesBySql |= deleteSql != null;
            shares.add(new Share(table, deleteSql == null ? layout : layout.deletedBy(deleteSql), sources, versioned));
        }
    }

    /** Whether a user's statement stands in for a delete, so that the row may stay. */
    boolean deletesBySql() {
        return deletesBySql;
    }

    /** What the lowest class says whose own table this is. */
    private @Nullable String deleteSql(EntityTable table) {
        for (EntityMapping level = entity; level != null && !table.secondary(); level = level.supertype()) {
            EntityMapping above = level.supertype();
            boolean inherited = above != null
                    && entity.storage().strategy() == InheritanceType.JOINED
                    && above.storage().tables().contains(table);
            if (!inherited) {
                return level.annotations().get(EntityMapping.DELETE_SQL).text("value");
            }
        }
        return null;
    }

    /** The values without those that are null in both. A row may hold a default there, which must stay. */
    private @Nullable Object[] known(@Nullable Object[] values, @Nullable Object[] others) {
        if (!omitsNulls) {
            return values;
        }
        @Nullable Object[] known = values.clone();
        for (int i = 0; i < known.length; i++) {
            known[i] = values[i] == null && others[i] == null ? RowChange.UNKNOWN : values[i];
        }
        return known;
    }

    void insert(Entry entry, Object key, @Nullable Object[] columns, boolean generatesKey, List<RowChange> out) {
        GeneratedKey generated = generatesKey ? (GeneratedKey) key : null;
        for (Share share : shares) {
            if (!share.table().secondary() || Arrays.stream(share.sources()).anyMatch(i -> columns[i] != null)) {
                out.add(new RowChange.Insert(
                        entry, share.layout(), row(share, key, known(columns, columns)), generated));
            }
            generated = null;
        }
    }

    void update(Entry entry, @Nullable Object[] before, @Nullable Object[] after, List<RowChange> out) {
        for (Share share : shares) {
            out.add(new RowChange.Update(
                    entry,
                    share.layout(),
                    row(share, entry.key(), known(before, after)),
                    row(share, entry.key(), known(after, before)),
                    share.table().secondary() ? Expect.ONE_OR_INSERT : Expect.ONE));
        }
    }

    /** Without a version, a row that is gone already is no conflict: the database may cascade deletes itself. */
    void delete(Entry entry, @Nullable Object[] before, List<RowChange> out) {
        for (Share share : shares) {
            out.add(new RowChange.Delete(
                    entry,
                    share.layout(),
                    row(share, entry.key(), before),
                    share.versioned() ? Expect.ONE : Expect.ANY));
        }
    }

    private @Nullable Object[] row(Share share, Object key, @Nullable Object[] columns) {
        @Nullable Object[] row = new Object[share.layout().columns().size()];
        int next = 0;
        while (next < share.layout().keyCount()) {
            row[next] = Keys.part(key, next);
            next++;
        }
        for (int source : share.sources()) {
            row[next++] = columns[source];
        }
        if (next < row.length) {
            row[next] = entity.storage().discriminatorValue();
        }
        return row;
    }
}

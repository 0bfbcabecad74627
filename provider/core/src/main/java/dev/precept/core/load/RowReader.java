package dev.precept.core.load;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.ArrivedRows;
import dev.precept.core.context.Entry;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Leaves;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one statement by its plan, into a {@link Load}.  */
final class RowReader {
    private final Load load;
    private final Dialect dialect;
    private final ResultPlan plan;
    private final @Nullable Object soleKey;
    private Map<ResultItem.Entity, Set<Object>> owners = Map.of();
    private final boolean locking;

    /**
     * Prepares to read.
     *
     * @param locking whether the statement locks the rows of its results, so that loaded ones must be checked
     * @param soleKey the key that the statement asks for, if it asks for one alone
     */
    RowReader(Load load, Dialect dialect, ResultPlan plan, boolean locking, @Nullable Object soleKey) {
        this.load = load;
        this.dialect = dialect;
        this.plan = plan;
        this.locking = locking;
        this.soleKey = soleKey;
    }

    /** A set that will be given the keys of the entities that an item reads. */
    Set<Object> keysReadBy(ResultItem.Entity item) {
        if (owners.isEmpty()) {
            owners = new HashMap<>();
        }
        return owners.computeIfAbsent(item, unused -> new LinkedHashSet<>());
    }

    /** One result for each of the remaining rows, to be {@linkplain Load#resolve resolved}. */
    List<@Nullable Object> readAll(ResultSet rows) throws SQLException {
        List<@Nullable Object> results = new ArrayList<>(soleKey == null ? Load.USUAL_SIZE : 1);
        Set<@Nullable Object> seen = plan.distinct() ? new HashSet<>() : null;
        boolean fillsEarly = false;
        for (int count = 1; rows.next(); count++) {
            Object result = read(rows);
            if (seen == null || seen.add(result)) {
                results.add(result);
            }
            if (count == EarlyFill.ROWS) {
                fillsEarly = load.fillsEarly(plan);
            }
            if (fillsEarly && count % EarlyFill.ROWS == 0) {
                load.fillEarly();
            }
        }
        return results;
    }

    @Nullable
    Object read(ResultSet row) throws SQLException {
        List<ResultItem> items = plan.items();
        if (items.size() == 1) {
            return read(items.get(0), row, true);
        }
        return combine(Row.AS_ARRAY, items, row, true);
    }

    /** One object for all rows, so that equal rows are equal. */
    private enum Row implements Function<@Nullable Object[], @Nullable Object> {
        AS_ARRAY;

        @Override
        public Object apply(@Nullable Object[] items) {
            return items;
        }
    }

    /** Plain values are combined at once. */
    private @Nullable Object combine(
            Function<@Nullable Object[], @Nullable Object> combiner,
            List<ResultItem> items,
            ResultSet row,
            boolean result)
            throws SQLException {
        @Nullable Object[] parts = new Object[items.size()];
        boolean waits = plan.distinct();
        for (int i = 0; i < parts.length; i++) {
            ResultItem item = items.get(i);
            parts[i] = read(item, row, result);
            waits |= !(item instanceof ResultItem.Value);
        }
        return waits ? new Unresolved.Combination(combiner, Arrays.asList(parts)) : combiner.apply(parts);
    }

    /** {@code result} tells what the statement selects from what it only fetches. */
    private @Nullable Object read(ResultItem item, ResultSet row, boolean result) throws SQLException {
        if (item instanceof ResultItem.Value value) {
            return value.type()
                    .fromDatabase(column(row, value.column(), value.type().sqlType()));
        }
        if (item instanceof ResultItem.Entity entity) {
            return entity(entity, row, result);
        }
        if (item instanceof ResultItem.Combination combination) {
            return combine(combination.combiner(), combination.parts(), row, result);
        }
        if (item instanceof ResultItem.Embedded embedded) {
            return embedded(embedded, row);
        }
        if (item instanceof ResultItem.Reference reference) {
            return reference(reference, row);
        }
        if (item instanceof ResultItem.Type type) {
            EntityMapping entity = type(type, row);
            return entity == null ? null : entity.javaType();
        }
        if (item instanceof ResultItem.Id id) {
            Object key = key(dialect, id.key(), row);
            if (key == null) {
                return null;
            }
            load.needs().referencesIn(id.key().entity(), key, false);
            return new Unresolved.Id(id.key().entity(), key);
        }
        return key(dialect, (ResultItem.Key) item, row);
    }

    private @Nullable Object entity(ResultItem.Entity item, ResultSet row, boolean result) throws SQLException {
        Object storedKey = key(dialect, item.key(), row);
        if (storedKey == null) {
            return null;
        }
        EntityMapping declared = item.key().entity();
        Object key = result && soleKey != null && standsFor(soleKey, declared, storedKey) ? soleKey : storedKey;
        Entry entry = load.context().find(declared, key);
        if (entry != null) {
            load.meet(entry);
        }
        boolean missing = entry == null || load.awaitsRow(entry);
        boolean arrives = missing || (locking && result && load.mayBeStale(requireNonNull(entry)));
        if (arrives || load.cache().wantsEveryRow(declared)) {
            EntityMapping concrete = concrete(declared, item.type(), row);
            int[] layout = concrete == null ? null : item.layout(concrete);
            if (concrete != null && layout != null) {
                @Nullable Object[] columns = columns(concrete, layout, row);
                load.cache().offer(concrete, storedKey, columns, locking || (entry != null && load.refreshes(entry)));
                entry = arrives ? load.arrive(concrete, key, columns, entry) : entry;
            } else if (missing) {
                load.needs().entity(declared, key);
            }
        }
        Set<Object> keys = owners.isEmpty() ? null : owners.get(item);
        if (keys != null) {
            keys.add(key);
        }
        for (int i = 0; i < item.fetches().size(); i++) {
            fetch(entry, item.fetches().get(i), row);
        }
        return entry == null || entry.is(Entry.Status.UNLOADED) ? new Unresolved.ByKey(declared, key) : entry;
    }

    /** An entity holds the very id object that it was asked by, and a proxy's row is its own however it is spelt. */
    private boolean standsFor(Object asked, EntityMapping entity, Object stored) {
        return (entity.identifier().isPlain() && asked.equals(stored))
                || load.context().find(entity, asked) != null;
    }

    private void fetch(@Nullable Entry owner, Fetch fetch, ResultSet row) throws SQLException {
        boolean absent = fetch.presence() > 0 && row.getObject(fetch.presence()) == null;
        Object element = absent ? null : read(fetch.element(), row, false);
        boolean present = !absent && (element != null || fetch.presence() > 0);
        Object index = present && fetch.index() != null ? read(fetch.index(), row, false) : null;
        ArrivedRows rows = owner == null ? null : load.fetched().rowsFor(owner, fetch, this);
        if (rows != null && present) {
            rows.add(index, element);
        }
    }

    private @Nullable Object reference(ResultItem.Reference item, ResultSet row) throws SQLException {
        Object key = key(dialect, item.key(), row);
        if (key == null) {
            return null;
        }
        EntityMapping declared = item.key().entity();
        EntityMapping concrete = concrete(declared, item.type(), row);
        if (concrete == null) {
            load.needs().reference(declared, key);
        } else {
            load.needs().referenceOfClass(concrete, key);
        }
        return new Unresolved.ByKey(declared, key);
    }

    private Object embedded(ResultItem.Embedded item, ResultSet row) throws SQLException {
        Leaves leaves = item.mapping().leaves();
        List<@Nullable Object> parts = new ArrayList<>(leaves.size());
        for (int i = 0; i < leaves.size(); i++) {
            ResultItem leaf = item.leaves().get(leaves.get(i));
            parts.add(leaf == null ? null : read(leaf, row, false));
        }
        return new Unresolved.Embedded(item.mapping(), parts);
    }

    /** The class of a row, or null if the row does not tell it. */
    private @Nullable EntityMapping concrete(EntityMapping declared, ResultItem.@Nullable Type type, ResultSet row)
            throws SQLException {
        if (type == null) {
            return declared.hasSubtypes() ? null : declared;
        }
        EntityMapping concrete = type(type, row);
        if (concrete == null) {
            throw new PersistenceException("Cannot load a " + declared + ": its discriminator is null. "
                    + "Set that column to the @DiscriminatorValue of the row's class.");
        }
        return concrete;
    }

    private @Nullable EntityMapping type(ResultItem.Type item, ResultSet row) throws SQLException {
        return item.entityOf(column(row, item.column(), item.sqlType()));
    }

    private @Nullable Object[] columns(EntityMapping entity, int[] layout, ResultSet row) throws SQLException {
        Leaves leaves = entity.leaves();
        Codec[] codecs = leaves.codecs(dialect);
        @Nullable Object[] values = new Object[leaves.fitsOverColumns() ? leaves.size() : layout.length];
        for (int i = 0; i < layout.length; i++) {
            if (layout[i] > 0) {
                values[i] = codecs[i].read(row, layout[i]);
            }
        }
        return values;
    }

    static @Nullable Object key(Dialect dialect, ResultItem.Key item, ResultSet row) throws SQLException {
        List<Column> columns = item.entity().identifier().columns();
        if (columns.size() == 1) {
            Object value = dialect.codec(columns.get(0).type())
                    .read(row, item.columns().get(0));
            return value == null ? null : Keys.of(value);
        }
        @Nullable Object[] parts = new Object[columns.size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = dialect.codec(columns.get(i).type())
                    .read(row, item.columns().get(i));
        }
        return Keys.ofParts(parts);
    }

    private @Nullable Object column(ResultSet row, int column, SqlType type) throws SQLException {
        return dialect.codec(type).read(row, column);
    }
}

package dev.precept.core.load;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.ArrivedRows;
import dev.precept.core.context.Entry;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Leaves;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.dbal.dialect.Dialect;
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

/** Reads the rows of one statement by its plan, into a {@link Load}. */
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
            return value.read(dialect, row);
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
            EntityMapping entity = type.read(dialect, row);
            return entity == null ? null : entity.javaType();
        }
        if (item instanceof ResultItem.Id id) {
            Object key = id.key().read(dialect, row);
            if (key == null) {
                return null;
            }
            load.needs().referencesIn(id.key().entity(), key, false);
            return new Unresolved.Id(id.key().entity(), key);
        }
        return ((ResultItem.Key) item).read(dialect, row);
    }

    private @Nullable Object entity(ResultItem.Entity item, ResultSet row, boolean result) throws SQLException {
        Object storedKey = item.key().read(dialect, row);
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
            EntityMapping concrete = item.key().readClass(item.type(), dialect, row);
            @Nullable Object[] columns = concrete == null ? null : item.read(concrete, dialect, row);
            if (concrete != null && columns != null) {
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
        Object key = item.key().read(dialect, row);
        if (key == null) {
            return null;
        }
        EntityMapping declared = item.key().entity();
        EntityMapping concrete = item.key().readClass(item.type(), dialect, row);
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
}

package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.RowMark;
import dev.precept.core.write.Additions;
import dev.precept.core.write.RowChange;
import dev.precept.core.write.RowChange.Expect;
import dev.precept.core.write.RowLayout;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.type.SqlType;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the difference of a collection that has a table of its own.
 *
 * <p>A row is named by its index or, if there is none, by its element. But the database may find more rows under a name
 * than Java would, as when it ignores case, and it may have rounded a value or hold it encrypted. So rows are named by
 * their dependable columns only, and put in groups that the database might not tell apart. A group that loses a row is
 * deleted, and written again. Most groups have one row.
 */
final class TableRows implements ElementRows {
    private static final Set<SqlType> EXACT = EnumSet.of(
            SqlType.BOOLEAN,
            SqlType.TINYINT,
            SqlType.SMALLINT,
            SqlType.INTEGER,
            SqlType.BIGINT,
            SqlType.CHAR,
            SqlType.VARCHAR,
            SqlType.VARBINARY,
            SqlType.DATE,
            SqlType.UUID);
    private static final Pattern IGNORABLE = Pattern.compile("[^\\p{L}\\p{N}]");

    /** A row's values in the order of the layout, and the element that it was made from. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(@Nullable Object[] values, int element) {}

    private final ElementShape shape;
    private final RowLayout layout;
    private final RowLayout byOwner;

    /** How the rows of an owner that stays are removed. Unless they are marked, it is {@link #byOwner}. */
    private final RowLayout emptying;

    /** One for each key that a new row may have to take from a marked one. */
    private final List<Purge> purges = new ArrayList<>(0);

    /** For each column of the layout after the owner's, its place among the index's and the element's columns. */
    private final int[] sources;

    /** Whether the key is the whole index, so that a row can be updated in place. */
    private final boolean indexed;

    TableRows(ElementShape shape, Schema schema) {
        this.shape = shape;
        List<Column> all = ElementShape.join(shape.indexColumns(), shape.elementColumns());
        List<Boolean> dependable = new ArrayList<>();
        if (shape.index() instanceof CollectionMapping.Position) {
            dependable.add(true);
        } else {
            findDependable(
                    shape.index() instanceof CollectionMapping.Key key ? key.mapping() : shape.element(), dependable);
        }
        boolean inPlace = !shape.indexColumns().isEmpty() && !dependable.contains(false);
        Map<Boolean, List<Integer>> places = IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.partitioningBy(i -> i < dependable.size() && dependable.get(i)));
        List<Integer> key = requireNonNull(places.get(true));
        List<Integer> others = requireNonNull(places.get(false));
        this.sources =
                Stream.concat(key.stream(), others.stream()).mapToInt(i -> i).toArray();
        List<Column> owner = shape.owner().columns();
        RowLayout plain = RowLayout.ofElements(
                shape.owner().table(),
                ElementShape.join(owner, key.stream().map(all::get).toList()),
                others.stream().map(all::get).toList());
        this.byOwner = RowLayout.ofElements(shape.owner().table(), owner, List.of());
        if (shape.attribute().mapping() instanceof CollectionMapping collection && collection.mark() != null) {
            RowMark mark = collection.mark();
            Name column = mark.column().name();
            SqlPredicate live =
                    mark.isLive(new ColumnRef(null, column, mark.column().type()));
            var marking = new Additions(
                    List.of(new Assignment(column, mark.liveValue())),
                    List.of(),
                    List.of(new Assignment(column, mark.markedValue())),
                    live);
            this.layout = plain.adding(marking);
            this.emptying = byOwner.adding(marking);
            int width = shape.indexColumns().isEmpty()
                    ? all.size()
                    : shape.indexColumns().size();
            List<Column> name = plain.columns().subList(0, owner.size() + width);
            boolean named = (collection.kind() == CollectionMapping.Kind.SET || collection.index() != null)
                    && name.stream()
                            .noneMatch(
                                    part -> part.type().isLarge() || part.type().isStructured());
            if (named) {
                purges.add(new Purge(mark, name, plain.columns()));
            }
            for (List<Column> unique :
                    Purge.uniqueKeys(schema.table(plain.table()).orElseThrow(), plain.columns())) {
                if (!named || !unique.containsAll(name)) {
                    purges.add(new Purge(mark, unique, plain.columns()));
                    // An update could neither take such a key from a marked row, nor swap it with another.
                    inPlace = false;
                }
            }
        } else {
            this.layout = plain;
            this.emptying = byOwner;
        }
        this.indexed = inPlace;
    }

    private void findDependable(Mapping mapping, List<Boolean> out) {
        if (mapping instanceof BasicMapping basic) {
            out.add(basic.column().insertable()
                    && EXACT.contains(basic.column().type())
                    && basic.type().repeatable());
        } else if (mapping instanceof EmbeddedMapping embedded) {
            embedded.attributes().forEach(attribute -> findDependable(attribute.mapping(), out));
        } else {
            List<Column> columns = mapping.columns().isEmpty() && mapping.equals(shape.element())
                    ? shape.elementColumns()
                    : mapping.columns();
            columns.forEach(column -> out.add(true));
        }
    }

    @Override
    public void clear(Entry owner, @Nullable Elements before, RowChanges out) {
        out.add(new RowChange.Delete(shape.origin(owner), byOwner, shape.ownerValues(owner, out.values()), Expect.ANY));
    }

    /** Removes all rows of an owner whose own row stays. */
    void empty(Entry owner, RowChanges out) {
        out.add(new RowChange.Delete(
                shape.origin(owner), emptying, shape.ownerValues(owner, out.values()), Expect.ANY));
    }

    @Override
    public void change(Entry owner, Elements before, Elements after, RowChanges out) {
        if (after.size() == 0 && before.size() > 1) {
            empty(owner, out);
            return;
        }
        ElementShape.Origin origin = shape.origin(owner);
        Map<Object, List<Row>> stored = groups(owner, before, out.values());
        groups(owner, after, out.values()).forEach((name, wanted) -> {
            List<Row> existing = Objects.requireNonNullElse(stored.remove(name), List.of());
            List<Row> missing = missing(before, existing, after, wanted);
            if (missing != null) {
                insert(origin, missing, out);
            } else if (indexed && existing.size() == 1 && wanted.size() == 1) {
                out.add(new RowChange.Update(
                        origin, layout, existing.get(0).values(), wanted.get(0).values(), Expect.ONE_OR_INSERT));
            } else {
                delete(origin, existing, out);
                insert(origin, wanted, out);
            }
        });
        stored.values().forEach(gone -> delete(origin, gone, out));
    }

    /** The wanted rows that do not exist; null if one exists that is not wanted. */
    private @Nullable List<Row> missing(Elements before, List<Row> existing, Elements after, List<Row> wanted) {
        List<Row> missing = new ArrayList<>(wanted);
        for (Row row : existing) {
            int match = 0;
            while (match < missing.size() && !same(before, row, after, missing.get(match))) {
                match++;
            }
            if (match == missing.size()) {
                return null;
            }
            missing.remove(match);
        }
        return missing;
    }

    private boolean same(Elements before, Row old, Elements after, Row current) {
        return shape.attribute().mapping() instanceof CollectionMapping mapping
                && before.sameAt(mapping, old.element(), after, current.element());
    }

    private void insert(ElementShape.Origin origin, List<Row> rows, RowChanges out) {
        for (Row row : rows) {
            for (int i = 0; i < purges.size(); i++) {
                if (origin.isStored() || !purges.get(i).covers(shape.owner().columns())) {
                    purges.get(i).add(origin, row.values(), out);
                }
            }
            out.add(new RowChange.Insert(origin, layout, row.values()));
        }
    }

    private void delete(Object origin, List<Row> rows, RowChanges out) {
        Set<Object> deleted = new HashSet<>();
        for (Row row : rows) {
            if (deleted.add(Keys.tuple(Arrays.copyOf(row.values(), layout.keyCount())))) {
                out.add(new RowChange.Delete(origin, layout, row.values(), Expect.ANY));
            }
        }
    }

    private Map<Object, List<Row>> groups(Entry owner, Elements elements, ColumnValues values) {
        @Nullable Object[] ownerValues = shape.ownerValues(owner, values);
        Map<Object, List<Row>> groups = new LinkedHashMap<>();
        for (int i = 0; i < elements.size(); i++) {
            if (shape.isStored(elements.value(i))) {
                @Nullable
                Object[] own = ElementShape.join(
                        shape.indexValues(elements, i, values), shape.elementValues(elements.value(i), values));
                @Nullable Object[] row = Arrays.copyOf(ownerValues, ownerValues.length + sources.length);
                for (int column = 0; column < sources.length; column++) {
                    row[ownerValues.length + column] = own[sources[column]];
                }
                groups.computeIfAbsent(looseName(row), name -> new ArrayList<>(1))
                        .add(new Row(row, i));
            }
        }
        return groups;
    }

    /** A row's key, with its text reduced to what even a lenient collation tells apart. */
    private Object looseName(@Nullable Object[] row) {
        @Nullable
        Object[] name = Arrays.copyOfRange(row, shape.owner().columns().size(), layout.keyCount());
        for (int i = 0; i < name.length; i++) {
            if (name[i] instanceof String text) {
                String folded = Normalizer.normalize(text, Normalizer.Form.NFKD).toUpperCase(Locale.ROOT);
                name[i] = IGNORABLE.matcher(folded).replaceAll("");
            }
        }
        return Keys.tuple(name);
    }
}

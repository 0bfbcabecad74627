package dev.precept.core.flush;

import dev.precept.core.collection.LazyCollection;
import dev.precept.core.context.Elements;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Keys;
import dev.precept.core.model.LazyType;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of one of an entity's tables, which one statement writes past the persistence context and the planner. */
public final class RowBatch {
    private final EntityMapping mapping;
    private final EntityTable table;
    private final List<Name> names = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private final List<SqlExpression> values = new ArrayList<>();

    /** For each parameter after the key, its index among the columns of the entity's leaves. */
    private final List<Integer> sources = new ArrayList<>();

    private final boolean discriminated;
    private final List<Arguments> rows = new ArrayList<>();

    RowBatch(EntityMapping mapping, EntityTable table) {
        this.mapping = mapping;
        this.table = table;
        table.keyColumns().forEach(this::addParameter);
        List<Column> columns = mapping.leaves().columns();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.insertable() && mapping.tableOf(column).equals(table) && addParameter(column)) {
                sources.add(i);
            }
        }
        Column discriminator = mapping.storage().discriminator();
        this.discriminated =
                discriminator != null && table.equals(mapping.storage().tables().get(0)) && addParameter(discriminator);
        for (Assignment computed : FilledColumns.assignments(mapping, table, true)) {
            names.add(computed.column());
            values.add(computed.value());
        }
    }

    /** Returns false if the column has one already, as when two attributes map it. */
    private boolean addParameter(Column column) {
        if (!taken.add(column.name().key())) {
            return false;
        }
        values.add(new SqlExpression.Parameter(column.type(), names.size()));
        names.add(column.name());
        return true;
    }

    /** The rows of some objects, which must have their ids, and one row each. */
    public static RowBatch of(EntityMapping mapping, List<?> objects, PersistenceContext context) {
        if (mapping.storage().tables().size() > 1
                || mapping.storage().discriminator() != null
                || mapping.version() != null
                || mapping.isView()
                || mapping.leaves().list().stream()
                        .anyMatch(leaf -> leaf.mapping().columns().isEmpty())) {
            throw new IllegalArgumentException(
                    "Cannot write a " + mapping + " as a plain row. That takes an entity with"
                            + " no version and no discriminator, whose attributes are all in one table. Call persist or upsert.");
        }
        RowBatch batch = new RowBatch(mapping, mapping.storage().tables().get(0));
        ColumnValues columns = new ColumnValues(context);
        for (Object object : objects) {
            Object key = object.getClass() == mapping.javaType()
                    ? mapping.identifier().keyOf(object)
                    : null;
            if (key == null) {
                throw new IllegalArgumentException("Row " + (batch.rows.size() + 1) + " of the batch is no " + mapping
                        + " with an id. Give all rows one class, and set their ids.");
            }
            @Nullable Object[] state = mapping.leaves().read(object);
            requireWritable("write", mapping, state, context);
            batch.rows.add(batch.argumentsOf(key, columns.of(mapping.leaves(), state)));
        }
        return batch;
    }

    /** Refuses what such a statement would silently leave out of an entity's state. */
    public static void requireWritable(
            String operation, EntityMapping mapping, @Nullable Object[] state, PersistenceContext context) {
        for (int i = 0; i < state.length; i++) {
            Object value = state[i];
            Attribute leaf = mapping.leaves().get(i);
            ReferenceMapping association = leaf.association();
            if (value == null || (association != null && association.inverse())) {
                continue;
            }
            if (leaf.lazyType() != null && LazyType.isPlaceholder(value)) {
                throw new IllegalArgumentException(
                        "Cannot " + operation + " " + leaf + ", which was never loaded. Set it, or call merge.");
            }
            boolean elsewhere = leaf.mapping() instanceof CollectionMapping collection
                    ? !LazyCollection.isUnloaded(value)
                            && Elements.of(collection, value).size() > 0
                    : association != null && !(association.link() instanceof Link.InOwner);
            if (elsewhere) {
                throw new IllegalArgumentException("Cannot " + operation + " " + leaf
                        + ", which is stored outside the entity's own rows. Leave it empty, or call merge.");
            }
            if (leaf.mapping() instanceof ReferenceMapping reference
                    && context.keyOf(reference.target(), value) == null) {
                throw new IllegalArgumentException("Cannot " + operation + ": " + leaf + " refers to a new "
                        + reference.target() + ". Persist that first.");
            }
        }
    }

    /** The arguments for one row, given the values of all columns of the entity's leaves. */
    Arguments argumentsOf(Object key, @Nullable Object[] columns) {
        List<@Nullable Object> row = new ArrayList<>();
        table.keyColumns().forEach(column -> row.add(Keys.part(key, row.size())));
        sources.forEach(source -> row.add(columns[source]));
        if (discriminated) {
            row.add(mapping.storage().discriminatorValue());
        }
        return Arguments.of(row.toArray());
    }

    /** The columns that get the values of attributes, other than those of the key. */
    Stream<Column> attributeColumns() {
        return sources.stream().map(mapping.leaves().columns()::get);
    }

    /** The statement that inserts a row, or overwrites some columns of the one that has its key. */
    SqlStatement upserting(List<Name> updated) {
        return new SqlStatement.Upsert(
                table.name(), names, values, names.subList(0, table.keyColumns().size()), updated);
    }

    public void insert(Conversation conversation) {
        conversation.batch(conversation.dialect().render(SqlStatement.Insert.of(table.name(), names, values)), rows);
    }

    /** Inserts the rows that are missing, and overwrites some attributes of the others. */
    public void upsert(Set<String> overwritten, Conversation conversation) {
        List<Name> updated =
                overwritten.stream().sorted().flatMap(this::columnsOf).toList();
        conversation.upsertAll(conversation.dialect().render(upserting(updated)), rows);
    }

    private Stream<Name> columnsOf(String path) {
        return mapping.leaves().list().stream()
                .filter(leaf -> leaf.path().equals(path))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        mapping + " has no attribute '" + path + "' to overwrite. Name a basic one outside its id."))
                .mapping()
                .columns()
                .stream()
                .map(Column::name);
    }
}

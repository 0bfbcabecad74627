package dev.precept.core.flush;

import dev.precept.core.context.PersistenceContext;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Keys;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes objects of one entity as one batch of rows, past the persistence context. */
public final class RowBatch {
    private final EntityMapping mapping;
    private final EntityTable table;
    private final List<Name> names = new ArrayList<>();
    private final List<SqlExpression> parameters = new ArrayList<>();
    private final List<Arguments> rows = new ArrayList<>();

    /** Reads the objects, which must have their ids. */
    public RowBatch(EntityMapping mapping, List<?> objects, PersistenceContext context) {
        this.mapping = mapping;
        this.table = mapping.storage().tables().get(0);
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
        table.keyColumns().forEach(this::add);
        List<Integer> written = new ArrayList<>();
        List<Column> columns = mapping.leaves().columns();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).insertable() && !names.contains(columns.get(i).name())) {
                add(columns.get(i));
                written.add(i);
            }
        }
        for (Object object : objects) {
            Object key = object.getClass() == mapping.javaType()
                    ? mapping.identifier().keyOf(object)
                    : null;
            if (key == null) {
                throw new IllegalArgumentException("Row " + (rows.size() + 1) + " of the batch is no " + mapping
                        + " with an id. Give all rows one class, and set their ids.");
            }
            @Nullable
            Object[] values = new ColumnValues(context)
                    .of(mapping.leaves(), mapping.leaves().read(object));
            List<@Nullable Object> row = new ArrayList<>();
            table.keyColumns().forEach(column -> row.add(Keys.part(key, row.size())));
            written.forEach(column -> row.add(values[column]));
            rows.add(Arguments.of(row.toArray()));
        }
    }

    private void add(Column column) {
        parameters.add(new SqlExpression.Parameter(column.type(), names.size()));
        names.add(column.name());
    }

    public void insert(Conversation conversation) {
        conversation.batch(
                render(new SqlStatement.Insert(table.name(), names, List.of(parameters)), conversation), rows);
    }

    /** Inserts the rows that are missing, and overwrites some attributes of the others. */
    public void upsert(Set<String> overwritten, Conversation conversation) {
        List<Name> updated =
                overwritten.stream().sorted().flatMap(this::columnsOf).toList();
        List<Name> keys = names.subList(0, table.keyColumns().size());
        conversation.upsertAll(
                render(new SqlStatement.Upsert(table.name(), names, parameters, keys, updated), conversation), rows);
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

    private static RenderedSql render(SqlStatement statement, Conversation conversation) {
        return conversation.dialect().render(statement);
    }
}

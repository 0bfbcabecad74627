package dev.precept.core.flush;

import dev.precept.core.context.PersistenceContext;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Model;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.sql.SqlStatement.Update;
import dev.precept.dbal.sql.TableSource.TableRef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inserts an object's rows, or overwrites those that have its key, by one statement a table. */
public final class EntityUpsert {
    private final EntityMapping mapping;
    private final Object key;
    private final Conversation conversation;

    public EntityUpsert(EntityMapping mapping, Object key, Conversation conversation) {
        this.mapping = mapping;
        this.key = key;
        this.conversation = conversation;
    }

    /** Writes the object. Its version then is one that no earlier reader of the row holds. */
    public void write(Object entity, Model model, PersistenceContext context) {
        @Nullable Object[] state = mapping.leaves().read(entity);
        Attribute version = mapping.version();
        Versions versions = version == null ? null : new Versions(mapping, model.schema());
        if (versions != null) {
            state[mapping.versionLeaf()] = versions.next(null, conversation);
        }
        @Nullable Object[] values = new ColumnValues(context).of(mapping.leaves(), state);
        for (EntityTable table : mapping.storage().tables()) {
            write(table, values);
        }
        if (version != null && versions != null) {
            version.set(entity, advance((BasicMapping) version.mapping(), versions));
        }
    }

    private void write(EntityTable table, @Nullable Object[] values) {
        RowBatch row = new RowBatch(mapping, table);
        List<Name> updated = new ArrayList<>();
        row.attributeColumns().filter(this::isOverwritten).forEach(column -> updated.add(column.name()));
        for (Assignment computed : FilledColumns.assignments(mapping, table, true)) {
            if (FilledColumns.assignments(mapping, table, false).contains(computed)) {
                updated.add(computed.column());
            }
        }
        conversation.upsert(render(row.upserting(updated)), row.argumentsOf(key, values));
    }

    /** What is kept beside an object is missing from one that a form gave, so it goes into a new row only, as in a merge. */
    private boolean isOverwritten(Column column) {
        for (Attribute leaf : mapping.leaves().list()) {
            if ((leaf == mapping.version() || leaf.accessor().isBeside())
                    && leaf.mapping().columns().contains(column)) {
                return false;
            }
        }
        return column.updatable();
    }

    /** Databases do not agree on telling an insert from an update, so a new row's version is advanced too. */
    private @Nullable Object advance(BasicMapping version, Versions versions) {
        Column column = version.column();
        EntityTable table = mapping.tableOf(column);
        List<@Nullable Object> arguments = new ArrayList<>();
        List<SqlPredicate> byKey = new ArrayList<>();
        for (Column part : table.keyColumns()) {
            byKey.add(SqlPredicate.equal(
                    new ColumnRef(null, part.name(), part.type()), new Parameter(part.type(), arguments.size())));
            arguments.add(Keys.part(key, arguments.size()));
        }
        TableRef rows = new TableRef(table.name(), null);
        RenderedSql select = render(SqlSelect.builder()
                .select(new ColumnRef(null, column.name(), column.type()))
                .from(rows)
                .where(SqlPredicate.and(byKey))
                .lock(new Lock(Lock.Mode.UPDATE, List.of(), Lock.DEFAULT_WAIT))
                .build());
        List<@Nullable Object[]> found =
                conversation.rows(select, Arguments.of(arguments.toArray()), 0, List.of(column.type()));
        Object stored = found.isEmpty() ? null : found.get(0)[0];
        Object next = versions.next(version.type().fromDatabase(stored), conversation);
        Assignment advanced = new Assignment(column.name(), new Parameter(column.type(), arguments.size()));
        arguments.add(version.type().toDatabase(next));
        conversation.update(
                render(new Update(rows, List.of(advanced), SqlPredicate.and(byKey))),
                Arguments.of(arguments.toArray()));
        return next;
    }

    private RenderedSql render(SqlStatement statement) {
        return conversation.dialect().render(statement);
    }
}

package dev.precept.core.translate.statements;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.Statement;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.tables.Association;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.Reach;
import dev.precept.core.translate.values.Slot;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlStatement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Translates a bulk delete. It clears what the entities own in collection tables and join tables, and then their own
 * tables, subclasses first. Where that takes several statements, the keys are selected before any row changes.
 */
public final class BulkDelete {
    private final BulkTarget target;
    private final EntityMapping entity;
    private final List<BulkSql.Step> steps = new ArrayList<>();

    /** Whether all rows of the hierarchy go, so that nothing needs to be selected. */
    private final boolean everything;

    private BulkDelete(Statement.Delete statement, Translation translation) {
        this.target = new BulkTarget(translation, statement.target(), statement.alias(), statement.where());
        this.entity = target.entity();
        this.everything = statement.where() == null
                && entity.supertype() == null
                && !EntityTables.isUnion(entity)
                && !translation.aliases().hides(entity, Reach.ALL);
    }

    public static BulkSql translate(Statement.Delete statement, Translation translation) {
        return new BulkDelete(statement, translation).translate();
    }

    private BulkSql translate() {
        Set<Attribute> leaves = new LinkedHashSet<>();
        Map<QualifiedName, EntityTable> byName = new LinkedHashMap<>();
        for (EntityMapping each : entity.withDescendants()) {
            leaves.addAll(each.leaves().list());
            each.storage().tables().forEach(table -> byName.putIfAbsent(table.name(), table));
        }
        leaves.forEach(this::clearOwnedRows);
        List<EntityTable> tables = new ArrayList<>(byName.values());
        Collections.reverse(tables);
        boolean oneStatement = steps.isEmpty() && tables.size() == 1 && !EntityTables.isUnion(entity);
        for (EntityTable table : tables) {
            Columns.OfTable row = target.row(table.name());
            SqlPredicate where;
            if (oneStatement) {
                where = target.condition(table, row);
            } else if (everything && !table.secondary()) {
                where = SqlPredicate.always();
            } else {
                where = refersToDeleted(
                        row.columns(table.keyColumns()), entity.identifier().columns(), true);
            }
            add(table.name(), new SqlStatement.Delete(row.table(), where));
        }
        return new BulkSql(entity, oneStatement || everything ? null : target.keys(target.all(), List.of()), steps);
    }

    private void clearOwnedRows(Attribute attribute) {
        Mapping mapping = attribute.mapping();
        ReferenceMapping reference = attribute.association();
        JoinColumns owner = mapping instanceof BasicMapping ? null : Association.ownerColumns(mapping);
        if (owner == null || (reference != null && reference.inverse())) {
            return;
        }
        Columns.OfTable row = target.row(owner.table());
        SqlPredicate where = refersToDeleted(row.columns(owner.columns()), owner.referenced(), owner.toKey());
        if (reference == null || reference.link() instanceof Link.InTable) {
            add(owner.table(), new SqlStatement.Delete(row.table(), where));
        } else if (owner.columns().stream().allMatch(column -> column.nullable() && column.updatable())) {
            // The link is in the row of another entity, which stays: a bulk delete does not cascade.
            List<SqlStatement.Assignment> nulls = owner.columns().stream()
                    .map(column ->
                            new SqlStatement.Assignment(column.name(), SqlExpression.Literal.nullOf(column.type())))
                    .toList();
            add(owner.table(), new SqlStatement.Update(row.table(), nulls, where));
        }
    }

    private SqlPredicate refersToDeleted(List<SqlExpression> columns, List<Column> referenced, boolean toKey) {
        if (toKey && !everything) {
            return Slot.byKeys(columns, false);
        }
        BulkTarget.View all = target.all();
        List<SqlExpression> values = all.tables().columns(referenced);
        if (!everything) {
            all.scope().require(Slot.byKeys(all.tables().key(), false));
        }
        return new SqlPredicate.InQuery(
                SqlExpression.Row.of(columns), all.scope().rows().select(values).build());
    }

    private void add(QualifiedName table, SqlStatement statement) {
        steps.add(new BulkSql.Step(table, statement, false));
    }
}

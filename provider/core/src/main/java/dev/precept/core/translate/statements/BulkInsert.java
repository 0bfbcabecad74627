package dev.precept.core.translate.statements;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Generation;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.Path;
import dev.precept.core.query.Statement;
import dev.precept.core.translate.clauses.Operands;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.tables.DerivedRows;
import dev.precept.core.translate.tables.Reach;
import dev.precept.core.translate.tables.TypeCodes;
import dev.precept.core.translate.values.Slot;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.sql.TableSource;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Translates an insert. Into one table, with ids that are given or come from an identity column, it is one statement.
 * Any other selects the values first, and inserts them in a batch for each table.
 */
public final class BulkInsert {
    private static final String SOURCE = "source_";

    private final Translation translation;
    private final EntityMapping entity;
    private final Map<Column, SqlExpression> values = new LinkedHashMap<>();
    private final TableSource source;

    private BulkInsert(Statement.Insert statement, Translation translation) {
        this.translation = translation;
        this.entity = translation.entity(statement.target());
        if (entity.isAbstract()) {
            throw translation.problem(entity + " is abstract. Insert into one of its subclasses.");
        }
        List<Column> columns = new ArrayList<>();
        List<ValueType> types = new ArrayList<>();
        statement.attributes().forEach(path -> types.add(target(path, columns)));
        SqlQuery rows = new Operands(statement.rows(), translation, new Scope(translation, null))
                .rows(types, true)
                .sql();
        this.source = new TableSource.Derived(rows, SOURCE);
        for (int i = 0; i < columns.size(); i++) {
            if (valueOf(columns.get(i)) != null) {
                throw translation.problem(
                        "The insert sets the column " + columns.get(i).name() + " twice. Name it once.");
            }
            values.put(
                    columns.get(i),
                    new SqlExpression.ColumnRef(
                            SOURCE,
                            DerivedRows.columnName(i),
                            rows.items().get(i).expression().type()));
        }
        addImplied();
    }

    public static BulkSql translate(Statement.Insert statement, Translation translation) {
        return new BulkInsert(statement, translation).translate();
    }

    /** The type of an attribute to set, whose columns are added to a list. */
    private ValueType target(Path path, List<Column> columns) {
        Scope scope = new Scope(translation, null);
        scope.declareRoot(null, scope.from().addRoot(entity, Reach.NONE));
        ValueType type = scope.values().of(scope.expressions().term(path)).type();
        Attribute attribute = entity.attribute(String.valueOf(path.dotted()));
        if (attribute == null || (attribute.mapping() instanceof ReferenceMapping reference && !reference.direct())) {
            throw translation.problem("An insert can only set what is stored in the rows of " + entity
                    + ": its values, and its references to primary keys.");
        }
        columns.addAll(attribute.mapping().columns());
        return type;
    }

    private @Nullable SqlExpression valueOf(Column column) {
        return values.keySet().stream()
                .filter(column::sameAs)
                .findFirst()
                .map(values::get)
                .orElse(null);
    }

    private void addImplied() {
        Column discriminator = entity.storage().discriminator();
        if (discriminator != null
                && entity.storage().strategy() != InheritanceType.TABLE_PER_CLASS
                && valueOf(discriminator) == null) {
            values.put(discriminator, TypeCodes.of(entity).literal(entity));
        }
        Attribute version = entity.version();
        Column column = version == null ? null : version.mapping().columns().get(0);
        if (column != null && valueOf(column) == null) {
            values.put(
                    column,
                    switch (column.type()) {
                        case TIMESTAMP -> SqlExpression.Call.of(SqlFunction.CURRENT_TIMESTAMP, column.type());
                        case TIMESTAMP_WITH_ZONE -> SqlExpression.Call.of(SqlFunction.CURRENT_INSTANT, column.type());
                        default -> SqlExpression.Literal.of(0);
                    });
        }
    }

    private BulkSql translate() {
        List<Column> id = entity.identifier().columns();
        Identifier.Generated generated = entity.identifier().generated();
        boolean hasId = id.stream().allMatch(column -> valueOf(column) != null);
        if (!hasId && (generated == null || id.size() > 1 || generated.generation() instanceof Generation.Custom)) {
            throw translation.problem("The insert gives " + entity + " no id. Add it to the attributes.");
        }
        List<EntityTable> tables = entity.storage().tables().stream()
                .filter(table -> !table.secondary()
                        || values.keySet().stream()
                                .anyMatch(column -> entity.tableOf(column).equals(table)))
                .toList();
        boolean byIdentity = !hasId && generated != null && generated.generation() instanceof Generation.Identity;
        if (tables.size() == 1 && (hasId || byIdentity)) {
            QualifiedName table =
                    translation.aliases().table(tables.get(0).name()).name();
            SqlStatement insert = new SqlStatement.InsertSelect(
                    table,
                    values.keySet().stream().map(Column::name).toList(),
                    SqlSelect.builder()
                            .select(List.copyOf(values.values()))
                            .from(source)
                            .build());
            return new BulkSql(entity, null, List.of(new BulkSql.Step(table, insert, false)));
        }
        if (byIdentity) {
            throw translation.problem(entity
                    + " has an identity column and several tables, so an insert must give its id. Or call persist.");
        }
        return rowByRow(tables);
    }

    private BulkSql rowByRow(List<EntityTable> tables) {
        List<Column> id = entity.identifier().columns();
        List<Column> columns = new ArrayList<>(id);
        values.keySet().stream()
                .filter(column -> id.stream().noneMatch(column::sameAs))
                .forEach(columns::add);
        SqlSelect.Builder select = SqlSelect.builder().from(source);
        for (Column column : columns) {
            SqlExpression value =
                    Objects.requireNonNullElse(valueOf(column), SqlExpression.Literal.nullOf(column.type()));
            select.select(value.type() == column.type() ? value : new SqlExpression.Cast(value, column.type()));
        }
        List<BulkSql.Step> steps = new ArrayList<>();
        for (EntityTable table : tables) {
            List<Name> names = new ArrayList<>();
            List<SqlExpression> row = new ArrayList<>();
            for (int i = 0; i < columns.size(); i++) {
                if (i < id.size() || entity.tableOf(columns.get(i)).equals(table)) {
                    names.add((i < id.size() ? table.keyColumns() : columns)
                            .get(i)
                            .name());
                    row.add(new SqlExpression.Parameter(columns.get(i).type(), new Slot.Supplied(i)));
                }
            }
            QualifiedName name = translation.aliases().table(table.name()).name();
            steps.add(new BulkSql.Step(name, SqlStatement.Insert.of(name, names, row), true));
        }
        return new BulkSql(entity, select.build(), steps);
    }
}

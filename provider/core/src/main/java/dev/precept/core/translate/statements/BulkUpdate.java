package dev.precept.core.translate.statements;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Path;
import dev.precept.core.query.Span;
import dev.precept.core.query.StandardFunction;
import dev.precept.core.query.Statement;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.Term;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.clauses.Values;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.Reach;
import dev.precept.core.translate.tables.TypeCodes;
import dev.precept.core.translate.values.Slot;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Arithmetic.Operator;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates a bulk update. One that sets columns of one primary table is one statement. Any other selects the keys
 * first, and then updates each table by them; every new value is worked out from the state before the update.
 */
public final class BulkUpdate {
    /**
     * One column of an assignment's target, which may have several.
     *
     * @param referenced for a foreign key to something other than a primary key, the column that it takes its value from
     */
    private record Change(
            Column column,
            Expression value,
            ValueType type,
            int part,
            @Nullable Column referenced) {}

    private final Translation translation;
    private final BulkTarget target;
    private final EntityMapping entity;
    private final List<Change> changes = new ArrayList<>();

    /** Values that are selected with the keys, by their position in that select's rows. */
    private final Map<Change, Integer> readAhead = new HashMap<>();

    private BulkUpdate(Statement.Update statement, Translation translation) {
        this.translation = translation;
        this.target = new BulkTarget(translation, statement.target(), statement.alias(), statement.where());
        this.entity = target.entity();
        if (statement.assignments().isEmpty()) {
            throw translation.problem("The update sets nothing. Call set(...) on it.");
        }
        for (Statement.Assignment assignment : statement.assignments()) {
            add(assignment.equals(Statement.Assignment.NEXT_VERSION) ? nextVersion(statement.alias()) : assignment);
        }
    }

    private Statement.Assignment nextVersion(@Nullable String alias) {
        Attribute version = entity.version();
        if (version == null) {
            throw translation.problem(entity.name() + " has no version. Remove 'versioned'.");
        }
        Path path = new Path.Member(new Path.Identifier(alias == null ? "this" : alias), version.name(), Span.NONE);
        return new Statement.Assignment(
                path,
                version.mapping().columns().get(0).type().isTemporal()
                        ? new Expression.Call(StandardFunction.CURRENT_TIMESTAMP)
                        : new Expression.Arithmetic(Operator.ADD, path, new Expression.Literal(1)));
    }

    public static BulkSql translate(Statement.Update statement, Translation translation) {
        return new BulkUpdate(statement, translation).translate();
    }

    private void add(Statement.Assignment assignment) {
        BulkTarget.View view = target.all();
        Term term = view.scope().expressions().term(assignment.target());
        ValueType type = view.scope().values().of(term).type();
        JoinColumns foreignKey = term instanceof Term.Reference reference
                        && reference.holder().equals(view.tables())
                        && reference.mapping().link() instanceof Link.InOwner link
                ? link.target()
                : null;
        List<Column> columns = foreignKey != null ? foreignKey.columns() : columnsOf(assignment.target(), term, view);
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            // A reference may share a column with the id or with another attribute, which is then not its to change.
            boolean shared = columns.size() > 1
                    && !column.updatable()
                    && columns.stream().anyMatch(Column::updatable);
            if (!shared) {
                changes.removeIf(earlier -> earlier.column().sameAs(column));
                Column referenced = foreignKey == null || foreignKey.toKey()
                        ? null
                        : foreignKey.referenced().get(i);
                changes.add(new Change(column, assignment.value(), type, i, referenced));
            }
        }
    }

    /** The entity's own columns that hold a term's value. */
    private List<Column> columnsOf(Path path, Term term, BulkTarget.View view) {
        Values values = view.scope().values();
        List<Column> own = Stream.concat(entity.leaves().columns().stream(), entity.identifier().columns().stream())
                .filter(view.tables()::reads)
                .toList();
        List<Column> columns = new ArrayList<>();
        for (SqlExpression sql : values.columns(values.of(term))) {
            own.stream()
                    .filter(column -> view.tables().column(column).equals(sql))
                    .max(Comparator.comparing(Column::updatable))
                    .ifPresent(columns::add);
        }
        boolean isAttribute = !(term instanceof Term.Entity) && !(path instanceof Path.Treat);
        if (!isAttribute
                || columns.size() != values.of(term).type().columnTypes().size()) {
            throw translation.problem("An update can only set what is stored in the rows of " + entity.name()
                    + ". Update the entity that holds this value instead.");
        }
        return columns;
    }

    private BulkSql translate() {
        Map<EntityTable, Set<Change>> byTable = new LinkedHashMap<>();
        for (EntityMapping each : EntityTables.isUnion(entity) ? TypeCodes.concrete(entity) : List.of(entity)) {
            for (Change change : changes) {
                byTable.computeIfAbsent(each.tableOf(change.column()), any -> new LinkedHashSet<>())
                        .add(change);
            }
        }
        if (byTable.size() == 1 && !EntityTables.isUnion(entity)) {
            EntityTable table = byTable.keySet().iterator().next();
            if (!table.secondary()) {
                Columns.OfTable row = target.row(table.name());
                SqlStatement update = new SqlStatement.Update(
                        row.table(), assignments(table, row, changes), target.condition(table, row));
                return new BulkSql(entity, null, List.of(new BulkSql.Step(table.name(), update, false)));
            }
        }
        SqlSelect keys = keysAndValuesReadAhead();
        List<BulkSql.Step> steps = new ArrayList<>();
        byTable.forEach((table, inTable) -> addSteps(table, List.copyOf(inTable), steps));
        return new BulkSql(entity, keys, steps);
    }

    /** A value that reads a column which another table's statement changes must be read before any of them runs. */
    private SqlSelect keysAndValuesReadAhead() {
        BulkTarget.View all = target.all();
        List<SqlExpression> values = new ArrayList<>();
        for (Change change : changes) {
            BulkTarget.View probe = target.all();
            value(change, new Scope(translation, probe.scope()));
            boolean readsOtherTable = changes.stream()
                    .anyMatch(other ->
                            !other.column().table().equals(change.column().table())
                                    && probe.tables().reads(other.column()));
            // Seen from one table of a union, a row's class is not known, so a value that depends on it is read too.
            if (readsOtherTable || probe.tables().readsUnionType()) {
                SqlExpression value = value(change, new Scope(translation, all.scope()));
                SqlType type = change.column().type();
                readAhead.put(change, entity.identifier().columns().size() + values.size());
                values.add(value.type() == type ? value : new SqlExpression.Cast(value, type));
            }
        }
        return target.keys(all, values);
    }

    private void addSteps(EntityTable table, List<Change> inTable, List<BulkSql.Step> steps) {
        boolean rowByRow = inTable.stream().anyMatch(readAhead::containsKey);
        Columns.OfTable row = target.row(table.name());
        SqlPredicate where = Slot.byKeys(row.columns(table.keyColumns()), rowByRow);
        SqlStatement update = new SqlStatement.Update(row.table(), assignments(table, row, inTable), where);
        steps.add(new BulkSql.Step(table.name(), update, rowByRow));
        if (table.secondary()) {
            steps.add(new BulkSql.Step(table.name(), missingRows(table, inTable, rowByRow), rowByRow));
        }
    }

    private List<SqlStatement.Assignment> assignments(EntityTable table, Columns.OfTable row, List<Change> inTable) {
        return inTable.stream()
                .map(change -> new SqlStatement.Assignment(
                        change.column().name(),
                        value(change, target.at(table, row).scope())))
                .toList();
    }

    /** An entity may have no row in a secondary table yet. It gets one if there is a value to put in it. */
    private SqlStatement missingRows(EntityTable table, List<Change> inTable, boolean rowByRow) {
        BulkTarget.View all = target.all();
        List<SqlExpression> key = all.tables().key();
        List<Name> names = new ArrayList<>();
        table.keyColumns().forEach(column -> names.add(column.name()));
        List<SqlExpression> values = new ArrayList<>();
        for (Change change : inTable) {
            names.add(change.column().name());
            values.add(value(change, new Scope(translation, all.scope())));
        }
        all.scope().require(Slot.byKeys(key, rowByRow));
        all.scope()
                .require(new SqlPredicate.IsNull(
                        all.tables().table(table).column(table.keyColumns().get(0))));
        all.scope().require(new SqlPredicate.Not(new SqlPredicate.IsNull(SqlExpression.Row.of(values))));
        return new SqlStatement.InsertSelect(
                table.name(),
                names,
                all.scope().rows().select(key).select(values).build());
    }

    /** A change's new value. The scope must be a fresh one: the joins that the value needs become its subquery. */
    private SqlExpression value(Change change, Scope scope) {
        Integer position = readAhead.get(change);
        if (position != null) {
            return new SqlExpression.Parameter(change.column().type(), new Slot.Supplied(position));
        }
        Values values = scope.values();
        Term.Value value = values.of(scope.expressions().term(change.value()), change.type());
        values.requireComparable(change.type(), value.type());
        SqlExpression sql;
        if (change.referenced() == null) {
            sql = values.columns(value).get(change.part());
        } else {
            EntityTables referred = scope.from().addRoot(((ValueType.Entity) change.type()).entity(), Reach.NONE);
            scope.require(SqlPredicate.equal(SqlExpression.Row.of(referred.key()), value.sql()));
            sql = referred.column(change.referenced());
        }
        return scope.from().isEmpty()
                ? sql
                : new SqlExpression.Subquery(scope.rows().select(sql).build());
    }
}

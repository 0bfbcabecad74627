package dev.precept.dbal.render;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.spi.UpsertParts;
import dev.precept.dbal.spi.UpsertParts.Cell;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.sql.SqlStatement.Delete;
import dev.precept.dbal.sql.SqlStatement.Insert;
import dev.precept.dbal.sql.SqlStatement.InsertSelect;
import dev.precept.dbal.sql.SqlStatement.Update;
import dev.precept.dbal.sql.SqlStatement.Upsert;
import dev.precept.dbal.sql.TableSource.TableRef;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes inserts, updates and deletes. */
final class Changes {
    private final SqlWriter out;

    Changes(SqlWriter out) {
        this.out = out;
    }

    void write(SqlStatement statement) {
        if (statement instanceof Insert insert) {
            insert(insert);
        } else if (statement instanceof Upsert upsert) {
            upsert(upsert);
        } else if (statement instanceof Update update) {
            update(update);
        } else if (statement instanceof Delete delete) {
            delete(delete);
        } else {
            InsertSelect insert = (InsertSelect) statement;
            if (out.lacks(Gap.BATCHED_INSERT_SELECT)) {
                out.forbidBatches();
            }
            into(insert.table(), insert.columns());
            out.append(" ");
            out.queries.nested(insert.query());
        }
    }

    private void insert(Insert insert) {
        if (insert.columns().isEmpty()) {
            out.append("insert into ")
                    .append(insert.table())
                    .append(out.grammar.clauses().defaultRow());
            return;
        }
        protect(insert.table());
        boolean emulated = insert.rows().size() > 1 && out.lacks(Gap.ROW_VALUES);
        if (emulated && insertInOwnWay(insert)) {
            return;
        }
        into(insert.table(), insert.columns());
        if (emulated) {
            out.each(
                    insert.rows(),
                    " union all",
                    row -> out.append(" select ")
                            .each(row, ", ", out.values::value)
                            .append(out.grammar.clauses().noTable()));
        } else {
            out.append(" values ").each(insert.rows(), ", ", this::row);
        }
    }

    /** Writes rows of parameters as the dialect spells them, and tells whether it does. */
    private boolean insertInOwnWay(Insert insert) {
        List<SqlExpression> values =
                insert.rows().stream().flatMap(List::stream).toList();
        if (values.size() > out.grammar.clauses().maxParameters()
                || !values.stream().allMatch(SqlExpression.Parameter.class::isInstance)) {
            return false;
        }
        int width = insert.columns().size();
        IntFunction<List<String>> places = row -> IntStream.range(row * width, (row + 1) * width)
                .mapToObj(index -> "{" + index + "}")
                .toList();
        int rows = insert.rows().size();
        String template = out.grammar
                .clauses()
                .insertRows(
                        "{" + (rows + 1) * width + "}",
                        places.apply(rows),
                        IntStream.range(0, rows).mapToObj(places).toList());
        if (template != null) {
            template(template, values, insert.columns(), insert.table());
        }
        return template != null;
    }

    private void upsert(Upsert upsert) {
        int width = upsert.columns().size();
        Function<List<Name>, List<Cell>> cells = names -> names.stream()
                .map(upsert.columns()::indexOf)
                .map(index -> new Cell("{" + (width + index) + "}", "{" + index + "}"))
                .toList();
        UpsertParts parts = new UpsertParts(
                "{" + 2 * width + "}",
                cells.apply(upsert.columns()),
                cells.apply(upsert.keys()),
                cells.apply(upsert.updated()));
        template(out.grammar.clauses().upsert(parts), upsert.values(), upsert.columns(), upsert.table());
    }

    /** The template's operands are the values, then the columns, then the table. */
    private void template(String template, List<SqlExpression> values, List<Name> columns, QualifiedName table) {
        out.template(template, index -> {
            if (index < values.size()) {
                out.values.stored(values.get(index));
            } else if (index < values.size() + columns.size()) {
                out.append(columns.get(index - values.size()));
            } else {
                out.append(table);
            }
        });
    }

    private void into(QualifiedName table, List<Name> columns) {
        out.append("insert into ").append(table).append(" (");
        out.each(columns, ", ", (Name column) -> out.append(column)).append(")");
    }

    private void row(List<SqlExpression> values) {
        out.append("(").each(values, ", ", out.values::stored).append(")");
    }

    private void update(Update update) {
        TableRef table = update.table();
        protect(table.name());
        boolean buffered = out.lacks(Gap.SIMULTANEOUS_ASSIGNMENT) && mayReadAssignedColumn(update.assignments());
        out.append(buffered ? out.grammar.clauses().bufferedUpdate() : "update ")
                .append(table.name());
        if (table.alias() != null) {
            out.append(" as ").append(table.alias());
        }
        out.append(" set ").each(update.assignments(), ", ", (Assignment assignment) -> {
            out.append(assignment.column()).append(" = ");
            out.values.stored(assignment.value());
        });
        out.conditions.clause(" where ", update.where());
    }

    private void delete(Delete delete) {
        TableRef table = delete.table();
        protect(table.name());
        String name = out.table(table.name());
        out.append(
                table.alias() == null
                        ? "delete from " + name
                        : out.grammar.clauses().deleteFrom(name, table.alias()));
        out.conditions.clause(" where ", delete.where());
    }

    private void protect(QualifiedName target) {
        if (out.lacks(Gap.TARGET_IN_SUBQUERY)) {
            out.sources.readCopyOf(target);
        }
    }

    private static boolean mayReadAssignedColumn(List<Assignment> assignments) {
        Set<String> assigned = new HashSet<>();
        for (Assignment assignment : assignments) {
            if (!assigned.isEmpty()
                    && Trees.any(
                            List.of(assignment.value()),
                            node -> Trees.holdsQuery(node)
                                    || (node instanceof ColumnRef read
                                            && assigned.contains(read.column().key())))) {
                return true;
            }
            assigned.add(assignment.column().key());
        }
        return false;
    }
}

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
        into(insert.table(), insert.columns());
        if (insert.rows().size() > 1 && out.lacks(Gap.ROW_VALUES)) {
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

    /** The template's operands are the values, then the columns, then the table. */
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
        out.template(out.grammar.clauses().upsert(parts), index -> {
            if (index < width) {
                out.values.stored(upsert.values().get(index));
            } else if (index < 2 * width) {
                out.append(upsert.columns().get(index - width));
            } else {
                out.append(upsert.table());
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

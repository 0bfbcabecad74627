package dev.precept.tools.schema;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.mapping.SchemaTool;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Fails if the database has drifted from the mapping.
 *
 * @param strict whether every difference counts, or only those in what the mapping can store
 */
public record ValidateSchema(boolean dumpSql, boolean strict, List<String> ignore) implements Command {

    @Override
    public void run(Workspace workspace) {
        Face face = workspace.face();
        SchemaTool tool = UnitSchema.of(workspace.factory(), workspace.connection(), ignore);
        List<String> problems = face.progress().during("Validating the schema", tool::validate);
        SchemaPlan plan = face.progress().during(UnitSchema.COMPARING, tool::planUpdate);
        if (dumpSql) {
            UnitSchema.dump(plan, face);
        }
        Schema actual = plan.isEmpty() ? Schema.of() : tool.read();
        List<String> steps = plan.changes().stream()
                .filter(change -> strict || !problems.isEmpty() || isDrift(change, actual))
                .map(SchemaChange::describe)
                .toList();
        if (!problems.isEmpty() || !steps.isEmpty()) {
            String update = "\nTo mend that, " + face.command("schema update") + " would:" + UnitSchema.list(steps);
            throw new CommandException(
                    Outcome.DRIFT,
                    "The database differs from the mapping." + UnitSchema.list(problems)
                            + (steps.isEmpty() ? "" : update));
        }
        face.note(
                plan.isEmpty()
                        ? "The database matches the mapping."
                        : "The database fits the mapping, but is not equal to it. " + face.option("strict")
                                + " lists the differences.");
    }

    /** A database that was not made from the mapping has tables, defaults, indexes and constraints of its own. */
    private static boolean isDrift(SchemaChange change, Schema actual) {
        if (change instanceof SchemaChange.DropColumn drop) {
            return columnOf(actual, drop.table(), drop.column())
                    .map(column -> !fillsItself(column))
                    .orElse(true);
        } else if (change instanceof SchemaChange.ChangeColumn other) {
            return columnOf(actual, other.table(), other.column().name())
                    .map(column -> holdsOtherValues(column, other.column()))
                    .orElse(true);
        }
        return change instanceof SchemaChange.AddCheck || change instanceof SchemaChange.AddPrimaryKey;
    }

    private static Optional<Column> columnOf(Schema schema, QualifiedName table, Name column) {
        return schema.table(table).flatMap(found -> found.column(column));
    }

    private static boolean fillsItself(Column column) {
        return column.defaultValue() != null
                || column.identity()
                || !column.options().isEmpty();
    }

    private static boolean holdsOtherValues(Column actual, Column mapped) {
        boolean comparable = mapped.definition() == null
                && (actual.sqlType() == mapped.sqlType()
                        || (actual.sqlType().isNumeric() && mapped.sqlType().isNumeric()));
        return actual.nullable() != mapped.nullable()
                || (comparable && !actual.type().equals(mapped.type()))
                || (!mapped.allowedValues().isEmpty() && !texts(actual).equals(texts(mapped)));
    }

    private static Set<String> texts(Column column) {
        return column.allowedValues().stream().map(String::valueOf).collect(Collectors.toSet());
    }
}

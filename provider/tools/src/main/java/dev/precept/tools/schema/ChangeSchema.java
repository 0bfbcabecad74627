package dev.precept.tools.schema;

import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.mapping.SchemaTool;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Creates, updates or drops the schema of the mapping, or only shows how.
 *
 * @param ignore patterns for the tables and sequences to leave alone
 */
public record ChangeSchema(Action action, boolean dumpSql, boolean force, boolean allowDataLoss, List<String> ignore)
        implements Command {

    /** What is to become of the schema. */
    public enum Action {
        CREATE,
        UPDATE,
        DROP
    }

    @Override
    public void run(Workspace workspace) {
        Face face = workspace.face();
        boolean onlySql = action == Action.CREATE && !force;
        SchemaTool tool = UnitSchema.of(
                onlySql ? workspace.factoryForSql() : workspace.factory(), workspace.connection(), ignore);
        SchemaPlan plan = switch (action) {
            case CREATE -> tool.planCreate();
            case UPDATE -> face.progress().during(UnitSchema.COMPARING, tool::planUpdate);
            case DROP -> face.progress().during(UnitSchema.COMPARING, tool::planDrop);
        };
        if (plan.isEmpty()) {
            face.note(action == Action.UPDATE ? "The database matches the mapping." : "There is nothing to do.");
            return;
        }
        if (dumpSql) {
            UnitSchema.dump(plan, face);
        }
        String losses = plan.losses().isEmpty() ? "" : "This can lose data:" + UnitSchema.list(plan.losses()) + "\n";
        String lossOption = losses.isEmpty() || allowDataLoss ? "" : face.option("allow-data-loss");
        if (!force) {
            String remedy = "Nothing was changed. To do it, add " + face.option("force")
                    + (lossOption.isEmpty() ? "" : " and " + lossOption) + ".";
            if (!dumpSql) {
                throw new CommandException(
                        Outcome.REFUSED,
                        "This would:" + UnitSchema.steps(plan) + "\n" + losses + remedy + " To see the SQL, add "
                                + face.option("dump-sql") + ".");
            }
            face.note(losses + remedy);
        } else if (!lossOption.isEmpty()) {
            throw new CommandException(
                    Outcome.REFUSED, losses + "Nothing was changed. To do it all the same, add " + lossOption + ".");
        } else {
            refuseToCreateTwice(tool, face);
            IntConsumer progress = done ->
                    face.progress().at("Changing the schema", done, plan.sql().size());
            progress.accept(0);
            tool.applyAllowingDataLoss(plan, progress);
            face.note("Done:" + UnitSchema.steps(plan));
        }
    }

    /** Where DDL commits at once, running into the first table that exists would leave half a schema. */
    private void refuseToCreateTwice(SchemaTool tool, Face face) {
        if (action == Action.CREATE) {
            List<SchemaChange> present = tool.planDrop().changes();
            List<String> tables = present.stream()
                    .flatMap(change -> change instanceof SchemaChange.DropTable drop
                            ? Stream.of(drop.table().toString())
                            : Stream.empty())
                    .toList();
            if (!tables.isEmpty()) {
                throw new CommandException(
                        Outcome.FAILED,
                        "The database already has " + String.join(", ", tables) + ". Nothing was changed. Use "
                                + face.command("schema update") + " to add what is missing.");
            }
        }
    }
}

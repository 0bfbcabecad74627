package dev.precept.tools.schema;

import dev.precept.Precept;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.mapping.SchemaTool;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The unit's schema tool, as the commands use it. */
public final class UnitSchema {
    /** The task of reading the database for a plan. */
    public static final String COMPARING = "Comparing the schema";

    private static final String IGNORE = "precept.schema.ignore";

    private UnitSchema() {}

    /** Starts the unit, and gives its tool, which also leaves alone what fits these patterns. */
    public static SchemaTool of(Workspace workspace, List<String> ignored) {
        return of(workspace, ignored, workspace::factory);
    }

    static SchemaTool of(Workspace workspace, List<String> ignored, Supplier<EntityManagerFactory> start) {
        workspace.setProperty(
                IGNORE, workspace.properties().getOrDefault(IGNORE, "") + "," + String.join(",", ignored));
        return Precept.of(start.get()).schema().onConnection(workspace.connection());
    }

    /** Sentences, each on an indented line of its own. */
    public static String list(List<String> sentences) {
        return sentences.stream().map(sentence -> "\n  " + sentence).collect(Collectors.joining());
    }

    static String steps(SchemaPlan plan) {
        return list(plan.changes().stream().map(SchemaChange::describe).toList());
    }

    static void dump(SchemaPlan plan, Face face) {
        plan.sql().forEach(statement -> face.print(statement + ";"));
    }
}

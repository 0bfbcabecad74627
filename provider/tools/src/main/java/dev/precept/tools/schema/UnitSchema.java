package dev.precept.tools.schema;

import dev.precept.Precept;
import dev.precept.dbal.editor.TablePatterns;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.mapping.SchemaTool;
import dev.precept.tools.command.Face;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.stream.Collectors;

/** The unit's schema tool, as the commands use it. */
public final class UnitSchema {
    /** The task of reading the database for a plan. */
    public static final String COMPARING = "Comparing the schema";

    private UnitSchema() {}

    /** The tool of the command's connection, which also leaves alone what fits these patterns. */
    public static SchemaTool of(EntityManagerFactory factory, String connection, List<String> ignored) {
        SchemaTool tool = Precept.of(factory).schema().onConnection(connection);
        for (String pattern : ignored) {
            tool = tool.ignoring(TablePatterns.glob(pattern));
        }
        return tool;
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

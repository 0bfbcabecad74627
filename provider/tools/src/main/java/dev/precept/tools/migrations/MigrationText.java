package dev.precept.tools.migrations;

import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.tools.entities.source.JavaText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The text of a new migration, in each format.
 *
 * @param product the database whose SQL this is; null if there are no statements
 */
record MigrationText(@Nullable String product, SchemaPlan up, SchemaPlan down) {

    private static final SchemaPlan NOTHING = new SchemaPlan(List.of(), List.of(), List.of());
    static final MigrationText EMPTY = new MigrationText(null, NOTHING, NOTHING);

    String sql() {
        return flyway() + "\n-- precept:down\n" + script(down);
    }

    /** Only the way up, as Flyway's free edition has no other. */
    String flyway() {
        return (product == null ? "-- Write the statements here.\n" : "-- For " + product + ".\n") + script(up);
    }

    /** What Flyway must be told beside the file; mostly nothing. */
    String flywaySettings() {
        boolean switchesKeys = up.sql().stream().anyMatch(statement -> statement.startsWith("pragma foreign_keys"));
        boolean looksLikePlaceholder = up.sql().stream().anyMatch(statement -> statement.contains("${"));
        return (switchesKeys ? "executeInTransaction=false\n" : "")
                + (looksLikePlaceholder ? "placeholderReplacement=false\n" : "");
    }

    private static String script(SchemaPlan plan) {
        return Stream.concat(
                        plan.losses().stream().map(loss -> "-- Can lose data: " + loss.replaceAll("\\R", " ") + "\n"),
                        plan.sql().stream().map(statement -> statement + ";\n"))
                .collect(Collectors.joining());
    }

    String java(String packageName, String className, @Nullable String description) {
        return """
                package %s;

                import dev.precept.migrations.Migration;
                import dev.precept.migrations.MigrationContext;

                public class %s implements Migration {

                    @Override
                    public String description() {
                        return "%s";
                    }

                    @Override
                    public void up(MigrationContext context) {
                %s    }

                    @Override
                    public void down(MigrationContext context) {
                %s    }
                }
                """.formatted(
                packageName, className, JavaText.inAscii(Objects.toString(description, "")), body(up), body(down));
    }

    private String body(SchemaPlan plan) {
        if (product == null) {
            return "        // context.execute(\"...\");\n";
        }
        List<String> lines = new ArrayList<>();
        lines.add("context.abortIf(!context.product().equals(\"%1$s\"), \"its SQL is for %1$s\");"
                .formatted(JavaText.inAscii(product)));
        plan.losses().forEach(loss -> lines.add("// Can lose data: " + JavaText.inAscii(loss)));
        plan.sql().forEach(statement -> lines.add("context.execute(\"" + JavaText.inAscii(statement) + "\");"));
        return lines.stream().map(line -> "        " + line + "\n").collect(Collectors.joining());
    }
}

package dev.precept.migrations;

import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaEditor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a dry run writes in place of running it, in a form that the database's own client takes. */
final class DryRunScript {
    private static final Pattern DDL = Pattern.compile("(?i)\\s*(create|alter|drop)\\s");

    private final List<SchemaChange> changes = new ArrayList<>();
    private Consumer<String> pieces;
    private final Set<String> planned = new HashSet<>();
    private final List<String> unplannedDdl = new ArrayList<>();

    DryRunScript(Consumer<String> pieces) {
        this.pieces = pieces;
    }

    void comment(String text) {
        pieces.accept("-- " + text.replaceAll("\\R", " "));
    }

    void statement(String sql) {
        if (DDL.matcher(sql).lookingAt() && !planned.contains(sql)) {
            unplannedDdl.add(sql);
        }
        pieces.accept(ended(sql, ";"));
    }

    /** A client that needed another delimiter for the file needs one for this script. */
    void statementWithSemicolons(String sql) {
        pieces.accept("DELIMITER ;;\n" + ended(sql, ";;") + "\nDELIMITER ;");
    }

    /** Puts what some work writes into a transaction, and around that what would have no effect inside it. */
    void transaction(Runnable work) {
        Consumer<String> outer = pieces;
        List<String> inside = new ArrayList<>();
        pieces = inside::add;
        try {
            work.run();
        } finally {
            pieces = outer;
        }
        List<String> switches = inside.stream()
                .filter(piece -> ControlStatement.of(piece) == ControlStatement.FOREIGN_KEYS)
                .toList();
        inside.removeAll(switches);
        if (!switches.isEmpty()) {
            comment(
                    "Stop at the first error, as sqlite3 -bail does. Otherwise a table is dropped though its copy failed.");
        }
        switches.stream().limit(1).forEach(outer);
        statement("begin");
        inside.forEach(outer);
        statement("commit");
        switches.stream().skip(Math.max(1, switches.size() - 1)).forEach(outer);
    }

    /** The statements for changes, on the schema as the changes before them would have left it. */
    List<String> plan(SchemaEditor editor, SchemaChange... further) {
        List<String> sql = editor.planAfter(changes, List.of(further)).sql();
        if (sql.stream().anyMatch(statement -> ControlStatement.of(statement) == ControlStatement.FOREIGN_KEYS)) {
            Stream.of(further).forEach(this::requireKnownTable);
        }
        changes.addAll(List.of(further));
        planned.addAll(sql);
        return sql;
    }

    /** A table that is rebuilt as it is now would lose what plain SQL is yet to add to it. */
    private void requireKnownTable(SchemaChange change) {
        if (change instanceof SchemaChange.OfTable inner) {
            Pattern name = Pattern.compile(
                    "(?i)(?<!\\w)" + Pattern.quote(inner.table().name().text()) + "(?!\\w)");
            if (unplannedDdl.stream().anyMatch(name.asPredicate())) {
                throw new MigrationException("It rebuilds " + inner.table() + ", which SQL before it changes. "
                        + "Run the migrations before it first.");
            }
        }
    }

    private static String ended(String sql, String delimiter) {
        String text = sql.strip();
        String lastLine = text.substring(text.lastIndexOf('\n') + 1);
        if (lastLine.contains("--") || lastLine.contains("#")) {
            // That may start a comment, which would swallow the delimiter.
            return text + "\n" + delimiter;
        }
        return text.endsWith(";") ? text : text + delimiter;
    }
}

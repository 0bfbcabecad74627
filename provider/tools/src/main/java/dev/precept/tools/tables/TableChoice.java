package dev.precept.tools.tables;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.editor.TablePatterns;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.text.Spelling;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Workspace;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options {@code schema} and {@code table}.
 *
 * @param namespace the database's schema, or null for the connection's
 * @param patterns names in any case, in which {@code *} stands for any text; none for all tables and views
 */
public record TableChoice(@Nullable String namespace, List<String> patterns) {
    public boolean isDefault() {
        return namespace == null && patterns.isEmpty();
    }

    public Schema read(SqlSession database) {
        return namespace == null ? database.schema().read() : database.schema().read(namespace);
    }

    /** Tests a name. The histories of migrations pass only if they are asked for. */
    public Predicate<String> filter(Schema schema, Workspace workspace) {
        if (patterns.isEmpty()) {
            return TablePatterns.histories(workspace.properties()).negate();
        }
        List<String> names = Stream.concat(
                        schema.tables().stream().map(Table::name),
                        schema.views().stream().map(View::name))
                .map(name -> name.name().text())
                .toList();
        Predicate<String> any = name -> false;
        for (String pattern : patterns) {
            Predicate<String> matches = TablePatterns.glob(pattern);
            if (names.stream().noneMatch(matches)) {
                throw new CommandException(
                        Outcome.USAGE,
                        "No table or view is called '" + pattern + "'." + Spelling.suggestion(pattern, names));
            }
            any = any.or(matches);
        }
        return any;
    }
}

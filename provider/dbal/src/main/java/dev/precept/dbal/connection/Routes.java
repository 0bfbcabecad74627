package dev.precept.dbal.connection;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.QualifiedName;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which of several databases each table lies in. A statement that names none of these tables stays where it was sent.
 *
 * @param databases the further databases, by the names of their connections
 * @param tables the name of each table's connection, by the {@linkplain QualifiedName#key key} of the table's name
 */
public record Routes(Map<String, Database> databases, Map<String, String> tables) {
    /** The name of the connection that a conversation starts on. */
    public static final String DEFAULT = "default";

    /** Copies the maps. */
    public Routes {
        databases = Map.copyOf(databases);
        tables = Map.copyOf(tables);
    }

    /** Returns the connection of a statement's tables, or null if it has none that is known. */
    @Nullable
    String of(RenderedSql sql) {
        String found = null;
        QualifiedName first = null;
        for (QualifiedName table : sql.tables()) {
            String name = tables.get(table.key());
            if (found == null) {
                found = name;
                first = table;
            } else if (name != null && !name.equals(found)) {
                throw new DatabaseException(
                        DatabaseException.Kind.OTHER,
                        "One statement cannot join " + first + " on the connection '" + found + "' with " + table
                                + " on the connection '" + name
                                + "'. Query each by itself, and pass the ids from one to the other.",
                        sql.text(),
                        true,
                        null);
            }
        }
        return found;
    }
}

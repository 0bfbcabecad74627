package dev.precept.dbal.schema;

import java.util.List;

/**
 * A view.
 *
 * @param query its SQL, which most databases give back in their own words
 * @param columns what a view that was read from a database has; creation ignores them
 */
public record View(QualifiedName name, String query, List<Column> columns) {

    /** Copies the list. */
    public View {
        columns = List.copyOf(columns);
    }

    /** Returns a view to create. */
    public static View of(String name, String query) {
        return new View(QualifiedName.parse(name), query, List.of());
    }
}

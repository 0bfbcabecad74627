package dev.precept.core.model;

import dev.precept.dbal.schema.QualifiedName;
import java.util.List;

/**
 * Columns that refer to an entity, each paired with the column of that entity that it matches.
 *
 * @param toKey whether they refer to the primary key; if so they are in the order of the entity's key, and
 *     {@code referenced} are the columns of its identifier, which match the key columns of each of its tables
 */
public record JoinColumns(List<Column> columns, List<Column> referenced, boolean toKey) {
    public JoinColumns {
        columns = List.copyOf(columns);
        referenced = List.copyOf(referenced);
    }

    public QualifiedName table() {
        return columns.get(0).table();
    }
}

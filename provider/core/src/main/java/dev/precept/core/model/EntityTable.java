package dev.precept.core.model;

import dev.precept.dbal.schema.QualifiedName;
import java.util.List;

/**
 * One of the tables that store an entity.
 *
 * @param keyColumns in the order of the identifier's columns
 * @param secondary whether it is a secondary table, in which an entity may have no row
 */
public record EntityTable(QualifiedName name, List<Column> keyColumns, boolean secondary) {
    public EntityTable {
        keyColumns = List.copyOf(keyColumns);
    }
}

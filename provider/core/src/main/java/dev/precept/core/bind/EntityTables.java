package dev.precept.core.bind;

import dev.precept.core.draft.JoinDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.JoinColumns;
import jakarta.persistence.InheritanceType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives each table of an entity its key columns: those of the id, or columns that refer to them. */
final class EntityTables {
    private final PendingUnit unit;

    EntityTables(PendingUnit unit) {
        this.unit = unit;
    }

    /** The key of the entity's own table, in the order of the id's columns. */
    List<Column> keyColumns(PendingEntity entity) {
        List<Column> key = entity.keyColumns.get(entity.table);
        if (key != null) {
            return key;
        }
        PendingEntity parent = entity.parent;
        if (parent == null) {
            key = unit.keys.keyOf(entity).identifier().columns();
        } else if (parent.table == entity.table) {
            key = keyColumns(parent);
        } else if (entity.strategy == InheritanceType.JOINED) {
            key = sharedKey(entity.table, entity.declared().superclassJoin(), parent);
        } else {
            key = keyColumns(parent).stream()
                    .map(column -> new Column(entity.table.name(), column.name(), column.type(), false, true, false))
                    .toList();
        }
        entity.table.primaryKey(Columns.names(key));
        entity.keyColumns.put(entity.table, key);
        return key;
    }

    /** Binds the keys of the entity's own table and of its secondary ones. */
    void bindKeys(PendingEntity entity) {
        keyColumns(entity);
        entity.secondaryTables.forEach((table, declared) -> {
            List<Column> key = sharedKey(table, declared.join(), entity);
            table.primaryKey(Columns.names(key));
            entity.keyColumns.put(table, key);
        });
    }

    /** The tables that hold an instance of exactly this class. */
    static List<EntityTable> of(PendingEntity entity) {
        boolean ownTableOnly = entity.strategy == InheritanceType.TABLE_PER_CLASS;
        if (ownTableOnly && entity.isAbstract()) {
            return List.of();
        }
        Map<PendingTable, EntityTable> tables = new LinkedHashMap<>();
        for (PendingEntity level : entity.lineage()) {
            PendingEntity holder = ownTableOnly ? entity : level;
            tables.putIfAbsent(holder.table, describe(holder, holder.table, false));
            for (PendingTable secondary : level.secondaryTables.keySet()) {
                tables.putIfAbsent(secondary, describe(level, secondary, true));
            }
        }
        return List.copyOf(tables.values());
    }

    private static EntityTable describe(PendingEntity entity, PendingTable table, boolean secondary) {
        List<Column> key = entity.keyColumns.get(table);
        if (key == null) {
            throw Mistake.alreadyReported();
        }
        return new EntityTable(table.name(), key, secondary);
    }

    private List<Column> sharedKey(PendingTable table, JoinDraft join, PendingEntity source) {
        JoinColumns columns = new Joins(unit).refer(table, join, source, name -> name, Columns.Nulls.NEVER);
        if (!columns.toKey()) {
            throw new Mistake(
                    "The table " + table.name() + " is joined to " + Columns.names(columns.referenced())
                            + ", which is not the primary key.",
                    "Correct the referencedColumnName of its @PrimaryKeyJoinColumn.");
        }
        return columns.columns().stream().map(Columns::asKey).toList();
    }
}

package dev.precept.core.write;

import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the place of each layout in the schema, once. There are no more layouts than the mapping gives rise to. */
final class Shapes {

    private final Map<String, TableRules> tables = new HashMap<>();
    private final Map<RowLayout, Shape> shapes = new ConcurrentHashMap<>();

    Shapes(Schema schema, boolean nullsClash) {
        for (Table table : schema.tables()) {
            tables.put(table.name().key(), new TableRules(table, tables.size(), nullsClash));
        }
        for (Table table : schema.tables()) {
            TableRules source = tables.get(table.name().key());
            for (ForeignKey key : table.foreignKeys()) {
                TableRules target = tables.get(key.target().key());
                if (source != null && target != null) {
                    source.refer(key, target);
                }
            }
        }
    }

    Shape of(RowLayout layout) {
        Shape shape = shapes.get(layout);
        if (shape != null) {
            return shape;
        }
        TableRules table = tables.get(layout.table().key());
        if (table == null) {
            throw new IllegalStateException("The schema has no table " + layout.table() + ".");
        }
        Shape made = new Shape(table, layout);
        Shape raced = shapes.putIfAbsent(layout, made);
        return raced == null ? made : raced;
    }
}

package dev.precept.core.cache;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** As which type a plan reads each column of a row, whatever a persistence context holds already. */
final class ColumnUse {
    private final @Nullable SqlType[] types;
    private final boolean[] tested;
    private boolean ambiguous;

    ColumnUse(ResultPlan plan, int columns) {
        this.types = new SqlType[columns];
        this.tested = new boolean[columns];
        plan.items().forEach(this::add);
    }

    /** Whether a column is read as two types, so that one kept value cannot stand for it. */
    boolean isAmbiguous() {
        return ambiguous;
    }

    /** The type of a column, counted from 0; null if its value is not read. */
    @Nullable
    SqlType type(int index) {
        return types[index];
    }

    /** Whether the plan asks if a column is null. */
    boolean isTested(int index) {
        return tested[index];
    }

    /** One text for each column, which is equal for plans that can read the same kept rows. */
    Object[] describe() {
        Object[] uses = new Object[types.length];
        for (int i = 0; i < uses.length; i++) {
            uses[i] = types[i] + (tested[i] ? "?" : "");
        }
        return uses;
    }

    private void add(@Nullable ResultItem item) {
        if (item instanceof ResultItem.Value value) {
            add(value.column(), value.type().sqlType());
        } else if (item instanceof ResultItem.Type type) {
            add(type.column(), type.sqlType());
        } else if (item instanceof ResultItem.Key key) {
            List<Column> columns = key.entity().identifier().columns();
            for (int i = 0; i < columns.size(); i++) {
                add(key.columns().get(i), columns.get(i).type());
            }
        } else if (item instanceof ResultItem.Id id) {
            add(id.key());
        } else if (item instanceof ResultItem.Reference reference) {
            add(reference.key());
            add(reference.type());
        } else if (item instanceof ResultItem.Entity entity) {
            addEntity(entity);
        } else if (item instanceof ResultItem.Embedded embedded) {
            embedded.leaves().values().forEach(this::add);
        } else if (item instanceof ResultItem.Combination combination) {
            combination.parts().forEach(this::add);
        }
    }

    private void addEntity(ResultItem.Entity entity) {
        add(entity.key());
        add(entity.type());
        for (EntityMapping concrete : entity.key().entity().withDescendants()) {
            int[] layout = entity.layout(concrete);
            for (int i = 0; layout != null && i < layout.length; i++) {
                add(layout[i], concrete.leaves().columns().get(i).type());
            }
        }
        for (Fetch fetch : entity.fetches()) {
            add(fetch.element());
            add(fetch.index());
            if (fetch.presence() > 0) {
                tested[fetch.presence() - 1] = true;
            }
        }
    }

    private void add(int column, SqlType type) {
        if (column > 0) {
            ambiguous |= types[column - 1] != null && types[column - 1] != type;
            types[column - 1] = type;
        }
    }
}

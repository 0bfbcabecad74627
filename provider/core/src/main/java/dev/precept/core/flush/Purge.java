package dev.precept.core.flush;

import dev.precept.core.model.Column;
import dev.precept.core.model.RowMark;
import dev.precept.core.write.Additions;
import dev.precept.core.write.GeneratedKey;
import dev.precept.core.write.RowChange;
import dev.precept.core.write.RowChange.Expect;
import dev.precept.core.write.RowLayout;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlPredicate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Deletes for good those marked rows of a collection's table that hold given values, where a key would object to them. */
final class Purge {
    private final RowLayout layout;

    /** For each of its columns, the place of the value in a given row. */
    private final int[] places;

    Purge(RowMark mark, List<Column> key, List<Column> given) {
        Column column = mark.column();
        SqlPredicate live = mark.isLive(new ColumnRef(null, column.name(), column.type()));
        this.layout = RowLayout.ofElements(column.table(), key, List.of())
                .adding(new Additions(List.of(), List.of(), List.of(), new SqlPredicate.Not(live)));
        this.places = key.stream().mapToInt(given::indexOf).toArray();
    }

    /** The table's unique keys that lie wholly in some columns. */
    static List<List<Column>> uniqueKeys(Table table, List<Column> columns) {
        List<List<Name>> declared = new ArrayList<>();
        table.uniqueKeys().forEach(key -> declared.add(key.columns()));
        table.indexes().stream().filter(Index::unique).forEach(index -> declared.add(index.columns()));
        List<List<Column>> keys = new ArrayList<>();
        for (List<Name> names : declared) {
            List<Column> key = names.stream()
                    .flatMap(name -> columns.stream()
                            .filter(column -> column.name().matches(name))
                            .limit(1))
                    .toList();
            if (!key.isEmpty() && key.size() == names.size()) {
                keys.add(key);
            }
        }
        return keys;
    }

    boolean covers(List<Column> columns) {
        return layout.columns().containsAll(columns);
    }

    void add(Object origin, @Nullable Object[] row, RowChanges out) {
        @Nullable Object[] key = new Object[places.length];
        for (int i = 0; i < key.length; i++) {
            key[i] = row[places[i]];
            if (key[i] instanceof GeneratedKey) {
                // No stored row has a key that is yet to be made.
                return;
            }
        }
        out.add(new RowChange.Delete(origin, layout, key, Expect.ANY));
    }
}

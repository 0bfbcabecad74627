package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** Matches constraints and indexes by what they do, not by their names. A unique key and a unique index are alike. */
record Constraints(Snapshot schema, StoredForms forms) {

    /** Returns a table of those unique keys, indexes, checks and foreign keys that are wanted and not there, each once. */
    Table missing(Table actual, Table wanted) {
        List<Index> indexes = new ArrayList<>(KeyChanges.indexesOf(actual));
        List<ForeignKey> keys = new ArrayList<>(actual.foreignKeys());
        List<Check> checks = new ArrayList<>(actual.checks());
        // MariaDB keeps a check that was declared with a column among that column's options.
        for (Column column : actual.columns()) {
            if (!column.options().isEmpty()) {
                checks.addAll(
                        forms.ofWish(Table.builder(actual.name()).column(column).build())
                                .checks());
            }
        }
        return Table.builder(actual.name())
                .uniqueKeys(wanted.uniqueKeys().stream()
                        .filter(key -> !schema.isSame(key.columns(), wanted.primaryKey()))
                        .filter(key -> isNew(KeyChanges.asIndex(key), indexes, this::isSame))
                        .toList())
                .indexes(wanted.indexes().stream()
                        .filter(index -> isNew(index, indexes, this::isSame))
                        .toList())
                .foreignKeys(wanted.foreignKeys().stream()
                        .filter(key -> key.exported() && isNew(key, keys, this::isSame))
                        .toList())
                .checks(wanted.checks().stream()
                        .filter(check -> checks.stream().noneMatch(other -> isSame(other, check, actual)))
                        .distinct()
                        .toList())
                .build();
    }

    /** An index that the model cannot describe is known by its name, or by its columns if options may have made it so. */
    boolean isSame(Index actual, Index wanted) {
        if (actual.unique() != wanted.unique()) {
            return false;
        } else if (wanted.definition() != null
                || (actual.definition() != null && wanted.options().isBlank())) {
            return schema.isSame(actual.name(), wanted.name());
        } else if (wanted.unique()) {
            return schema.isSame(actual.columns(), wanted.columns());
        }
        return schema.keys(actual.columns()).equals(schema.keys(wanted.columns()))
                && actual.parts().stream()
                        .map(Index.Part::descending)
                        .toList()
                        .equals(wanted.parts().stream()
                                .map(Index.Part::descending)
                                .toList());
    }

    boolean isSame(ForeignKey actual, ForeignKey wanted) {
        return wanted.exported()
                && schema.key(actual.target()).equals(schema.key(wanted.target()))
                && (wanted.targetColumns().isEmpty()
                        ? schema.isSame(actual.columns(), wanted.columns())
                        : pairs(actual).equals(pairs(wanted)))
                && (wanted.definition() != null
                        || (actual.onDelete() == wanted.onDelete() && actual.onUpdate() == wanted.onUpdate()));
    }

    boolean isSame(Check actual, Check wanted, Table table) {
        return Likeness.isRangeOf(forms.terms(actual.condition()), forms.terms(wanted.condition()))
                || schema.isSame(actual.condition(), wanted.condition(), table);
    }

    private Map<String, String> pairs(ForeignKey key) {
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < Math.min(key.columns().size(), key.targetColumns().size()); i++) {
            pairs.put(
                    schema.key(key.columns().get(i)),
                    schema.key(key.targetColumns().get(i)));
        }
        return pairs;
    }

    private static <T> boolean isNew(T wanted, List<T> known, BiPredicate<T, T> same) {
        return known.stream().noneMatch(actual -> same.test(actual, wanted)) && known.add(wanted);
    }
}

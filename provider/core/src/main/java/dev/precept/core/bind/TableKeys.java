package dev.precept.core.bind;

import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.EntityOptions.Format;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The last changes to the keys and indexes of a table: what listeners asked for, and the names from formats. */
final class TableKeys {
    private final Set<List<Name>> indexes = new LinkedHashSet<>();
    private final Set<Name> extension = new LinkedHashSet<>();
    private final Set<Set<Name>> referenced = new HashSet<>();

    void index(List<Name> columns) {
        indexes.add(columns);
    }

    /** Appends columns to every unique key. */
    void extend(List<Name> columns) {
        extension.addAll(columns);
    }

    /** Notes that a foreign key refers to some columns, whose unique key must therefore stay as it is. */
    void keep(List<Name> columns) {
        referenced.add(Set.copyOf(columns));
    }

    void addAll(TableKeys other) {
        indexes.addAll(other.indexes);
        extension.addAll(other.extension);
        referenced.addAll(other.referenced);
    }

    Table applyTo(Table table, EntityOptions options) {
        if (indexes.isEmpty() && extension.isEmpty() && options.formats().isEmpty()) {
            return table;
        }
        Name own = table.name().name();
        List<UniqueKey> uniqueKeys = new ArrayList<>();
        for (UniqueKey key : table.uniqueKeys()) {
            List<Name> columns = Stream.concat(key.columns().stream(), missingFrom(key.columns()))
                    .toList();
            uniqueKeys.add(new UniqueKey(
                    key.name() != null ? key.name() : options.format(Format.UNIQUE_KEY, own, joined(columns)),
                    columns,
                    key.options()));
        }
        List<Index> all = new ArrayList<>();
        for (Index index : table.indexes()) {
            Stream<Index.Part> more = index.unique()
                    ? missingFrom(index.columns()).map(column -> new Index.Part(column, false))
                    : Stream.empty();
            all.add(new Index(
                    index.name(),
                    Stream.concat(index.parts().stream(), more).toList(),
                    index.unique(),
                    index.options()));
        }
        for (List<Name> columns : indexes) {
            if (all.stream().noneMatch(index -> index.columns().equals(columns))) {
                all.add(Index.of(columns));
            }
        }

        if (options.formats().containsKey(Format.INDEX)) {
            // Left alone, the DDL would add these under names of its own.
            for (ForeignKey key : table.foreignKeys()) {
                if (Stream.of(
                                Stream.of(table.primaryKey()),
                                uniqueKeys.stream().map(UniqueKey::columns),
                                all.stream().map(Index::columns))
                        .flatMap(keys -> keys)
                        .noneMatch(known -> Collections.indexOfSubList(known, key.columns()) == 0)) {
                    all.add(Index.of(key.columns()));
                }
            }
            all.replaceAll(index -> index.name() != null
                    ? index
                    : index.withName(options.format(Format.INDEX, own, joined(index.columns()))));
        }
        return table.toBuilder()
                .uniqueKeys(uniqueKeys)
                .indexes(all)
                .foreignKeys(table.foreignKeys().stream()
                        .map(key -> key.name() != null
                                ? key
                                : key.withName(options.format(
                                        Format.FOREIGN_KEY,
                                        own,
                                        joined(key.columns()),
                                        key.target().name())))
                        .toList())
                .build();
    }

    private Stream<Name> missingFrom(List<Name> key) {
        return referenced.contains(Set.copyOf(key))
                ? Stream.empty()
                : extension.stream().filter(column -> !key.contains(column));
    }

    private static Name joined(List<Name> columns) {
        return columns.stream().reduce(Naming::joined).orElseThrow();
    }
}

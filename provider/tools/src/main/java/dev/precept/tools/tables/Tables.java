package dev.precept.tools.tables;

import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.schema.View;
import java.util.List;
import java.util.stream.Stream;

/** What the diagram and the generated classes both ask of a schema. */
public final class Tables {

    private Tables() {}

    /** The columns of unique constraints, and of unique indexes that hold for all rows. */
    public static Stream<List<Name>> uniqueKeysOf(Table table) {
        return Stream.concat(
                table.uniqueKeys().stream().map(UniqueKey::columns),
                table.indexes().stream()
                        .filter(index -> index.unique() && index.definition() == null)
                        .map(Index::columns));
    }

    /** A view as a table without keys. */
    public static Table of(View view) {
        return Table.builder(view.name()).columns(view.columns()).build();
    }
}

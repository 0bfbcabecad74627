package dev.precept.core.bind;

import dev.precept.core.draft.EntityOptions.Export;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Cuts a schema down to what is exported, given how much that is by the key of each table and sequence. */
record Exports(Map<String, Export> levels) {

    Schema of(Schema all, List<View> views) {
        return new Schema(
                all.tables().stream()
                        .filter(table -> level(table.name()) != Export.NONE)
                        .map(table -> cut(table, all))
                        .toList(),
                all.sequences().stream()
                        .filter(sequence -> level(sequence.name()) != Export.NONE)
                        .toList(),
                inOrderOfUse(
                        views.stream().filter(view -> !view.query().isEmpty()).toList()),
                List.of());
    }

    /** Each view after those whose names occur in its query. */
    private static List<View> inOrderOfUse(List<View> views) {
        List<View> waiting = new ArrayList<>(views);
        List<View> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            View next = waiting.stream()
                    .filter(view -> waiting.stream().noneMatch(other -> !other.equals(view) && mentions(view, other)))
                    .findFirst()
                    .orElse(waiting.get(0));
            waiting.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    private static boolean mentions(View view, View other) {
        return Pattern.compile(
                        "(?iU)(?<!\\w)" + Pattern.quote(other.name().name().text()) + "(?!\\w)")
                .matcher(view.query())
                .find();
    }

    private Table cut(Table table, Schema all) {
        if (level(table.name()) == Export.CONSTRAINTS) {
            return table.toBuilder()
                    .foreignKeys(table.foreignKeys().stream()
                            .filter(key -> hasTarget(key, all))
                            .toList())
                    .build();
        }
        return table.toBuilder()
                .columns(table.columns().stream()
                        .map(column -> column.withChecks(List.of()))
                        .toList())
                .uniqueKeys(List.of())
                .foreignKeys(List.of())
                .checks(List.of())
                .indexes(List.of())
                .build();
    }

    /** What others make may be a view, or not be there yet, and a foreign key to it would then fail. */
    private boolean hasTarget(ForeignKey key, Schema all) {
        return switch (level(key.target())) {
            case NONE -> false;
            case TABLES ->
                Set.copyOf(all.table(key.target()).orElseThrow().primaryKey()).equals(Set.copyOf(key.targetColumns()));
            case CONSTRAINTS -> true;
        };
    }

    private Export level(QualifiedName name) {
        return levels.getOrDefault(name.key(), Export.CONSTRAINTS);
    }
}

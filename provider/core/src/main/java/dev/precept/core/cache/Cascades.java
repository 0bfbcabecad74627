package dev.precept.core.cache;

import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The tables that the database changes by itself, through the actions of foreign keys. */
final class Cascades {
    private static final Pattern ON_DELETE = Pattern.compile("on\\s+delete\\s+(cascade|set)");
    private static final Pattern ON_UPDATE = Pattern.compile("on\\s+update\\s+(cascade|set)");

    private record Reference(QualifiedName from, boolean onDelete, boolean onUpdate, boolean toPrimaryKey) {}

    private final Map<String, List<Reference>> byTarget = new HashMap<>();

    Cascades(Schema schema) {
        for (Table table : schema.tables()) {
            for (ForeignKey key : table.foreignKeys()) {
                String sql = (key.definition() + " " + key.options()).toLowerCase(Locale.ROOT);
                byTarget.computeIfAbsent(StampNames.bare(key.target()), unused -> new ArrayList<>())
                        .add(new Reference(
                                table.name(),
                                acts(key.onDelete()) || ON_DELETE.matcher(sql).find(),
                                acts(key.onUpdate()) || ON_UPDATE.matcher(sql).find(),
                                schema.table(key.target())
                                        .filter(target -> target.primaryKey().equals(key.targetColumns()))
                                        .isPresent()));
            }
        }
    }

    private static boolean acts(ForeignKey.Action action) {
        return action != ForeignKey.Action.NO_ACTION && action != ForeignKey.Action.RESTRICT;
    }

    /** Those that an update changes, as the mapping has it. That of an entity leaves the primary key alone. */
    Set<QualifiedName> ofUpdate(QualifiedName table, boolean keepsPrimaryKey) {
        return reach(table, key -> key.onUpdate() && !(keepsPrimaryKey && key.toPrimaryKey()), Reference::onUpdate);
    }

    /** Those that a delete changes, as the mapping has it. */
    Set<QualifiedName> ofDelete(QualifiedName table) {
        return reach(table, Reference::onDelete, key -> key.onDelete() || key.onUpdate());
    }

    /** Those that a delete changes if the database has actions that the mapping does not state. */
    Set<QualifiedName> referringTo(QualifiedName table) {
        return reach(table, key -> true, key -> true);
    }

    private Set<QualifiedName> reach(QualifiedName table, Predicate<Reference> first, Predicate<Reference> further) {
        Set<QualifiedName> reached = new LinkedHashSet<>();
        Deque<QualifiedName> pending = new ArrayDeque<>(List.of(table));
        for (Predicate<Reference> follows = first; !pending.isEmpty(); follows = further) {
            for (Reference key : byTarget.getOrDefault(StampNames.bare(pending.remove()), List.of())) {
                if (follows.test(key) && reached.add(key.from())) {
                    pending.add(key.from());
                }
            }
        }
        return reached;
    }
}

package dev.precept.tools.entities.database;

import dev.precept.core.annotation.Annotation;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.tools.entities.source.Marks;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The annotations of a table and its constraints. What they left out, the next migration would drop. */
final class TableMapping {
    private TableMapping() {}

    /** A {@code @Table} or a {@code @JoinTable}. */
    static Annotation of(String type, Table table) {
        Annotation mapped = ColumnMapping.located(Marks.of(type), "name", table.name());
        mapped = with(mapped, "uniqueConstraints", table.uniqueKeys().stream().map(TableMapping::unique));
        mapped = with(
                mapped,
                "indexes",
                table.indexes().stream()
                        .filter(index -> isPlain(index) && !isImplied(index, table))
                        .map(TableMapping::index));
        mapped = with(
                mapped,
                "check",
                Stream.concat(
                                table.checks().stream(),
                                table.columns().stream().flatMap(column -> column.checks().stream()))
                        .map(TableMapping::check));
        return table.comment() == null ? mapped : mapped.with("comment", table.comment());
    }

    /** An annotation with a {@code @ForeignKey} as a member, if the key has actions or options. */
    static Annotation withKey(Annotation holder, String member, ForeignKey key) {
        String options = (action("delete", key.onDelete()) + action("update", key.onUpdate()) + key.options()).strip();
        return options.isEmpty()
                ? holder
                : holder.with(member, named("ForeignKey", key.name()).with("options", options));
    }

    private static String action(String event, ForeignKey.Action action) {
        return action == ForeignKey.Action.NO_ACTION
                ? ""
                : "on " + event + " " + action.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " ";
    }

    private static Annotation with(Annotation table, String member, Stream<Annotation> values) {
        List<Annotation> all = values.toList();
        return all.isEmpty() ? table : table.with(member, all);
    }

    private static Annotation unique(UniqueKey key) {
        return named("UniqueConstraint", key.name())
                .with(
                        "columnNames",
                        key.columns().stream().map(ColumnMapping::written).toList());
    }

    private static Annotation check(Check check) {
        return named("CheckConstraint", check.name()).with("constraint", check.condition());
    }

    private static boolean isPlain(Index index) {
        return index.definition() == null
                && index.columns().stream().noneMatch(name -> name.text().matches(".*[,\\s].*"));
    }

    /** Every foreign key gets an index anyway. */
    private static boolean isImplied(Index index, Table table) {
        return !index.unique()
                && index.parts().stream().noneMatch(Index.Part::descending)
                && table.foreignKeys().stream().anyMatch(key -> key.columns().equals(index.columns()))
                && (table.primaryKey().isEmpty()
                        || !table.primaryKey().get(0).equals(index.columns().get(0)));
    }

    private static Annotation index(Index index) {
        Annotation mapped = named("Index", index.name())
                .with(
                        "columnList",
                        index.parts().stream()
                                .map(part -> ColumnMapping.written(part.column()) + (part.descending() ? " desc" : ""))
                                .collect(Collectors.joining(", ")));
        return index.unique() ? mapped.with("unique", true) : mapped;
    }

    /** H2 and Firebird number the constraints that have no name, and may give the same number to another one next time. */
    private static Annotation named(String type, @Nullable Name name) {
        return name == null || name.text().matches("(?i)constraint_\\p{XDigit}{1,8}|integ_\\d+")
                ? Marks.of(type)
                : Marks.of(type).with("name", ColumnMapping.written(name));
    }
}

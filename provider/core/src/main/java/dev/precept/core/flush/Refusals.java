package dev.precept.core.flush;

import dev.precept.core.context.Entry;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.write.RowChange;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which objects and attributes a statement was about, when the database refuses it. */
final class Refusals {
    private static final int MOST_NAMED = 3;

    private Refusals() {}

    /** Returns the failure of a batch with a sentence before it. Drivers do not tell which of its rows failed. */
    static DatabaseException explain(Model model, DatabaseException failure, List<RowChange> batch) {
        RowChange first = batch.get(0);
        String verb =
                first instanceof RowChange.Insert ? "insert" : first instanceof RowChange.Delete ? "delete" : "update";
        List<String> attributes = attributes(model, failure, first);
        return failure.withContext("Cannot " + verb + " " + subject(batch)
                + (attributes.isEmpty() ? "" : ", because of " + String.join(" and ", attributes)) + ".");
    }

    private static String subject(List<RowChange> batch) {
        List<String> origins = batch.stream()
                .map(change -> change.origin().toString())
                .distinct()
                .toList();
        if (origins.size() == 1) {
            return origins.get(0);
        }
        return "one of " + String.join(", ", origins.subList(0, Math.min(origins.size(), MOST_NAMED)))
                + (origins.size() > MOST_NAMED ? " and " + (origins.size() - MOST_NAMED) + " more" : "");
    }

    private static List<String> attributes(Model model, DatabaseException failure, RowChange change) {
        Violation violation = failure.violation();
        QualifiedName written = change.layout().table();
        boolean own = written.name().text().equalsIgnoreCase(violation.table());
        Table table = model.schema().tables().stream()
                .filter(one -> own
                        ? one.name().equals(written)
                        : one.name().name().text().equalsIgnoreCase(violation.table()))
                .findFirst()
                .orElse(null);
        if (table == null) {
            return List.of();
        }
        List<Name> columns = violation.columns().isEmpty()
                ? columnsOf(table, failure.kind(), violation.constraint())
                : violation.columns().stream().map(Name::of).toList();
        List<EntityMapping> entities =
                own && change.origin() instanceof Entry entry ? List.of(entry.mapping()) : model.entities();
        return entities.stream()
                .flatMap(entity -> Stream.concat(
                                entity.identifier().leaves().list().stream(), entity.leaves().list().stream())
                        .filter(leaf -> maps(entity, leaf, table.name(), columns)))
                .map(Attribute::toString)
                .distinct()
                .toList();
    }

    private static boolean maps(EntityMapping entity, Attribute leaf, QualifiedName table, List<Name> columns) {
        for (Column column : leaf.mapping().columns()) {
            if (entity.tableOf(column).name().equals(table) && columns.stream().anyMatch(column.name()::matches)) {
                return true;
            }
        }
        return false;
    }

    /** Finds a constraint's columns by its name: the mapping's, or one that is made up from those columns. */
    private static List<Name> columnsOf(Table table, Kind kind, @Nullable String constraint) {
        if (kind == Kind.FOREIGN_KEY) {
            for (ForeignKey key : table.foreignKeys()) {
                if (constraint == null
                        ? table.foreignKeys().size() == 1
                        : names(
                                constraint,
                                key.name(),
                                "fk_" + table.name().name().text() + "_",
                                key.columns())) {
                    return key.columns();
                }
            }
        } else if (kind == Kind.UNIQUE && constraint != null) {
            for (UniqueKey key : table.uniqueKeys()) {
                if (names(constraint, key.name(), "", key.columns())) {
                    return key.columns();
                }
            }
            for (Index index : table.indexes()) {
                if (names(constraint, index.name(), "uk_" + table.name().name().text() + "_", index.columns())) {
                    return index.columns();
                }
            }
            return constraint.equals("PRIMARY") ? table.primaryKey() : List.of();
        }
        return List.of();
    }

    private static boolean names(String constraint, @Nullable Name given, String prefix, List<Name> columns) {
        return constraint.equalsIgnoreCase(
                given != null
                        ? given.text()
                        : prefix + columns.stream().map(Name::text).collect(Collectors.joining("_")));
    }
}

package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaChange.ChangeSequence;
import dev.precept.dbal.schema.SchemaChange.CreateSequence;
import dev.precept.dbal.schema.SchemaChange.CreateTable;
import dev.precept.dbal.schema.SchemaChange.DropSequence;
import dev.precept.dbal.schema.SchemaChange.DropTable;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changes that make a schema like the one that is wanted, in an order in which they can be made.
 *
 * @param ignored is given the bare name of each table, sequence and view
 * @param dropsViews whether the views that are not wanted go
 * @param keepsConstraints tells, of a wanted table, whether its keys, indexes and checks in the database all stay
 */
record Comparison(
        Dialect dialect,
        Snapshot actual,
        Depth depth,
        Predicate<String> ignored,
        boolean dropsViews,
        Predicate<Table> keepsConstraints) {

    /** How far a comparison goes. */
    enum Depth {
        /** Nothing is dropped or changed, and a foreign key that is there needs no index. */
        ADDITIONS,
        /** All that a mapping can state. */
        FULL,
        /** Everything, for a schema that was read. */
        EXACT
    }

    List<SchemaChange> to(Schema wanted) {
        StoredForms forms = new StoredForms(dialect);
        Map<String, QualifiedName> wished = new HashMap<>();
        wanted.names().forEach(name -> wished.put(actual.key(name), name));
        Predicate<QualifiedName> heeded = name -> !ignored.test(name.name().text())
                && !ignored.test(
                        wished.getOrDefault(actual.key(name), name).name().text());
        Set<String> namespaces =
                wished.values().stream().map(actual::namespaceOf).collect(Collectors.toSet());
        Predicate<QualifiedName> surplus = name -> depth != Depth.ADDITIONS
                && heeded.test(name)
                && !wished.containsKey(actual.key(name))
                && (depth == Depth.EXACT || namespaces.isEmpty() || namespaces.contains(actual.namespaceOf(name)));

        Set<String> owners = actual.sequences.values().stream()
                .filter(sequence -> wished.containsKey(actual.key(sequence.name())))
                .map(Sequence::options)
                .collect(Collectors.toSet());

        List<TableComparison> compared = new ArrayList<>();
        List<SchemaChange> created = new ArrayList<>();
        for (Table wish : wanted.tables()) {
            Table table = actual.tables.get(actual.key(wish.name()));
            // An entity may be mapped to a view.
            if (!heeded.test(table == null ? wish.name() : table.name())
                    || actual.views.containsKey(actual.key(wish.name()))) {
                continue;
            }
            Table possible = withPossibleKeys(
                    wish,
                    table,
                    target -> actual.tables.containsKey(actual.key(target))
                            || !actual.covers(target)
                            || (wished.containsKey(actual.key(target)) && !actual.has(target) && heeded.test(target)));
            if (table == null) {
                created.add(new CreateTable(possible));
            } else {
                compared.add(new TableComparison(
                                dialect.definitions(),
                                new Constraints(actual, forms),
                                depth,
                                table,
                                depth == Depth.EXACT
                                        ? possible
                                        : withOwners(table, forms.ofWish(withEnums(table, possible)), owners))
                        .run(keepsConstraints.test(wish)));
            }
        }
        ViewComparison views = new ViewComparison(dialect.definitions(), actual, forms, depth)
                .run(
                        wanted.views().stream()
                                .filter(view -> heeded.test(view.name()))
                                .toList(),
                        name -> dropsViews && surplus.test(name),
                        compared);
        List<SchemaChange> changes = new ArrayList<>(views.drops());
        compared.forEach(table -> changes.addAll(table.removals));
        actual.tables.values().stream()
                .map(Table::name)
                .filter(surplus)
                .forEach(name -> changes.add(new DropTable(name)));
        compareSequences(wanted, heeded, changes);
        compared.forEach(table -> changes.addAll(table.changes));
        changes.addAll(created);
        compared.forEach(table -> changes.addAll(table.additions));
        actual.sequences.values().stream()
                .filter(sequence -> !Snapshot.isOwned(sequence))
                .map(Sequence::name)
                .filter(surplus)
                .forEach(name -> changes.add(new DropSequence(name)));
        changes.addAll(views.creations());
        return changes;
    }

    /** A column of an enum type stays one, even where a new column would be text with a check. */
    private Table withEnums(Table table, Table wish) {
        return wish.toBuilder()
                .columns(PlanDraft.each(wish.columns(), column -> {
                    Column found = column.allowedValues().isEmpty() ? null : actual.column(table, column.name());
                    if (found != null
                            && found.sqlType() == SqlType.OTHER
                            && column.sqlType() == SqlType.VARCHAR
                            && column.definition() == null) {
                        // A type with a name, whose values the catalog does not list.
                        return column.withDefinition(found.definition());
                    }
                    return found == null || found.allowedValues().isEmpty()
                            ? column
                            : column.withType(ColumnType.of(column.sqlType())
                                    .withLength(column.type().length()));
                }))
                .build();
    }

    /** A generator may draw from the sequence of an identity column, which must then stay one. */
    private Table withOwners(Table table, Table wish, Set<String> owners) {
        return wish.toBuilder()
                .columns(PlanDraft.each(wish.columns(), column -> {
                    Column found = actual.column(table, column.name());
                    return found != null
                                    && owners.contains(
                                            "owned by " + table.name().name() + "." + found.name())
                            ? column.withIdentity(true)
                            : column;
                }))
                .build();
    }

    /** No foreign key can refer to a view or to a table that will not be there, and only InnoDB keeps them. */
    private static Table withPossibleKeys(Table wish, @Nullable Table table, Predicate<QualifiedName> exists) {
        String engine = table == null || table.engine() == null
                ? null
                : Objects.requireNonNullElse(wish.engine(), table.engine());
        boolean kept = engine == null || engine.equalsIgnoreCase("InnoDB");
        return wish.toBuilder()
                .foreignKeys(PlanDraft.each(
                        wish.foreignKeys(),
                        key -> kept && exists.test(key.target())
                                ? key
                                : new ForeignKey(
                                        null, key.columns(), key.target(), key.targetColumns(), false, null, "")))
                .build();
    }

    private void compareSequences(Schema wanted, Predicate<QualifiedName> heeded, List<SchemaChange> changes) {
        for (Sequence wish : wanted.sequences()) {
            Sequence sequence = actual.sequences.get(actual.key(wish.name()));
            if (!actual.has(wish.name()) && heeded.test(wish.name())) {
                changes.add(new CreateSequence(wish));
            } else if (sequence != null
                    && heeded.test(sequence.name())
                    && depth != Depth.ADDITIONS
                    && dialect.hasSequences()
                    && sequence.increment() != wish.increment()) {
                changes.add(new ChangeSequence(wish.name(), wish.increment()));
            }
        }
    }
}

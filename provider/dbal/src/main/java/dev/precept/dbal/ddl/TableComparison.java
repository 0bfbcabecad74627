package dev.precept.dbal.ddl;

import dev.precept.dbal.ddl.Comparison.Depth;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaChange.AddCheck;
import dev.precept.dbal.schema.SchemaChange.AddColumn;
import dev.precept.dbal.schema.SchemaChange.AddForeignKey;
import dev.precept.dbal.schema.SchemaChange.AddIndex;
import dev.precept.dbal.schema.SchemaChange.AddPrimaryKey;
import dev.precept.dbal.schema.SchemaChange.AddUniqueKey;
import dev.precept.dbal.schema.SchemaChange.ChangeColumn;
import dev.precept.dbal.schema.SchemaChange.ChangeTable;
import dev.precept.dbal.schema.SchemaChange.DropColumn;
import dev.precept.dbal.schema.SchemaChange.DropConstraint;
import dev.precept.dbal.schema.SchemaChange.DropIndex;
import dev.precept.dbal.schema.SchemaChange.DropPrimaryKey;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the changes that make one table like the one that is wanted. Both are in their stored form. */
final class TableComparison {
    /** The constraints and indexes to drop, before any table goes. */
    final List<SchemaChange> removals = new ArrayList<>();

    /** The changes of the table's options and columns. */
    final List<SchemaChange> changes = new ArrayList<>();

    /** The constraints and indexes to add, once all columns are there. */
    final List<SchemaChange> additions = new ArrayList<>();

    /** The columns that get another type, or are made anew. */
    private final List<Name> reshaped = new ArrayList<>();

    private final Definitions definitions;
    private final Snapshot schema;
    private final StoredForms forms;
    private final Constraints constraints;
    private final Depth depth;
    private final Table actual;
    private final Table wanted;
    private final QualifiedName name;
    private final List<Name> dropped = new ArrayList<>();
    private final List<Name> retyped = new ArrayList<>();

    TableComparison(Definitions definitions, Constraints constraints, Depth depth, Table actual, Table wanted) {
        this.definitions = definitions;
        this.schema = constraints.schema();
        this.forms = constraints.forms();
        this.constraints = constraints;
        this.depth = depth;
        this.actual = actual;
        this.wanted = wanted;
        this.name = wanted.name();
    }

    /** Compares the two. With {@code keepsConstraints}, the keys, indexes and checks that are not wanted stay. */
    TableComparison run(boolean keepsConstraints) {
        if (depth != Depth.ADDITIONS) {
            compareOptions();
        }
        compareColumns();
        Table kept = depth == Depth.ADDITIONS || keepsConstraints ? actual : dropUnwanted();
        addMissing(kept);
        return this;
    }

    private void compareOptions() {
        boolean sameComment = isSameComment(actual.comment(), wanted.comment())
                || wanted.options().toLowerCase(Locale.ROOT).contains("comment");
        boolean sameText =
                accepts(wanted.charset(), actual.charset()) && accepts(wanted.collation(), actual.collation());
        boolean sameEngine = accepts(wanted.engine(), actual.engine());
        if (!sameComment || !sameText || !sameEngine) {
            changes.add(new ChangeTable(
                    name,
                    sameComment ? null : Objects.requireNonNullElse(wanted.comment(), ""),
                    sameText ? null : wanted.charset(),
                    sameText ? null : wanted.collation(),
                    sameEngine ? null : wanted.engine()));
        }
    }

    private void compareColumns() {
        List<SchemaChange> added = new ArrayList<>();
        List<SchemaChange> drops = new ArrayList<>();
        for (Column column : depth == Depth.ADDITIONS ? List.<Column>of() : actual.columns()) {
            Column other = schema.column(wanted, column.name());
            boolean replaced = other != null && needsReplacing(column, other);
            if (replaced || (other != null && !isSameType(column, other))) {
                reshaped.add(column.name());
            }
            if (other == null || replaced) {
                dropped.add(column.name());
                drops.add(new DropColumn(name, column.name()));
            } else if (StoredForms.formulaOf(column) == null && !isSame(column, other)) {
                changes.add(new ChangeColumn(name, completed(column, other)));
                if (forms.typeOf(column).portable().sqlType()
                        != forms.typeOf(other).portable().sqlType()) {
                    retyped.add(column.name());
                }
            }
        }
        for (Column column : wanted.columns()) {
            if (schema.column(actual, column.name()) == null || isDropped(List.of(column.name()))) {
                added.add(new AddColumn(name, column));
            }
        }
        // A table cannot be without columns, even for a moment.
        boolean all = drops.size() == actual.columns().size();
        changes.addAll(all ? added : drops);
        changes.addAll(all ? drops : added);
    }

    /** No database changes how a column is computed. A mapping need not say that one is. */
    private boolean needsReplacing(Column column, Column other) {
        String formula = StoredForms.formulaOf(column);
        String otherFormula = StoredForms.formulaOf(other);
        if (formula == null || otherFormula == null) {
            return otherFormula != null || (formula != null && depth == Depth.EXACT);
        }
        return !isSameType(column, other) || !schema.isSame(formula, otherFormula, actual);
    }

    private boolean isSame(Column column, Column other) {
        Column stated = forms.withCollationOf(actual, column);
        Column otherStated = depth == Depth.EXACT ? forms.withCollationOf(wanted, other) : other;
        return isSameType(column, other)
                && column.nullable() == other.nullable()
                && column.identity() == other.identity()
                && forms.haveSameDefault(column, other)
                && isSameComment(column.comment(), other.comment())
                && accepts(otherStated.charset(), stated.charset())
                && accepts(otherStated.collation(), stated.collation())
                && (depth != Depth.EXACT || otherStated.collation() != null || stated.collation() == null);
    }

    /** A comment takes a rebuild on SQLite. It must not stop the diff of a table that cannot be rebuilt. */
    private boolean isSameComment(@Nullable String comment, @Nullable String other) {
        return Objects.equals(comment, other)
                || (definitions.has(Trait.REBUILT_TABLES) && schema.undescribed.contains(schema.key(name)));
    }

    private boolean isSameType(Column column, Column other) {
        return forms.typeOf(column).name().equals(forms.typeOf(other).name());
    }

    /** Tells whether a query seems to use a column that is reshaped. */
    boolean upsets(SqlTerms query) {
        return query.mentions(name.name()) && reshaped.stream().anyMatch(query::mentions);
    }

    /** A change restates the whole column, and must not take from it what the wish is silent on. */
    private Column completed(Column column, Column other) {
        if (depth == Depth.EXACT) {
            return forms.withCollationOf(wanted, other);
        }
        Column commented = column.withComment(other.comment());
        if (definitions.has(Trait.REBUILT_TABLES) && isSame(commented, other)) {
            // Spellings that compare equal may not work alike: only an INTEGER key is the row id.
            return commented;
        }
        SqlType type = forms.typeOf(other).portable().sqlType();
        Column result = type.isText() && other.charset() == null && other.collation() == null
                ? other.withCharset(column.charset()).withCollation(column.collation())
                : other;
        return other.options().isEmpty()
                        && type == forms.typeOf(column).portable().sqlType()
                ? result.withOptions(column.options())
                : result;
    }

    /** Returns the table with the constraints and indexes that stay. */
    private Table dropUnwanted() {
        List<Index> wishes = KeyChanges.indexesOf(wanted);
        Predicate<Index> stays = index -> !isDropped(index.columns())
                && (wishes.stream().anyMatch(wish -> constraints.isSame(index, wish)) || isTolerated(index));
        Table.Builder kept = actual.toBuilder()
                .foreignKeys(sift(
                        actual.foreignKeys(),
                        ForeignKey::name,
                        key -> !isDropped(key.columns())
                                && wanted.foreignKeys().stream().anyMatch(wish -> constraints.isSame(key, wish))))
                .checks(sift(
                        actual.checks(),
                        Check::name,
                        check -> !isUpset(check)
                                && wanted.checks().stream().anyMatch(wish -> constraints.isSame(check, wish, actual))))
                .uniqueKeys(sift(actual.uniqueKeys(), UniqueKey::name, key -> stays.test(KeyChanges.asIndex(key))))
                .indexes(actual.indexes().stream().filter(stays).toList());
        actual.indexes().stream()
                .filter(stays.negate())
                .forEach(index -> removals.add(new DropIndex(name, Objects.requireNonNull(index.name()))));
        if (!actual.primaryKey().isEmpty()
                && (isDropped(actual.primaryKey()) || !schema.isSame(actual.primaryKey(), wanted.primaryKey()))) {
            removals.add(new DropPrimaryKey(name));
            kept.primaryKey(List.of());
        }
        return kept.build();
    }

    /** No mapping can declare an index on an expression, and none needs to declare a foreign key's. */
    private boolean isTolerated(Index index) {
        return depth != Depth.EXACT
                && (index.definition() != null
                        || wanted.foreignKeys().stream()
                                .anyMatch(key -> !index.unique() && schema.isSame(key.columns(), index.columns())));
    }

    /** A database keeps a condition with the types of its columns worked in. */
    private boolean isUpset(Check check) {
        return Stream.concat(dropped.stream(), retyped.stream()).anyMatch(forms.terms(check.condition())::mentions);
    }

    private <T> List<T> sift(List<T> all, Function<T, @Nullable Name> nameOf, Predicate<T> stays) {
        List<T> kept = new ArrayList<>();
        for (T constraint : all) {
            if (stays.test(constraint)) {
                kept.add(constraint);
            } else {
                removals.add(new DropConstraint(name, Objects.requireNonNull(nameOf.apply(constraint))));
            }
        }
        return kept;
    }

    private void addMissing(Table kept) {
        Table missing = constraints.missing(kept, wanted);
        Table.Builder result = kept.toBuilder();
        Set<String> taken = Stream.of(
                        KeyChanges.indexesOf(kept).stream().map(Index::name),
                        kept.foreignKeys().stream().map(ForeignKey::name),
                        kept.checks().stream().map(Check::name))
                .flatMap(names -> names)
                .map(own -> schema.key(Objects.requireNonNull(own)))
                .collect(Collectors.toSet());
        UnaryOperator<@Nullable Name> ifFree = own -> own == null || taken.contains(schema.key(own)) ? null : own;
        if (kept.primaryKey().isEmpty() && !wanted.primaryKey().isEmpty()) {
            additions.add(new AddPrimaryKey(name, wanted.primaryKey()));
            result.primaryKey(wanted.primaryKey());
        }
        for (UniqueKey key : missing.uniqueKeys()) {
            if (depth == Depth.ADDITIONS && schema.isSame(kept.primaryKey(), key.columns())) {
                // The primary key does its work, as in the join table that Hibernate makes for a one-to-many set.
                continue;
            }
            additions.add(new AddUniqueKey(name, key.withName(ifFree.apply(key.name()))));
            result.uniqueKey(key);
        }
        for (Index index : missing.indexes()) {
            additions.add(new AddIndex(name, index.withName(ifFree.apply(index.name()))));
            result.index(index);
        }
        // Where nothing is dropped, a changed check or foreign key would only join the old one.
        for (Check check : missing.checks()) {
            if (depth != Depth.ADDITIONS
                    || kept.checks().stream().noneMatch(old -> schema.isSame(columnsOf(old), columnsOf(check)))) {
                additions.add(new AddCheck(name, check.withName(ifFree.apply(check.name()))));
            }
        }
        for (ForeignKey key : missing.foreignKeys()) {
            if (depth != Depth.ADDITIONS
                    || kept.foreignKeys().stream().noneMatch(old -> schema.isSame(old.columns(), key.columns()))) {
                additions.add(new AddForeignKey(name, key.withName(ifFree.apply(key.name()))));
            }
        }
        for (ForeignKey key : depth == Depth.FULL ? wanted.foreignKeys() : List.<ForeignKey>of()) {
            boolean getsOne = key.exported()
                    && (definitions.has(Trait.INDEXED_FOREIGN_KEYS)
                            || missing.foreignKeys().contains(key));
            if (!getsOne && !schema.isIndexed(result.build(), key.columns())) {
                additions.add(new AddIndex(name, Index.of(key.columns())));
                result.index(Index.of(key.columns()));
            }
        }
    }

    private List<Name> columnsOf(Check check) {
        return forms.terms(check.condition()).columnsOf(wanted);
    }

    private boolean isDropped(List<Name> columns) {
        return !Collections.disjoint(schema.keys(dropped), schema.keys(columns));
    }

    /** A wish for no character set, collation or engine in particular takes any. */
    private static boolean accepts(@Nullable String wish, @Nullable String found) {
        return wish == null || (found != null && wish.replace("mb3", "").equalsIgnoreCase(found.replace("mb3", "")));
    }
}

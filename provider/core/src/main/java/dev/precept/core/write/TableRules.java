package dev.precept.core.write;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The constraints of one table, with its columns as numbers. Compared by identity. */
final class TableRules {

    private final Table table;
    private final int rank;
    private final boolean nullsClash;
    private final @Nullable ColumnSet primaryKey;
    private final List<Unique> uniqueKeys = new ArrayList<>();
    private final List<Reference> references = new ArrayList<>();
    private final BitSet referring = new BitSet();
    private final BitSet referenced = new BitSet();

    /**
     * A primary key, a unique constraint or a unique index.
     *
     * @param deferred whether the database may check it only at commit
     * @param countsNulls whether two nulls collide
     */
    record Unique(ColumnSet columns, boolean deferred, boolean countsNulls) {}

    /**
     * A foreign key.
     *
     * @param lenient whether the database may lack it, or check it only at commit
     */
    record Reference(ColumnSet columns, TableRules target, ColumnSet targetColumns, boolean lenient) {}

    TableRules(Table table, int rank, boolean nullsClash) {
        this.nullsClash = nullsClash;
        this.table = table;
        this.rank = rank;
        this.primaryKey = table.primaryKey().isEmpty() ? null : columns(table.primaryKey());
        if (primaryKey != null) {
            uniqueKeys.add(new Unique(primaryKey, false, false));
        }
        for (UniqueKey key : table.uniqueKeys()) {
            addUnique(key.columns(), key.options());
        }
        for (Index index : table.indexes()) {
            if (index.unique()) {
                addUnique(index.columns(), index.options());
            }
        }
    }

    private void addUnique(List<Name> names, String options) {
        // A key on an expression, or on a column that nothing maps, cannot be followed.
        if (hasAll(names)) {
            uniqueKeys.add(
                    new Unique(columns(names), mentions(options, "deferred"), mentions(options, "not distinct")));
        }
    }

    /** Adds a foreign key, while the schema's tables are being linked. */
    void refer(ForeignKey key, TableRules target) {
        if (!hasAll(key.columns()) || !target.hasAll(key.targetColumns())) {
            return;
        }
        boolean lenient =
                !key.exported() || mentions(key.options(), "deferred") || mentions(key.definition(), "deferred");
        Reference reference =
                new Reference(columns(key.columns()), target, target.columns(key.targetColumns()), lenient);
        references.add(reference);
        reference.columns().addTo(referring);
        reference.targetColumns().addTo(target.referenced);
    }

    private static boolean mentions(@Nullable String sql, String word) {
        return sql != null && sql.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT));
    }

    private boolean hasAll(List<Name> names) {
        for (Name name : names) {
            if (table.column(name).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private ColumnSet columns(List<Name> names) {
        int[] numbers = new int[names.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = numberOf(names.get(i));
        }
        return new ColumnSet(numbers);
    }

    int numberOf(Name name) {
        for (int i = 0; i < width(); i++) {
            if (column(i).name().matches(name)) {
                return i;
            }
        }
        throw new IllegalStateException("The schema's table " + name() + " has no column " + name + ".");
    }

    QualifiedName name() {
        return table.name();
    }

    /** The table's place in the schema, which gives all transactions one order to take their locks in. */
    int rank() {
        return rank;
    }

    int width() {
        return table.columns().size();
    }

    Column column(int number) {
        return table.columns().get(number);
    }

    @Nullable
    ColumnSet primaryKey() {
        return primaryKey;
    }

    List<Unique> uniqueKeys() {
        return uniqueKeys;
    }

    /** Whether two rows may clash in a unique key while both have a null in the same part of it. */
    boolean nullsClash() {
        return nullsClash;
    }

    boolean refersToItself() {
        for (Reference reference : references) {
            if (reference.target() == this) {
                return true;
            }
        }
        return false;
    }

    List<Reference> references() {
        return references;
    }

    /** Whether any foreign key leads to this table. */
    boolean isReferenced() {
        return !referenced.isEmpty();
    }

    /** Whether a column may hold a null for a moment. */
    boolean acceptsNull(int number) {
        return column(number).nullable() && !referenced.get(number) && (primaryKey == null || !primaryKey.has(number));
    }

    /** Whether a column may hold any value of its type for a moment: no key and no check depends on its meaning. */
    boolean acceptsAnyValue(int number) {
        Column column = column(number);
        return !referring.get(number)
                && !referenced.get(number)
                && column.allowedValues().isEmpty()
                && Stream.concat(column.checks().stream(), table.checks().stream())
                        .map(Check::condition)
                        .noneMatch(
                                condition -> mentions(condition, column.name().text()))
                && !mentions(column.definition(), "check")
                && !mentions(column.definition(), "enum")
                && !mentions(column.options(), "check");
    }

    /** Names columns in a message: {@code Bug(engineer_id)}. */
    String describe(ColumnSet columns) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            names.add(column(columns.get(i)).name().toString());
        }
        return name() + "(" + String.join(", ", names) + ")";
    }
}

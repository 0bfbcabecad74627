package dev.precept.core.bind;

import static java.util.Objects.requireNonNullElse;

import dev.precept.core.draft.TableDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.text.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Adds to a table what users declared on it, once its columns are known. What is declared twice is added once. */
final class DeclaredConstraints {
    private final Naming naming;
    private final PendingTable plan;
    private final List<Column> columns;
    private final Table.Builder table;
    private final Set<Object> added = new HashSet<>();
    private final Set<Set<Name>> uniqueColumns = new HashSet<>();

    DeclaredConstraints(Naming naming, PendingTable plan, List<Column> columns, Table.Builder table) {
        this.naming = naming;
        this.plan = plan;
        this.columns = columns;
        this.table = table;
    }

    static Check check(PendingTable plan, TableDraft.Check check) {
        return new Check(plan.constraintName(check.name()), check.condition(), requireNonNullElse(check.options(), ""));
    }

    void add(TableDraft draft) {
        if (draft.comment() != null) {
            table.comment(draft.comment());
        }
        if (draft.options() != null) {
            table.options(draft.options());
        }
        for (TableDraft.Check check : draft.checks()) {
            if (added.add(check)) {
                table.check(check(plan, check));
            }
        }
        for (TableDraft.Unique unique : draft.uniques()) {
            if (!unique.columns().isEmpty() && added.add(unique)) {
                List<Name> names = unique.columns().stream().map(this::column).toList();
                uniqueColumns.add(new HashSet<>(names));
                table.uniqueKey(new UniqueKey(
                        plan.constraintName(unique.name()), names, requireNonNullElse(unique.options(), "")));
            }
        }
        for (TableDraft.Index index : draft.indexes()) {
            if (added.add(index)) {
                List<Index.Part> parts = SortItem.parse(index.columns()).stream()
                        .map(item -> new Index.Part(column(item.name()), item.descending()))
                        .toList();
                table.index(new Index(
                        plan.constraintName(index.name()),
                        parts,
                        index.unique(),
                        requireNonNullElse(index.options(), "")));
            }
        }
    }

    /** The sets of columns that the declarations made unique. */
    Set<Set<Name>> uniqueColumns() {
        return uniqueColumns;
    }

    private Name column(String written) {
        Name wanted = naming.optional(written);
        for (Column column : columns) {
            if (wanted != null && naming.means(wanted, column.name())) {
                return column.name();
            }
        }
        List<String> known =
                columns.stream().map(column -> column.name().text()).toList();
        throw new Mistake(
                "A constraint or an index names the column '" + written + "', which " + plan.name() + " lacks."
                        + Spelling.suggestion(written, known),
                "Its columns are " + String.join(", ", known) + ".");
    }
}

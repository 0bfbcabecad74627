package dev.precept.dbal.ddl;

import dev.precept.dbal.ddl.Comparison.Depth;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaChange.CreateView;
import dev.precept.dbal.schema.SchemaChange.DropView;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Definitions.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Finds the views to drop before any table changes, and those to create after that. One that changes is among both. */
final class ViewComparison {
    private final Snapshot actual;
    private final StoredForms forms;
    private final Depth depth;

    /** Whether the database refuses to change what a view uses. The others look at a view only when it is read. */
    private final boolean binds;

    private final List<View> dropped = new ArrayList<>();
    private final List<View> created = new ArrayList<>();
    private final Map<String, SqlTerms> queries = new HashMap<>();

    ViewComparison(Definitions definitions, Snapshot actual, StoredForms forms, Depth depth) {
        this.actual = actual;
        this.forms = forms;
        this.depth = depth;
        this.binds = !definitions.has(Trait.RESTATED_COLUMNS) && !definitions.has(Trait.REBUILT_TABLES);
    }

    ViewComparison run(List<View> wanted, Predicate<QualifiedName> surplus, List<TableComparison> tables) {
        actual.views.values().stream()
                .filter(view -> !view.query().isEmpty() && surplus.test(view.name()))
                .forEach(dropped::add);
        wanted.stream().filter(wish -> !actual.has(wish.name())).forEach(created::add);
        // Each view that goes may put another in the way.
        for (boolean more = depth != Depth.ADDITIONS; more; ) {
            more = false;
            for (View wish : wanted) {
                View view = actual.views.get(actual.key(wish.name()));
                if (view != null && !dropped.contains(view) && (differs(view, wish) || isInTheWay(view, tables))) {
                    dropped.add(view);
                    created.add(wish);
                    more = true;
                }
            }
        }
        return this;
    }

    List<SchemaChange> drops() {
        List<SchemaChange> changes = new ArrayList<>();
        usedOnesFirst(dropped).forEach(view -> changes.add(0, new DropView(view.name())));
        return changes;
    }

    List<CreateView> creations() {
        return usedOnesFirst(created).stream().map(CreateView::new).toList();
    }

    private boolean differs(View view, View wish) {
        return forms.readings(wish.query()).stream()
                .allMatch(query -> differsAsRead(view, new View(wish.name(), query, wish.columns())));
    }

    private boolean differsAsRead(View view, View wish) {
        if (view.query().equals(wish.query())) {
            return false;
        } else if (depth == Depth.EXACT || !termsOf(wish).hasNamesOf(termsOf(view), view)) {
            return true;
        }
        boolean alike = termsOf(wish).hasConstantsOf(termsOf(view));
        if (actual.wording == null || (!actual.wording.isVerbatim() && mayHaveOutgrown(view, termsOf(wish)))) {
            return !alike;
        }
        return !actual.wording.isSame(view, wish, alike, () -> isInert(List.of(view, wish)));
    }

    /** A database has fixed the columns that a star stood for, and what the view reads may have gained some since. */
    private boolean mayHaveOutgrown(View view, SqlTerms wish) {
        if (!wish.isStarred()) {
            return false;
        }
        List<Column> read = new ArrayList<>();
        actual.tables.values().stream()
                .filter(table -> wish.mentions(table.name().name()))
                .forEach(table -> read.addAll(table.columns()));
        actual.views.values().stream()
                .filter(other -> wish.mentions(other.name().name()))
                .forEach(other -> read.addAll(other.columns()));
        return read.isEmpty() || !namesOf(view.columns()).containsAll(namesOf(read));
    }

    private static List<String> namesOf(List<Column> columns) {
        return columns.stream().map(column -> column.name().text()).toList();
    }

    /** A database may run a function to explain a query, also one that is called by a view which the query uses. */
    private boolean isInert(List<View> views) {
        List<View> reached = new ArrayList<>(views);
        for (int i = 0; i < reached.size(); i++) {
            SqlTerms terms = termsOf(reached.get(i));
            if (actual.runsCode(terms)) {
                return false;
            }
            for (View other : actual.views.values()) {
                if (terms.mentions(other.name().name()) && !reached.contains(other)) {
                    reached.add(other);
                }
            }
        }
        return true;
    }

    /** A view with triggers stays, since they would go with it. The database then refuses the change. */
    private boolean isInTheWay(View view, List<TableComparison> tables) {
        return binds
                && (uses(view, dropped) || tables.stream().anyMatch(table -> table.upsets(termsOf(view))))
                && actual.triggers.stream()
                        .noneMatch(trigger -> actual.key(trigger.table()).equals(actual.key(view.name())));
    }

    /** A catalog lists views by name. Where a column has a view's name and so feigns a cycle, the given order holds. */
    private List<View> usedOnesFirst(List<View> views) {
        List<View> waiting = new ArrayList<>(views);
        List<View> sorted = new ArrayList<>();
        while (!waiting.isEmpty()) {
            View next = waiting.stream()
                    .filter(view -> !uses(view, waiting))
                    .findFirst()
                    .orElse(waiting.get(0));
            waiting.remove(next);
            sorted.add(next);
        }
        return sorted;
    }

    private boolean uses(View view, List<View> others) {
        return others.stream()
                .anyMatch(other -> !other.equals(view)
                        && termsOf(view).mentions(other.name().name()));
    }

    private SqlTerms termsOf(View view) {
        return queries.computeIfAbsent(view.query(), forms::terms);
    }
}

package dev.precept.core.translate.clauses;

import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Ordering;
import dev.precept.core.query.Path;
import dev.precept.core.query.Query;
import dev.precept.core.query.Root;
import dev.precept.core.query.Selection;
import dev.precept.core.query.Span;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.values.ParameterUse;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One select with all its clauses translated, short of deciding which columns its items need. */
public final class SelectBlock {
    private final Query.Select query;
    private final Scope scope;
    private final List<Selection.Item> items;
    private final List<Term> terms = new ArrayList<>();
    private final Map<Expression, Term> computedItems = new HashMap<>();
    private final IdentityHashMap<Term, ValueType> metByItems = new IdentityHashMap<>(0);
    private final BitSet guessed = new BitSet();
    private final List<Term> groups;
    private final SqlPredicate having;
    private final List<SortKey> orderBy = new ArrayList<>();

    public SelectBlock(Query.Select query, Translation translation, @Nullable Scope outer) {
        this.query = query;
        this.scope = new Scope(translation, outer);
        new FromItems(scope).declare(query.from());
        scope.where(query.where());
        // From here on, whatever is used of an entity must be in the grouping if the entity is.
        scope.joins().entities().forEach(EntityTables::forgetUsedColumns);
        scope.allowAggregates();
        this.items = query.items().isEmpty() ? roots(query) : query.items();
        if (!query.groupBy().isEmpty() && hasOuterJoinWithCondition()) {
            scope.groupBy(computedKeys());
        }
        scope.allowWindows(true);
        translateItems();
        scope.allowWindows(false);
        this.groups = query.groupBy().stream().map(this::itemOrExpression).toList();
        this.having = query.having() == null ? SqlPredicate.always() : new Conditions(scope).condition(query.having());
        scope.allowWindows(true);
        query.orderBy().forEach(ordering -> orderBy.addAll(sortKeys(ordering)));
    }

    /** What is selected without a select clause: the first root, and any further ones that are entities. */
    private static List<Selection.Item> roots(Query.Select query) {
        List<Selection.Item> roots = new ArrayList<>();
        for (Root root : query.from()) {
            if (roots.isEmpty() || root.source() instanceof EntityName) {
                Path unnamed = root.source() instanceof Path path ? path : new Path.Identifier(Scope.THIS);
                roots.add(new Selection.Item(root.alias() == null ? unnamed : new Path.Identifier(root.alias()), null));
            }
        }
        return roots.isEmpty() ? List.of(new Selection.Item(new Expression.Literal(1), null)) : roots;
    }

    /** Such a join may null its columns in only some rows of an entity's group, which they would then split. */
    private boolean hasOuterJoinWithCondition() {
        return query.from().stream()
                .flatMap(root -> root.joins().stream())
                .anyMatch(join -> join.kind() != Kind.INNER && join.on() != null);
    }

    /** The keys of the grouping that are no paths, whether it spells them out or names their items. */
    private List<Expression> computedKeys() {
        List<Expression> keys = new ArrayList<>(query.groupBy());
        boolean positionsHold = true;
        for (int i = 0; i < items.size(); i++) {
            String alias = items.get(i).alias();
            if (!(items.get(i).selection() instanceof Expression selected)) {
                positionsHold = false;
            } else if ((positionsHold && keys.contains(new Expression.Literal(i + 1)))
                    || (alias != null && keys.contains(new Path.Identifier(alias)))) {
                keys.add(selected);
            }
        }
        keys.removeIf(key -> key instanceof Path || key instanceof Expression.Literal);
        return keys;
    }

    private void translateItems() {
        List<SqlPredicate> guards = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Selection.Item item = items.get(i);
            int parametersBefore = scope.translation().parameters().size();
            addTerms(item.selection(), guards);
            if (item.selection() instanceof Expression) {
                guessed.set(i, guessesSince(parametersBefore));
                if (item.alias() != null) {
                    scope.declareResult(item.alias(), terms.get(terms.size() - 1));
                }
            }
        }
        if (!guards.isEmpty()) {
            // A row for which no selected downcast holds has no part in the result.
            scope.require(SqlPredicate.or(guards));
        }
    }

    private void addTerms(Selection selection, List<SqlPredicate> guards) {
        if (selection instanceof Path path) {
            Paths.Resolved resolved = scope.paths().resolve(path, false);
            if (resolved.term() instanceof Term.Plural) {
                scope.translation()
                        .extension(
                                "A collection as a select item",
                                path instanceof Path.Member member ? member.span() : Span.NONE);
                resolved = new FromItems(scope).elementsOf(resolved);
            }
            boolean alone = items.size() == 1 && items.get(0).selection() instanceof Path;
            terms.add(alone ? resolved.term() : scope.paths().nullUnlessGuarded(resolved));
            if (!resolved.guard().isAlways()) {
                guards.add(resolved.guard());
            }
        } else if (selection instanceof Expression expression) {
            Term term = scope.expressions().term(expression);
            terms.add(term);
            computedItems.put(expression, term);
        } else if (selection instanceof Selection.New call) {
            for (Selection.Item argument : call.arguments()) {
                addTerms(argument.selection(), guards);
                if (argument.alias() != null && argument.selection() instanceof Expression) {
                    scope.declareResult(argument.alias(), terms.get(terms.size() - 1));
                }
            }
        } else {
            partsOf(selection).forEach(part -> addTerms(part, guards));
        }
    }

    /** The arguments of a constructor. */
    public static List<Selection> partsOf(Selection compound) {
        return compound instanceof Selection.New call
                ? call.arguments().stream().map(Selection.Item::selection).toList()
                : ((Selection.Construct) compound).arguments();
    }

    private boolean guessesSince(int start) {
        List<ParameterUse> uses = scope.translation().parameters();
        return uses.subList(start, uses.size()).stream()
                .anyMatch(use -> use.adaptive() && use.declared() == Object.class);
    }

    private Term itemOrExpression(Expression expression) {
        if (expression instanceof Expression.Literal literal && literal.value() instanceof Integer position) {
            String use = scope.allowsWindows() ? "order" : "group";
            if (position < 1 || position > terms.size()) {
                throw scope.translation()
                        .problem("Cannot " + use + " by item " + position + " of " + terms.size() + ".");
            }
            return terms.get(position - 1);
        }
        Term item = expression instanceof Path.Identifier name ? scope.resultVariable(name.name()) : null;
        if (item != null) {
            if (!scope.allowsWindows()) {
                scope.translation().extension("Grouping by a result variable", ((Path.Identifier) expression).span());
            }
            return item;
        }
        // A database finds a select item again only if a subquery in it has the same aliases.
        Term computed = computedItems.get(expression);
        return computed != null ? computed : scope.expressions().term(expression);
    }

    /** The keys of one ordering: one for each column of its value. */
    public List<SortKey> sortKeys(Ordering ordering) {
        return scope.values().sortKeys(itemOrExpression(ordering.expression()), ordering);
    }

    public Scope scope() {
        return scope;
    }

    public List<Selection.Item> items() {
        return items;
    }

    /** A term for each expression among the items, those inside constructors included, in order. */
    public List<Term> terms() {
        return List.copyOf(terms);
    }

    /** Takes note of the type that a term is selected as, so that grouping by it spells its constants the same way. */
    void itemMeets(int term, ValueType type) {
        metByItems.put(terms.get(term), type);
    }

    /** Whether an item's type may depend on the class of an argument. */
    public boolean isGuessed(int item) {
        return guessed.get(item);
    }

    /** The page that the select itself asks for. */
    public Page page() {
        return scope.values().page(query.range());
    }

    /** Orders and cuts the rows, if the select has a limit. Without one, an inner select has no order. */
    public SqlSelect.Builder cut(SqlSelect.Builder rows) {
        if (!query.range().isAll()) {
            orderBy.forEach(rows::orderBy);
            rows.page(page());
        }
        return rows;
    }

    public boolean isDistinct() {
        // Aggregates over all rows give one result.
        return query.distinct() && !(groups.isEmpty() && scope.hasAggregates());
    }

    public boolean isGrouped() {
        return !groups.isEmpty() || query.having() != null;
    }

    public List<SortKey> orderBy() {
        return List.copyOf(orderBy);
    }

    /** The select without items and ordering. Call it last, when all that is needed has been asked for. */
    public SqlSelect.Builder groupedRows() {
        Set<SqlExpression> keys = new LinkedHashSet<>();
        for (Term group : groups) {
            keys.addAll(scope.values().columns(scope.values().of(group, metByItems.get(group))));
            EntityTables tables = group instanceof Term.Entity entity ? entity.tables() : null;
            if (group instanceof Term.Reference reference) {
                tables = scope.joins().existing(reference);
            }
            if (tables != null) {
                keys.addAll(scope.joins().determinedBy(tables));
            }
        }
        SqlSelect.Builder select = scope.rows().having(having);
        keys.forEach(select::groupBy);
        return select;
    }
}

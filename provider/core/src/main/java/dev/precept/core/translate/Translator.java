package dev.precept.core.translate;

import dev.precept.core.context.PersistenceContext;
import dev.precept.core.count.Counters;
import dev.precept.core.jpql.Jpql;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.query.Query;
import dev.precept.core.query.Statement;
import dev.precept.core.translate.KeyedPlan.Loads;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.clauses.Unit;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.core.translate.custom.Expanding;
import dev.precept.core.translate.custom.Expansion;
import dev.precept.core.translate.custom.OpenCall;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.sql.Lock;
import dev.precept.filter.Filters;
import dev.precept.jpql.QueryRewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles queries against one model, and gives the loaders by key. Everything is cached, within bounds. The unit's own is
 * thread-safe, and its loaders see every row; a session's shares its caches, and adds the filters that are on.
 */
public final class Translator {
    /** A plan weighs one, and more if its query is huge. Twice this weight is kept at most. */
    private static final int PLANS = 1_000;

    private static final int LOADERS = 5_000;

    private record Variant(QueryPlan plan, Set<String> filters, List<Expansion> expansions) {}

    private record Weighed(QueryPlan plan, int weight) {}

    private final Unit unit;
    private final BoundedCache<Object, Weighed> plans;
    private final BoundedCache<KeyedPlan.Purpose, KeyedPlan> loaders;
    private final Map<ParameterKey, QueryParameter> filterParameters;
    private final @Nullable FilterSwitches switches;

    /**
     * Makes a translator.
     *
     * @param dialect asked only when SQL is first needed, so that compiling needs no database
     * @param classLoader finds the enums and result classes that queries name
     * @throws PersistenceException listing the conditions of filters that do not fit the model
     */
    public Translator(Model model, Supplier<Dialect> dialect, ClassLoader classLoader, Customizations custom) {
        Mistakes mistakes = new Mistakes();
        custom.close(model, mistakes);
        Unit unfiltered = new Unit(model, dialect, classLoader, custom, Set.of(), List.of());
        this.filterParameters = custom.variesPlans() ? FilterSwitches.parameters(unfiltered, mistakes) : Map.of();
        mistakes.throwIfAny();
        this.unit = unfiltered.under(custom.enabledByDefault(), List.of());
        this.plans = new BoundedCache<>(PLANS, Weighed::weight);
        this.loaders = new BoundedCache<>(LOADERS, loader -> 1);
        this.switches = null;
    }

    private Translator(Translator shared, FilterSwitches switches) {
        this.unit = shared.unit;
        this.plans = shared.plans;
        this.loaders = shared.loaders;
        this.filterParameters = shared.filterParameters;
        this.switches = switches;
    }

    /** The translator for a new session: this very one, unless the unit has functions or filters. */
    public Translator forSession(PersistenceContext context) {
        return unit.custom().variesPlans()
                ? new Translator(this, new FilterSwitches(unit, filterParameters, context))
                : this;
    }

    /** Counts the hits and misses of the plans of queries from now on. */
    public void countWith(Counters counters) {
        plans.countWith(counters);
    }

    /** The session's filters, be it that the unit has none. */
    public Filters filters(PersistenceContext context) {
        return switches != null ? switches : new FilterSwitches(unit, filterParameters, context);
    }

    /** The session's filters; null if the unit has neither functions nor filters. */
    public @Nullable FilterSwitches switches() {
        return switches;
    }

    /** Whether {@code find} and to-one associations may miss instances of an entity just now. */
    public boolean hides(EntityMapping entity) {
        return switches != null && switches.hides(entity);
    }

    /** Whether a collection that this session reads may lack elements. */
    public boolean mayThin(Attribute collection) {
        return switches != null && switches.mayThin(collection);
    }

    /** The arguments of a statement, with the values of the session's filters. */
    public Map<ParameterKey, @Nullable Object> withFilters(Map<ParameterKey, @Nullable Object> own) {
        return switches == null ? own : switches.behind(own);
    }

    /**
     * The variant of a plan that is to run now: under the session's filters, and with the texts of its functions.
     *
     * @param arguments came {@link #withFilters}, and get the values that functions bind
     */
    public QueryPlan current(QueryPlan plan, Map<ParameterKey, @Nullable Object> arguments) {
        if (switches == null) {
            return plan;
        }
        Set<String> filters = switches.enabled();
        QueryPlan current = filters.equals(unit.filters()) ? plan : variant(plan, filters, List.of());
        List<Expansion> expansions = new ArrayList<>();
        // The text of one function may call others.
        while (current.hasOpenCalls()) {
            for (OpenCall call : current.openCalls) {
                expansions.add(Expanding.expand(call, expansions.size(), arguments));
            }
            current = variant(plan, filters, List.copyOf(expansions));
        }
        return current;
    }

    private QueryPlan variant(QueryPlan plan, Set<String> filters, List<Expansion> expansions) {
        return plans.get(
                        new Variant(plan, filters, expansions),
                        any -> plan(
                                plan.origin,
                                unit.under(filters, expansions),
                                expansions.stream()
                                        .mapToInt(one -> one.text().length())
                                        .sum()))
                .plan();
    }

    /**
     * The plan of a JPQL statement.
     *
     * @throws InvalidQueryException if it cannot be parsed, or does not fit the model
     */
    public QueryPlan compile(String jpql) {
        return plans.get(
                        jpql,
                        any -> plan(
                                new Origin(Jpql.parse(jpql, unit.custom().isStrict()), List.of()), unit, jpql.length()))
                .plan();
    }

    /**
     * The plan of a query tree.
     *
     * @throws InvalidQueryException if it does not fit the model
     */
    public QueryPlan compile(Statement statement) {
        return plans.get(statement, any -> plan(new Origin(statement, List.of()), unit, 0))
                .plan();
    }

    /** The plan of what a further rewriter makes of another plan's statement. */
    public QueryPlan rewrite(QueryPlan plan, QueryRewriter rewriter) {
        Origin origin = new Origin(
                plan.origin.statement(),
                Stream.concat(plan.origin.rewriters().stream(), Stream.of(rewriter))
                        .toList());
        return plans.get(origin, any -> plan(origin, unit, 0)).plan();
    }

    private static Weighed plan(Origin origin, Unit unit, int textLength) {
        boolean asWritten =
                unit.custom().rewriters().isEmpty() && origin.rewriters().isEmpty();
        Statement statement = asWritten ? origin.statement() : Rewriting.apply(origin, unit);
        Translation translation = unit.translation(Map.of());
        QueryPlan plan = statement instanceof Query query
                ? new SelectPlan(origin, query, unit, translation)
                : new BulkPlan(origin, statement, unit, translation);
        return new Weighed(plan, 1 + textLength / 500 + translation.parameters().size() / 20);
    }

    /** Loads entities, of this class or below, by key. The result is one entity item. */
    public KeyedSelect entities(EntityMapping entity, @Nullable Lock lock) {
        return keyed(Loads.ENTITIES, entity, null, lock);
    }

    /** Finds out which keys exist, hidden or not, and their classes. The result is one reference item. */
    public KeyedSelect references(EntityMapping entity) {
        return keyed(Loads.REFERENCES, entity, null, null);
    }

    /**
     * Loads a collection, in its order, or a to-one association, by the keys of its owners. The result is the owner's
     * key with one fetch; an owner with nothing to load has no row.
     *
     * @param lock for the rows that link owner and element, not for the elements
     */
    public KeyedSelect association(EntityMapping owner, Attribute attribute, @Nullable Lock lock) {
        return keyed(Loads.ASSOCIATION, owner, attribute, lock);
    }

    /** Loads a lazy field by the keys of its owners. The result is an array of the key and the value. */
    public KeyedSelect values(EntityMapping owner, Attribute attribute) {
        return keyed(Loads.VALUES, owner, attribute, null);
    }

    /** As {@link #association} for a to-one association, but the fetch gives only a reference to the target. */
    public KeyedSelect associationReferences(EntityMapping owner, Attribute attribute) {
        return keyed(Loads.ASSOCIATION_REFERENCES, owner, attribute, null);
    }

    private KeyedSelect keyed(Loads loads, EntityMapping entity, @Nullable Attribute attribute, @Nullable Lock lock) {
        Set<String> filters = switches == null ? Set.of() : switches.enabled();
        KeyedPlan plan = loaders.get(
                new KeyedPlan.Purpose(loads, entity, attribute, lock, filters),
                purpose -> new KeyedPlan(purpose, unit));
        return filters.isEmpty() ? plan : keys -> plan.bind(keys, withFilters(Map.of()));
    }
}

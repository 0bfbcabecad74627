package dev.precept.jpa.query;

import dev.precept.core.load.ReadOptions;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.result.FetchGraph;
import dev.precept.core.session.Session;
import dev.precept.core.translate.BoundSelect;
import dev.precept.core.translate.BulkPlan;
import dev.precept.core.translate.QueryParameter;
import dev.precept.core.translate.QueryPlan;
import dev.precept.core.translate.SelectPlan;
import dev.precept.core.type.BasicTypes;
import dev.precept.jpa.criteria.CriteriaSnapshot;
import dev.precept.jpa.result.MapReader;
import dev.precept.jpa.result.RowShape;
import dev.precept.jpa.result.RowTuple;
import dev.precept.jpa.result.SelectResults;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpql.ParsedQuery;
import dev.precept.jpql.QueryRewriter;
import dev.precept.query.ResultMap;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Parameter;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.ParameterExpression;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JPQL or Criteria query. */
final class TranslatedQuery<X> extends RowQuery<X> implements Paging, Rewritable {

    /**
     * A compiled statement, and the form of its results.
     *
     * @param literals the values that were lifted out of a Criteria query
     * @param expressions a Criteria query's own parameter objects
     * @param asMaps whether entities are read as maps, past the persistence context
     */
    record Source(
            QueryPlan plan,
            Map<ParameterKey, Object> literals,
            Map<ParameterExpression<?>, ParameterKey> expressions,
            Class<?> resultType,
            RowShape shape,
            boolean asMaps)
            implements QuerySource {

        static Source of(QueryPlan plan) {
            return new Source(plan, Map.of(), Map.of(), naturalType(plan), RowShape.AS_READ, false);
        }

        static Source of(QueryPlan plan, CriteriaSnapshot criteria) {
            int width = criteria.elements().size();
            Class<?> type = criteria.resultType();
            RowShape shape = switch (criteria.shape()) {
                case SINGLE -> RowShape.AS_READ;
                case ARRAY -> RowShape.array(type.isArray() ? type : Object[].class, width);
                case TUPLE -> RowShape.tuple(new RowTuple.Heading(criteria.elements(), criteria.aliases()));
            };
            return new Source(
                    plan,
                    criteria.values(),
                    criteria.parameters(),
                    type == Object.class && shape == RowShape.AS_READ ? naturalType(plan) : type,
                    shape,
                    false);
        }

        private static Class<?> naturalType(QueryPlan plan) {
            return plan instanceof SelectPlan select ? SelectResults.naturalType(select.items()) : Object.class;
        }

        @Override
        public Source as(Class<?> resultClass) {
            Class<?> wanted = BasicTypes.boxed(resultClass);
            if (wanted.isAssignableFrom(resultType)) {
                return this;
            }
            if (!(plan instanceof SelectPlan select)) {
                throw new IllegalArgumentException(
                        "An update or delete has no results, so it cannot have the result class "
                                + resultClass.getTypeName() + ". Leave the class out.");
            }
            return new Source(
                    plan,
                    literals,
                    expressions,
                    wanted,
                    SelectResults.shape(select, wanted),
                    wanted == ResultMap.class);
        }

        @Override
        public BaseQuery<?> open(GuardedSession session) {
            return new TranslatedQuery<>(session, this);
        }
    }

    private final Source source;
    private RowShape shape;
    private boolean asMaps;

    private TranslatedQuery(GuardedSession guarded, Source source) {
        super(guarded);
        this.source = source;
        this.shape = source.shape();
        this.asMaps = source.asMaps();
        Map<ParameterKey, Parameter<?>> own = new HashMap<>();
        source.expressions().forEach((expression, key) -> own.put(key, expression));
        for (QueryParameter parameter : source.plan().parameters()) {
            Parameter<?> expression = own.get(parameter.key());
            Class<?> type = parameter.multiValued() ? Collection.class : parameter.javaType();
            bindings.declare(new Bindings.Slot(
                    parameter.key(),
                    expression != null ? expression : DeclaredParameter.of(parameter.key(), type),
                    parameter::check));
        }
    }

    @Override
    Source source() {
        return source;
    }

    @Override
    boolean canLock() {
        return source.plan() instanceof SelectPlan;
    }

    @Override
    List<?> list(Session session) {
        ReadOptions options = options();
        List<?> results =
                shape.applyToAll(asMaps ? maps(session, options) : session.list(prepare(session, options), options));
        return results.size() > 1 && hints.uniqueEntities() && listsEntities() ? eachOnce(results) : results;
    }

    private boolean listsEntities() {
        return shape == RowShape.AS_READ && !asMaps && select().model().entity(Source.naturalType(select())) != null;
    }

    private static List<?> eachOnce(List<?> entities) {
        IdentityHashMap<@Nullable Object, Boolean> seen = new IdentityHashMap<>(entities.size());
        List<?> unique = new ArrayList<>(entities);
        unique.removeIf(entity -> seen.put(entity, true) != null);
        return unique;
    }

    private List<?> maps(Session session, ReadOptions options) {
        if (options.lock() != LockModeType.NONE) {
            throw new IllegalStateException("Maps are not managed, so they cannot be locked. Select entities.");
        }
        if (!options.graph().isEmpty()) {
            throw new IllegalStateException("An entity graph does not apply to maps. Use fetch joins.");
        }
        return new MapReader(session, options).list(prepare(session, options));
    }

    @Override
    Stream<?> stream(Session session) {
        if (asMaps) {
            return list(session).stream();
        }
        ReadOptions options = options();
        return session.stream(prepare(session, options), options).map(shape::apply);
    }

    @Override
    public long count() {
        return guarded.call(hints, session -> {
            Map<ParameterKey, @Nullable Object> arguments = arguments(session);
            BoundSelect count = ((SelectPlan) flushed(select(), session, arguments)).bindCount(arguments);
            ReadOptions options = guarded.readOptions(LockModeType.NONE, hints).withGraph(FetchGraph.EMPTY);
            return (Long) Objects.requireNonNull(session.list(count, options).get(0));
        });
    }

    @Override
    public void splitOffKeys(int keys, Class<?> resultClass) {
        shape = SelectResults.withKeys(select(), keys, BasicTypes.boxed(resultClass));
        asMaps = resultClass == ResultMap.class;
    }

    private ReadOptions options() {
        return guarded.readOptions(Objects.requireNonNullElse(lockMode, LockModeType.NONE), hints);
    }

    private SelectPlan select() {
        if (source.plan() instanceof SelectPlan select) {
            return select;
        }
        throw new IllegalStateException("An update or delete has no results. Run it with executeUpdate.");
    }

    private BoundSelect prepare(Session session, ReadOptions options) {
        SelectPlan select = select();
        Map<ParameterKey, @Nullable Object> arguments = arguments(session);
        return ((SelectPlan) flushed(select, session, arguments))
                .bind(arguments, firstResult, maxResults, options.rowLock());
    }

    @Override
    public int executeUpdate() {
        return guarded.call(hints, session -> {
            if (!(source.plan() instanceof BulkPlan)) {
                throw new IllegalStateException(
                        "executeUpdate runs updates and deletes. Run a select with getResultList or getSingleResult.");
            }
            guarded.requireTransaction("run an update or delete");
            Map<ParameterKey, @Nullable Object> arguments = arguments(session);
            BulkPlan plan = (BulkPlan) flushed(source.plan(), session, arguments);
            int timeout = guarded.timeoutMillis(hints);
            return plan.inserts() || !guarded.listeners().hearOfBulk()
                    ? session.execute(plan, arguments, timeout)
                    : guarded.listeners()
                            .bulk(
                                    plan.target(),
                                    plan.isWrittenAsDelete(),
                                    this::rowsToChange,
                                    () -> session.execute(plan, arguments, timeout));
        });
    }

    private List<@Nullable Object[]> rowsToChange(String items) {
        return rewrite(new Selecting(items), Object[].class)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getResultList();
    }

    /** A record, since plans are cached by their rewriters. */
    private record Selecting(String items) implements QueryRewriter {
        @Override
        public ParsedQuery rewrite(ParsedQuery query) {
            return query.select(items);
        }
    }

    /** The plan under the present filters. Flushing comes before binding, as it may give ids to the entities among the arguments. */
    private QueryPlan flushed(QueryPlan compiled, Session session, Map<ParameterKey, @Nullable Object> arguments) {
        if (compiled.hasOpenCalls() && flushes()) {
            guarded.write(Session::flush);
        }
        QueryPlan plan = session.translator().current(compiled, arguments);
        if (flushes() && plan.readsUnknownTables()) {
            guarded.write(Session::flush);
        } else if (flushes()) {
            guarded.write(same -> same.flushBefore(plan.tables()));
        }
        return plan;
    }

    @Override
    @SuppressWarnings("unchecked") // the source checks the result class
    public <T> TypedQuery<T> rewrite(QueryRewriter rewriter, Class<T> resultClass) {
        return guarded.call(session -> {
            QueryPlan plan = session.translator().rewrite(source.plan(), GuardedSession.required(rewriter, "rewriter"));
            Source rewritten = new Source(
                    plan, source.literals(), source.expressions(), Source.naturalType(plan), RowShape.AS_READ, false);
            BaseQuery<?> query = rewritten
                    .as(GuardedSession.required(resultClass, "result class"))
                    .open(guarded);
            query.setFlushMode(hints.ownFlushMode());
            Map<ParameterKey, @Nullable Object> given = bindings.arguments();
            for (QueryParameter parameter : plan.parameters()) {
                if (given.containsKey(parameter.key())) {
                    query.bindings.bind(query.bindings.slot(parameter.key()), given.get(parameter.key()));
                }
            }
            return (TypedQuery<T>) query;
        });
    }

    private Map<ParameterKey, @Nullable Object> arguments(Session session) {
        Map<ParameterKey, @Nullable Object> arguments = bindings.allArguments();
        arguments.putAll(source.literals());
        return session.translator().withFilters(arguments);
    }
}

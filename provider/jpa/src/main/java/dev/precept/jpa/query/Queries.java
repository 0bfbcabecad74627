package dev.precept.jpa.query;

import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.draft.MappingDraft;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.session.SessionFactory;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.script.ParameterizedSql;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.criteria.CriteriaSnapshot;
import dev.precept.jpa.hibernate.SchemaPlaceholders;
import dev.precept.jpa.mapping.definition.Definitions;
import dev.precept.jpa.mapping.definition.QueryDefinition;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition;
import dev.precept.jpa.result.NativeResults;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.session.Hints;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the query objects of one unit, and keeps its named queries. Shared by all threads. */
public final class Queries {

    private final SessionFactory sessions;
    private final Database database;
    private final Model model;
    private final MappingDraft.Defaults defaults;
    private final Map<String, ResultSetMappingDefinition> mappings;
    private final Map<String, QueryTemplate> named = new ConcurrentHashMap<>();

    /**
     * Compiles the unit's named queries.
     *
     * @throws PersistenceException listing all of them that are invalid
     */
    public Queries(
            SessionFactory sessions,
            Database database,
            Definitions definitions,
            MappingDraft.Defaults defaults,
            Hints unitHints) {
        this.defaults = defaults;
        this.sessions = sessions;
        this.database = database;
        this.model = sessions.model();
        this.mappings = definitions.resultSetMappings();
        Mistakes mistakes = new Mistakes();
        for (QueryDefinition definition : definitions.queries().values()) {
            try {
                unitHints.inner(null).inner(definition.hints());
                named.put(definition.name(), template(definition));
            } catch (IllegalArgumentException e) {
                mistakes.add(
                        "The named query '" + definition.name() + "'",
                        "It is invalid.",
                        String.valueOf(e.getMessage()));
            }
        }
        mistakes.throwIfAny();
    }

    private QueryTemplate template(QueryDefinition definition) {
        if (definition instanceof QueryDefinition.Jpql jpql) {
            QuerySource source = jpqlSource(jpql.query()).as(orObject(jpql.resultClass()));
            return new QueryTemplate(source, new QueryText(jpql.query(), false), jpql.hints(), jpql.lockMode());
        }
        if (definition instanceof QueryDefinition.Native sql) {
            return new QueryTemplate(
                    nativeSource(sql.query(), results(sql).as(orObject(sql.resultClass()))),
                    new QueryText(sql.query(), true),
                    sql.hints(),
                    null);
        }
        QueryDefinition.Procedure procedure = (QueryDefinition.Procedure) definition;
        List<ProcedureParameter> parameters = new ArrayList<>();
        for (QueryDefinition.Parameter parameter : procedure.parameters()) {
            String name = parameter.name();
            ParameterKey key =
                    name != null ? new ParameterKey.Named(name) : new ParameterKey.Positional(parameters.size() + 1);
            parameters.add(new ProcedureParameter(key, parameter.type(), parameter.mode()));
        }
        List<NativeResults> results = results(procedure.resultClasses(), procedure.resultSetMappings());
        return new QueryTemplate(
                new ProcedureQuery.Source(model, procedure.procedureName(), parameters, results),
                null,
                procedure.hints(),
                null);
    }

    private static Class<?> orObject(@Nullable Class<?> resultClass) {
        return resultClass == null ? Object.class : resultClass;
    }

    private NativeResults results(QueryDefinition.Native sql) {
        if (sql.resultSetMapping() != null) {
            return mapped(sql.resultSetMapping());
        }
        return sql.results() != null
                ? new NativeResults.Mapped(model, sql.results(), false)
                : NativeResults.plain(model);
    }

    private List<NativeResults> results(List<Class<?>> classes, List<String> mappingNames) {
        List<NativeResults> results = new ArrayList<>();
        classes.forEach(type -> results.add(new NativeResults.OfClass(model, required(type, "result class"))));
        mappingNames.forEach(name -> results.add(mapped(name)));
        return results;
    }

    private NativeResults mapped(String name) {
        ResultSetMappingDefinition mapping = mappings.get(required(name, "name of the result set mapping"));
        if (mapping == null) {
            throw new IllegalArgumentException("There is no result set mapping named '" + name + "'."
                    + Spelling.suggestion(name, mappings.keySet()));
        }
        return new NativeResults.Mapped(model, mapping, false);
    }

    private QuerySource jpqlSource(String jpql) {
        return TranslatedQuery.Source.of(sessions.translator().compile(required(jpql, "query")));
    }

    private QuerySource nativeSource(String sql, NativeResults results) {
        return new NativeQuery.Source(
                model,
                new ParameterizedSql<>(
                        required(sql, "query").contains(SchemaPlaceholders.START)
                                ? SchemaPlaceholders.fill(sql, defaults, database.dialect())
                                : sql,
                        database.dialect().syntax(),
                        ParameterKey.Named::new,
                        ParameterKey.Positional::new),
                results);
    }

    public <T> TypedQuery<T> jpql(GuardedSession session, String jpql, Class<T> resultClass) {
        return typed(jpqlSource(jpql).as(required(resultClass, "result class")).open(session));
    }

    /** A query for a Criteria select, update or delete, which later changes to that object do not reach. */
    public <T> TypedQuery<T> criteria(GuardedSession session, Object criteria) {
        CriteriaSnapshot snapshot = CriteriaSnapshot.of(required(criteria, "query"));
        return typed(TranslatedQuery.Source.of(sessions.translator().compile(snapshot.statement()), snapshot)
                .open(session));
    }

    public Query sql(GuardedSession session, String sql, Class<?> resultClass) {
        return nativeSource(sql, new NativeResults.OfClass(model, required(resultClass, "result class")))
                .open(session);
    }

    public Query sql(GuardedSession session, String sql, String mappingName) {
        return nativeSource(sql, mapped(mappingName)).open(session);
    }

    public StoredProcedureQuery procedure(
            GuardedSession session, String name, List<Class<?>> classes, List<String> mappingNames) {
        return new ProcedureQuery.Source(
                        model, required(name, "procedure's name"), List.of(), results(classes, mappingNames))
                .open(session);
    }

    public Query named(GuardedSession session, String name) {
        return template(name).open(session, Object.class);
    }

    public <T> TypedQuery<T> named(GuardedSession session, String name, Class<? extends T> resultClass) {
        return typed(template(name).open(session, required(resultClass, "result class")));
    }

    public StoredProcedureQuery namedProcedure(GuardedSession session, String name) {
        if (named(session, name) instanceof StoredProcedureQuery procedure) {
            return procedure;
        }
        throw new IllegalArgumentException(
                "The named query '" + name + "' calls no stored procedure. Use createNamedQuery.");
    }

    private QueryTemplate template(String name) {
        QueryTemplate template = named.get(required(name, "query's name"));
        if (template == null) {
            throw new IllegalArgumentException(
                    "There is no query named '" + name + "'." + Spelling.suggestion(name, named.keySet()));
        }
        return template;
    }

    @SuppressWarnings("unchecked") // the source has checked the result class
    private static <T> TypedQuery<T> typed(Query query) {
        if (query instanceof TypedQuery) {
            return (TypedQuery<T>) query;
        }
        throw new IllegalArgumentException(
                "The call of a stored procedure is no typed query. Use createNamedStoredProcedureQuery.");
    }

    /** Keeps a query under a name, with its options but without its arguments. */
    public void add(String name, Query query) {
        BaseQuery<?> own =
                required(query, "query") instanceof BaseQuery<?> direct ? direct : query.unwrap(BaseQuery.class);
        named.put(required(name, "query's name"), own.template());
    }

    /** References to the named queries whose results are of a class. */
    public <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType) {
        Map<String, TypedQueryReference<R>> references = new TreeMap<>();
        named.forEach((name, template) -> {
            Class<?> actual = template.source().resultType();
            if (!(template.source() instanceof ProcedureQuery.Source) && resultType.isAssignableFrom(actual)) {
                QueryReference.addTo(references, name, actual.asSubclass(resultType), template.hints());
            }
        });
        return references;
    }
}

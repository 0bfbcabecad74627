package dev.precept.jpa.query;

import dev.precept.core.cache.CacheableSelect;
import dev.precept.core.cache.KeptRows;
import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.session.Session;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Cursor;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.script.ParameterizedSql;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.jpa.result.NativeResults;
import dev.precept.jpa.result.ResultColumns;
import dev.precept.jpa.session.GuardedSession;
import jakarta.persistence.LockModeType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement in the database's own SQL. As it may read any table, all pending changes are flushed before it. */
final class NativeQuery<X> extends RowQuery<X> {

    /** The SQL, and what its rows become. */
    record Source(Model model, ParameterizedSql<ParameterKey> sql, NativeResults results) implements QuerySource {

        @Override
        public Class<?> resultType() {
            return results.type();
        }

        @Override
        public Source as(Class<?> resultClass) {
            return new Source(model, sql, results.as(resultClass));
        }

        @Override
        public BaseQuery<?> open(GuardedSession session) {
            return new NativeQuery<>(session, this);
        }
    }

    private record Prepared(RenderedSql sql, Arguments arguments) {}

    private static final int STREAM_FETCH_SIZE = 256;

    private final Source source;

    private NativeQuery(GuardedSession guarded, Source source) {
        super(guarded);
        this.source = source;
        for (ParameterKey key : source.sql().parameters()) {
            bindings.declare(new Bindings.Slot(key, DeclaredParameter.of(key, Object.class), value -> {}));
        }
    }

    @Override
    Source source() {
        return source;
    }

    @Override
    List<?> list(Session session) {
        Conversation conversation = conversation(session, source.resultType());
        Prepared prepared = prepare(conversation, page());
        ReadOptions options = guarded.readOptions(LockModeType.NONE, hints);
        KeptRows kept = options.cacheable() && source.sql().onlyReads()
                ? session.keptRows(
                        new CacheableSelect(
                                conversation,
                                prepared.sql(),
                                prepared.arguments(),
                                guarded.timeoutMillis(hints),
                                this::plan),
                        options)
                : null;
        List<?> results = kept != null
                ? kept.read(rows -> session.read(kept.dialect(), rows, plan(kept.dialect(), rows), options))
                : announced(
                        session,
                        () -> conversation.query(
                                prepared.sql(),
                                prepared.arguments(),
                                guarded.timeoutMillis(hints),
                                rows -> session.read(
                                        conversation.dialect(), rows, plan(conversation.dialect(), rows), options)));
        results.forEach(result -> source.results().forEachLocked(result, session::noteLock));
        return results;
    }

    @Override
    Stream<?> stream(Session session) {
        if (session.cache().keepsResults(hints.cacheable())) {
            return list(session).stream();
        }
        Conversation conversation = conversation(session, source.resultType());
        Prepared prepared = prepare(conversation, page());
        ReadOptions options = guarded.readOptions(LockModeType.NONE, hints);
        Cursor cursor = announced(
                session,
                () -> conversation.open(
                        prepared.sql(), prepared.arguments(), guarded.timeoutMillis(hints), STREAM_FETCH_SIZE));
        try {
            ResultPlan plan = cursor.read(rows -> plan(conversation.dialect(), rows));
            if (plan.distinct()) {
                // A result whose collection spans rows is not whole until they are all read.
                try (cursor) {
                    return cursor.read(rows -> session.read(conversation.dialect(), rows, plan, options)).stream();
                }
            }
            return session.stream(cursor, plan, options)
                    .peek(result -> source.results().forEachLocked(result, session::noteLock));
        } catch (RuntimeException e) {
            cursor.close();
            throw e;
        }
    }

    @Override
    public int executeUpdate() {
        return guarded.call(hints, session -> {
            guarded.requireTransaction("run an update");
            Conversation conversation = conversation(session, null);
            Prepared prepared = prepare(conversation, Page.ALL);
            return session.cache()
                    .writingAnything(() ->
                            conversation.update(prepared.sql(), prepared.arguments(), guarded.timeoutMillis(hints)));
        });
    }

    /** SQL that gives rows may write as well, and then the shared cache must know. */
    private <T> T announced(Session session, Supplier<T> work) {
        return source.sql().onlyReads() ? work.get() : session.cache().writingAnything(work);
    }

    private ResultPlan plan(Dialect dialect, ResultSet rows) throws SQLException {
        ResultPlan plan = source.results().plan(ResultColumns.of(rows, dialect, hints.jdbcTimes()));
        if (plan.distinct() && !page().isAll()) {
            throw new IllegalStateException("A page of native SQL counts rows, so it would cut a collection short. "
                    + "Limit the owners in a subquery, or use JPQL.");
        }
        return plan;
    }

    private Page page() {
        return new Page(
                firstResult == 0 ? null : SqlExpression.Literal.of(firstResult),
                maxResults == Integer.MAX_VALUE ? null : SqlExpression.Literal.of(maxResults));
    }

    private Prepared prepare(Conversation conversation, Page page) {
        if (!source.sql().onlyReads()) {
            conversation.writing();
        }
        ParameterizedSql.Expanded expanded = source.sql().expand(bindings.allArguments());
        if (flushes()) {
            guarded.write(Session::flush);
        }
        List<SqlExpression.Parameter> parameters = new ArrayList<>();
        @Nullable Object[] values = new Object[expanded.values().size()];
        for (int i = 0; i < values.length; i++) {
            NativeValue value = NativeValue.of(expanded.values().get(i), source.model());
            parameters.add(new SqlExpression.Parameter(value.type(), i));
            values[i] = value.value();
        }
        return new Prepared(conversation.dialect().nativeSql(expanded.text(), parameters, page), Arguments.of(values));
    }
}

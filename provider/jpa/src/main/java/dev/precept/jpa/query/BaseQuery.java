package dev.precept.jpa.query;

import static dev.precept.core.type.BasicTypes.boxed;
import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.session.Session;
import dev.precept.dbal.connection.Conversation;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.session.Hints;
import dev.precept.jpa.session.Unwrapping;
import dev.precept.jpa.settings.Property;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Parameter;
import jakarta.persistence.Query;
import jakarta.persistence.TemporalType;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options and parameters that every kind of query has. The methods that only ask about parameters or the lock
 * mode stay outside the guard, because their failures must not mark the transaction.
 *
 * @param <Q> the interface that the fluent methods return
 */
abstract class BaseQuery<Q extends Query> implements Query {

    final GuardedSession guarded;
    final Hints hints;
    final Bindings bindings = new Bindings();
    int firstResult;
    int maxResults = Integer.MAX_VALUE;

    @Nullable
    LockModeType lockMode;

    private @Nullable QueryText text;

    BaseQuery(GuardedSession guarded) {
        this.guarded = guarded;
        this.hints = guarded.hints().inner(null);
    }

    abstract Q self();

    abstract QuerySource source();

    /** Whether this is a JPQL or Criteria select, the only kind that can lock. */
    boolean canLock() {
        return false;
    }

    /** Called when a parameter has been given a value. */
    void argumentsChanged() {}

    final QueryTemplate template() {
        return new QueryTemplate(
                source(), text, hints.given(), hints.ownFlushMode(), lockMode, firstResult, maxResults);
    }

    final void startFrom(QueryTemplate template) {
        hints.setAll(template.hints());
        text = template.text();
        if (template.flushMode() != null) {
            hints.setFlushMode(template.flushMode());
        }
        lockMode = template.lockMode();
        firstResult = template.firstResult();
        maxResults = template.maxResults();
    }

    /** For the application's own SQL: the connection that the hint names, else that of the entity that it gives. */
    final Conversation conversation(Session session, @Nullable Class<?> resultType) {
        Object named = hints.given().get(Property.ON_CONNECTION.key());
        if (named != null) {
            return session.conversation().named(named.toString());
        }
        EntityMapping entity =
                resultType == null ? null : session.factory().model().entity(resultType);
        return entity == null
                ? session.conversation()
                : session.conversation().of(entity.identifier().columns().get(0).table());
    }

    /** Whether pending changes are to be written before the query runs. */
    final boolean flushes() {
        return guarded.transactions().isJoined() && hints.flushMode() == FlushModeType.AUTO;
    }

    /** The only one of some results. Its refusals leave the transaction alone. */
    static <X> @Nullable X single(List<X> results, boolean needed) {
        if (results.size() > 1) {
            throw new NonUniqueResultException("The query has " + results.size()
                    + " results, where one was expected. Narrow it, or use getResultList.");
        }
        if (results.isEmpty() && needed) {
            throw new NoResultException(
                    "The query has no result, where one was expected. Use getSingleResultOrNull if there may be none.");
        }
        return results.isEmpty() ? null : results.get(0);
    }

    final Q change(Runnable change) {
        guarded.run(session -> change.run());
        return self();
    }

    @Override
    public Q setMaxResults(int count) {
        return change(() -> maxResults = notNegative(count, "maximum number of results"));
    }

    @Override
    public int getMaxResults() {
        return guarded.call(session -> maxResults);
    }

    @Override
    public Q setFirstResult(int position) {
        return change(() -> firstResult = notNegative(position, "position of the first result"));
    }

    @Override
    public int getFirstResult() {
        return guarded.call(session -> firstResult);
    }

    private static int notNegative(int value, String what) {
        if (value < 0) {
            throw new IllegalArgumentException("The " + what + " cannot be negative, but is " + value + ".");
        }
        return value;
    }

    @Override
    public Q setHint(String name, @Nullable Object value) {
        return change(() -> hints.set(required(name, "hint's name"), value));
    }

    @Override
    public Map<String, @Nullable Object> getHints() {
        return guarded.call(session -> hints.given());
    }

    @Override
    public Q setFlushMode(@Nullable FlushModeType mode) {
        return change(() -> hints.setFlushMode(mode));
    }

    @Override
    public FlushModeType getFlushMode() {
        return guarded.call(session -> hints.flushMode());
    }

    @Override
    public Q setLockMode(LockModeType mode) {
        return change(() -> {
            requireLockable();
            lockMode = mode;
        });
    }

    @Override
    public @Nullable LockModeType getLockMode() {
        guarded.requireOpen();
        requireLockable();
        return lockMode;
    }

    private void requireLockable() {
        if (!canLock()) {
            throw new IllegalStateException("Only a JPQL or Criteria select has a lock mode.");
        }
    }

    @Override
    public Q setCacheRetrieveMode(CacheRetrieveMode mode) {
        return setHint(Property.CACHE_RETRIEVE_MODE.key(), mode);
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        return guarded.call(session -> hints.retrieveMode());
    }

    @Override
    public Q setCacheStoreMode(CacheStoreMode mode) {
        return setHint(Property.CACHE_STORE_MODE.key(), mode);
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        return guarded.call(session -> hints.storeMode());
    }

    @Override
    public Q setTimeout(@Nullable Integer millis) {
        return setHint(Property.QUERY_TIMEOUT.key(), millis);
    }

    @Override
    public @Nullable Integer getTimeout() {
        return guarded.<@Nullable Integer>call(session -> hints.queryTimeout());
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return guarded.call(
                session -> text == null ? Unwrapping.unwrap(type, this) : Unwrapping.unwrap(type, this, text));
    }

    @Override
    public <T> Q setParameter(Parameter<T> parameter, @Nullable T value) {
        return change(() -> bind(bindings.slot(parameter), value));
    }

    @Override
    public Q setParameter(String name, @Nullable Object value) {
        return change(() -> bind(bindings.slot(name), value));
    }

    @Override
    public Q setParameter(int position, @Nullable Object value) {
        return change(() -> bind(bindings.slot(position), value));
    }

    @Override
    @Deprecated
    public Q setParameter(Parameter<Calendar> parameter, @Nullable Calendar value, TemporalType type) {
        return change(() -> bind(bindings.slot(parameter), value, type));
    }

    @Override
    @Deprecated
    public Q setParameter(Parameter<Date> parameter, @Nullable Date value, TemporalType type) {
        return change(() -> bind(bindings.slot(parameter), value, type));
    }

    @Override
    @Deprecated
    public Q setParameter(String name, @Nullable Calendar value, TemporalType type) {
        return change(() -> bind(bindings.slot(name), value, type));
    }

    @Override
    @Deprecated
    public Q setParameter(String name, @Nullable Date value, TemporalType type) {
        return change(() -> bind(bindings.slot(name), value, type));
    }

    @Override
    @Deprecated
    public Q setParameter(int position, @Nullable Calendar value, TemporalType type) {
        return change(() -> bind(bindings.slot(position), value, type));
    }

    @Override
    @Deprecated
    public Q setParameter(int position, @Nullable Date value, TemporalType type) {
        return change(() -> bind(bindings.slot(position), value, type));
    }

    private void bind(Bindings.Slot slot, @Nullable Object value) {
        bindings.bind(slot, value);
        argumentsChanged();
    }

    @SuppressWarnings("deprecation") // serves the deprecated methods above
    private void bind(Bindings.Slot slot, @Nullable Object value, TemporalType type) {
        bindings.bind(
                slot, value, TemporalParts.part(value, type, slot.parameter().getParameterType()));
        argumentsChanged();
    }

    @Override
    public Set<Parameter<?>> getParameters() {
        return openBindings().parameters();
    }

    @Override
    public Parameter<?> getParameter(String name) {
        return openBindings().slot(name).parameter();
    }

    @Override
    public Parameter<?> getParameter(int position) {
        return openBindings().slot(position).parameter();
    }

    @Override
    public <T> Parameter<T> getParameter(String name, Class<T> type) {
        return typed(openBindings().slot(name), type);
    }

    @Override
    public <T> Parameter<T> getParameter(int position, Class<T> type) {
        return typed(openBindings().slot(position), type);
    }

    @SuppressWarnings("unchecked") // checked against the parameter's type, where that is known
    private static <T> Parameter<T> typed(Bindings.Slot slot, Class<T> type) {
        Class<?> actual = boxed(slot.parameter().getParameterType());
        if (actual != Object.class && !boxed(required(type, "type")).isAssignableFrom(actual)) {
            throw new IllegalArgumentException("The parameter " + slot.key() + " is a " + actual.getName()
                    + ", which is no " + type.getName() + ".");
        }
        return (Parameter<T>) slot.parameter();
    }

    @Override
    public boolean isBound(Parameter<?> parameter) {
        return guarded.call(session -> bindings.isBound(parameter));
    }

    @Override
    @SuppressWarnings("unchecked") // the value was checked when it was bound
    public <T> @Nullable T getParameterValue(Parameter<T> parameter) {
        return (T) bindings.valueOf(openBindings().slot(parameter));
    }

    @Override
    public @Nullable Object getParameterValue(String name) {
        return bindings.valueOf(openBindings().slot(name));
    }

    @Override
    public @Nullable Object getParameterValue(int position) {
        return bindings.valueOf(openBindings().slot(position));
    }

    final Bindings openBindings() {
        guarded.requireOpen();
        return bindings;
    }
}

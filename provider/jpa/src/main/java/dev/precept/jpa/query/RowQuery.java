package dev.precept.jpa.query;

import dev.precept.core.session.Session;
import dev.precept.jpa.session.GuardedSession;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query with one list of results: JPQL, Criteria or native SQL. */
abstract class RowQuery<X> extends BaseQuery<TypedQuery<X>> implements TypedQuery<X> {

    RowQuery(GuardedSession guarded) {
        super(guarded);
    }

    abstract List<?> list(Session session);

    abstract Stream<?> stream(Session session);

    @Override
    final TypedQuery<X> self() {
        return this;
    }

    @Override
    @SuppressWarnings("unchecked") // the source checked the result class
    public List<X> getResultList() {
        return (List<X>) guarded.call(hints, this::list);
    }

    @Override
    @SuppressWarnings("unchecked") // the source checked the result class
    public Stream<X> getResultStream() {
        return (Stream<X>) guarded.guard(guarded.call(hints, this::stream));
    }

    @Override
    public @Nullable X getSingleResult() {
        return single(getResultList(), true);
    }

    @Override
    public @Nullable X getSingleResultOrNull() {
        return single(getResultList(), false);
    }
}

package dev.precept.jpa.state;

import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.collection.LazyCollection;
import dev.precept.core.context.StoredCollection;
import dev.precept.core.context.Values;
import dev.precept.core.load.LoadState;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.type.SqlType;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.query.CollectionQuery;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers for a collection in JPQL, so that filters and automatic flushes apply as they do to any query. */
public final class ElementQueries<E> implements CollectionQuery<E> {
    /** The types that some database cannot compare or sort. */
    private static final Set<SqlType> OPAQUE = EnumSet.of(SqlType.CLOB, SqlType.BLOB, SqlType.OTHER);

    private final EntityManager entityManager;
    private final EntityMapping entity;
    private final Object owner;
    private final Attribute attribute;
    private final CollectionMapping mapping;
    private final Class<E> type;

    public static <E> CollectionQuery<E> of(EntityManager entityManager, Object owner, String path, Class<E> type) {
        return new ElementQueries<>(entityManager, owner, path, type);
    }

    private ElementQueries(EntityManager entityManager, Object owner, String path, Class<E> type) {
        this.entityManager = entityManager;
        this.entity = entityManager
                .getEntityManagerFactory()
                .unwrap(Model.class)
                .require(required(owner, "owner").getClass());
        this.owner = owner;
        this.attribute = entity.require(required(path, "attribute"));
        this.type = required(type, "element class");
        if (!(attribute.mapping() instanceof CollectionMapping collection)) {
            throw new IllegalArgumentException(attribute + " is not a collection.");
        }
        this.mapping = collection;
        if (!type.isAssignableFrom(BasicTypes.boxed(mapping.elementType()))) {
            throw new IllegalArgumentException(
                    "The elements of " + attribute + " are of " + mapping.elementType() + ", not of " + type + ".");
        }
    }

    @Override
    public long size() {
        return isInDatabase()
                ? query("count(o)", "", Long.class).getSingleResult()
                : elements().size();
    }

    @Override
    public boolean contains(@Nullable Object element) {
        boolean inDatabase = isInDatabase();
        if (element != null && !BasicTypes.boxed(mapping.elementType()).isInstance(element)) {
            return false;
        }
        if (mapping.element() instanceof ReferenceMapping reference) {
            if (!inDatabase) {
                return elements().stream().anyMatch(each -> Values.same(reference, each, element));
            }
            return element != null
                    && reference.target().identifier().keyOf(element) != null
                    && query("count(o)", " and e = :element", Long.class)
                                    .setParameter("element", element)
                                    .getSingleResult()
                            > 0;
        }
        // The database only narrows the search, as it may ignore case, and cannot look for all values.
        Collection<?> candidates = inDatabase ? resembling(element) : elements();
        return candidates.stream().anyMatch(each -> Objects.deepEquals(each, element));
    }

    private List<E> resembling(@Nullable Object element) {
        StringBuilder conditions = new StringBuilder();
        List<Object> arguments = new ArrayList<>();
        comparableParts("e", mapping.element(), element).forEach((path, value) -> {
            if (value != null) {
                conditions.append(" and ").append(path).append(" = :part").append(arguments.size());
                arguments.add(value);
            }
        });
        TypedQuery<E> query = query("e", conditions.toString(), type);
        for (int i = 0; i < arguments.size(); i++) {
            query.setParameter("part" + i, arguments.get(i));
        }
        return query.getResultList();
    }

    /** The paths inside a value that SQL can compare and sort by, each with its part of the value. */
    private static Map<String, @Nullable Object> comparableParts(String path, Mapping held, @Nullable Object value) {
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        if (held instanceof EmbeddedMapping embedded) {
            for (Attribute part : embedded.attributes()) {
                parts.putAll(comparableParts(
                        path + "." + part.name(), part.mapping(), value == null ? null : part.get(value)));
            }
        } else if (held instanceof BasicMapping basic
                && !OPAQUE.contains(basic.column().type())) {
            parts.put(path, basic.type().repeatable() && basic.column().type() != SqlType.REAL ? value : null);
        }
        return parts;
    }

    @Override
    public List<E> slice(int offset, int limit) {
        if (offset < 0 || limit < 0) {
            throw new IllegalArgumentException("Cannot slice " + attribute + " at offset " + offset + " with limit "
                    + limit + ": neither may be negative.");
        }
        // Only Java knows the order of a sorted set or map.
        if (!isInDatabase() || mapping.sorted()) {
            return elements().stream().skip(offset).limit(limit).map(type::cast).toList();
        }
        List<String> order = order();
        return query("e", order.isEmpty() ? "" : " order by " + String.join(", ", order), type)
                .setFirstResult(offset)
                .setMaxResults(limit)
                .getResultList();
    }

    /** It is total, so that slices neither overlap nor leave gaps. */
    private List<String> order() {
        if (mapping.index() instanceof CollectionMapping.Position) {
            return List.of("index(e)");
        }
        List<String> order = new ArrayList<>();
        for (CollectionMapping.Order by : mapping.orderBy()) {
            order.add((by.path().isEmpty() ? "e" : "e." + by.path()) + (by.descending() ? " desc" : ""));
        }
        if (mapping.index() instanceof CollectionMapping.Key key) {
            order.addAll(sortKeys("key(e)", key.mapping()));
        }
        order.addAll(sortKeys("e", mapping.element()));
        return order;
    }

    private static Set<String> sortKeys(String path, Mapping held) {
        return held instanceof ReferenceMapping
                ? Set.of(path)
                : comparableParts(path, held, null).keySet();
    }

    @Override
    @SuppressWarnings("unchecked") // The constructor has checked the type of the elements.
    public void add(E element) {
        requireManaged();
        if (mapping.kind() == CollectionMapping.Kind.MAP) {
            throw new UnsupportedOperationException("Cannot add to " + attribute + ", which is a map. Call its put.");
        }
        Object value = value();
        if (value == null) {
            value = mapping.newCollection();
            entity.leaves().write(owner, entity.leaves().indexOf(attribute), value);
        }
        if (value instanceof LazyCollection lazy
                && !lazy.contents().isLoaded()
                && mapping.inverse()
                && mapping.index() == null) {
            lazy.contents().addLater(element);
        } else {
            ((Collection<E>) value).add(element);
        }
        entityManager
                .unwrap(GuardedSession.class)
                .run(session -> session.context().watch(session.context().entryOf(owner)));
    }

    /** Whether the rows are all there is to the collection, once what was added to it is flushed. */
    private boolean isInDatabase() {
        requireManaged();
        if (!LoadState.isLoaded(owner)) {
            return true;
        }
        if (!(value() instanceof LazyCollection lazy
                && lazy.contents().source() instanceof StoredCollection stored
                && stored.owner().entity() == owner
                && stored.attribute() == attribute)) {
            return false;
        }
        if (!lazy.contents().added().isEmpty()
                && entityManager.isJoinedToTransaction()
                && entityManager.getFlushMode() == FlushModeType.AUTO) {
            entityManager.flush();
        }
        return lazy.contents().added().isEmpty();
    }

    private void requireManaged() {
        if (!entityManager.contains(owner)) {
            throw new IllegalArgumentException("Cannot ask " + attribute + " of "
                    + entity.describe(entity.identifier().keyOf(owner))
                    + ": it is not managed by this EntityManager. Use the object that find or merge returns.");
        }
    }

    private @Nullable Object value() {
        LoadState.load(owner);
        return Attribute.valueAt(entity.attributes(), attribute.path(), owner);
    }

    private Collection<?> elements() {
        Object value = value();
        return value instanceof Map<?, ?> map ? map.values() : value instanceof Collection<?> items ? items : List.of();
    }

    private <T> TypedQuery<T> query(String selection, String rest, Class<T> result) {
        String jpql = "select " + selection + " from " + entity.name() + " o join o." + attribute.path()
                + " e where o = :owner" + rest;
        return entityManager.createQuery(jpql, result).setParameter("owner", owner);
    }
}

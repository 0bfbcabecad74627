package dev.precept.behaviors.trash;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.Translation;
import dev.precept.behaviors.Tree;
import dev.precept.behaviors.support.Installed;
import dev.precept.event.UnitOfWork;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.MappedAttribute;
import dev.precept.mapping.MappedEntity;
import dev.precept.mapping.MappedUnit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists, restores and purges the marked rows of one class. It goes through the unit of work, so listeners hear of it.
 *
 * @param <T> the class
 */
public final class MarkedRows<T> {
    private final EntityManager em;
    private final Class<T> type;
    private final DraftAttribute time;
    private final SoftDeletes deletes;
    private final MappedUnit mapping;
    private final UnitOfWork work;

    public MarkedRows(EntityManager em, Class<T> type) {
        this.em = em;
        this.type = type;
        this.time = Installed.find(em, SoftDeletes.class, type, "@SoftDelete");
        this.deletes = em.getEntityManagerFactory().unwrap(SoftDeletes.class);
        this.mapping = Precept.of(em.getEntityManagerFactory()).mapping();
        this.work = Precept.of(em).unitOfWork();
    }

    public List<T> list() {
        return including(marked("is not null")::getResultList);
    }

    private TypedQuery<T> marked(String condition) {
        return em.createQuery(
                "select e from " + mapping.entity(type).name() + " e where e." + time.name() + " " + condition
                        + " order by e." + time.name() + " desc",
                type);
    }

    public T restore(Object id) {
        em.flush();
        List<Object> restored = new ArrayList<>();
        T entity = including(() -> {
            T found = require(id, "restore");
            // A bulk delete may have marked it since it was loaded.
            em.refresh(found);
            if (work.get(found, time.name()) != null) {
                restored.addAll(reached(List.of(found), work.get(found, SoftDeletes.DELETION)));
            }
            // So may it have marked its translations.
            restored.stream()
                    .filter(one -> work.get(one, SoftDeletes.DELETION) instanceof Long number && number == 0)
                    .forEach(em::refresh);
            return found;
        });
        restored.forEach(one ->
                work.set(one, requireNonNull(deletes.find(one.getClass())).name(), null));
        em.flush();
        // A collection that was loaded along with its owner holds marked elements too.
        restored.stream().filter(this::hasLoadedCollection).forEach(em::refresh);
        return entity;
    }

    /**
     * Some entities, and those that their removal cascades to, level by level. Their collections cannot
     * tell: a loaded one lacks what is marked, and a map holds only one of the rows that have had a key.
     *
     * @param deletion keeps to the soft-deleted rows that were marked with this number, unless it is null
     */
    private Set<Object> reached(List<?> entities, @Nullable Object deletion) {
        Set<Object> all = Collections.newSetFromMap(new IdentityHashMap<>());
        List<?> level = entities;
        while (!level.isEmpty()) {
            Map<Class<?>, List<Object>> byClass = new LinkedHashMap<>();
            for (Object one : level) {
                if (all.add(one)) {
                    byClass.computeIfAbsent(mapping.entity(one.getClass()).javaType(), key -> new ArrayList<>())
                            .add(one);
                }
            }
            List<Object> next = new ArrayList<>();
            byClass.forEach((owner, owners) -> {
                for (String from : removals(mapping.entity(owner), deletion != null)) {
                    TypedQuery<Object> query = em.createQuery(
                                    "select c from " + from + " in :owners"
                                            + (deletion == null
                                                    ? ""
                                                    : " and c." + SoftDeletes.DELETION + " = :deletion"),
                                    Object.class)
                            .setParameter("owners", owners);
                    next.addAll((deletion == null ? query : query.setParameter("deletion", deletion)).getResultList());
                }
            });
            level = next;
        }
        return all;
    }

    /** The ways in which a removal leads on to {@code c}, as JPQL that ends in the removed entity. */
    private List<String> removals(MappedEntity entity, boolean onlySoft) {
        List<String> ways = new ArrayList<>();
        cascades("", entity.attributes(), onlySoft)
                .forEach(path -> ways.add(entity.name() + " e join e." + path + " c where e"));
        for (MappedEntity level = entity; level != null; level = level.parent().orElse(null)) {
            String name = level.name();
            level.annotation(Tree.class).ifPresent(tree -> ways.add(name + " c where c." + tree.parent()));
        }
        return ways;
    }

    /** The associations along which a removal goes on. */
    private List<String> cascades(String prefix, List<MappedAttribute> attributes, boolean onlySoft) {
        List<String> paths = new ArrayList<>();
        for (MappedAttribute attribute : attributes) {
            if (attribute.kind() == PersistentAttributeType.EMBEDDED) {
                paths.addAll(cascades(prefix + attribute.name() + ".", attribute.parts(), onlySoft));
            } else if (attribute
                            .target()
                            .filter(target -> !onlySoft || deletes.appliesTo(target.javaType()))
                            .isPresent()
                    && removes(attribute)) {
                paths.add(prefix + attribute.name());
            }
        }
        return paths;
    }

    private static boolean removes(MappedAttribute attribute) {
        return attribute
                        .annotation(OneToMany.class)
                        .filter(to -> to.orphanRemoval() || removes(to.cascade()))
                        .isPresent()
                || attribute
                        .annotation(OneToOne.class)
                        .filter(to -> to.orphanRemoval() || removes(to.cascade()))
                        .isPresent()
                || attribute
                        .annotation(ManyToOne.class)
                        .filter(to -> removes(to.cascade()))
                        .isPresent()
                || attribute
                        .annotation(ManyToMany.class)
                        .filter(to -> removes(to.cascade()))
                        .isPresent();
    }

    private static boolean removes(CascadeType[] cascade) {
        return Stream.of(cascade).anyMatch(one -> one == CascadeType.ALL || one == CascadeType.REMOVE);
    }

    private boolean hasLoadedCollection(Object entity) {
        return mapping.entity(entity.getClass()).attributes().stream()
                .filter(attribute -> attribute.kind() == PersistentAttributeType.ONE_TO_MANY
                        || attribute.kind() == PersistentAttributeType.MANY_TO_MANY)
                .anyMatch(attribute ->
                        em.getEntityManagerFactory().getPersistenceUnitUtil().isLoaded(entity, attribute.name()));
    }

    public void purge(Object id) {
        em.flush();
        including(() -> purgeAll(List.of(require(id, "purge"))));
    }

    public int purgeBefore(Instant moment) {
        em.flush();
        TypedQuery<T> query = marked("< :moment").setParameter("moment", deletes.clock.as(time.javaType(), moment));
        return including(() -> purgeAll(dispensable(query.getResultList(), moment)));
    }

    /**
     * Leaves out those whose removal would take along a row that is not due: one that was restored by itself, that a bulk
     * delete did not reach, or that was marked later.
     */
    private List<T> dispensable(List<T> due, Instant moment) {
        Set<Object> needed = reached(due, null);
        due.forEach(needed::remove);
        // A translation is hidden with its owner, be it marked or not.
        needed.removeIf(one ->
                one instanceof Translation<?> || !deletes.appliesTo(one.getClass()) || isMarkedBefore(one, moment));
        return needed.isEmpty()
                ? due
                : due.stream()
                        .filter(one -> reached(List.of(one), null).stream().noneMatch(needed::contains))
                        .toList();
    }

    @SuppressWarnings("unchecked") // Each class of moments compares with itself.
    private boolean isMarkedBefore(Object entity, Instant moment) {
        DraftAttribute mark = requireNonNull(deletes.find(entity.getClass()));
        Object marked = work.get(entity, mark.name());
        Object limit = deletes.clock.as(mark.javaType(), moment);
        return marked != null && ((Comparable<Object>) limit).compareTo(marked) > 0;
    }

    /** They go in one flush, since they may refer to each other. */
    private int purgeAll(List<T> entities) {
        SoftDeletes.State state = SoftDeletes.State.of(work);
        Set<Object> all = reached(entities, null);
        state.purging = true;
        try {
            all.forEach(em::remove);
            em.flush();
        } finally {
            state.purging = false;
        }
        return entities.size();
    }

    private T require(Object id, String verb) {
        T entity = em.find(type, id);
        if (entity == null) {
            throw new EntityNotFoundException(
                    "Cannot " + verb + " " + type.getSimpleName() + "#" + id + ": it has no row.");
        }
        return entity;
    }

    private <R> R including(Supplier<R> action) {
        return Precept.of(em).filters().callWithout(SoftDeletes.FILTER, action);
    }
}

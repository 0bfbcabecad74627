package dev.precept.jpa.graph;

import dev.precept.core.mistake.Mistakes;
import dev.precept.core.result.FetchGraph;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.mapping.definition.GraphDefinition;
import dev.precept.jpa.metamodel.UnitMetamodel;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Makes a unit's entity graphs, and keeps the named ones. Safe for many threads. */
public final class EntityGraphs {

    private final UnitMetamodel metamodel;
    private final Map<String, RootGraph<?>> named = new ConcurrentSkipListMap<>();

    /**
     * Builds the graphs that the mapping declares.
     *
     * @throws PersistenceException listing every graph that does not fit the model
     */
    public EntityGraphs(UnitMetamodel metamodel, Map<String, GraphDefinition> definitions) {
        this.metamodel = metamodel;
        Mistakes mistakes = new Mistakes();
        for (GraphDefinition definition : definitions.values()) {
            try {
                RootGraph<?> graph = new RootGraph<>(metamodel, definition.entityClass(), null);
                new DeclaredGraph(definition).addTo(graph);
                add(definition.name(), graph);
            } catch (IllegalArgumentException e) {
                String entity = definition.entityClass().getSimpleName();
                mistakes.add(
                        entity,
                        "Its entity graph '" + definition.name() + "' is invalid.",
                        String.valueOf(e.getMessage()));
            }
        }
        mistakes.throwIfAny();
    }

    /** The entity class that a graph starts from. */
    public static Class<?> rootClass(EntityGraph<?> graph) {
        return own(graph).type().getJavaType();
    }

    /** What a graph asks to be loaded, as it is now. If it is {@code exclusive}, it asks for nothing else. */
    public static FetchGraph toFetchGraph(EntityGraph<?> graph, boolean exclusive) {
        return own(graph).toFetchGraph(exclusive);
    }

    /** A new, empty graph. */
    public <T> EntityGraph<T> create(Class<T> entityClass) {
        return new RootGraph<>(metamodel, entityClass, null);
    }

    /** A copy of a named graph that has no name and may be changed; null if there is no such graph. */
    public @Nullable EntityGraph<?> copyOf(String name) {
        RootGraph<?> graph = find(name);
        return graph == null ? null : graph.copy(metamodel, null);
    }

    /** The graph of a name, which cannot be changed. */
    public EntityGraph<?> named(String name) {
        RootGraph<?> graph = find(name);
        if (graph == null) {
            throw new IllegalArgumentException("No entity graph is named '" + name + "'."
                    + Spelling.suggestion(String.valueOf(name), named.keySet())
                    + " Declare it with @NamedEntityGraph, or add it with addNamedEntityGraph.");
        }
        return graph;
    }

    /** The named graphs of an entity and of its superclasses. */
    @SuppressWarnings("unchecked") // Each graph's class is checked.
    public <T> List<EntityGraph<? super T>> applicableTo(Class<T> entityClass) {
        Class<T> entity = metamodel.entity(entityClass).getJavaType();
        List<EntityGraph<? super T>> found = new ArrayList<>();
        for (RootGraph<?> graph : named.values()) {
            if (rootClass(graph).isAssignableFrom(entity)) {
                found.add((EntityGraph<? super T>) graph);
            }
        }
        return found;
    }

    /** The named graphs whose entity is a given class, or extends or implements it. */
    @SuppressWarnings("unchecked") // Each graph's class is checked.
    public <E> Map<String, EntityGraph<? extends E>> assignableTo(Class<E> type) {
        Map<String, EntityGraph<? extends E>> found = new LinkedHashMap<>();
        for (Map.Entry<String, RootGraph<?>> entry : named.entrySet()) {
            if (type.isAssignableFrom(rootClass(entry.getValue()))) {
                found.put(entry.getKey(), (EntityGraph<? extends E>) entry.getValue());
            }
        }
        return found;
    }

    /** Keeps a copy of a graph under a name, in place of any that had it. */
    public void add(String name, EntityGraph<?> graph) {
        named.put(
                Objects.requireNonNull(name, "The name of an entity graph"),
                own(graph).copy(metamodel, name));
    }

    private @Nullable RootGraph<?> find(@Nullable String name) {
        return name == null ? null : named.get(name);
    }

    private static RootGraph<?> own(@Nullable EntityGraph<?> graph) {
        if (graph instanceof RootGraph<?> own) {
            return own;
        }
        throw new IllegalArgumentException("Not an entity graph of Precept: " + graph
                + ". Get one from createEntityGraph or getEntityGraph of this unit's EntityManager.");
    }
}

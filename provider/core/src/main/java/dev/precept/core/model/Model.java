package dev.precept.core.model;

import dev.precept.core.annotation.Annotation;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The mapping of a persistence unit. Immutable, and shared by all threads. */
public final class Model {
    private final List<EntityMapping> entities;
    private final List<ManagedClass> managedClasses;
    private final Schema schema;
    private final Schema exportedSchema;
    private final Map<Class<?>, EntityMapping> byClass = new HashMap<>();
    private final Map<String, EntityMapping> byName = new HashMap<>();
    private final Set<QualifiedName> views = new HashSet<>();

    public Model(
            List<EntityMapping> entities, List<ManagedClass> managedClasses, Schema schema, Schema exportedSchema) {
        this.exportedSchema = exportedSchema;
        this.entities = List.copyOf(entities);
        this.managedClasses = List.copyOf(managedClasses);
        this.schema = schema;
        for (EntityMapping entity : entities) {
            byClass.put(entity.javaType(), entity);
            byName.put(entity.name(), entity);
            if (entity.isView()) {
                entity.storage().tables().forEach(table -> views.add(table.name()));
            }
        }
    }

    public List<EntityMapping> entities() {
        return entities;
    }

    public List<ManagedClass> managedClasses() {
        return managedClasses;
    }

    /** The tables, constraints and sequences that the mapping implies. */
    public Schema schema() {
        return schema;
    }

    /** What schema generation makes of the schema. A table that is not here, or that has fewer keys, is made by others. */
    public Schema exportedSchema() {
        return exportedSchema;
    }

    /** Whether one of some tables is a view, in which any change may show. */
    public boolean hasViewAmong(Set<QualifiedName> tables) {
        return !views.isEmpty() && !Collections.disjoint(views, tables);
    }

    /** Whether an attribute of an entity, or of an embeddable in it, has one of some annotations. */
    public boolean hasAttributeWith(String... annotationTypes) {
        List<String> types = List.of(annotationTypes);
        for (EntityMapping entity : entities) {
            if (anyHas(entity.attributes(), types)) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyHas(List<Attribute> attributes, List<String> types) {
        for (Attribute attribute : attributes) {
            for (Annotation annotation : attribute.annotations().list()) {
                if (types.contains(annotation.type())) {
                    return true;
                }
            }
            if (attribute.mapping() instanceof EmbeddedMapping embedded && anyHas(embedded.attributes(), types)) {
                return true;
            }
        }
        return false;
    }

    /** The entity of a class, or of a proxy's class; null if it is neither. */
    public @Nullable EntityMapping entity(Class<?> type) {
        EntityMapping entity = byClass.get(type);
        return entity == null && type.isSynthetic() ? byClass.get(type.getSuperclass()) : entity;
    }

    public @Nullable EntityMapping entityNamed(String name) {
        return byName.get(name);
    }

    /** The entity of a class, or an {@link IllegalArgumentException} that says how to make it one. */
    public EntityMapping require(Class<?> type) {
        EntityMapping entity = entity(type);
        if (entity == null) {
            throw new IllegalArgumentException(type.getName() + " is not an entity of this persistence unit. "
                    + "Annotate it with @Entity, and list it in the unit unless it is found by scanning.");
        }
        return entity;
    }
}

package dev.precept.core.bind;

import dev.precept.dbal.schema.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a group of attributes lives.
 *
 * @param path the way from the entity to their holder; empty if that is the entity
 * @param elementTable the table of their columns, if their holder is a collection's element or a map's key
 * @param inId whether their holder is the embedded id, or lies in it
 * @param holders the embeddable classes on the way
 */
record Scope(
        PendingEntity entity, String path, @Nullable PendingTable elementTable, boolean inId, List<Class<?>> holders) {

    static Scope of(PendingEntity entity) {
        return new Scope(entity, "", null, false, List.of());
    }

    /** Joins two dotted paths, either of which may be empty. */
    static String dotted(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + "." + second;
    }

    String label() {
        return dotted(entity.name, path);
    }

    /** The table for a column that names this one, or none. */
    PendingTable table(@Nullable Name named) {
        return elementTable != null ? elementTable : entity.tableNamed(named);
    }

    /** The scope within one of these attributes. */
    Scope inside(AttributeUse attribute, Class<?> embeddable, @Nullable PendingTable table) {
        List<Class<?>> deeper = new ArrayList<>(holders);
        deeper.add(embeddable);
        return new Scope(entity, attribute.path, table, attribute.isId(), deeper);
    }
}

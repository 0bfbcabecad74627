package dev.precept.core.bind;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.KeyDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Storage;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.SqlType;
import dev.precept.mapping.ChangeTracking.Policy;
import dev.precept.mapping.ReportsChanges;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last step for an entity: checks what concerns it as a whole, and makes its mapping. */
final class EntityFreezer {
    private final PendingUnit unit;
    private final Discriminators discriminators;

    EntityFreezer(PendingUnit unit, Discriminators discriminators) {
        this.unit = unit;
        this.discriminators = discriminators;
    }

    EntityMapping freeze(PendingEntity entity) {
        List<AttributeUse> state = new ArrayList<>();
        for (AttributeUse use : entity.attributes()) {
            if (!use.isId()) {
                state.add(use);
            } else if (use.scope.entity() == entity && entity.parent != null) {
                unit.mistakes.add(
                        use.label(),
                        "A subclass cannot add to the id that it inherits from " + entity.root().name + ".",
                        "Remove @Id here, or make that class a @MappedSuperclass.");
            }
        }
        List<Attribute> attributes = unit.attributes.bindAll(state);
        checkColumns(attributes);
        entity.ownClasses.forEach(source -> source.keys().forEach(key -> addKey(entity, key)));
        addNaturalKey(entity);
        var storage = new Storage(
                entity.strategy, EntityTables.of(entity), entity.root().discriminator, discriminators.valueOf(entity));
        var mapping = new EntityMapping(
                entity.name,
                entity.javaClass(),
                entity.parent == null ? null : entity.parent.finished.get(),
                unit.keys.keyOf(entity).identifier(),
                attributes,
                version(state),
                storage,
                Callbacks.of(entity, unit.draft.defaultListeners()),
                isCacheable(entity)
                        && !changesUnseen(attributes)
                        && !entity.annotations().has(EntityMapping.OMIT_NULLS),
                entity.annotations());
        if (mapping.tracking() == Policy.NOTIFY
                && mapping.weaving() == null
                && !mapping.isAbstract()
                && !ReportsChanges.class.isAssignableFrom(mapping.javaType())) {
            unit.mistakes.add(
                    entity.name,
                    "Its change tracking is NOTIFY, but it cannot report changes.",
                    "Have it implement dev.precept.mapping.ReportsChanges.");
        }
        entity.finished.set(mapping);
        Annotation view = mapping.annotations().find(EntityMapping.VIEW);
        if (view != null) {
            addView(entity, view);
        }
        if (mapping.annotations().has(RowOptions.ON_DELETE)) {
            RowOptions.onDelete(unit, entity, mapping.annotations().get(RowOptions.ON_DELETE));
        }
        if (mapping.annotations().has(EntityMapping.DELETE_SQL)) {
            RowOptions.checkDeleteSql(mapping, mapping.annotations().get(EntityMapping.DELETE_SQL));
        }
        return mapping;
    }

    /** Whether its state can change with no write of its own, which would not tell the cache. */
    private static boolean changesUnseen(List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            if (attribute.followsDeletes()
                    || (attribute.mapping() instanceof BasicMapping basic
                            && basic.column().formula() != null)
                    || (attribute.mapping() instanceof EmbeddedMapping embedded
                            && changesUnseen(embedded.attributes()))) {
                return true;
            }
        }
        return false;
    }

    private void addNaturalKey(PendingEntity entity) {
        List<String> parts = new ArrayList<>();
        for (AttributeUse use : entity.ownAttributes) {
            if (use.draft.annotations().has("dev.precept.mapping.NaturalId")) {
                parts.add(use.name());
            }
        }
        if (!parts.isEmpty()) {
            addKey(entity, new KeyDraft(KeyDraft.Kind.UNIQUE, parts));
        }
    }

    private void addView(PendingEntity entity, Annotation view) {
        if (entity.parent != null) {
            throw new Mistake("A subclass cannot be a view by itself.", "Move @View to " + entity.root().name + ".");
        }
        boolean exported = entity.options.export() != EntityOptions.Export.NONE;
        unit.schema.view(
                entity.table.name(), exported ? view.textOrEmpty("value").strip() : "");
    }

    private void addKey(PendingEntity entity, KeyDraft key) {
        List<Column> columns = new ArrayList<>();
        for (String path : key.attributes()) {
            AttributeUse use = AttributeUse.require(entity.attributes(), path, "index or unique key", entity.name);
            List<Column> own = unit.attributes.bind(use).mapping().columns();
            if (own.isEmpty()) {
                throw new Mistake("Its index or unique key names " + path + ", which has no column.", "Leave it out.");
            }
            columns.addAll(own);
        }
        // With a table for each class, inherited columns are repeated in the entity's own.
        List<PendingTable> tables = columns.stream()
                .map(entity::tableOf)
                .map(table -> entity.table.repeats(table) ? entity.table : table)
                .distinct()
                .toList();
        if (tables.size() != 1) {
            throw new Mistake(
                    "Its index or unique key on " + key.attributes() + " has columns in " + tables.size() + " tables.",
                    "Name attributes of one table.");
        }
        List<Name> names = Columns.names(columns).stream().distinct().toList();
        switch (key.kind()) {
            case INDEX -> tables.get(0).keys().index(names);
            case UNIQUE -> tables.get(0).unique(names);
            case EXTENSION -> tables.get(0).keys().extend(names);
        }
    }

    private @Nullable Attribute version(List<AttributeUse> state) {
        Attribute version = null;
        for (AttributeUse use : state) {
            if (!use.isVersion()) {
                continue;
            }
            if (version != null) {
                throw new Mistake(
                        "It has two versions, " + version + " and " + use.label() + ".", "Keep @Version on one.");
            }
            version = unit.attributes.bind(use);
            SqlType type = version.mapping() instanceof BasicMapping basic
                    ? basic.column().type()
                    : SqlType.OTHER;
            boolean counts = type.isIntegral() && !use.type.raw().isEnum();
            if (!counts && type != SqlType.TIMESTAMP && type != SqlType.TIMESTAMP_WITH_ZONE) {
                unit.mistakes.add(
                        use.label(),
                        "A " + use.type.raw().getSimpleName() + " cannot be a version.",
                        "Use an int, a long, a short, an Instant, a LocalDateTime or a Timestamp.");
            }
        }
        return version;
    }

    /** No column of a row may be written by two attributes. */
    private void checkColumns(List<Attribute> attributes) {
        Map<String, Attribute> writers = new HashMap<>();
        for (Attribute leaf : new Leaves(attributes).list()) {
            if (leaf.mapping() instanceof CollectionMapping collection
                    && collection.element() instanceof EmbeddedMapping element) {
                checkColumns(element.attributes());
            }
            for (Column column : leaf.mapping().columns()) {
                String key = column.table() + "." + column.name();
                Attribute inserter = column.insertable() ? writers.putIfAbsent("insert " + key, leaf) : null;
                Attribute updater = column.updatable() ? writers.putIfAbsent("update " + key, leaf) : null;
                if (inserter != null || updater != null) {
                    unit.mistakes.add(
                            leaf.toString(),
                            "Its column " + key + " is also written by " + (inserter != null ? inserter : updater)
                                    + ".",
                            "Name another column (in an embeddable, with @AttributeOverride), or set insertable and"
                                    + " updatable to false on one of them.");
                }
            }
        }
    }

    private boolean isCacheable(PendingEntity entity) {
        Boolean declared = null;
        for (PendingEntity level : entity.lineage()) {
            for (ClassDraft source : level.ownClasses) {
                declared = source.cacheable() != null ? source.cacheable() : declared;
            }
        }
        return switch (unit.cacheMode) {
            case ALL -> true;
            case ENABLE_SELECTIVE -> declared != null && declared;
            case DISABLE_SELECTIVE -> declared == null || declared;
            case NONE, UNSPECIFIED -> false;
        };
    }
}

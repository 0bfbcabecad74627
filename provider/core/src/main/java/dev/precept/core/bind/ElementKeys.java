package dev.precept.core.bind;

import dev.precept.core.bind.CollectionBinder.Elements;
import dev.precept.core.draft.CollectionDraft;
import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.Overrides;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.JavaType;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds what tells the rows of one collection apart: a position or a map's key, and the primary key. */
record ElementKeys(PendingUnit unit, AttributeUse use, Elements elements) {
    private static final int LONGEST_KEY_BYTES = 3072;

    CollectionMapping.Index position(ColumnDraft column) {
        Name name = unit.naming.name(column.name(), unit.naming.name(use.name() + "_ORDER"));
        var typed = Columns.typed(name, ColumnType.of(SqlType.INTEGER), column.size());
        return new CollectionMapping.Position(Columns.add(elements.table(), typed, column, indexNulls()));
    }

    CollectionMapping.Index key() {
        CollectionDraft.MapKey key = use.draft.collection().key();
        if (key.attribute() != null) {
            return keyAttribute(key.attribute());
        }
        JavaType type = key.javaClass() != null ? JavaType.of(key.javaClass()) : use.type.argumentOf(Map.class, 0);
        if (type.raw() == Object.class) {
            throw new Mistake(
                    "The class of its keys is not known.", "Give the Map its arguments, or add @MapKeyClass.");
        }
        Overrides overrides = use.overrides.under("key");
        String defaultName = use.name() + "_KEY";
        Mapping mapping;
        if (unit.draft.is(type.raw(), ManagedClass.Kind.ENTITY)) {
            mapping = keyReference(unit.target(type.raw()), unit.naming.name(defaultName));
        } else if (unit.types.isEmbedded(type, overrides)) {
            mapping = unit.attributes.embedded(type.raw(), unit.uses.within(use, type, overrides, elements.table()));
        } else {
            mapping = unit.attributes.value(
                    use, type, key.value(), overrides, elements.table(), defaultName, indexNulls());
        }
        return new CollectionMapping.Key(mapping, type.raw());
    }

    private ReferenceMapping keyReference(PendingEntity target, Name defaultName) {
        boolean simple = unit.keys.keyOf(target).parts().size() == 1;
        JoinColumns columns = new Joins(unit)
                .refer(
                        elements.table(),
                        use.draft.collection().key().join(),
                        target,
                        referenced -> simple ? defaultName : Naming.joined(defaultName, referenced),
                        indexNulls());
        return new ReferenceMapping(
                PersistentAttributeType.MANY_TO_ONE,
                target.finished,
                new Link.InOwner(columns),
                null,
                false,
                Set.of(),
                false);
    }

    private CollectionMapping.Index keyAttribute(String path) {
        if (!path.isEmpty()) {
            AttributeUse key = AttributeUse.require(
                    elements.attributes(),
                    path,
                    "@MapKey",
                    use.valueType().raw().getSimpleName());
            return new CollectionMapping.KeyAttribute(path, BasicTypes.boxed(key.type.raw()));
        }
        if (!use.isToMany()) {
            throw new Mistake(
                    "Its elements have no id to serve as their key.", "Use @MapKeyColumn in place of @MapKey.");
        }
        PendingEntity target = unit.targetOf(use);
        return new CollectionMapping.KeyAttribute(
                "", unit.keys.keyOf(target).identifier().javaType());
    }

    /** Rows that are not this collection's own exist before they have a place in it. */
    private Columns.Nulls indexNulls() {
        return elements.ownRows() ? Columns.Nulls.NEVER : Columns.Nulls.ALWAYS;
    }

    void primaryKey(CollectionMapping.Kind kind, CollectionMapping.@Nullable Index index) {
        List<Column> key = new ArrayList<>();
        if (index instanceof CollectionMapping.Position position) {
            key.add(position.column());
        } else if (index instanceof CollectionMapping.Key mapKey) {
            key.addAll(mapKey.mapping().columns());
        } else if (kind == CollectionMapping.Kind.SET || kind == CollectionMapping.Kind.MAP) {
            key.addAll(
                    elements.mapping() instanceof ReferenceMapping reference
                                    && reference.link() instanceof Link.InTable link
                            ? link.target().columns()
                            : elements.mapping().columns());
        }
        if (!key.isEmpty()
                && key.stream()
                        .noneMatch(column -> column.nullable() || column.type().isLarge())) {
            key.addAll(0, elements.owner().columns());
            if (fitsAnIndex(elements.table(), key)) {
                elements.table().primaryKey(Columns.names(key));
            }
        }
    }

    /** Nobody asked for this key, so it must not keep the table from being made on any database. */
    private static boolean fitsAnIndex(PendingTable table, List<Column> key) {
        long bytes = 0;
        for (Name name : Set.copyOf(Columns.names(key))) {
            ColumnType type = table.column(name).type();
            bytes += switch (type.sqlType()) {
                case VARCHAR -> 4L * type.length();
                case VARBINARY -> type.length();
                default -> Long.BYTES;
            };
        }
        return bytes <= LONGEST_KEY_BYTES;
    }
}

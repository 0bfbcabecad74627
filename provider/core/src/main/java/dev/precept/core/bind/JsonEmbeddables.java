package dev.precept.core.bind;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.Composite;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.ConvertedType;
import dev.precept.core.type.EmbeddableJson;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes the type of an embeddable whose columns are the members of one JSON object. */
final class JsonEmbeddables {
    private JsonEmbeddables() {}

    static BasicType typeOf(PendingUnit unit, AttributeUse use) {
        Set<Class<?>> used = Set.copyOf(unit.firstUses.keySet());
        List<AttributeUse> parts = unit.uses.within(use, use.type, use.overrides.without(""), null);
        // These have no columns, so they cannot stand for their class in the metamodel.
        unit.firstUses.keySet().retainAll(used);
        var converter = new EmbeddableJson(group(unit, use, parts), use.label());
        return new ConvertedType(use.type.raw(), BasicTypes.in(ColumnType.of(SqlType.JSON)), () -> converter);
    }

    private static EmbeddableJson.Group group(PendingUnit unit, AttributeUse holder, List<AttributeUse> uses) {
        List<EmbeddableJson.Part> parts = new ArrayList<>();
        for (AttributeUse use : uses) {
            parts.add(use.kind == PersistentAttributeType.EMBEDDED ? group(unit, use, use.parts) : value(unit, use));
        }
        return new EmbeddableJson.Group(
                new Composite(
                        holder.type.raw(),
                        uses.stream()
                                .map(use -> use.draft.property().accessor())
                                .toList()),
                parts);
    }

    private static EmbeddableJson.Value value(PendingUnit unit, AttributeUse use) {
        BasicType type = use.kind == PersistentAttributeType.BASIC
                ? unit.attributes.typeOf(use, use.type, use.draft.value(), use.overrides)
                : null;
        if (type == null || type.sqlType() == SqlType.ARRAY || type.sqlType() == SqlType.TIME_WITH_ZONE) {
            throw new Mistake(
                    use.label()
                            + " is an association, a collection, an array or an OffsetTime, which an embeddable in JSON cannot have.",
                    "Move it to the entity.");
        }
        for (String own : List.of(
                "Formula", "Stamped", "FilledByDatabase", "InsertOnly", "NaturalId", "DeletionMark", "TenantColumn")) {
            if (use.draft.annotations().has("dev.precept.mapping." + own)
                    || use.draft.annotations().has("dev.precept.filter." + own)) {
                throw new Mistake(
                        use.label() + " is " + own + ", which takes a column of its own.", "Move it to the entity.");
            }
        }
        Name name = unit.naming.name(use.column().name(), unit.naming.name(use.name()));
        return new EmbeddableJson.Value(name.text(), type);
    }
}

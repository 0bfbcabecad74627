package dev.precept.core.bind;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.Overrides;
import dev.precept.core.draft.ValueDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Accessor;
import dev.precept.core.model.AddedMember;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.Filled;
import dev.precept.core.model.LazyType;
import dev.precept.core.model.Mapping;
import dev.precept.core.type.EnumeratedType;
import dev.precept.core.type.JavaType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.vendor.Dialects;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds attributes, each once, when it or something that depends on it is asked for. */
final class AttributeBinder {
    private static final String FORMULA = "dev.precept.mapping.Formula";
    private static final String STAMPED = "dev.precept.mapping.Stamped";

    /** A member that the translation of Hibernate's adds: in an element or a key, the attribute is a plain one. */
    private static final String ROW_ONLY = "rowOnly";

    private final PendingUnit unit;

    AttributeBinder(PendingUnit unit) {
        this.unit = unit;
    }

    Attribute bind(AttributeUse use) {
        Attribute done = use.bound.ifDone();
        return done != null ? done : use.bound.get(unit.mistakes, use.label(), () -> create(use));
    }

    /** Binds every attribute, so that the mistakes of all are found before the first of them ends the step. */
    List<Attribute> bindAll(List<AttributeUse> uses) {
        List<Attribute> attributes = new ArrayList<>();
        for (AttributeUse use : uses) {
            unit.mistakes.attempt(use.label(), () -> attributes.add(bind(use)));
        }
        if (attributes.size() < uses.size()) {
            throw Mistake.alreadyReported();
        }
        return attributes;
    }

    EmbeddedMapping embedded(Class<?> javaClass, List<AttributeUse> parts) {
        if (Modifier.isAbstract(javaClass.getModifiers())) {
            throw new Mistake("The embeddable " + javaClass.getName() + " is abstract.", "Use a concrete class.");
        }
        return new EmbeddedMapping(javaClass, bindAll(parts));
    }

    /** A basic value in a column of a table: the attribute's own, or its collection's element or key. */
    BasicMapping value(
            AttributeUse use,
            JavaType javaType,
            ValueDraft declared,
            Overrides overrides,
            PendingTable table,
            String defaultName,
            Columns.Nulls nulls) {
        ColumnDraft column = overrides.columns().getOrDefault("", declared.column());
        var value = new ValueDraft(column, declared.lob(), declared.enumerated(), declared.temporal());
        BasicType type = typeOf(use, javaType, value, overrides);
        EntityOptions.ColumnDefaults defaults = use.scope.entity().options.columns();
        boolean required = nulls == Columns.Nulls.AS_DECLARED
                && column.nullable() == null
                && !defaults.nullable()
                && !(use.draft.property().member() instanceof AddedMember);
        Name name = unit.naming.name(column.name(), unit.naming.name(defaultName));
        var typed = Columns.typed(name, Columns.byDefault(type.columnType(), defaults.size()), column.size())
                .withAllowedValues(column.definition() == null ? type.allowedValues() : List.of());
        if (type instanceof EnumeratedType constants && constants.isCoded()) {
            typed = typed.withType(Dialects.forEnumCodes(typed.type()));
        }
        return new BasicMapping(Columns.add(table, typed, column, required ? Columns.Nulls.NEVER : nulls), type);
    }

    BasicType typeOf(AttributeUse use, JavaType javaType, ValueDraft value, Overrides overrides) {
        return use.draft.annotations().get(AnnotatedTypes.JSON).has("byColumns")
                ? JsonEmbeddables.typeOf(unit, use)
                : unit.types.of(use, javaType, value, overrides);
    }

    /** Whether a column of an attribute may be null in the given table. */
    static Columns.Nulls nulls(AttributeUse use, PendingTable table) {
        if (use.isId()) {
            return Columns.Nulls.NEVER;
        }
        if (use.scope.entity().shares(table)) {
            return Columns.Nulls.ALWAYS;
        }
        // A primitive is null in the row when its embeddable is, and a column that is declared says for itself.
        boolean primitive = use.type.raw().isPrimitive()
                && use.scope.holders().isEmpty()
                && !use.draft.value().column().isDeclared();
        // Hibernate's timestamps make a column required, unless it says otherwise.
        boolean stamped = use.draft.annotations().get(STAMPED).has(ROW_ONLY)
                && use.scope.elementTable() == null
                && use.column().nullable() == null;
        return (primitive || stamped || use.isVersion() || !use.draft.optional())
                ? Columns.Nulls.NEVER
                : Columns.Nulls.AS_DECLARED;
    }

    /** Refuses what is said of an attribute that is of the wrong kind for it. */
    private static void checkPlacement(AttributeUse use, Accessor accessor, @Nullable Filled filled) {
        Annotations said = use.draft.annotations();
        boolean oneValue = use.kind == PersistentAttributeType.BASIC;
        boolean ordinary = oneValue && !use.isId() && !use.isVersion();
        if (use.draft.generated() != null && !use.isId()) {
            throw new Mistake("Only an id can be generated.", "Add @Id, or remove @GeneratedValue.");
        }
        if (Generators.isCustom(said) && !(use.isId() && oneValue)) {
            throw new Mistake(
                    "Only a basic id can have a generator.",
                    "Move @GeneratedBy or @GeneratedUuid to one, or remove it.");
        }
        if (filled != null && (filled.onInsert() || filled.onUpdate()) && !ordinary) {
            throw new Mistake(
                    "The database can only fill a basic attribute that is neither id nor version.",
                    "Remove @FilledByDatabase. For an id, use IDENTITY or @GeneratedBy.");
        }
        if (accessor.isBeside() && !ordinary) {
            throw new Mistake(
                    "It has no field, so it can only hold a basic value, and be neither id nor version.",
                    "Give the class a field, or put it in an added entity that refers to this one.");
        }
        if (use.hasTypeAnnotation()) {
            AnnotatedTypes.checkPlacement(use);
        }
        if (said.has(FORMULA) && (!ordinary || use.scope.elementTable() != null || filled != null)) {
            throw new Mistake(
                    "@Formula is for a basic attribute in an entity's row that is neither id nor version, and that the database does not fill.",
                    "Remove that annotation, or the one that makes it something else.");
        }
    }

    /** Refuses what is kept up only for an entity's own row, and tells how the database fills an element's column. */
    private static @Nullable Filled checkInElement(Annotations said) {
        for (String own : List.of(
                "mapping.Stamped",
                "mapping.InsertOnly",
                "mapping.NaturalId",
                "mapping.DeletionMark",
                "filter.TenantColumn")) {
            String type = "dev.precept." + own;
            if (said.has(type) && !isForRowsOnly(said, type)) {
                throw new Mistake(
                        "@" + own.substring(own.indexOf('.') + 1) + " has no effect in a collection's element or key.",
                        "Remove it, or make the embeddable an entity.");
            }
        }
        Filled filled = Filled.of(said);
        return filled != null && said.get(Filled.TYPE).has(ROW_ONLY)
                ? new Filled(false, false, true, filled.defaultValue(), null)
                : filled;
    }

    /** The behaviors' timestamps become {@code Stamped} on an embeddable's class, for wherever it is in a row. */
    private static boolean isForRowsOnly(Annotations said, String type) {
        return said.get(type).has(ROW_ONLY)
                || (type.equals(STAMPED)
                        && (said.has("dev.precept.behaviors.CreatedAt")
                                || said.has("dev.precept.behaviors.UpdatedAt")));
    }

    private Attribute create(AttributeUse use) {
        Annotations said = use.draft.annotations();
        Filled filled = use.scope.elementTable() == null ? Filled.of(said) : checkInElement(said);
        Accessor accessor = use.draft.property().accessor();
        checkPlacement(use, accessor, filled);
        Mapping mapping = switch (use.kind) {
            case BASIC -> said.has(FORMULA) ? formula(use) : basic(use, filled);
            case EMBEDDED -> embedded(use.type.raw(), use.parts);
            case MANY_TO_ONE, ONE_TO_ONE -> new AssociationBinder(unit, use).toOne();
            case ONE_TO_MANY, MANY_TO_MANY, ELEMENT_COLLECTION -> new CollectionBinder(unit, use).bind();
        };
        if (filled != null && filled.defaultValue() != null) {
            setDefault(mapping, filled.defaultValue());
        }
        if (said.has(RowOptions.ON_DELETE)) {
            RowOptions.onDelete(unit, mapping, said.get(RowOptions.ON_DELETE));
        }
        boolean optional =
                use.draft.optional() && !use.isId() && !use.type.raw().isPrimitive();
        return new Attribute(use.label(), accessor, use.type.raw(), optional, mapping, said);
    }

    private void setDefault(Mapping mapping, String sql) {
        if (mapping.columns().size() != 1) {
            throw new Mistake(
                    "It has no single column to give a default.", "Move the default to an attribute that has one.");
        }
        Column column = mapping.columns().get(0);
        unit.schema.named(column.table()).setDefault(column.name(), sql);
    }

    /** Its name is the label by which native SQL may select it. */
    private BasicMapping formula(AttributeUse use) {
        BasicType type = unit.types.of(use, use.type, use.draft.value(), ownOverrides(use));
        String sql = use.draft.annotations().get(FORMULA).requiredText("value");
        return new BasicMapping(
                new Column(
                        use.scope.entity().table.name(), Name.of(use.name()), type.sqlType(), true, false, false, sql),
                type);
    }

    private BasicMapping basic(AttributeUse use, @Nullable Filled filled) {
        if (use.derived != null) {
            return new BasicMapping(Columns.asKey(use.derived.column()), use.derived.type());
        }
        PendingTable table = use.isId()
                ? use.scope.entity().table
                : use.scope.table(unit.naming.optional(use.column().table()));
        BasicMapping basic =
                value(use, use.type, use.draft.value(), ownOverrides(use), table, use.name(), nulls(use, table));
        Column column =
                use.isId() ? Columns.asKey(basic.column()) : use.scope.entity().guard(basic.column());
        if (filled != null) {
            column = filled.restrict(column);
        }
        if (use.isInsertOnly()) {
            column = Columns.insertOnly(column);
        }
        boolean lazy = use.draft.lazy() && use.scope.holders().isEmpty() && !use.isId() && !use.isVersion();
        return new BasicMapping(
                column, lazy ? LazyType.ifEnhanced(use.draft.property().member(), basic.type()) : basic.type());
    }

    /** A conversion on a basic attribute can only be meant for it, whatever attribute name it gives. */
    private static Overrides ownOverrides(AttributeUse use) {
        Map<String, Overrides.Conversion> conversions = use.overrides.conversions();
        if (conversions.isEmpty() || conversions.containsKey("")) {
            return use.overrides;
        }
        return new Overrides(
                use.overrides.columns(),
                Map.of(),
                Map.of("", conversions.values().iterator().next()));
    }
}

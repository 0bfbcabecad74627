package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.AssociationDraft;
import dev.precept.core.draft.AttributeDraft;
import dev.precept.core.draft.CollectionDraft;
import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.JavaProperty;
import dev.precept.core.draft.Overrides;
import dev.precept.core.draft.ValueDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.dbal.type.SqlType;
import dev.precept.jpa.mapping.annotation.ClassPath;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EnumType;
import jakarta.persistence.FetchType;
import jakarta.persistence.GenerationType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the annotations of one attribute. */
final class AttributeAnnotations {
    private final ClassPath classPath;

    /** The values of {@code TemporalType}, which is deprecated. */
    private enum Temporal {
        DATE,
        TIME,
        TIMESTAMP
    }

    AttributeAnnotations(ClassPath classPath) {
        this.classPath = classPath;
    }

    AttributeDraft read(DeclaredMember member, Class<?> owner) {
        JavaProperty property = member.property();
        Annotations annotations = member.annotations();
        Annotation main = main(annotations);
        PersistentAttributeType kind = kindOf(main.type());
        boolean toOne = kind == PersistentAttributeType.MANY_TO_ONE || kind == PersistentAttributeType.ONE_TO_ONE;
        boolean plural = kind == PersistentAttributeType.ONE_TO_MANY
                || kind == PersistentAttributeType.MANY_TO_MANY
                || kind == PersistentAttributeType.ELEMENT_COLLECTION;
        if (toOne && annotations.has("Column")) {
            throw new Mistake("@Column does not apply to an association.", "Use @JoinColumn.");
        }
        Annotation generated = annotations.find("GeneratedValue");
        return new AttributeDraft(
                property,
                AccessTypes.isMapped(annotations) || property.member().getDeclaringClass() != owner,
                role(annotations),
                kind,
                member.target(classPath),
                main.constant("fetch", plural ? FetchType.LAZY : FetchType.EAGER) == FetchType.LAZY,
                main.flag("optional", true),
                value(annotations, ""),
                generated == null
                        ? null
                        : new AttributeDraft.Generated(
                                generated.constant("strategy", GenerationType.AUTO), generated.text("generator")),
                overrides(annotations),
                association(annotations, main),
                collection(member),
                annotations);
    }

    /** The overrides and conversions on a class or an attribute. Of two for one path, the later counts. */
    Overrides overrides(Annotations annotations) {
        Map<String, ColumnDraft> columns = new HashMap<>();
        Map<String, AssociationDraft.Route> routes = new HashMap<>();
        Map<String, Overrides.Conversion> conversions = new HashMap<>();
        for (Annotation override : annotations.all("AttributeOverride")) {
            columns.put(override.requiredText("name"), SchemaAnnotations.column(override.nested("column")));
        }
        for (Annotation override : annotations.all("AssociationOverride")) {
            routes.put(
                    override.requiredText("name"),
                    new AssociationDraft.Route(
                            SchemaAnnotations.join(override.allNested("joinColumns"), override.nested("foreignKey")),
                            override.has("joinTable")
                                    ? SchemaAnnotations.linkTable(override.nested("joinTable"))
                                    : null));
        }
        for (Annotation convert : annotations.all("Convert")) {
            Class<?> converter = classPath.classOf(convert, "converter");
            conversions.put(
                    convert.textOrEmpty("attributeName"),
                    new Overrides.Conversion(
                            converter == AttributeConverter.class ? null : converter,
                            convert.flag("disableConversion", false)));
        }
        var overrides = new Overrides(columns, routes, conversions);
        return overrides.isEmpty() ? Overrides.NONE : overrides;
    }

    /** The one annotation that says what kind of attribute this is. */
    static Annotation main(Annotations annotations) {
        Annotation main = annotations.get("ElementCollection");
        boolean elements = annotations.has("ElementCollection");
        for (Annotation annotation : annotations.list()) {
            PersistentAttributeType kind = kindOf(annotation.type());
            boolean describesElements =
                    elements && (kind == PersistentAttributeType.BASIC || kind == PersistentAttributeType.EMBEDDED);
            if (kind == null || describesElements) {
                continue;
            }
            PersistentAttributeType earlier = kindOf(main.type());
            if (earlier != null && earlier != kind) {
                throw new Mistake(
                        "It is both @" + main.type() + " and @" + annotation.type() + ".", "Keep one of them.");
            }
            main = annotation;
        }
        return main;
    }

    static @Nullable PersistentAttributeType kindOf(String annotationType) {
        return switch (annotationType) {
            case "Basic" -> PersistentAttributeType.BASIC;
            case "Embedded", "EmbeddedId" -> PersistentAttributeType.EMBEDDED;
            case "ManyToOne" -> PersistentAttributeType.MANY_TO_ONE;
            case "OneToOne" -> PersistentAttributeType.ONE_TO_ONE;
            case "OneToMany" -> PersistentAttributeType.ONE_TO_MANY;
            case "ManyToMany" -> PersistentAttributeType.MANY_TO_MANY;
            case "ElementCollection" -> PersistentAttributeType.ELEMENT_COLLECTION;
            default -> null;
        };
    }

    private static AttributeDraft.Role role(Annotations annotations) {
        boolean id = AccessTypes.isId(annotations);
        if (id && annotations.has("Version")) {
            throw new Mistake("It is both the id and the version.", "Give the version an attribute of its own.");
        }
        if (id) {
            return AttributeDraft.Role.ID;
        }
        if (annotations.has("Transient")) {
            return AttributeDraft.Role.REMOVED;
        }
        return annotations.has("Version") ? AttributeDraft.Role.VERSION : AttributeDraft.Role.STATE;
    }

    /** Reads the annotations for a value, or with the prefix {@code MapKey} those for a key. */
    private static ValueDraft value(Annotations annotations, String prefix) {
        Annotation enumerated = annotations.find(prefix + "Enumerated");
        Annotation temporal = annotations.find(prefix + "Temporal");
        return new ValueDraft(
                SchemaAnnotations.column(annotations.get(prefix + "Column")),
                annotations.has(prefix + "Lob"),
                enumerated == null ? null : enumerated.constant("value", EnumType.ORDINAL),
                temporal == null
                        ? null
                        : SqlType.valueOf(
                                temporal.constant("value", Temporal.TIMESTAMP).name()));
    }

    private static AssociationDraft association(Annotations annotations, Annotation main) {
        Set<CascadeType> cascades = EnumSet.noneOf(CascadeType.class);
        for (String cascade : main.texts("cascade")) {
            cascades.add(main.with("cascade", cascade).constant("cascade", CascadeType.ALL));
        }
        Annotation table = annotations.find("JoinTable");
        Annotation mapsId = annotations.find("MapsId");
        return new AssociationDraft(
                main.text("mappedBy"),
                cascades,
                main.flag("orphanRemoval", false),
                new AssociationDraft.Route(
                        SchemaAnnotations.join(annotations, "JoinColumn"),
                        table == null ? null : SchemaAnnotations.linkTable(table)),
                annotations.has("PrimaryKeyJoinColumn")
                        ? SchemaAnnotations.join(annotations, "PrimaryKeyJoinColumn")
                        : null,
                mapsId == null ? null : mapsId.textOrEmpty("value"));
    }

    private CollectionDraft collection(DeclaredMember member) {
        Annotations annotations = member.annotations();
        Annotation orderBy = annotations.find("OrderBy");
        Annotation orderColumn = annotations.find("OrderColumn");
        Annotation mapKey = annotations.find("MapKey");
        return new CollectionDraft(
                SchemaAnnotations.linkTable(annotations.get("CollectionTable")),
                orderBy == null ? null : orderBy.textOrEmpty("value"),
                orderColumn == null ? null : SchemaAnnotations.column(orderColumn),
                new CollectionDraft.MapKey(
                        mapKey == null ? null : mapKey.textOrEmpty("name"),
                        member.keyClass(classPath),
                        value(annotations, "MapKey"),
                        SchemaAnnotations.join(annotations, "MapKeyJoinColumn")));
    }
}

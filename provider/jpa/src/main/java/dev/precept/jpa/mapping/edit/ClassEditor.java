package dev.precept.jpa.mapping.edit;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.JavaProperty;
import dev.precept.core.draft.KeyDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.AddedMember;
import dev.precept.core.model.AddedValues;
import dev.precept.core.model.ManagedClass;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import dev.precept.jpa.mapping.view.AnnotatedValues;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.IdClass;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One collected class, as listeners see it. */
final class ClassEditor extends AnnotatedValues implements DraftClass {
    /** What makes an attribute more than a value, or ties it to its own class. */
    private static final Set<String> NOT_COPIED = Set.of(
            "Id", "EmbeddedId", "Version", "GeneratedValue", "SequenceGenerator", "TableGenerator", "Access", "Column");

    /** The annotations, beside Column, that say how a value is stored. */
    private static final String OF_STORAGE =
            "Lob|Enumerated|Temporal|Convert|dev\\.precept\\.type\\..*|jakarta\\.validation\\.constraints\\.(Size|Digits)";

    private static final String AFTER_THE_TYPE =
            "(?is)\\s(not\\s+null|default|unique|primary|check|constraint|references|generated|as|auto_increment|on\\s+update)\\b.*";

    final UnitEditor unit;
    private final DeclaredClass collected;
    private final AddedValues added;
    private boolean membersChanged;

    ClassEditor(UnitEditor unit, DeclaredClass collected, AddedValues added) {
        super(collected.javaClass());
        this.unit = unit;
        this.collected = collected;
        this.added = added;
    }

    @Override
    protected Annotations values() {
        return ownClasses().stream().map(DeclaredClass::annotations).reduce(Annotations.NONE, Annotations::then);
    }

    @Override
    public String name() {
        return Objects.requireNonNullElse(
                collected.annotations().get("Entity").text("name"), javaType().getSimpleName());
    }

    @Override
    public Class<?> javaType() {
        return collected.javaClass();
    }

    @Override
    public Optional<DraftClass> parent() {
        return unit.collector.lineage(javaType()).stream()
                .skip(ownClasses().size())
                .findFirst()
                .map(unit::editorOf);
    }

    @Override
    public Optional<String> setting(String name) {
        return Optional.<Object>ofNullable(EntitySettings.stated(unit.collector.lineage(javaType()))
                        .get(name))
                .or(() -> Optional.ofNullable(unit.properties.get(name)))
                .map(value -> value.toString().strip())
                .filter(text -> !text.isEmpty());
    }

    @Override
    public List<DraftAttribute> attributes() {
        return members().values().stream()
                .<DraftAttribute>map(member -> new AttributeEditor(this, member))
                .toList();
    }

    @Override
    public DraftAttribute attribute(String name) {
        Set<String> known = new LinkedHashSet<>();
        for (ClassEditor level : family()) {
            DeclaredMember member = level.members().get(name);
            if (member != null) {
                return new AttributeEditor(level, member);
            }
            known.addAll(level.members().keySet());
        }
        throw new Mistake(
                name() + " has no attribute '" + name + "'." + Spelling.suggestion(name, known),
                "Its attributes are " + known + ".");
    }

    @Override
    public DraftAttribute addAttribute(String name, Class<?> type) {
        return add(name, type, type, Annotations.NONE);
    }

    @Override
    public DraftAttribute addCopy(DraftAttribute original) {
        PersistentAttributeType kind = original.kind();
        if (kind != PersistentAttributeType.BASIC && kind != PersistentAttributeType.EMBEDDED) {
            throw new Mistake(
                    original + " is " + kind + ", so it cannot be copied to " + name() + ".",
                    "Add an attribute, and annotate it.");
        }
        DeclaredMember member = ((AttributeEditor) original).member();
        Annotations annotations = member.annotations().without(one -> NOT_COPIED.contains(one.type()));
        Annotation column = member.annotations().find("Column");
        if (column != null) {
            // The names of check constraints must differ across tables on some databases.
            annotations = annotations.then(column.with("unique", false)
                    .with("table", "")
                    .with("check", List.of())
                    .with("insertable", true)
                    .with("updatable", true));
        }
        if (member.annotations().has("EmbeddedId")) {
            annotations = annotations.then(new Annotation("Embedded", Map.of(), Annotation.Origin.CLASS_FILE));
        }
        Type type = member.property().genericType();
        return add(
                original.name(),
                type instanceof ParameterizedType ? type : original.javaType(),
                original.javaType(),
                annotations);
    }

    @Override
    public DraftAttribute addAttributeLike(String name, DraftAttribute original) {
        if (original.kind() != PersistentAttributeType.BASIC) {
            throw new Mistake(
                    original + " is " + original.kind() + ", so " + name() + "." + name + " cannot be like it.",
                    "Add one for each basic attribute in it.");
        }
        DeclaredMember member = ((AttributeEditor) original).member();
        Map<String, Object> column =
                new HashMap<>(member.annotations().get("Column").members());
        column.keySet().retainAll(Set.of("length", "precision", "scale", "secondPrecision"));
        column.put("nullable", true);
        String definition = member.annotations().get("Column").textOrEmpty("columnDefinition");
        if (!definition.isEmpty() && !member.annotations().has("GeneratedValue")) {
            column.put("columnDefinition", definition.replaceFirst(AFTER_THE_TYPE, ""));
        }
        Annotations storage = member.annotations()
                .without(one -> !one.type().matches(OF_STORAGE))
                .then(new Annotation("Column", column, Annotation.Origin.CLASS_FILE));
        Class<?> boxed = BasicTypes.boxed(original.javaType());
        Type type = member.property().genericType();
        return add(name, type instanceof ParameterizedType ? type : boxed, boxed, storage);
    }

    private DraftAttribute add(String name, Type genericType, Class<?> type, Annotations annotations) {
        if (collected.kind() != ManagedClass.Kind.ENTITY) {
            throw new Mistake(
                    name() + " is no entity, so it cannot get the attribute " + name + ".",
                    "Add that to the entities that use it.");
        }
        for (DeclaredClass other : unit.collector.classes()) {
            boolean below = javaType().isAssignableFrom(other.javaClass());
            boolean above = other.kind() == ManagedClass.Kind.ENTITY
                    && other.javaClass().isAssignableFrom(javaType());
            if ((below || above) && unit.editorOf(other).members().containsKey(name)) {
                throw new Mistake(
                        unit.editorOf(other).name() + " has an attribute '" + name + "' already.",
                        "Rename it, or add one of another name.");
            }
        }
        var member = new AddedMember(javaType(), UnitEditor.identifier(name), genericType, type, added);
        var declared = new DeclaredMember(new JavaProperty(name, member, null), annotations);
        put(declared);
        return new AttributeEditor(this, declared);
    }

    @Override
    public DraftClass index(String... attributes) {
        return key(KeyDraft.Kind.INDEX, attributes);
    }

    @Override
    public DraftClass unique(String... attributes) {
        return key(KeyDraft.Kind.UNIQUE, attributes);
    }

    @Override
    public DraftClass extendUniqueKeys(String attribute) {
        return key(KeyDraft.Kind.EXTENSION, attribute);
    }

    private DraftClass key(KeyDraft.Kind kind, String... attributes) {
        unit.requireOpen();
        if (collected.kind() == ManagedClass.Kind.EMBEDDABLE) {
            throw new Mistake(
                    name() + " is an embeddable, which has no table.",
                    "Add the index or key to an entity that embeds it.");
        }
        collected.keys().add(new KeyDraft(kind, List.of(attributes)));
        return this;
    }

    @Override
    public DraftClass callback(Class<? extends java.lang.annotation.Annotation> event, String method) {
        String type = Annotation.typeOf(event.getName());
        if (!type.matches("(Pre|Post)(Persist|Update|Remove|Load)")) {
            throw new Mistake("@" + event.getSimpleName() + " is no lifecycle event.", "Name one such as PrePersist.");
        }
        removeAnnotation(event);
        collected.setAnnotations(collected
                .annotations()
                .then(new Annotation(type, Map.of("methodName", method), Annotation.Origin.CLASS_FILE)));
        return this;
    }

    @Override
    public DraftClass annotate(Class<? extends java.lang.annotation.Annotation> type, Map<String, ?> members) {
        unit.requireOpen();
        collected.setAnnotations(unit.annotated(collected.annotations(), type, members, true));
        if (type == Access.class) {
            if (membersChanged) {
                throw new Mistake(
                        "The access of " + name() + " would undo the changes to its attributes.", "Set it first.");
            }
            collected.select(collected.annotations().get("Access").constant("value", AccessType.FIELD), unit.mistakes);
            membersChanged = true;
        }
        return this;
    }

    @Override
    public DraftClass removeAnnotation(Class<? extends java.lang.annotation.Annotation> type) {
        unit.requireOpen();
        collected.setAnnotations(UnitEditor.without(collected.annotations(), type));
        return this;
    }

    @Override
    public void reject(String problem, String remedy) {
        unit.requireOpen();
        unit.mistakes.add(name(), problem, remedy);
    }

    /** Its members and those of its mapped superclasses, as they stand. */
    Map<String, DeclaredMember> members() {
        Map<String, DeclaredMember> members = new LinkedHashMap<>();
        List<DeclaredClass> classes = ownClasses();
        for (int i = classes.size() - 1; i >= 0; i--) {
            // A getter that merely overrides a mapped one leaves the mapping as it is.
            classes.get(i)
                    .members()
                    .forEach((name, member) -> members.merge(
                            name,
                            member,
                            (above, own) -> own.property().isField()
                                            || !own.annotations().list().isEmpty()
                                    ? own
                                    : above));
        }
        members.values().removeIf(member -> member.annotations().has("Transient"));
        return members;
    }

    /** Declares a member here, in place of any that it has or inherits from a mapped superclass. */
    void put(DeclaredMember member) {
        unit.requireOpen();
        collected.members().put(member.property().name(), member);
        membersChanged = true;
    }

    /** Draws the consequences of a listener's changes. */
    void settle() {
        if (!membersChanged) {
            return;
        }
        unit.collector.followMembers(collected);
        if (added instanceof AddedValues.InField) {
            removeAnnotation(IdClass.class);
            if (members().values().stream()
                            .filter(member -> member.annotations().has("Id"))
                            .count()
                    > 1) {
                annotate(IdClass.class, "value", Map.class);
            }
        }
    }

    /** This class, and then the entities above it. */
    private List<ClassEditor> family() {
        return unit.collector.lineage(javaType()).stream()
                .filter(one -> one == collected || one.kind() == ManagedClass.Kind.ENTITY)
                .map(unit::editorOf)
                .toList();
    }

    /** This class, and then the managed ones above it up to the next entity. */
    private List<DeclaredClass> ownClasses() {
        return unit.collector.lineage(javaType()).stream()
                .takeWhile(one -> one == collected || one.kind() != ManagedClass.Kind.ENTITY)
                .toList();
    }

    @Override
    public String toString() {
        return name();
    }
}

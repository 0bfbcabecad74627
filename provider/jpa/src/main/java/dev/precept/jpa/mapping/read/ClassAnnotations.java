package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.AttributeDraft;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.EntityDraft;
import dev.precept.core.draft.GeneratorDraft;
import dev.precept.core.draft.LifecycleDraft;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassPath;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.List;

/** Reads one managed class into its draft. */
final class ClassAnnotations {
    private final ClassPath classPath;
    private final MappingDraft draft;
    private final Mistakes mistakes;
    private final AttributeAnnotations attributeReader;
    private final LifecycleAnnotations lifecycleReader;

    ClassAnnotations(ClassPath classPath, LifecycleAnnotations lifecycleReader, MappingDraft draft, Mistakes mistakes) {
        this.classPath = classPath;
        this.draft = draft;
        this.mistakes = mistakes;
        this.attributeReader = new AttributeAnnotations(classPath);
        this.lifecycleReader = lifecycleReader;
    }

    ClassDraft read(DeclaredClass declared) {
        Class<?> type = declared.javaClass();
        Annotations annotations = declared.annotations();
        List<GeneratorDraft> generators = new ArrayList<>();
        List<AttributeDraft> attributes = new ArrayList<>();
        for (DeclaredMember member : declared.members().values()) {
            mistakes.attempt(type.getSimpleName() + "." + member.property().name(), () -> {
                attributes.add(attributeReader.read(member, type));
                addGenerators(member.annotations(), declared.namespace(), generators);
            });
        }
        addGenerators(annotations, declared.namespace(), generators);
        Annotation cacheable = annotations.find("Cacheable");
        return new ClassDraft(
                type,
                declared.kind(),
                declared.kind() == ManagedClass.Kind.ENTITY ? entity(annotations) : null,
                attributes,
                classPath.classOf(annotations.get("IdClass"), "value"),
                attributeReader.overrides(annotations),
                generators,
                lifecycle(declared),
                cacheable == null ? null : cacheable.flag("value", true),
                declared.namespace(),
                annotations,
                List.copyOf(declared.keys()));
    }

    /** Adds generators to a list, those from XML first. If they have a name, these also override any other. */
    void addGenerators(Annotations annotations, Namespace namespace, List<GeneratorDraft> generators) {
        for (Annotation annotation : annotations.list()) {
            GeneratorDraft generator = SchemaAnnotations.generator(annotation, namespace);
            if (generator == null) {
                continue;
            }
            boolean inXml = annotation.origin().isInFile();
            generators.add(inXml ? 0 : generators.size(), generator);
            if (inXml && generator.name() != null) {
                GeneratorDraft earlier = draft.generators().put(generator.name(), generator);
                if (earlier != null && !earlier.equals(generator)) {
                    throw annotation.invalid("name", "Another generator in the mapping files has it: rename one.");
                }
            }
        }
    }

    /** A mistake in a callback leaves the rest of the class to be checked. */
    private LifecycleDraft lifecycle(DeclaredClass declared) {
        List<LifecycleDraft> read = new ArrayList<>();
        mistakes.attempt(declared.javaClass().getName(), () -> read.add(lifecycleReader.read(declared)));
        return read.isEmpty() ? new LifecycleDraft(List.of(), List.of(), false, false) : read.get(0);
    }

    private static EntityDraft entity(Annotations annotations) {
        List<EntityDraft.SecondaryTable> secondaryTables = new ArrayList<>();
        for (Annotation table : annotations.all("SecondaryTable")) {
            secondaryTables.add(new EntityDraft.SecondaryTable(
                    SchemaAnnotations.table(table.with("name", table.requiredText("name"))),
                    SchemaAnnotations.join(table.allNested("pkJoinColumns"), table.nested("foreignKey"))));
        }
        Annotation inheritance = annotations.find("Inheritance");
        Annotation discriminator = annotations.find("DiscriminatorColumn");
        Annotation discriminatorValue = annotations.find("DiscriminatorValue");
        return new EntityDraft(
                annotations.get("Entity").text("name"),
                SchemaAnnotations.table(annotations.get("Table")),
                secondaryTables,
                SchemaAnnotations.join(annotations, "PrimaryKeyJoinColumn"),
                inheritance == null ? null : inheritance.constant("strategy", InheritanceType.SINGLE_TABLE),
                discriminator == null
                        ? null
                        : new EntityDraft.Discriminator(
                                SchemaAnnotations.column(discriminator),
                                discriminator.constant("discriminatorType", DiscriminatorType.STRING)),
                discriminatorValue == null ? null : discriminatorValue.textOrEmpty("value"));
    }
}

package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.Namespace;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.xml.MappingFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A managed class with all that is said about it.
 *
 * @param annotations those on the class, after XML has overridden them
 * @param file its members, with their own annotations unless those are to be ignored
 * @param overridden the attributes that XML maps, whose own annotations no longer count
 * @param mappingFile the file that lists the class, if one does
 */
record DeclaredClass(
        Class<?> javaClass,
        ManagedClass.Kind kind,
        Annotations annotations,
        ClassFile file,
        Map<String, Annotations> overridden,
        @Nullable MappingFile mappingFile) {

    /** XML adds to these, and displaces only one of the same name. Of any other type it displaces all. */
    private static final Set<String> ADDITIVE = Set.of(
            "AttributeOverride",
            "AssociationOverride",
            "Convert",
            "SequenceGenerator",
            "TableGenerator",
            "NamedQuery",
            "NamedNativeQuery",
            "NamedStoredProcedureQuery",
            "SqlResultSetMapping",
            "NamedEntityGraph",
            CollectedClass.SETTING);

    /** The part that annotations give a class; null if they do not make it managed. */
    static ManagedClass.@Nullable Kind kindOf(Annotations annotations) {
        if (annotations.has("Entity")) {
            return ManagedClass.Kind.ENTITY;
        }
        if (annotations.has("Embeddable")) {
            return ManagedClass.Kind.EMBEDDABLE;
        }
        return annotations.has("MappedSuperclass") ? ManagedClass.Kind.MAPPED_SUPERCLASS : null;
    }

    static DeclaredClass annotated(Class<?> javaClass, ManagedClass.Kind kind, ClassFile file) {
        return new DeclaredClass(javaClass, kind, file.annotations(), file, Map.of(), null);
    }

    /** Lays a mapping file's element over the annotations of its class. */
    static DeclaredClass overlaid(
            Class<?> javaClass, ClassFile file, MappingFile.ClassEntry entry, MappingFile source) {
        ClassFile effective = entry.element().flag("metadataComplete", false) ? file.withoutAnnotations() : file;
        Annotations xml = entry.annotations();
        List<Annotation> merged = new ArrayList<>();
        for (Annotation annotation : effective.annotations().list()) {
            boolean keepsName =
                    annotation.type().equals("Entity") && entry.element().text("name") == null;
            boolean displaced = xml.has(annotation.type())
                    || (annotation.type().equals("PrimaryKeyJoinColumns") && xml.has("PrimaryKeyJoinColumn"));
            if (!displaced || keepsName || ADDITIVE.contains(annotation.type())) {
                merged.add(annotation);
            }
        }
        merged.addAll(xml.list());
        ManagedClass.Kind kind = Objects.requireNonNull(kindOf(xml));
        return new DeclaredClass(javaClass, kind, new Annotations(merged), effective, entry.attributes(), source);
    }

    Namespace namespace() {
        return mappingFile == null ? Namespace.NONE : mappingFile.namespace();
    }
}

package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.KeyDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.xml.MappingFile;
import jakarta.persistence.AccessType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A managed class with all that is said about it, and once it is collected, with its persistent members. Its annotations
 * are not interpreted yet, so listeners can change them.
 */
public final class DeclaredClass {
    /** The annotation that gives an entity a setting, by name, so that a unit without any need not load it. */
    public static final String SETTING = "dev.precept.mapping.Setting";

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
            SETTING);

    private final Class<?> javaClass;
    private final ManagedClass.Kind kind;
    private final ClassFile file;
    private final Map<String, DeclaredMember> members = new LinkedHashMap<>();
    private final List<KeyDraft> keys = new ArrayList<>();
    private Annotations annotations;

    /** The attributes that XML maps, whose own annotations no longer count. */
    private Map<String, Annotations> overridden = Map.of();

    private @Nullable MappingFile mappingFile;

    /** A class as its annotations describe it. */
    DeclaredClass(Class<?> javaClass, ManagedClass.Kind kind, ClassFile file) {
        this.javaClass = javaClass;
        this.kind = kind;
        this.file = file;
        this.annotations = file.annotations();
    }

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
        var overlaid = new DeclaredClass(javaClass, Objects.requireNonNull(kindOf(xml)), effective);
        overlaid.annotations = new Annotations(merged);
        overlaid.overridden = entry.attributes();
        overlaid.mappingFile = source;
        return overlaid;
    }

    /** Picks its members anew, for an access type. */
    public void select(AccessType access, Mistakes mistakes) {
        members.clear();
        PersistentMembers.of(this, access, mistakes)
                .forEach(member -> members.put(member.property().name(), member));
    }

    /** Its class file, without annotations if a mapping file says that they do not count. */
    public ClassFile file() {
        return file;
    }

    public Class<?> javaClass() {
        return javaClass;
    }

    public ManagedClass.Kind kind() {
        return kind;
    }

    /** Those on the class, after XML has overridden them. */
    public Annotations annotations() {
        return annotations;
    }

    public void setAnnotations(Annotations annotations) {
        this.annotations = annotations;
    }

    Map<String, Annotations> overridden() {
        return overridden;
    }

    /** The file that lists the class, if one does. */
    @Nullable
    MappingFile mappingFile() {
        return mappingFile;
    }

    Namespace namespace() {
        return mappingFile == null ? Namespace.NONE : mappingFile.namespace();
    }

    /** What it declares itself, by name. A member that is {@code Transient} takes back an inherited one. */
    public Map<String, DeclaredMember> members() {
        return members;
    }

    public List<KeyDraft> keys() {
        return keys;
    }
}

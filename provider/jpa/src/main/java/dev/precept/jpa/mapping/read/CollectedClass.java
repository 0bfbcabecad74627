package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.KeyDraft;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassFile;
import jakarta.persistence.AccessType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A managed class with its persistent members. Its annotations are not interpreted yet, so listeners can change them. */
public final class CollectedClass {
    /** The annotation that gives an entity a setting, by name, so that a unit without any need not load it. */
    public static final String SETTING = "dev.precept.mapping.Setting";

    private final Map<String, DeclaredMember> members = new LinkedHashMap<>();
    private final List<KeyDraft> keys = new ArrayList<>();
    private DeclaredClass declared;

    CollectedClass(DeclaredClass declared) {
        this.declared = declared;
    }

    DeclaredClass declared() {
        return declared;
    }

    /** Picks its members anew, for an access type. */
    public void select(AccessType access, Mistakes mistakes) {
        members.clear();
        PersistentMembers.of(declared, access, mistakes)
                .forEach(member -> members.put(member.property().name(), member));
    }

    /** Its class file, without annotations if a mapping file says that they do not count. */
    public ClassFile file() {
        return declared.file();
    }

    public Class<?> javaClass() {
        return declared.javaClass();
    }

    public ManagedClass.Kind kind() {
        return declared.kind();
    }

    public Annotations annotations() {
        return declared.annotations();
    }

    public void setAnnotations(Annotations annotations) {
        declared = new DeclaredClass(
                javaClass(), kind(), annotations, declared.file(), declared.overridden(), declared.mappingFile());
    }

    /** What it declares itself, by name. A member that is {@code Transient} takes back an inherited one. */
    public Map<String, DeclaredMember> members() {
        return members;
    }

    public List<KeyDraft> keys() {
        return keys;
    }
}

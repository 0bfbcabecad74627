package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.JavaProperty;
import dev.precept.jpa.mapping.annotation.ClassPath;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import org.jspecify.annotations.Nullable;

/** A field or property, and the annotations that map it. */
public record DeclaredMember(JavaProperty property, Annotations annotations) {
    /** The kind of attribute, where an annotation names it. */
    public @Nullable PersistentAttributeType kind() {
        return AttributeAnnotations.kindOf(
                AttributeAnnotations.main(annotations).type());
    }

    public boolean isId() {
        return AccessTypes.isId(annotations);
    }

    /** The class of the value or the elements, where an annotation names it. */
    public @Nullable Class<?> target(ClassPath classPath) {
        Annotation main = AttributeAnnotations.main(annotations);
        return classPath.classOf(main, main.has("targetClass") ? "targetClass" : "targetEntity");
    }

    /** The class of a map's keys, where an annotation names it. */
    public @Nullable Class<?> keyClass(ClassPath classPath) {
        return classPath.classOf(annotations.get("MapKeyClass"), "value");
    }
}

package dev.precept.mapping;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A class or an attribute with its annotations, whether its class file, a mapping file or code gave them. Those of an
 * entity include those of its mapped superclasses, but not those of the entity above it. Only Precept implements this
 * interface and the ones that extend it, and they may gain methods.
 */
public interface Annotated {
    /** Its annotations of a type, its own first. Each call makes new instances, so keep what is needed often. */
    <A extends Annotation> List<A> annotations(Class<A> type);

    /** Its first annotation of a type. */
    default <A extends Annotation> Optional<A> annotation(Class<A> type) {
        return annotations(type).stream().findFirst();
    }

    /** The full class names of its annotations. */
    Set<String> annotationNames();
}

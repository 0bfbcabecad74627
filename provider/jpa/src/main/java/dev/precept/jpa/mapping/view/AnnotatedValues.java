package dev.precept.jpa.mapping.view;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.mapping.Annotated;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the public view of annotations that are held as values. */
public abstract class AnnotatedValues implements Annotated {
    private final @Nullable ClassLoader loader;

    /** Takes the class whose loader finds the classes that the annotations name. */
    protected AnnotatedValues(Class<?> annotated) {
        this.loader = annotated.getClassLoader();
    }

    protected abstract Annotations values();

    @Override
    public <A extends java.lang.annotation.Annotation> List<A> annotations(Class<A> type) {
        return values().all(Annotation.typeOf(type.getName())).stream()
                .map(one -> one.as(type, loader))
                .toList();
    }

    @Override
    public Set<String> annotationNames() {
        Set<String> names = new LinkedHashSet<>();
        values().list().forEach(one -> names.add(one.className()));
        return Collections.unmodifiableSet(names);
    }
}

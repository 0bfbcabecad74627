package dev.precept.jpa.hibernate;

import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import java.util.function.Predicate;

/** Picks the converters and the classes of values that have Hibernate's {@code Immutable}. No unit need list them. */
public final class ImmutableClasses implements Predicate<Class<?>> {
    private final ClassPath classPath;

    public ImmutableClasses(ClassPath classPath) {
        this.classPath = classPath;
    }

    @Override
    public boolean test(Class<?> type) {
        ClassFile file = type.isArray() || type.getClassLoader() == null ? null : classPath.findFile(type.getName());
        return file != null && file.annotations().has(Site.HIBERNATE + "Immutable");
    }
}

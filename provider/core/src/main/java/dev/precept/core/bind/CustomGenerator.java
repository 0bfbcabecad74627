package dev.precept.core.bind;

import static java.util.Objects.requireNonNull;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.Generation;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.JavaType;
import dev.precept.mapping.GeneratedBy;
import dev.precept.mapping.IdGenerator;
import java.util.function.Function;

/** Checks the generator that {@link GeneratedBy} names. */
final class CustomGenerator {

    private CustomGenerator() {}

    static Generation of(Attribute id, Function<Class<?>, Object> instances) {
        Class<?> type = requireNonNull(id.annotation(GeneratedBy.class)).value();
        if (!IdGenerator.class.isAssignableFrom(type)) {
            throw new Mistake(
                    "The generator of " + id + ", " + type.getName() + ", is no IdGenerator.",
                    "Implement " + IdGenerator.class.getName() + ".");
        }
        Class<?> given = JavaType.of(type)
                .resolve(IdGenerator.class.getTypeParameters()[0])
                .raw();
        Class<?> needed = BasicTypes.boxed(id.javaType());
        if (!needed.isAssignableFrom(given) && !given.isAssignableFrom(needed)) {
            throw new Mistake(
                    id + " is a " + needed.getSimpleName() + ", but " + type.getName() + " generates a "
                            + given.getSimpleName() + ".",
                    "Give both the same type.");
        }
        return new Generation.Custom(new LateInstance<>(type, instances));
    }
}

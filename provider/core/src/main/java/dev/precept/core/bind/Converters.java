package dev.precept.core.bind;

import dev.precept.core.draft.MappingDraft;
import dev.precept.core.draft.Overrides;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.JavaType;
import jakarta.persistence.AttributeConverter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the converter for an attribute. No converter is instantiated before its first value comes. */
final class Converters {
    private final Function<Class<?>, Object> instances;
    private final Map<Class<?>, Converter> known = new HashMap<>();
    private final Map<Class<?>, MappingDraft.Converter> declared = new LinkedHashMap<>();

    /** A converter class, with the types that it converts between. */
    record Converter(
            Class<?> javaClass, JavaType from, JavaType to, Supplier<AttributeConverter<Object, Object>> instance) {}

    Converters(MappingDraft draft, Function<Class<?>, Object> instances, Mistakes mistakes) {
        this.instances = instances;
        draft.converters().forEach((type, declaration) -> {
            if (mistakes.attempt(type.getName(), () -> describe(type))) {
                declared.put(type, declaration);
            }
        });
    }

    /** The converter that an attribute asks for. */
    Converter requested(Overrides.Conversion conversion, JavaType type) {
        Class<?> javaClass = BasicTypes.boxed(type.raw());
        if (conversion.converter() == null) {
            Converter only = declaredFor(type, false);
            if (only == null) {
                throw new Mistake("No converter is declared for " + javaClass.getName() + ".", "Name one in @Convert.");
            }
            return only;
        }
        Converter named = describe(conversion.converter());
        Class<?> from = named.from().raw();
        if (!from.isAssignableFrom(javaClass) && !javaClass.isAssignableFrom(from)) {
            throw new Mistake(
                    named.javaClass().getName() + " converts " + from.getTypeName() + ", not " + javaClass.getTypeName()
                            + ".",
                    "Use a converter for the attribute's type.");
        }
        return named;
    }

    /** The converter that applies to a type by itself, if any. */
    @Nullable
    Converter automatic(JavaType type) {
        return declared.isEmpty() ? null : declaredFor(type, true);
    }

    private @Nullable Converter declaredFor(JavaType type, boolean automaticOnly) {
        List<Converter> found = new ArrayList<>();
        List<Converter> overriding = new ArrayList<>();
        declared.forEach((javaClass, declaration) -> {
            Converter converter = describe(javaClass);
            if ((declaration.autoApply() || !automaticOnly)
                    && converter.from().raw() == BasicTypes.boxed(type.raw())
                    && converter.from().agreesWith(type)) {
                (declaration.overriding() ? overriding : found).add(converter);
            }
        });
        List<Converter> candidates = overriding.isEmpty() ? found : overriding;
        if (candidates.size() > 1) {
            throw new Mistake(
                    "Several converters apply to it: "
                            + candidates.stream()
                                    .map(c -> c.javaClass().getName())
                                    .toList() + ".",
                    "Choose one with @Convert.");
        }
        return candidates.isEmpty() ? null : candidates.get(0);
    }

    private Converter describe(Class<?> javaClass) {
        if (!AttributeConverter.class.isAssignableFrom(javaClass)) {
            throw new Mistake(javaClass.getName() + " is no converter.", "Make it implement AttributeConverter.");
        }
        return known.computeIfAbsent(javaClass, key -> {
            JavaType type = JavaType.of(javaClass);
            return new Converter(
                    javaClass,
                    type.argumentOf(AttributeConverter.class, 0),
                    type.argumentOf(AttributeConverter.class, 1),
                    new LateInstance<>(javaClass, instances));
        });
    }
}

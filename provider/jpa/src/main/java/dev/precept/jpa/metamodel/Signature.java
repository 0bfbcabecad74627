package dev.precept.jpa.metamodel;

import dev.precept.core.model.AddedMember;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.type.BasicTypes;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import org.jspecify.annotations.Nullable;

/**
 * The classes that an attribute is declared with. They depend on who looks: an attribute whose type is a variable of a
 * generic superclass has the variable's bound there, and the actual argument in each entity.
 *
 * @param value the class of the value, of a collection's elements or of a map's values
 * @param key the class of a map's keys; {@code Object} for anything else
 */
record Signature(Class<?> declared, Class<?> value, Class<?> key) {

    /** The classes of an attribute in the one place that it maps. */
    static Signature inUse(Attribute attribute) {
        Class<?> declared = attribute.javaType();
        if (!(attribute.mapping() instanceof CollectionMapping collection)) {
            return new Signature(declared, classOf(attribute.mapping(), declared), Object.class);
        }
        Class<?> key = Object.class;
        if (collection.index() instanceof CollectionMapping.Key own) {
            key = classOf(own.mapping(), own.javaType());
        } else if (collection.index() instanceof CollectionMapping.KeyAttribute ofElement) {
            key = ofElement.javaType();
        }
        return new Signature(declared, classOf(collection.element(), collection.elementType()), key);
    }

    /** The classes of an attribute as its declaring class sees them, whoever uses it. */
    static Signature asDeclared(Attribute attribute) {
        Signature used = inUse(attribute);
        if (attribute.declaringClass().getTypeParameters().length == 0
                || attribute.accessor().member() instanceof AddedMember) {
            return used;
        }
        Member member = attribute.accessor().member();
        Type type = member instanceof Field field ? field.getGenericType() : ((Method) member).getGenericReturnType();
        if (type instanceof TypeVariable) {
            return new Signature(
                    attribute.accessor().type(), attribute.accessor().type(), Object.class);
        }
        if (attribute.mapping() instanceof CollectionMapping && type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return new Signature(
                    used.declared,
                    boundOr(arguments[arguments.length - 1], used.value),
                    arguments.length == 2 ? boundOr(arguments[0], used.key) : used.key);
        }
        return used;
    }

    /** Whether every value of one class is also of another, taking a primitive for its wrapper. */
    static boolean fits(Class<?> actual, @Nullable Class<?> wanted) {
        return wanted != null && BasicTypes.boxed(wanted).isAssignableFrom(BasicTypes.boxed(actual));
    }

    private static Class<?> classOf(Mapping mapping, Class<?> declared) {
        if (mapping instanceof ReferenceMapping reference) {
            return reference.target().javaType();
        }
        return mapping instanceof EmbeddedMapping embedded ? embedded.javaType() : declared;
    }

    private static Class<?> boundOr(Type type, Class<?> otherwise) {
        if (!(type instanceof TypeVariable)) {
            return otherwise;
        }
        Type bound = type;
        while (bound instanceof TypeVariable<?> variable) {
            bound = variable.getBounds()[0];
        }
        return (Class<?>) (bound instanceof ParameterizedType generic ? generic.getRawType() : bound);
    }
}

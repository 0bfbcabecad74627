package dev.precept.core.draft;

import dev.precept.core.model.Accessor;
import dev.precept.core.model.AddedMember;
import dev.precept.core.type.BasicTypes;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * The Java side of an attribute: a field, a getter with its setter, or what stands for a field that the class lacks.
 *
 * @param member the field or the getter
 */
public record JavaProperty(
        String name, Member member, @Nullable Method setter) {

    public static JavaProperty of(Field field) {
        return new JavaProperty(field.getName(), field, null);
    }

    /** The property that a method reads, or null if it is no getter. Its setter may be inherited, or missing. */
    public static @Nullable JavaProperty of(Method getter) {
        String suffix = getterSuffix(getter);
        if (suffix == null) {
            return null;
        }
        return new JavaProperty(decapitalize(suffix), getter, setterOf(getter, "set" + suffix));
    }

    /** Finds a field or a writable property in a class or above it, trying first the kind that is preferred. */
    public static @Nullable JavaProperty find(Class<?> owner, String name, boolean preferField) {
        JavaProperty preferred = preferField ? findField(owner, name) : findProperty(owner, name);
        if (preferred != null) {
            return preferred;
        }
        return preferField ? findProperty(owner, name) : findField(owner, name);
    }

    public boolean isField() {
        return !(member instanceof Method);
    }

    public Accessor accessor() {
        return new Accessor(name, member, setter);
    }

    /** The type as declared, type variables included. */
    public Type genericType() {
        if (member instanceof AddedMember added) {
            return added.genericType();
        }
        return member instanceof Field field ? field.getGenericType() : ((Method) member).getGenericReturnType();
    }

    private static @Nullable JavaProperty findField(Class<?> owner, String name) {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name) && !Modifier.isStatic(field.getModifiers())) {
                    return of(field);
                }
            }
        }
        return null;
    }

    private static @Nullable JavaProperty findProperty(Class<?> owner, String name) {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                JavaProperty property = of(method);
                if (property != null && property.setter != null && property.name.equals(name)) {
                    return property;
                }
            }
        }
        return null;
    }

    private static @Nullable String getterSuffix(Method method) {
        Class<?> type = method.getReturnType();
        if (method.getParameterCount() > 0
                || type == void.class
                || method.isSynthetic()
                || Modifier.isStatic(method.getModifiers())) {
            return null;
        }
        String name = method.getName();
        if (name.length() > 3 && name.startsWith("get")) {
            return name.substring(3);
        }
        boolean flag = type == boolean.class || type == Boolean.class;
        return flag && name.length() > 2 && name.startsWith("is") ? name.substring(2) : null;
    }

    private static @Nullable Method setterOf(Method getter, String name) {
        Method wider = null;
        for (Class<?> type = getter.getDeclaringClass(); type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name)
                        && method.getParameterCount() == 1
                        && !Modifier.isStatic(method.getModifiers())) {
                    Class<?> parameter = method.getParameterTypes()[0];
                    if (parameter == getter.getReturnType()) {
                        return method;
                    }
                    if (wider == null
                            && BasicTypes.boxed(parameter).isAssignableFrom(BasicTypes.boxed(getter.getReturnType()))) {
                        wider = method;
                    }
                }
            }
        }
        return wider;
    }

    /** The JavaBeans rule: {@code getURL} reads {@code URL}, and {@code getUrl} reads {@code url}. */
    private static String decapitalize(String suffix) {
        if (suffix.length() > 1 && Character.isUpperCase(suffix.charAt(0)) && Character.isUpperCase(suffix.charAt(1))) {
            return suffix;
        }
        return Character.toLowerCase(suffix.charAt(0)) + suffix.substring(1);
    }
}

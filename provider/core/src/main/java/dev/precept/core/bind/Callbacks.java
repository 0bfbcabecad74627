package dev.precept.core.bind;

import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.ListenerDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Callback;
import dev.precept.core.model.Reflection;
import dev.precept.core.type.JavaType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Lists the callbacks of an entity in the order of their calls: default listeners, listeners, then its own methods. */
final class Callbacks {
    private Callbacks() {}

    static List<Callback> of(PendingEntity entity, List<ListenerDraft> defaultListeners) {
        List<ListenerDraft> listeners = new ArrayList<>();
        List<Callback> own = new ArrayList<>();
        boolean withDefaults = true;
        for (PendingEntity level : entity.lineage()) {
            for (ClassDraft source : level.ownClasses) {
                withDefaults &= !source.lifecycle().excludesDefaultListeners();
                if (source.lifecycle().excludesSuperclassListeners()) {
                    listeners.clear();
                }
                listeners.addAll(source.lifecycle().listeners());
                own.addAll(source.lifecycle().callbacks());
            }
        }
        if (own.isEmpty() && listeners.isEmpty() && defaultListeners.isEmpty()) {
            return List.of();
        }
        List<Callback> all = new ArrayList<>();
        if (withDefaults) {
            defaultListeners.forEach(listener -> all.addAll(accepting(listener, entity, false)));
        }
        listeners.forEach(listener -> all.addAll(accepting(listener, entity, true)));
        // A mapping file may name for a subclass the very method that its superclass already calls.
        all.addAll(effective(own, entity.javaClass()).stream().distinct().toList());
        all.forEach(callback -> Reflection.open(callback.method()));
        return all;
    }

    /** The listener's callbacks that can take this entity. A listener may have several for one event. */
    private static List<Callback> accepting(ListenerDraft listener, PendingEntity entity, boolean chosen) {
        List<Callback> callbacks = effective(listener.callbacks(), listener.javaClass());
        List<Callback> accepting = callbacks.stream()
                .filter(callback -> parameterOf(callback).isAssignableFrom(entity.javaClass()))
                .toList();
        // A listener on a superclass may be meant for only some of the subclasses.
        if (chosen
                && accepting.isEmpty()
                && !callbacks.isEmpty()
                && entity.draft.lifecycle().listeners().contains(listener)
                && callbacks.stream()
                        .noneMatch(callback -> entity.javaClass().isAssignableFrom(parameterOf(callback)))) {
            throw new Mistake(
                    "No callback of its listener " + listener.javaClass().getName() + " can take a " + entity.name
                            + ".",
                    "Declare their parameter as " + entity.javaClass().getSimpleName() + " or as Object.");
        }
        return accepting;
    }

    private static Class<?> parameterOf(Callback callback) {
        Class<?> listener = Objects.requireNonNull(callback.listener());
        return JavaType.of(listener)
                .resolve(callback.method().getGenericParameterTypes()[0])
                .raw();
    }

    /** Leaves out the methods that are overridden in the given class or on the way to it. */
    private static List<Callback> effective(List<Callback> callbacks, Class<?> type) {
        return callbacks.stream()
                .filter(callback -> !isOverridden(callback.method(), type))
                .toList();
    }

    private static boolean isOverridden(Method method, Class<?> bottom) {
        int modifiers = method.getModifiers();
        if (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers)) {
            return false;
        }
        boolean everywhere = Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
        Class<?> top = method.getDeclaringClass();
        for (Class<?> type = bottom; type != null && type != top; type = type.getSuperclass()) {
            if ((everywhere || type.getPackageName().equals(top.getPackageName())) && redeclares(type, method)) {
                return true;
            }
        }
        return false;
    }

    /** A bridge alone is no override: the compiler adds one to pass on a public method of a package-private class. */
    private static boolean redeclares(Class<?> type, Method method) {
        JavaType seen = JavaType.of(type);
        Object[] resolved = Arrays.stream(method.getGenericParameterTypes())
                .map(p -> seen.resolve(p).raw())
                .toArray();
        for (Method other : type.getDeclaredMethods()) {
            if (!other.isBridge()
                    && other.getName().equals(method.getName())
                    && (Arrays.equals(other.getParameterTypes(), method.getParameterTypes())
                            || Arrays.equals(other.getParameterTypes(), resolved))) {
                return true;
            }
        }
        return false;
    }
}

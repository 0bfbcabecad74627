package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.LifecycleDraft;
import dev.precept.core.draft.ListenerDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Callback;
import dev.precept.core.model.Lifecycle;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads the callbacks of managed classes and of their listeners. A method that XML names displaces an annotated one. */
final class LifecycleAnnotations {
    private final ClassPath classPath;
    private final Declarations declarations;

    LifecycleAnnotations(ClassPath classPath, Declarations declarations) {
        this.classPath = classPath;
        this.declarations = declarations;
    }

    LifecycleDraft read(DeclaredClass declared) {
        Annotations annotations = declared.annotations();
        List<Callback> callbacks = new ArrayList<>();
        for (Lifecycle event : Lifecycle.values()) {
            Annotation named = annotations.find(annotationOf(event));
            List<Method> methods = named != null
                    ? named(declared.javaClass(), named, 0)
                    : annotated(declared.javaClass(), declared.file(), event, 0);
            if (methods.size() > 1) {
                throw new Mistake(
                        "It has several @" + annotationOf(event) + " methods: "
                                + methods.stream().map(Method::getName).toList() + ".",
                        "Keep one, and call the others from it.");
            }
            methods.forEach(method -> callbacks.add(new Callback(event, null, method)));
        }
        return new LifecycleDraft(
                callbacks,
                listeners(annotations.get("EntityListeners")),
                annotations.has("ExcludeDefaultListeners"),
                annotations.has("ExcludeSuperclassListeners"));
    }

    /** The listeners that an {@code EntityListeners} annotation or element lists. */
    List<ListenerDraft> listeners(Annotation list) {
        List<ListenerDraft> listeners = new ArrayList<>();
        for (Class<?> type : classPath.classesOf(list, "value")) {
            listeners.add(listener(type, Annotation.EMPTY));
        }
        for (Annotation element : list.allNested("entityListener")) {
            listeners.add(listener(classPath.requiredClassOf(element, "class"), element));
        }
        return listeners;
    }

    private ListenerDraft listener(Class<?> type, Annotation element) {
        Deque<Class<?>> lineage = new ArrayDeque<>();
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            lineage.addFirst(level);
            declarations.refuseOldAnnotations(declarations.fileOf(level));
        }
        List<Callback> callbacks = new ArrayList<>();
        for (Lifecycle event : Lifecycle.values()) {
            String annotation = annotationOf(event);
            String member = Character.toLowerCase(annotation.charAt(0)) + annotation.substring(1);
            List<Method> methods = new ArrayList<>();
            if (element.has(member)) {
                methods.addAll(named(type, element.nested(member), 1));
            } else {
                lineage.forEach(level -> methods.addAll(annotated(level, declarations.fileOf(level), event, 1)));
            }
            methods.forEach(method -> callbacks.add(new Callback(event, type, method)));
        }
        return new ListenerDraft(type, callbacks);
    }

    private static List<Method> annotated(Class<?> type, ClassFile file, Lifecycle event, int parameters) {
        String annotation = annotationOf(event);
        List<Method> methods = new ArrayList<>();
        if (!anyMethodHas(file, annotation)) {
            return methods;
        }
        PersistentMembers.methodsOf(type, file).forEach((method, annotations) -> {
            if (annotations.has(annotation)) {
                if (method.getParameterCount() != parameters) {
                    throw new Mistake(
                            "The callback " + type.getSimpleName() + "." + method.getName() + " has "
                                    + method.getParameterCount() + " parameter(s).",
                            signature(parameters));
                }
                methods.add(method);
            }
        });
        return methods;
    }

    private static boolean anyMethodHas(ClassFile file, String annotation) {
        for (Annotations annotations : file.methods().values()) {
            if (annotations.has(annotation)) {
                return true;
            }
        }
        return false;
    }

    /** The methods of a name in the nearest class that has any. */
    private List<Method> named(Class<?> type, Annotation element, int parameters) {
        String name = element.requiredText("methodName");
        Set<String> others = new TreeSet<>();
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            List<Method> found = new ArrayList<>();
            for (Method method : PersistentMembers.methodsOf(level, declarations.fileOf(level))
                    .keySet()) {
                if (method.getParameterCount() == parameters) {
                    others.add(method.getName());
                    if (method.getName().equals(name)) {
                        found.add(method);
                    }
                }
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        throw new Mistake(
                element.describe() + " names '" + name + "', which is no callback method of " + type.getName() + "."
                        + Spelling.suggestion(name, others),
                signature(parameters));
    }

    private static String signature(int parameters) {
        return parameters == 0
                ? "A callback of an entity takes no parameter."
                : "A callback of a listener takes the entity as its only parameter.";
    }

    private static String annotationOf(Lifecycle event) {
        return switch (event) {
            case PRE_PERSIST -> "PrePersist";
            case POST_PERSIST -> "PostPersist";
            case PRE_UPDATE -> "PreUpdate";
            case POST_UPDATE -> "PostUpdate";
            case PRE_REMOVE -> "PreRemove";
            case POST_REMOVE -> "PostRemove";
            case POST_LOAD -> "PostLoad";
        };
    }
}

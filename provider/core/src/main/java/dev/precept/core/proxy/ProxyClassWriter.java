package dev.precept.core.proxy;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes the subclass for an entity class. Its code names no type but the entity's and the JDK's, so it links in any class
 * loader and any module, and serves every unit that maps the class.
 */
final class ProxyClassWriter {
    /** The instance field that holds the hook, and is null once the proxy is loaded. */
    static final String HOOK = "$$hook";

    /** The static field whose function gives what is serialized in a proxy's place. */
    static final String REPLACER = "$$replacer";

    private static final String CONSUMER = "java/util/function/Consumer";
    private static final String FUNCTION = "java/util/function/Function";
    private static final int HIDDEN = Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC;

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final String parent;
    private final String name;

    private ProxyClassWriter(Class<?> entity, String name) {
        this.parent = Type.getInternalName(entity);
        this.name = name.replace('.', '/');
    }

    /** The methods that a proxy overrides; null, after a warning, if the class cannot have a proxy. */
    static @Nullable List<Method> methodsOf(Class<?> entity) {
        if (Modifier.isFinal(entity.getModifiers()) || entity.isSealed()) {
            warn(entity, entity.isSealed() ? "it is sealed" : "it is final");
            return null;
        }
        if (!hasUsableConstructor(entity)) {
            warn(entity, "a subclass can call no constructor without parameters");
            return null;
        }
        List<Method> methods = new ArrayList<>();
        Set<String> seen = new HashSet<>(Set.of("finalize()V", "writeReplace()Ljava/lang/Object;"));
        for (Class<?> type = entity; type != null && type != Object.class; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                int modifiers = method.getModifiers();
                if (Modifier.isStatic(modifiers) || Modifier.isPrivate(modifiers)) {
                    continue;
                }
                boolean isNew = seen.add(method.getName() + Type.getMethodDescriptor(method));
                if (isNew && !overridable(method, entity)) {
                    if (!method.isSynthetic()) {
                        warn(
                                entity,
                                "its method " + method.getName()
                                        + (Modifier.isFinal(modifiers)
                                                ? " is final"
                                                : " is private to another package"));
                        return null;
                    }
                } else if (isNew && !Modifier.isAbstract(modifiers)) {
                    methods.add(method);
                }
            }
        }
        return methods;
    }

    private static void warn(Class<?> entity, String cause) {
        System.getLogger("dev.precept.mapping")
                .log(
                        System.Logger.Level.WARNING,
                        "Lazy references to " + entity.getName() + " are loaded eagerly, because " + cause
                                + ". Let a subclass extend it; in Kotlin, use the all-open and no-arg plugins, and no data class.");
    }

    private static boolean hasUsableConstructor(Class<?> entity) {
        return Arrays.stream(entity.getDeclaredConstructors())
                .anyMatch(constructor ->
                        constructor.getParameterCount() == 0 && !Modifier.isPrivate(constructor.getModifiers()));
    }

    private static boolean overridable(Method method, Class<?> entity) {
        int modifiers = method.getModifiers();
        Class<?> declaring = method.getDeclaringClass();
        return !Modifier.isFinal(modifiers)
                && (Modifier.isPublic(modifiers)
                        || Modifier.isProtected(modifiers)
                        || (declaring.getPackageName().equals(entity.getPackageName())
                                && Objects.equals(declaring.getClassLoader(), entity.getClassLoader())));
    }

    static byte[] write(Class<?> entity, String name, List<Method> methods) {
        return new ProxyClassWriter(entity, name).write(methods, entity.getClassLoader());
    }

    private byte[] write(List<Method> methods, ClassLoader loader) {
        writer.visit(Opcodes.V17, HIDDEN | Opcodes.ACC_SUPER, name, null, parent, null);
        nameSerializer("com.fasterxml.jackson", "Jackson2Proxies", loader);
        nameSerializer("tools.jackson", "Jackson3Proxies", loader);
        int field = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
        writer.visitField(field | Opcodes.ACC_TRANSIENT, HOOK, "L" + CONSUMER + ";", null, null);
        writer.visitField(field | Opcodes.ACC_STATIC, REPLACER, "L" + FUNCTION + ";", null, null);
        writeConstructor();
        writeReplace();
        methods.forEach(this::writeOverride);
        writer.visitEnd();
        return writer.toByteArray();
    }

    /** Jackson would take the subclass for a class of the application's, and read fields that are not loaded yet. */
    private void nameSerializer(String jackson, String simpleName, ClassLoader loader) {
        try {
            Class<?> annotation = Class.forName(jackson + ".databind.annotation.JsonSerialize", false, loader);
            Class<?> serializer = Class.forName("dev.precept.jpa.jackson." + simpleName, false, loader);
            if (serializer.getSuperclass().getClassLoader() == annotation.getClassLoader()) {
                AnnotationVisitor members = writer.visitAnnotation(Type.getDescriptor(annotation), true);
                members.visit("using", Type.getType(serializer));
                members.visitEnd();
            }
        } catch (ClassNotFoundException | LinkageError e) {
            // The application has no Jackson that this library can see.
        }
    }

    private void writeConstructor() {
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }

    private void writeReplace() {
        int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
        MethodVisitor code = writer.visitMethod(access, "writeReplace", "()Ljava/lang/Object;", null, null);
        code.visitFieldInsn(Opcodes.GETSTATIC, name, REPLACER, "L" + FUNCTION + ";");
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(
                Opcodes.INVOKEINTERFACE, FUNCTION, "apply", "(Ljava/lang/Object;)Ljava/lang/Object;", true);
        code.visitInsn(Opcodes.ARETURN);
        code.visitMaxs(0, 0);
    }

    /** Writes {@code if (hook != null) hook.accept(name); return super.method(arguments);}. */
    private void writeOverride(Method method) {
        String descriptor = Type.getMethodDescriptor(method);
        int access = (method.getModifiers() & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED))
                | (method.isVarArgs() ? Opcodes.ACC_VARARGS : 0)
                | (method.isBridge() ? Opcodes.ACC_BRIDGE | Opcodes.ACC_SYNTHETIC : 0);
        MethodVisitor code = writer.visitMethod(access, method.getName(), descriptor, null, null);
        Label loaded = new Label();
        loadHook(code);
        code.visitJumpInsn(Opcodes.IFNULL, loaded);
        loadHook(code);
        code.visitLdcInsn(method.getParameterCount() == 0 ? method.getName() : "");
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, CONSUMER, "accept", "(Ljava/lang/Object;)V", true);
        code.visitLabel(loaded);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        int slot = 1;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
            slot += parameter.getSize();
        }
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, method.getName(), descriptor, false);
        code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
        code.visitMaxs(0, 0);
    }

    private void loadHook(MethodVisitor code) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, name, HOOK, "L" + CONSUMER + ";");
    }
}

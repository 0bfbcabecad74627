package dev.precept.jpa.mapping.annotation;

import dev.precept.core.annotation.Annotations;
import java.util.LinkedHashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * The annotations in a class file, read without loading the class.
 *
 * @param fields by name, in the order of declaration
 * @param methods by name followed by descriptor, in the order of declaration
 * @param superName empty if it has no superclass
 * @param signatures the type of each field, and of each method with type arguments, as the JVM writes it
 */
public record ClassFile(
        String className,
        Annotations annotations,
        Map<String, Annotations> fields,
        Map<String, Annotations> methods,
        String superName,
        Map<String, String> signatures) {

    /** Where a class file has the two bytes of its major version. */
    public static final int VERSION_OFFSET = 6;

    /** Opens a class file of any Java version. ASM refuses those newer than itself, though it copies what it does not know. */
    public static ClassReader reader(byte[] bytes) {
        byte[] known = bytes.clone();
        known[VERSION_OFFSET] = 0;
        known[VERSION_OFFSET + 1] = Opcodes.V17;
        return new ClassReader(known);
    }

    /** Reads a class file of any Java version. */
    public static ClassFile parse(byte[] bytes) {
        return ClassFileParser.parse(bytes);
    }

    /** The key of a method in {@link #methods}. */
    public static String keyOf(java.lang.reflect.Method method) {
        return method.getName() + net.bytebuddy.jar.asm.Type.getMethodDescriptor(method);
    }

    /** The same members, as if nothing were annotated. */
    public ClassFile withoutAnnotations() {
        return new ClassFile(className, Annotations.NONE, bare(fields), bare(methods), superName, signatures);
    }

    private static Map<String, Annotations> bare(Map<String, Annotations> members) {
        Map<String, Annotations> bare = new LinkedHashMap<>();
        members.keySet().forEach(member -> bare.put(member, Annotations.NONE));
        return bare;
    }
}

package dev.precept.jpa.enhance;

import dev.precept.core.model.LazyType;
import dev.precept.core.model.Weaving;
import dev.precept.jpa.mapping.annotation.ClassFile;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Enhances one class, for the fields whose every use can be caught: the private ones that no nested or enclosing class
 * uses. So each class is enhanced alone, and it does not matter which others are.
 */
public final class Enhancement {
    private static final String BASIC = "Ljakarta/persistence/Basic;";
    private static final String ENTITY = "Ljakarta/persistence/Entity;";
    private static final String SUPERCLASS = "Ljakarta/persistence/MappedSuperclass;";
    private static final Set<String> TYPES = Set.of("Ljava/lang/String;", "[B", "[C");

    /** Opens class files by their paths, such as {@code com/acme/Book.class}. */
    @FunctionalInterface
    public interface ClassFiles {
        @Nullable
        InputStream open(String path) throws IOException;
    }

    private final String owner;

    /** The descriptors of the lazy fields, by name. */
    private final Map<String, String> fields = new LinkedHashMap<>();

    /** The fields whose uses are reported: all private ones of a mapped class, or none. */
    private final Set<String> reported = new HashSet<>();

    private boolean mapped;

    private final Set<String> nest = new HashSet<>();
    private final Deque<String> unread = new ArrayDeque<>();

    private Enhancement(String owner) {
        this.owner = owner;
        nest.add(owner);
    }

    /** The enhanced class file, or null if it is to stay as it is. What cannot be enhanced still works, eagerly. */
    public static byte @Nullable [] enhance(byte[] classFile, ClassFiles others) {
        String text = new String(classFile, StandardCharsets.ISO_8859_1);
        if (!(text.contains(BASIC) || text.contains(ENTITY) || text.contains(SUPERCLASS))
                || text.contains(LazyType.HOOK)
                || text.contains(Weaving.HOOK)) {
            return null;
        }
        String name = "a class";
        try {
            ClassReader reader = ClassFile.reader(classFile);
            name = reader.getClassName().replace('/', '.');
            Enhancement found = new Enhancement(reader.getClassName());
            found.find(reader, others);
            if (found.isEmpty()) {
                return null;
            }
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            reader.accept(found.rewriters(writer), 0);
            byte[] enhanced = writer.toByteArray();
            System.arraycopy(classFile, ClassFile.VERSION_OFFSET, enhanced, ClassFile.VERSION_OFFSET, 2);
            return enhanced;
        } catch (IOException | RuntimeException e) {
            System.getLogger("dev.precept").log(Level.WARNING, "Cannot enhance " + name + ", so it works as it is.", e);
            return null;
        }
    }

    private void find(ClassReader reader, ClassFiles others) throws IOException {
        reader.accept(new Declarations(), ClassReader.SKIP_CODE);
        while (!isEmpty() && !unread.isEmpty()) {
            String path = unread.remove() + ".class";
            try (InputStream in = others.open(path)) {
                if (in == null) {
                    throw new IOException(path + ", which may use its fields, was not found.");
                }
                ClassFile.reader(in.readAllBytes()).accept(new NestMate(), ClassReader.SKIP_DEBUG);
            }
        }
    }

    private boolean isEmpty() {
        return fields.isEmpty() && reported.isEmpty();
    }

    private ClassVisitor rewriters(ClassWriter writer) {
        ClassVisitor lazy = fields.isEmpty() ? writer : new ReadRewriter(writer, owner, fields);
        return reported.isEmpty() ? lazy : new UseReporter(lazy, owner, reported);
    }

    private void leaveEager(String field, String reason) {
        fields.remove(field);
        System.getLogger("dev.precept")
                .log(
                        Level.WARNING,
                        owner.replace('/', '.') + "." + field + " will not load on demand, because " + reason + ".");
    }

    /** Notes the classes that may reach each other's private fields. */
    private class NestVisitor extends ClassVisitor {
        NestVisitor() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitNestHost(String host) {
            visitNestMember(host);
        }

        @Override
        public void visitNestMember(String member) {
            if (nest.add(member)) {
                unread.add(member);
            }
        }
    }

    private final class Declarations extends NestVisitor {
        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
            mapped |= annotation.equals(ENTITY) || annotation.equals(SUPERCLASS);
            return null;
        }

        @Override
        public FieldVisitor visitField(
                int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
            if (mapped && (access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) == Opcodes.ACC_PRIVATE) {
                reported.add(name);
            }
            AnnotationVisitor basic = new AnnotationVisitor(Opcodes.ASM9) {
                @Override
                public void visitEnum(String member, String type, String constant) {
                    if (constant.equals("LAZY")) {
                        declare(access, name, descriptor);
                    }
                }
            };
            return new FieldVisitor(Opcodes.ASM9) {
                @Override
                public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                    return annotation.equals(BASIC) ? basic : null;
                }
            };
        }

        private void declare(int access, String name, String descriptor) {
            if ((access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) != Opcodes.ACC_PRIVATE) {
                leaveEager(name, "only a private field that is not final can");
            } else if (!TYPES.contains(descriptor)) {
                leaveEager(name, "only a String, a byte[] or a char[] can");
            } else {
                fields.put(name, descriptor);
            }
        }
    }

    private final class NestMate extends NestVisitor {
        @Override
        public MethodVisitor visitMethod(
                int access, String method, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
            return new MethodVisitor(Opcodes.ASM9) {
                @Override
                public void visitFieldInsn(int opcode, String holder, String name, String type) {
                    if (holder.equals(owner) && reported.contains(name) && UseReporter.matters(opcode, type)) {
                        reported.clear();
                    }
                    if (opcode == Opcodes.GETFIELD && holder.equals(owner) && fields.containsKey(name)) {
                        leaveEager(
                                name,
                                "a nested or enclosing class reads it in " + method + "(). Have that call a getter");
                    }
                }
            };
        }
    }
}

package dev.precept.testing;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/**
 * Tells {@link EveryMapping} of each mapping that is read, whoever starts it: a test, Spring, CDI or the tool. They have
 * only the provider's {@code UnitMapping} in common, so this loads that class first, with a call added to its constructor.
 */
public final class MappingTap implements LauncherSessionListener {
    private static final String PACKAGE = "dev.precept.jpa.mapping.";

    private static boolean installed;

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        install();
    }

    private static synchronized void install() {
        if (installed) {
            return;
        }
        installed = true;
        try (InputStream code =
                MappingTap.class.getResourceAsStream("/" + PACKAGE.replace('.', '/') + "UnitMapping.class")) {
            // The modules below the provider have no mappings.
            if (code != null) {
                Class<?> neighbour =
                        Class.forName(PACKAGE + "MappingSources", false, MappingTap.class.getClassLoader());
                MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup()).defineClass(Tapping.of(code));
            }
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot watch the mappings that tests read.", e);
        }
    }

    /** Ends each constructor with {@code EveryMapping.read(this)}. */
    private static final class Tapping extends ClassVisitor {
        private Tapping(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        static byte[] of(InputStream code) throws IOException {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            new ClassReader(code).accept(new Tapping(writer), 0);
            return writer.toByteArray();
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            MethodVisitor method = super.visitMethod(access, name, type, signature, thrown);
            if (!name.equals("<init>")) {
                return method;
            }
            return new MethodVisitor(Opcodes.ASM9, method) {
                @Override
                public void visitInsn(int opcode) {
                    if (opcode == Opcodes.RETURN) {
                        String owner = Type.getInternalName(EveryMapping.class);
                        super.visitVarInsn(Opcodes.ALOAD, 0);
                        super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, "read", "(Ljava/lang/Object;)V", false);
                    }
                    super.visitInsn(opcode);
                }
            };
        }
    }
}

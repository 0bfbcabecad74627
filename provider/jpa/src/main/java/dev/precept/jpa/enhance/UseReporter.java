package dev.precept.jpa.enhance;

import dev.precept.core.model.Weaving;
import java.util.Set;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Has a class tell its {@linkplain Weaving hook} before it uses a field. Like {@link ReadRewriter}, it adds only private members. */
final class UseReporter extends ClassVisitor {
    private static final String CONSUMER = "java/util/function/ObjIntConsumer";
    private static final int HIDDEN = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;

    private final String owner;
    private final Set<String> fields;
    private final String report;

    UseReporter(ClassVisitor writer, String owner, Set<String> fields) {
        super(Opcodes.ASM9, writer);
        this.owner = owner;
        this.fields = fields;
        this.report = "(L" + owner + ";Ljava/lang/String;I)V";
    }

    /** Whether an instruction can lead to a change: a write, or a read of a value that may be mutable. */
    static boolean matters(int opcode, String type) {
        return opcode == Opcodes.PUTFIELD
                || (opcode == Opcodes.GETFIELD && type.length() > 1 && !type.equals("Ljava/lang/String;"));
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String method, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
        return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, method, descriptor, signature, thrown)) {
            /** How many constructors must yet be called before {@code this} may be passed to a method. */
            private int unconstructed = method.equals("<init>") ? 1 : 0;

            @Override
            public void visitTypeInsn(int opcode, String type) {
                unconstructed += opcode == Opcodes.NEW && unconstructed > 0 ? 1 : 0;
                super.visitTypeInsn(opcode, type);
            }

            @Override
            public void visitMethodInsn(int opcode, String holder, String name, String type, boolean ofInterface) {
                unconstructed -= name.equals("<init>") && unconstructed > 0 ? 1 : 0;
                super.visitMethodInsn(opcode, holder, name, type, ofInterface);
            }

            @Override
            public void visitFieldInsn(int opcode, String holder, String name, String type) {
                boolean writes = opcode == Opcodes.PUTFIELD;
                if (holder.equals(owner)
                        && fields.contains(name)
                        && matters(opcode, type)
                        && !(writes && unconstructed > 0)) {
                    copyHolder(writes, type);
                    super.visitLdcInsn(name);
                    super.visitIntInsn(Opcodes.BIPUSH, writes ? Weaving.WRITE : Weaving.READ);
                    super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, Weaving.HOOK, report, false);
                }
                super.visitFieldInsn(opcode, holder, name, type);
            }

            /** Pushes the object whose field is used. For a write it lies under the value, which may take two slots. */
            private void copyHolder(boolean writes, String type) {
                if (!writes) {
                    super.visitInsn(Opcodes.DUP);
                } else if (type.equals("J") || type.equals("D")) {
                    super.visitInsn(Opcodes.DUP2_X1);
                    super.visitInsn(Opcodes.POP2);
                    super.visitInsn(Opcodes.DUP_X2);
                } else {
                    super.visitInsn(Opcodes.DUP2);
                    super.visitInsn(Opcodes.POP);
                }
            }
        };
    }

    /** Writes {@code if (hook != null) hook.accept(field, use);}. */
    @Override
    public void visitEnd() {
        visitField(HIDDEN | Opcodes.ACC_TRANSIENT, Weaving.HOOK, "L" + CONSUMER + ";", null, null);
        MethodVisitor code = super.visitMethod(HIDDEN | Opcodes.ACC_STATIC, Weaving.HOOK, report, null, null);
        Label done = new Label();
        readHook(code);
        code.visitJumpInsn(Opcodes.IFNULL, done);
        readHook(code);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitVarInsn(Opcodes.ILOAD, 2);
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, CONSUMER, "accept", "(Ljava/lang/Object;I)V", true);
        code.visitLabel(done);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        super.visitEnd();
    }

    private void readHook(MethodVisitor code) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, owner, Weaving.HOOK, "L" + CONSUMER + ";");
    }
}

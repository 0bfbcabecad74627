import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Writes a jar of what a module exports, for japicmp: its visible types with their visible members, and no code.
 * scripts/baseline gives it a folder of classes, the jar, and the public packages.
 */
final class ApiStubs {

    private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    public static void main(String[] arguments) throws IOException {
        Map<String, Stub> stubs = new TreeMap<>();
        for (String name : List.of(arguments).subList(2, arguments.length)) {
            for (Path file : classesIn(Path.of(arguments[0], name.split("\\.")))) {
                Stub stub = new Stub(new ClassWriter(0));
                new ClassReader(Files.readAllBytes(file)).accept(stub, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                // An outer type sorts before its nested ones.
                if (stub.visible && (stub.outer == null || stubs.containsKey(stub.outer))) {
                    stubs.put(stub.name, stub);
                }
            }
        }
        if (stubs.isEmpty()) {
            throw new IllegalArgumentException(arguments[0] + " has no type of a public package.");
        }
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[1])))) {
            for (Stub stub : stubs.values()) {
                stub.refuseHiddenSupertypes(Path.of(arguments[0]), stubs.keySet());
                ZipEntry entry = new ZipEntry(stub.name + ".class");
                entry.setTimeLocal(FIXED_TIME);
                jar.putNextEntry(entry);
                jar.write(stub.writer.toByteArray());
            }
        }
        System.out.println(arguments[1] + ": " + stubs.size() + " types");
    }

    private static List<Path> classesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(Path::toString)
                    .filter(file -> file.endsWith(".class"))
                    .map(file -> file.substring(0, file.length() - ".class".length()))
                    .sorted()
                    .map(file -> Path.of(file + ".class"))
                    .toList();
        }
    }

    private static final class Stub extends ClassVisitor {
        final ClassWriter writer;
        final List<String> supertypes = new ArrayList<>();
        String name;
        String outer;
        boolean visible;

        Stub(ClassWriter writer) {
            super(Opcodes.ASM9, writer);
            this.writer = writer;
        }

        /** What such a supertype hands down is API too, but would not be compared. */
        void refuseHiddenSupertypes(Path classes, Set<String> exported) {
            for (String type : supertypes) {
                if (!exported.contains(type) && Files.exists(classes.resolve(type + ".class"))) {
                    throw new IllegalStateException(name + " is exported, but its supertype " + type + " is not.");
                }
            }
        }

        @Override
        public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
            this.name = name;
            visible = (access & VISIBLE) != 0;
            supertypes.add(parent);
            supertypes.addAll(List.of(interfaces));
            super.visit(version, access, name, signature, parent, interfaces);
        }

        @Override
        public void visitNestMember(String member) {}

        @Override
        public void visitInnerClass(String nested, String outer, String simpleName, int access) {
            if (nested.equals(name)) {
                this.outer = outer;
                super.visitInnerClass(nested, outer, simpleName, access);
            }
        }

        @Override
        public FieldVisitor visitField(int access, String name, String type, String signature, Object value) {
            return (access & VISIBLE) == 0 ? null : super.visitField(access, name, type, signature, value);
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return (access & VISIBLE) == 0 ? null : super.visitMethod(access, name, type, signature, thrown);
        }
    }
}

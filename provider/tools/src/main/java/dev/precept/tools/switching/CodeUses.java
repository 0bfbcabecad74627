package dev.precept.tools.switching;

import dev.precept.jpa.mapping.annotation.ClassFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.RecordComponentVisitor;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;
import org.jspecify.annotations.Nullable;

/** Where the code of one class names Hibernate's types, calls their methods, or spells its properties and hints. */
final class CodeUses {
    /** The first place of each type and method, by its name: {@code org.hibernate.Session#enableFilter}. */
    private final Map<String, String> uses = new LinkedHashMap<>();

    private final CodeSettings settings = new CodeSettings();
    private final List<String> storedFields = new ArrayList<>();
    private String className = "";
    private @Nullable String source;
    private String member = "";
    private int line;

    private CodeUses() {}

    static CodeUses of(byte[] classFile) {
        var uses = new CodeUses();
        // A remapper is shown every name of a type or a method, wherever the format has one.
        ClassVisitor names = new ClassRemapper(new ClassWriter(0), uses.new Names());
        ClassFile.reader(classFile).accept(uses.new Places(names), ClassReader.SKIP_FRAMES);
        return uses;
    }

    /** The fields that are neither static nor transient. */
    List<String> storedFields() {
        return storedFields;
    }

    boolean usesApi() {
        return !uses.isEmpty();
    }

    /** Gives the class one line for each remedy. */
    void report(Report report) {
        Map<String, List<String>> byRemedy = new LinkedHashMap<>();
        for (String use : uses.keySet()) {
            if (uses.keySet().stream().noneMatch(other -> other.startsWith(use + "#"))) {
                byRemedy.computeIfAbsent(Counterparts.remedy(use), remedy -> new ArrayList<>())
                        .add(use);
            }
        }
        byRemedy.forEach((remedy, all) -> {
            Set<String> names = new TreeSet<>();
            all.forEach(use -> names.add(use.substring(use.lastIndexOf('.') + 1).replaceAll("[#$]", ".")));
            report.code.refuse(
                    uses.getOrDefault(all.get(0), className), "It uses " + String.join(", ", names) + ".", remedy);
        });
        settings.report(report);
    }

    /** As a stack trace spells it, which terminals and editors turn into a link. */
    private String place() {
        return line > 0 && source != null
                ? className + "." + member.replace("()", "") + "(" + source + ":" + line + ")"
                : className + (member.isEmpty() ? "" : "." + member);
    }

    private final class Names extends Remapper {
        Names() {
            super(Opcodes.ASM9);
        }

        @Override
        public String map(String type) {
            note(type, "");
            return type;
        }

        @Override
        public String mapMethodName(String owner, String name, String descriptor) {
            note(owner, name.startsWith("<") ? "" : "#" + name);
            return name;
        }

        private void note(String internalName, String method) {
            String type = internalName.replace('/', '.');
            if (Counterparts.needsHibernate(type)) {
                uses.putIfAbsent(type + method, place());
            }
        }
    }

    /** Keeps track of the place, and holds back what would only say the same again. */
    private final class Places extends ClassVisitor {
        Places(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visit(int version, int access, String name, String signature, String above, String[] interfaces) {
            className = name.replace('/', '.');
            super.visit(version, access, name, signature, above, interfaces);
        }

        @Override
        public void visitSource(String file, String debug) {
            source = file;
        }

        @Override
        public void visitInnerClass(String name, String outer, String inner, int access) {}

        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
            return isMapping(type) ? null : super.visitAnnotation(type, visible);
        }

        @Override
        public @Nullable RecordComponentVisitor visitRecordComponent(String name, String descriptor, String signature) {
            return null;
        }

        @Override
        public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
            member = name;
            if ((access & (Opcodes.ACC_STATIC | Opcodes.ACC_TRANSIENT)) == 0) {
                storedFields.add(name);
            }
            return new FieldVisitor(api, super.visitField(access, name, descriptor, signature, value)) {
                @Override
                public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                    return isMapping(type) ? null : super.visitAnnotation(type, visible);
                }
            };
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] thrown) {
            member = name + "()";
            line = 0;
            return new Code(settings.watch(
                    super.visitMethod(access, name, descriptor, signature, thrown), CodeUses.this::place));
        }
    }

    private final class Code extends MethodVisitor {
        Code(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitLineNumber(int number, Label start) {
            line = number;
        }

        @Override
        public void visitLocalVariable(
                String name, String descriptor, String signature, Label start, Label end, int index) {}

        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
            return isMapping(type) ? null : super.visitAnnotation(type, visible);
        }
    }

    /** These are judged with the mapping, and the classes that they name with them. */
    private static boolean isMapping(String annotation) {
        return annotation.startsWith("Lorg/hibernate/") || annotation.startsWith("Ljakarta/persistence/");
    }
}

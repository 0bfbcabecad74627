package dev.precept.jpa.mapping.annotation;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** Collects the annotations of a class and its members as ASM walks its class file. */
final class ClassFileParser extends ClassVisitor {

    private final List<Annotation> annotations = new ArrayList<>();
    private final Map<String, Annotations> fields = new LinkedHashMap<>();
    private final Map<String, Annotations> methods = new LinkedHashMap<>();

    private final Map<String, String> signatures = new HashMap<>();

    private ClassFileParser() {
        super(Opcodes.ASM9);
    }

    static ClassFile parse(byte[] bytes) {
        ClassReader reader = ClassFile.reader(bytes);
        var parser = new ClassFileParser();
        reader.accept(parser, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return new ClassFile(
                reader.getClassName().replace('/', '.'),
                new Annotations(parser.annotations),
                parser.fields,
                parser.methods,
                Objects.requireNonNullElse(reader.getSuperName(), "").replace('/', '.'),
                parser.signatures);
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return new Members(descriptor, annotations, true);
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        List<Annotation> found = new ArrayList<>();
        fields.put(name, new Annotations(found));
        signatures.put(name, signature != null ? signature : descriptor);
        return new FieldVisitor(api) {
            @Override
            public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                return new Members(type, found, true);
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        List<Annotation> found = new ArrayList<>();
        methods.put(name + descriptor, new Annotations(found));
        if (signature != null) {
            signatures.put(name + descriptor, signature);
        }
        return new MethodVisitor(api) {
            @Override
            public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                return new Members(type, found, true);
            }
        };
    }

    private static Object plain(Object value) {
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList();
        }
        return value instanceof Type type ? type.getClassName() : value;
    }

    /** Reads one annotation, and adds it to a list when it ends. */
    private static final class Members extends AnnotationVisitor {
        private final Map<String, Object> members = new HashMap<>();
        private final String type;
        private final List<? super Annotation> destination;
        private final boolean outermost;

        Members(String descriptor, List<? super Annotation> destination, boolean outermost) {
            super(Opcodes.ASM9);
            this.type = Annotation.typeOf(Type.getType(descriptor).getClassName());
            this.destination = destination;
            this.outermost = outermost;
        }

        @Override
        public void visit(String name, Object value) {
            members.put(name, plain(value));
        }

        @Override
        public void visitEnum(String name, String descriptor, String value) {
            members.put(name, value);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String name, String descriptor) {
            return new Members(descriptor, listFor(name), false);
        }

        @Override
        public AnnotationVisitor visitArray(String name) {
            return new Items(listFor(name));
        }

        @Override
        public void visitEnd() {
            var annotation = new Annotation(type, members, Annotation.Origin.CLASS_FILE);
            destination.addAll(outermost ? annotation.withRepeated() : List.of(annotation));
        }

        private List<Object> listFor(String name) {
            List<Object> items = new ArrayList<>();
            members.put(name, items);
            return items;
        }
    }

    /** Reads the items of an array member. */
    private static final class Items extends AnnotationVisitor {
        private final List<Object> items;

        Items(List<Object> items) {
            super(Opcodes.ASM9);
            this.items = items;
        }

        @Override
        public void visit(String name, Object value) {
            items.add(plain(value));
        }

        @Override
        public void visitEnum(String name, String descriptor, String value) {
            items.add(value);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String name, String descriptor) {
            return new Members(descriptor, items, false);
        }
    }
}

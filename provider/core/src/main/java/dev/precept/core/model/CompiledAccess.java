package dev.precept.core.model;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reaches state through one tree of method handles for each operation. The JVM compiles a handle that is called often
 * into straight code for that class, as if it had been written there, whatever loader or module the class is in.
 *
 * <p>All inner handles take {@code (Object holder, Object[] state)}.
 */
final class CompiledAccess implements StateAccess {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final MethodType STEP = methodType(void.class, Object.class, Object[].class);
    private static final MethodType TEST = STEP.changeReturnType(boolean.class);

    private final MethodHandle read;
    private final MethodHandle write;
    private final MethodHandle matches;

    /** Repeats an operation that failed, since it tells which attribute is at fault. */
    private final StateAccess explaining;

    private CompiledAccess(Leaves leaves) throws ReflectiveOperationException {
        this.read = reader(leaves.attributes(), 0);
        this.write = writer(leaves.attributes(), 0);
        this.matches = matcher(leaves.attributes(), 0);
        this.explaining = new ReflectiveAccess(leaves);
    }

    static StateAccess of(Leaves leaves) {
        try {
            return new CompiledAccess(leaves);
        } catch (ReflectiveOperationException e) {
            throw Reflection.failure("Cannot reach " + leaves.attributes(), e);
        }
    }

    @Override
    public void read(Object owner, @Nullable Object[] state) {
        try {
            read.invokeExact(owner, state);
        } catch (Throwable e) {
            rethrowIfError(e);
            explaining.read(owner, state);
        }
    }

    @Override
    public void write(Object owner, @Nullable Object[] state) {
        try {
            write.invokeExact(owner, state);
        } catch (Throwable e) {
            rethrowIfError(e);
            explaining.write(owner, state);
        }
    }

    @Override
    public boolean matches(Object owner, @Nullable Object[] snapshot) {
        try {
            return (boolean) matches.invokeExact(owner, snapshot);
        } catch (Throwable e) {
            rethrowIfError(e);
            return explaining.matches(owner, snapshot);
        }
    }

    private static void rethrowIfError(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
    }

    /** Makes a handle for an attribute whose leaves start at an index. */
    @FunctionalInterface
    private interface Part {
        MethodHandle of(Attribute attribute, int leaf) throws ReflectiveOperationException;
    }

    private static List<MethodHandle> each(List<Attribute> attributes, int offset, Part part)
            throws ReflectiveOperationException {
        List<MethodHandle> handles = new ArrayList<>();
        int leaf = offset;
        for (Attribute attribute : attributes) {
            handles.add(part.of(attribute, leaf));
            leaf += attribute.mapping() instanceof EmbeddedMapping embedded
                    ? embedded.leaves().size()
                    : 1;
        }
        return handles;
    }

    private static MethodHandle reader(List<Attribute> attributes, int offset) throws ReflectiveOperationException {
        return inSequence(each(attributes, offset, (attribute, leaf) -> {
            MethodHandle step = attribute.mapping() instanceof EmbeddedMapping embedded
                    ? MethodHandles.guardWithTest(
                            own("isNull", Object.class), MethodHandles.empty(STEP), reader(embedded.attributes(), leaf))
                    : MethodHandles.insertArguments(own("store", int.class, Object.class, Object[].class), 0, leaf);
            return MethodHandles.filterArguments(step, 0, getter(attribute, Object.class));
        }));
    }

    private static MethodHandle writer(List<Attribute> attributes, int offset) throws ReflectiveOperationException {
        return inSequence(each(attributes, offset, (attribute, leaf) -> {
            MethodHandle setter = attribute.accessor().setter(LOOKUP);
            Class<?> type = setter.type().parameterType(1);
            return MethodHandles.filterArguments(
                    setter.asType(methodType(void.class, Object.class, type)), 1, value(attribute, leaf, type));
        }));
    }

    /** Gives an attribute's value from the state: {@code (Object[]) type}. A null becomes a primitive's zero. */
    private static MethodHandle value(Attribute attribute, int leaf, Class<?> type)
            throws ReflectiveOperationException {
        MethodHandle value = attribute.mapping() instanceof EmbeddedMapping embedded
                ? MethodHandles.guardWithTest(
                        allNull(leaf, embedded.leaves().size()),
                        MethodHandles.empty(methodType(Object.class, Object[].class)),
                        creator(embedded, leaf))
                : element(leaf);
        return MethodHandles.explicitCastArguments(value, methodType(type, Object[].class));
    }

    /** Makes an embeddable from the state: {@code (Object[]) Object}. */
    private static MethodHandle creator(EmbeddedMapping embedded, int offset) throws ReflectiveOperationException {
        Constructor<?> declared = embedded.composite().constructor();
        MethodHandle constructor =
                declared.getDeclaringClass() == embedded.composite().type()
                        ? LOOKUP.unreflectConstructor(declared)
                        : LOOKUP.findStatic(Reflection.class, "create", methodType(Object.class, Constructor.class))
                                .bindTo(declared);
        MethodType type = methodType(Object.class, Object[].class);
        if (!embedded.javaType().isRecord()) {
            MethodHandle keep = MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, Object[].class);
            MethodHandle fill = MethodHandles.foldArguments(keep, writer(embedded.attributes(), offset));
            return MethodHandles.foldArguments(fill, constructor.asType(methodType(Object.class)));
        }
        List<MethodHandle> members = each(
                embedded.attributes(),
                offset,
                (attribute, leaf) -> value(attribute, leaf, attribute.accessor().type()));
        MethodHandle[] arguments = new MethodHandle[constructor.type().parameterCount()];
        for (int i = 0; i < arguments.length; i++) {
            int member = embedded.composite().memberOf(i);
            arguments[i] = member >= 0
                    ? members.get(member)
                    : MethodHandles.empty(methodType(constructor.type().parameterType(i), Object[].class));
        }
        MethodHandle filtered = MethodHandles.filterArguments(constructor, 0, arguments);
        return MethodHandles.permuteArguments(
                filtered.asType(filtered.type().changeReturnType(Object.class)), type, new int[arguments.length]);
    }

    private static MethodHandle matcher(List<Attribute> attributes, int offset) throws ReflectiveOperationException {
        return allOf(each(attributes, offset, (attribute, leaf) -> {
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                MethodHandle test = MethodHandles.guardWithTest(
                        own("isNull", Object.class),
                        MethodHandles.dropArguments(
                                allNull(leaf, embedded.leaves().size()), 0, Object.class),
                        matcher(embedded.attributes(), leaf));
                return MethodHandles.filterArguments(test, 0, getter(attribute, Object.class));
            }
            Class<?> type = attribute.accessor().type();
            MethodHandle test = type == int.class || type == long.class || type == double.class
                    ? own("holds", type, Object.class)
                    : own("holds", Mapping.class, Object.class, Object.class).bindTo(attribute.mapping());
            return MethodHandles.filterArguments(
                    test, 0, getter(attribute, test.type().parameterType(0)), element(leaf));
        }));
    }

    // The two below build balanced trees, as the compiler inlines only to some depth.

    private static MethodHandle inSequence(List<MethodHandle> steps) {
        if (steps.size() <= 1) {
            return steps.isEmpty() ? MethodHandles.empty(STEP) : steps.get(0);
        }
        int half = steps.size() / 2;
        return MethodHandles.foldArguments(
                inSequence(steps.subList(half, steps.size())), inSequence(steps.subList(0, half)));
    }

    private static MethodHandle allOf(List<MethodHandle> tests) {
        if (tests.size() <= 1) {
            return tests.isEmpty()
                    ? MethodHandles.dropArguments(MethodHandles.constant(boolean.class, true), 0, TEST.parameterList())
                    : tests.get(0);
        }
        int half = tests.size() / 2;
        return MethodHandles.guardWithTest(
                allOf(tests.subList(0, half)), allOf(tests.subList(half, tests.size())), MethodHandles.empty(TEST));
    }

    private static MethodHandle getter(Attribute attribute, Class<?> type) throws ReflectiveOperationException {
        return attribute.accessor().getter(LOOKUP).asType(methodType(type, Object.class));
    }

    private static MethodHandle element(int leaf) {
        return MethodHandles.insertArguments(MethodHandles.arrayElementGetter(Object[].class), 1, leaf);
    }

    private static MethodHandle allNull(int from, int count) throws ReflectiveOperationException {
        return MethodHandles.insertArguments(own("areNull", Object[].class, int.class, int.class), 1, from, count);
    }

    private static MethodHandle own(String name, Class<?>... parameters) throws ReflectiveOperationException {
        return LOOKUP.unreflect(CompiledAccess.class.getDeclaredMethod(name, parameters));
    }

    static boolean isNull(@Nullable Object value) {
        return value == null;
    }

    static boolean areNull(@Nullable Object[] state, int from, int count) {
        for (int i = from; i < from + count; i++) {
            if (state[i] != null) {
                return false;
            }
        }
        return true;
    }

    static void store(int leaf, @Nullable Object value, @Nullable Object[] state) {
        state[leaf] = value;
    }

    static boolean holds(Mapping leaf, @Nullable Object value, @Nullable Object remembered) {
        return ReflectiveAccess.matches(leaf, remembered, value);
    }

    // These spare the boxing.

    static boolean holds(int value, @Nullable Object remembered) {
        return remembered instanceof Integer number && number == value;
    }

    static boolean holds(long value, @Nullable Object remembered) {
        return remembered instanceof Long number && number == value;
    }

    static boolean holds(double value, @Nullable Object remembered) {
        return remembered instanceof Double number && Double.compare(number, value) == 0;
    }
}

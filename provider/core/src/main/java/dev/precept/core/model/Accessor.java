package dev.precept.core.model;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Reads and writes one field, property or added attribute of users' objects. */
public final class Accessor {
    private final String name;
    private final Member member;

    /** The member again, as the one of these three that it is. */
    private final @Nullable Field field;

    private final @Nullable Method getter;
    private final @Nullable AddedMember added;
    private final @Nullable Method setter;

    /**
     * Opens a member.
     *
     * @param member a field, a getter or an {@link AddedMember}
     * @param setter that of a getter; only the properties of records lack one
     */
    public Accessor(String name, Member member, @Nullable Method setter) {
        this.name = name;
        this.member = member;
        this.field = member instanceof Field own ? Reflection.open(own) : null;
        this.getter = member instanceof Method own ? Reflection.open(own) : null;
        this.added = member instanceof AddedMember own ? own : null;
        this.setter = setter == null ? null : Reflection.open(setter);
    }

    public static Accessor ofField(Field field) {
        return new Accessor(field.getName(), field, null);
    }

    public String name() {
        return name;
    }

    /** Whether the value is kept beside its owner, so that a copy of the owner lacks it. */
    public boolean isBeside() {
        return added != null && added.values() instanceof AddedValues.Beside;
    }

    /** The field, the getter, or what stands for a field. */
    public Member member() {
        return member;
    }

    /** The declared type, erased. */
    public Class<?> type() {
        return field != null
                ? field.getType()
                : added != null ? added.type() : requireNonNull(getter).getReturnType();
    }

    MethodHandle getter(MethodHandles.Lookup lookup) throws ReflectiveOperationException {
        if (added != null) {
            return lookup.bind(added, "get", MethodType.methodType(Object.class, Object.class));
        }
        return field != null ? lookup.unreflectGetter(field) : lookup.unreflect(requireNonNull(getter));
    }

    MethodHandle setter(MethodHandles.Lookup lookup) throws ReflectiveOperationException {
        if (added != null) {
            return lookup.bind(added, "set", MethodType.methodType(void.class, Object.class, Object.class));
        }
        return field != null ? lookup.unreflectSetter(field) : lookup.unreflect(requireNonNull(setter));
    }

    /** Whether {@link #set} can work, as it cannot on a record. */
    boolean isWritable() {
        return !member.getDeclaringClass().isRecord();
    }

    public @Nullable Object get(Object owner) {
        try {
            return field != null
                    ? field.get(owner)
                    : added != null ? added.get(owner) : requireNonNull(getter).invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw Reflection.failure("Cannot read " + this, e);
        }
    }

    /** Sets the value. Null sets a primitive to zero, as JDBC reads it. */
    public void set(Object owner, @Nullable Object value) {
        Object assigned = value == null ? Reflection.zero(type()) : value;
        try {
            if (field != null) {
                field.set(owner, assigned);
            } else if (added != null) {
                added.set(owner, value);
            } else {
                requireNonNull(setter).invoke(owner, assigned);
            }
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw Reflection.failure("Cannot set " + this, e);
        }
    }

    @Override
    public String toString() {
        return member.getDeclaringClass().getSimpleName() + "." + name;
    }
}

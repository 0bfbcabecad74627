package dev.precept.core.model;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How the instances of an enhanced entity class tell of each use of their fields. A value that can be changed in place
 * is never watched: that it was read is the sign that it may change from then on.
 */
public final class Weaving {
    /** The field of an enhanced class for what is told a field's name and {@link #READ} or {@link #WRITE}. */
    public static final String HOOK = "$$used";

    public static final int READ = 0;
    public static final int WRITE = 1;

    private final List<Field> hooks;
    private final Set<String> mutable;

    private Weaving(List<Field> hooks, Set<String> mutable) {
        this.hooks = hooks;
        this.mutable = mutable;
    }

    /** Null unless each attribute is a private field of an enhanced class, and so can be reached by no other code. */
    static @Nullable Weaving of(List<Attribute> attributes) {
        Map<Class<?>, Field> hooks = new HashMap<>();
        Set<String> mutable = new HashSet<>();
        for (Attribute attribute : attributes) {
            Member member = attribute.accessor().member();
            if (!(member instanceof Field) || !Modifier.isPrivate(member.getModifiers())) {
                return null;
            }
            try {
                Class<?> owner = member.getDeclaringClass();
                hooks.put(owner, Reflection.open(owner.getDeclaredField(HOOK)));
            } catch (NoSuchFieldException notEnhanced) {
                return null;
            }
            if (!isImmutable(attribute.mapping())) {
                mutable.add(member.getName());
            }
        }
        return new Weaving(List.copyOf(hooks.values()), mutable);
    }

    private static boolean isImmutable(Mapping mapping) {
        if (mapping instanceof BasicMapping basic) {
            Class<?> type = basic.type().javaType();
            return basic.type().isPlain()
                    || type.isEnum()
                    || type.getPackageName().equals("java.time");
        }
        if (mapping instanceof EmbeddedMapping embedded) {
            return embedded.javaType().isRecord()
                    && embedded.attributes().stream().allMatch(member -> isImmutable(member.mapping()));
        }
        return mapping instanceof ReferenceMapping;
    }

    /** Whether the value of a field can be changed in place. */
    public boolean isMutable(String field) {
        return mutable.contains(field);
    }

    public boolean hasMutable() {
        return !mutable.isEmpty();
    }

    public void setHook(Object entity, ObjIntConsumer<String> listener) {
        for (Field hook : hooks) {
            try {
                hook.set(entity, listener);
            } catch (IllegalAccessException e) {
                throw Reflection.failure("Cannot set up " + hook, e);
            }
        }
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.ClassNames;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.Filters;
import dev.precept.filter.TenantColumn;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives each new entity manager the tenant that Hibernate would: that of its hint, or else the resolver's. The resolver's
 * methods are called by name, so it needs none of Hibernate's types.
 */
public final class HibernateTenants {
    public static final String HINT = "org.hibernate.tenantId";
    public static final String RESOLVER = "hibernate.tenant_identifier_resolver";

    private static final String FILTER = TenantColumn.FILTER;
    private static final String RESOLVE = "resolveCurrentTenantIdentifier";

    private final UnitSetup unit;
    private final boolean byDatabase;
    private final boolean byColumn;
    private final AtomicReference<@Nullable Object> resolver = new AtomicReference<>();
    private final @Nullable Class<?> type;
    private final @Nullable Method resolve;
    private final @Nullable Method isRoot;

    /**
     * Takes a unit whose filters have all been declared.
     *
     * @param byDatabase whether the unit resolves each tenant to a schema or database
     */
    public HibernateTenants(UnitSetup unit, Customizations custom, boolean byDatabase) {
        this.unit = unit;
        this.byDatabase = byDatabase;
        this.byColumn =
                custom.filters().stream().anyMatch(filter -> filter.name().equals(FILTER));
        Object given = unit.properties().getOrDefault(RESOLVER, "");
        if (given instanceof String name) {
            type = name.isBlank() ? null : load(name.strip());
        } else if (given instanceof Class<?> named) {
            type = named;
        } else {
            type = given.getClass();
            resolver.set(given);
        }
        resolve = type == null ? null : method(type, RESOLVE, 0);
        isRoot = type == null ? null : method(type, "isRoot", 1);
        if (type != null && resolve == null) {
            throw mistake("names " + type.getName() + ", which has no public method " + RESOLVE + "().");
        }
        if (type != null && !byColumn) {
            throw mistake("is set, but no entity has @TenantId, so all tenants would share all rows. For tenants in"
                    + " schemas or databases, remove it and have an Extension call UnitSetup.resolveTenants.");
        }
    }

    private Class<?> load(String name) {
        Class<?> found;
        try {
            found = ClassNames.find(name, unit.classLoader());
        } catch (LinkageError e) {
            found = null;
        }
        if (found == null) {
            throw mistake("names " + name + ", which cannot be loaded. Correct the name. Without Hibernate's jar, keep"
                    + " the class's methods and drop its interface.");
        }
        return found;
    }

    /** An interface's method comes first, since a module need not open the class that implements it. */
    private static @Nullable Method method(Class<?> type, String name, int parameters) {
        for (Class<?> above = type; above != null; above = above.getSuperclass()) {
            for (Class<?> face : above.getInterfaces()) {
                Method method = method(face, name, parameters);
                if (method != null) {
                    return method;
                }
            }
        }
        for (Method method : type.getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == parameters) {
                method.trySetAccessible();
                return method;
            }
        }
        return null;
    }

    private static PersistenceException mistake(String what) {
        return new PersistenceException(RESOLVER + " " + what);
    }

    /** Has an entity manager opened with the other properties, and sets its filter. */
    public <M extends EntityManager> M open(@Nullable Map<?, ?> properties, Function<Map<?, ?>, M> opening) {
        Map<Object, @Nullable Object> others = new HashMap<>(properties == null ? Map.of() : properties);
        Object hinted = others.remove(HINT);
        if (hinted != null && !byColumn && !byDatabase) {
            throw new IllegalArgumentException("The hint " + HINT + " names a tenant, but nothing keeps tenants apart."
                    + " Give entities a @TenantId, or have an Extension call UnitSetup.resolveTenants.");
        }
        Object tenant = hinted != null || resolve == null ? hinted : call(resolve);
        boolean root = tenant != null && isRoot != null && Boolean.TRUE.equals(call(isRoot, tenant));
        M entityManager = opening.apply(others);
        if (tenant != null && byColumn) {
            try {
                Filters filters = entityManager.unwrap(Filters.class);
                filters.enable(FILTER, Map.of(FILTER, tenant));
                if (root) {
                    filters.disable(FILTER);
                }
            } catch (RuntimeException e) {
                entityManager.close();
                throw e;
            }
        }
        return entityManager;
    }

    /** The resolver is made when it is first needed, since there may be no beans before. */
    private @Nullable Object call(Method method, Object... arguments) {
        if (resolver.get() == null) {
            resolver.compareAndSet(null, unit.instantiate(Objects.requireNonNull(type)));
        }
        try {
            return method.invoke(resolver.get(), arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException own
                    ? own
                    : new PersistenceException("The tenant resolver failed: " + e.getCause(), e.getCause());
        } catch (IllegalAccessException e) {
            throw new PersistenceException("Cannot call " + method + ". Make its class public, and export it.", e);
        }
    }
}

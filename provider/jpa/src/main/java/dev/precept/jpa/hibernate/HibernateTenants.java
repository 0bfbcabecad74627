package dev.precept.jpa.hibernate;

import dev.precept.connection.Tenant;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.Filters;
import dev.precept.filter.TenantColumn;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Gives each new entity manager the tenant that Hibernate would: that of its hint, or else the resolver's.
 * The tenant picks the rows of a {@code @TenantId}, and the connections of a provider.
 */
public final class HibernateTenants {
    public static final String HINT = "org.hibernate.tenantId";
    public static final String RESOLVER = "hibernate.tenant_identifier_resolver";
    public static final String PROVIDER = "hibernate.multi_tenant_connection_provider";

    private static final String FILTER = TenantColumn.FILTER;

    private final boolean byDatabase;
    private final boolean byColumn;
    private final @Nullable NamedObject resolver;
    private final @Nullable Method resolve;
    private final @Nullable Method isRoot;
    private final @Nullable NamedObject provider;

    /**
     * Takes a unit whose filters have all been declared.
     *
     * @param byDatabase whether the unit resolves each tenant to a schema or database
     */
    public HibernateTenants(UnitSetup unit, Customizations custom, boolean byDatabase) {
        this(unit, custom.filters().stream().anyMatch(filter -> filter.name().equals(FILTER)), byDatabase);
    }

    private HibernateTenants(UnitSetup unit, boolean byColumn, boolean byDatabase) {
        this.byDatabase = byDatabase;
        this.byColumn = byColumn;
        provider = NamedObject.of(unit, PROVIDER);
        resolver = NamedObject.of(unit, RESOLVER);
        resolve = resolver == null ? null : resolver.required("resolveCurrentTenantIdentifier");
        isRoot = resolver == null ? null : resolver.optional("isRoot", 1);
        if (resolver != null && !byColumn && provider == null) {
            throw resolver.mistake("is set, but no entity has @TenantId, so all tenants would share all rows. For"
                    + " tenants in schemas or databases, set " + PROVIDER + " too, or remove it and have an Extension"
                    + " call UnitSetup.resolveTenants.");
        }
    }

    /**
     * Puts each tenant behind the unit's connection provider, if it has one. Returns the connections of the unit itself.
     *
     * @param resolved whether an extension resolves tenants already
     */
    public static @Nullable DataSource followProvider(UnitSetup unit, boolean resolved) {
        HibernateTenants tenants = new HibernateTenants(unit, true, true);
        NamedObject provider = tenants.provider;
        if (provider == null) {
            return null;
        }
        if (resolved) {
            throw provider.mistake("is set, and an Extension calls UnitSetup.resolveTenants. Remove one of the two.");
        }
        DataSource any = TenantConnections.ofAny(provider);
        Method get = provider.required("getConnection", "tenant");
        Method release = provider.required("releaseConnection", "tenant", "connection");
        unit.resolveTenants(properties -> {
            Object tenant = tenants.current(properties.get(HINT));
            if (tenant == null) {
                throw provider.mistake("needs a tenant, and there is none. Have the resolver in " + RESOLVER
                        + " return one, or give createEntityManager the hint " + HINT + ".");
            }
            return Tenant.behind(new TenantConnections(provider, get, release, List.of(tenant)));
        });
        return any;
    }

    private @Nullable Object current(@Nullable Object hinted) {
        return hinted != null || resolve == null ? hinted : call(resolve);
    }

    /**
     * Has an entity manager opened, and sets its filter.
     *
     * @param opening takes the properties that pick its place, and those that it is to have
     */
    public <M extends EntityManager> M open(
            @Nullable Map<?, ?> properties, BiFunction<Map<?, ?>, Map<?, ?>, M> opening) {
        Map<?, ?> given = properties == null ? Map.of() : properties;
        Map<Object, @Nullable Object> others = new HashMap<>(given);
        Object hinted = others.remove(HINT);
        if (hinted != null && !byColumn && !byDatabase) {
            throw new IllegalArgumentException("The hint " + HINT + " names a tenant, but nothing keeps tenants apart."
                    + " Give entities a @TenantId, or have an Extension call UnitSetup.resolveTenants.");
        }
        Object tenant = current(hinted);
        boolean root = tenant != null && isRoot != null && Boolean.TRUE.equals(call(isRoot, tenant));
        // The resolver is asked once, so that the connection and the filter are of one tenant.
        M entityManager = opening.apply(provider == null || tenant == null ? given : Map.of(HINT, tenant), others);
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

    private @Nullable Object call(Method method, Object... arguments) {
        try {
            return Objects.requireNonNull(resolver).call(method, arguments);
        } catch (InvocationTargetException e) {
            throw new PersistenceException("The tenant resolver failed: " + e.getCause(), e.getCause());
        }
    }
}

package dev.precept.jpa.unit;

import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.hibernate.HibernateSettings;
import dev.precept.jpa.hibernate.HibernateUse;
import dev.precept.jpa.mapping.MappingSources;
import dev.precept.jpa.settings.GlobalSettings;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A persistence unit, whichever way it was described. Elements that a property can override, such as the transaction
 * type, are the lowest layer of its settings.
 */
public record Unit(String name, MappingSources sources, Settings settings, boolean inContainer) {

    public Unit {
        settings = GlobalSettings.read(sources.classLoader()).overriddenBy(settings.asMap());
    }

    /** A unit that the application starts itself. */
    public Unit(String name, MappingSources sources, Settings settings) {
        this(name, sources, settings, false);
    }

    /** This unit with the counterparts of its properties for Hibernate. Those that have none become findings. */
    public Unit followingHibernate(Findings findings) {
        ClassLoader loader = sources.classLoader();
        return HibernateUse.inProperties(settings, loader)
                ? new Unit(name, sources, HibernateSettings.follow(settings, loader, findings), inContainer)
                : this;
    }

    /** The unit that a container describes, with the container's further properties. */
    @SuppressWarnings("removal") // the container's enum of transaction types has no successor in this interface
    public static Unit of(PersistenceUnitInfo info, @Nullable Map<?, ?> overrides) {
        Map<String, @Nullable Object> elements = new HashMap<>();
        elements.put(Property.TRANSACTION_TYPE.key(), Objects.toString(info.getTransactionType(), ""));
        elements.put(Property.JTA_DATA_SOURCE.key(), info.getJtaDataSource());
        elements.put(Property.NON_JTA_DATA_SOURCE.key(), info.getNonJtaDataSource());
        elements.put(Property.SHARED_CACHE_MODE.key(), info.getSharedCacheMode());
        elements.put(Property.VALIDATION_MODE.key(), info.getValidationMode());
        MappingSources sources = new MappingSources(
                Objects.requireNonNullElseGet(info.getClassLoader(), Unit::applicationClassLoader),
                orEmpty(info.getManagedClassNames()),
                List.of(),
                info.getPersistenceUnitRootUrl(),
                !info.excludeUnlistedClasses(),
                orEmpty(info.getJarFileUrls()),
                orEmpty(info.getMappingFileNames()));
        return new Unit(
                info.getPersistenceUnitName(),
                sources,
                Settings.NONE
                        .overriddenBy(elements)
                        .overriddenBy(info.getProperties())
                        .overriddenBy(overrides),
                true);
    }

    /** The unit that an application put together in code. */
    public static Unit of(PersistenceConfiguration configuration) {
        Map<String, @Nullable Object> elements = new HashMap<>();
        elements.put(Property.PROVIDER.key(), configuration.provider());
        elements.put(Property.TRANSACTION_TYPE.key(), configuration.transactionType());
        elements.put(Property.JTA_DATA_SOURCE.key(), configuration.jtaDataSource());
        elements.put(Property.NON_JTA_DATA_SOURCE.key(), configuration.nonJtaDataSource());
        elements.put(Property.SHARED_CACHE_MODE.key(), configuration.sharedCacheMode());
        elements.put(Property.VALIDATION_MODE.key(), configuration.validationMode());
        MappingSources sources = new MappingSources(
                applicationClassLoader(),
                List.of(),
                List.copyOf(configuration.managedClasses()),
                null,
                false,
                List.of(),
                List.copyOf(configuration.mappingFiles()));
        return new Unit(
                configuration.name(),
                sources,
                Settings.NONE.overriddenBy(elements).overriddenBy(configuration.properties()));
    }

    /** Whether settings leave a unit to the given provider, by naming either it or none. */
    public static boolean isLeftTo(Class<?> provider, Settings settings) {
        Object named = settings.get(Property.PROVIDER);
        return named == null
                || provider.equals(named)
                || provider.isInstance(named)
                || provider.getName().equals(named.toString().strip());
    }

    static ClassLoader applicationClassLoader() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return context != null ? context : Unit.class.getClassLoader();
    }

    private static <T> List<T> orEmpty(@Nullable List<T> list) {
        return list == null ? List.of() : List.copyOf(list);
    }
}

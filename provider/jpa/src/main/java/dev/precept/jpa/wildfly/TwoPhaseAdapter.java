package dev.precept.jpa.wildfly;

import dev.precept.jpa.PreceptPersistenceProvider;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.util.Map;
import org.jipijapa.plugin.spi.EntityManagerFactoryBuilder;
import org.jipijapa.plugin.spi.JtaManager;
import org.jipijapa.plugin.spi.ManagementAdaptor;
import org.jipijapa.plugin.spi.PersistenceProviderAdaptor;
import org.jipijapa.plugin.spi.PersistenceUnitMetadata;
import org.jipijapa.plugin.spi.Platform;
import org.jipijapa.plugin.spi.TwoPhaseBootstrapCapable;
import org.jspecify.annotations.Nullable;

/**
 * Has WildFly start a unit late, when the application has its bean manager and validator factory. A provider without
 * such an adapter is started before both, in case it transforms classes. Precept needs none of the other hooks.
 */
@SuppressWarnings("rawtypes") // Jipijapa declares its maps raw
public final class TwoPhaseAdapter implements PersistenceProviderAdaptor, TwoPhaseBootstrapCapable {

    private static final String DO_NOT_WAIT_FOR_UNIT = "wildfly.jpa.applicationdatasource";

    /** Called by the service loader. */
    public TwoPhaseAdapter() {}

    @Override
    public EntityManagerFactoryBuilder getBootstrap(PersistenceUnitInfo info, Map properties) {
        return isOurs(info) ? new PendingUnit(info, properties) : ForeignUnit.start(info, properties);
    }

    /**
     * WildFly would hold the deployment until the unit has registered its class transformers. Most units have none, and the
     * wait never ends if it is the application that defines the unit's data source.
     */
    @Override
    public void addProviderProperties(Map properties, PersistenceUnitMetadata unit) {
        if (isOurs(unit) && !PendingUnit.enhances(unit, properties)) {
            unit.getProperties().putIfAbsent(DO_NOT_WAIT_FOR_UNIT, "true");
        }
    }

    /** WildFly gives an adapter the units of every provider that shares its class loader. */
    private static boolean isOurs(PersistenceUnitInfo unit) {
        return PreceptPersistenceProvider.class.getName().equals(unit.getPersistenceProviderClassName());
    }

    /** Null asks for the bean manager itself, with no wrapper. */
    @Override
    public @Nullable Object beanManagerLifeCycle(BeanManager beanManager) {
        return null;
    }

    @Override
    public @Nullable ManagementAdaptor getManagementAdaptor() {
        return null;
    }

    @Override
    public boolean doesScopedPersistenceUnitNameIdentifyCacheRegionName(PersistenceUnitMetadata unit) {
        return true;
    }

    @Override
    public void injectJtaManager(JtaManager transactions) {}

    @Override
    public void injectPlatform(Platform platform) {}

    @Override
    public void addProviderDependencies(PersistenceUnitMetadata unit) {}

    @Override
    public void beforeCreateContainerEntityManagerFactory(PersistenceUnitMetadata unit) {}

    @Override
    public void afterCreateContainerEntityManagerFactory(PersistenceUnitMetadata unit) {}

    @Override
    public void markPersistenceUnitAvailable(Object beanManagerWrapper) {}

    @Override
    public void cleanup(PersistenceUnitMetadata unit) {}
}

package dev.precept.jpa.wildfly;

import dev.precept.jpa.enhance.UnitTransformer;
import dev.precept.jpa.factory.Startup;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.unit.Unit;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.util.HashMap;
import java.util.Map;
import org.jipijapa.plugin.spi.EntityManagerFactoryBuilder;

/** A unit between WildFly's two phases. All the work but enhancement is left to the second, so there is nothing to cancel. */
final class PendingUnit implements EntityManagerFactoryBuilder {

    private final PersistenceUnitInfo info;
    private final Map<Object, Object> properties;

    PendingUnit(PersistenceUnitInfo info, Map<?, ?> properties) {
        this.info = info;
        this.properties = new HashMap<>(properties);
        if (enhances(info, properties)) {
            UnitTransformer.addTo(info);
        }
    }

    static boolean enhances(PersistenceUnitInfo info, Map<?, ?> properties) {
        return Unit.of(info, properties).settings().flag(Property.ENHANCE, false);
    }

    @Override
    public EntityManagerFactoryBuilder withValidatorFactory(Object validatorFactory) {
        properties.put(Property.VALIDATION_FACTORY.key(), validatorFactory);
        return this;
    }

    @Override
    public EntityManagerFactory build() {
        return Startup.createFactory(Unit.of(info, properties));
    }

    @Override
    public void cancel() {}
}

package dev.precept.spring.boot;

import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.micrometer.PreceptMeters;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;

/** Gives the application's {@code MeterRegistry}, if it has one, the meters of each of Precept's units. */
@AutoConfiguration
@ConditionalOnClass(MeterRegistry.class)
public final class PreceptMetersAutoConfiguration {

    /** It waits for all other beans, so that a registry may itself depend on a unit. */
    @Bean
    SmartInitializingSingleton preceptMeters(
            ObjectProvider<MeterRegistry> registries, ObjectProvider<EntityManagerFactory> factories) {
        return () -> {
            // Of several, Boot makes a primary one that feeds the others.
            MeterRegistry primary = registries.getIfUnique();
            for (MeterRegistry registry : primary == null ? registries.stream().toList() : List.of(primary)) {
                factories.stream()
                        .filter(PreceptMetersAutoConfiguration::wantsMeters)
                        .forEach(factory -> new PreceptMeters(factory).bindTo(registry));
            }
        };
    }

    private static boolean wantsMeters(EntityManagerFactory factory) {
        boolean ours = factory instanceof EntityManagerFactoryInfo info
                ? info.getPersistenceProvider() instanceof PreceptPersistenceProvider
                : factory.getClass().getName().startsWith("dev.precept.");
        return ours
                && !String.valueOf(factory.getProperties().get("precept.statistics"))
                        .strip()
                        .equalsIgnoreCase("false");
    }
}

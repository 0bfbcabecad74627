package dev.precept.jpa.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.testing.TestDatabase;
import dev.precept.testing.Uncreatable;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Shows that the suite's check of every mapping can fail, on units that have no database and pass no resolver. */
class EveryMappingTest {

    @Entity(name = "Smuggler")
    static class Smuggler {
        @Id
        int id;

        @Column(columnDefinition = "integer, stowaway integer")
        Integer cargo;
    }

    @Entity(name = "Garbled")
    static class Garbled {
        @Id
        int id;

        @Column(columnDefinition = "integer default default")
        Integer cargo;
    }

    static class Differing {
        @Test
        @Uncreatable(because = "this must not excuse a difference")
        void starts() {
            start(Smuggler.class);
        }
    }

    static class Refused {
        @Test
        @Uncreatable(on = TestDatabase.H2, because = "its column's definition is no SQL")
        void starts() {
            start(Garbled.class);
        }
    }

    @Test
    void aDifferenceFailsTheClassOnEachDatabase() {
        assertThat(faultsOf(Differing.class))
                .zipSatisfy(
                        TestDatabase.selected(),
                        (fault, database) -> assertThat(fault)
                                .startsWith("Differing#starts maps [Smuggler]. On " + database
                                        + ", the diff straight after create"));
    }

    @Test
    void aRefusalFailsItWhereNoReasonIsGiven() {
        assertThat(faultsOf(Refused.class))
                .zipSatisfy(
                        TestDatabase.selected().stream()
                                .filter(database -> database != TestDatabase.H2)
                                .toList(),
                        (fault, database) -> assertThat(fault).contains("On " + database + ", that cannot be created"));
    }

    private static void start(Class<?> entity) {
        new PreceptPersistenceProvider()
                .createEntityManagerFactory(new PersistenceConfiguration("offline")
                        .managedClass(entity)
                        .validationMode(ValidationMode.NONE)
                        .property("jakarta.persistence.database-product-name", "H2"))
                .close();
    }

    private static List<String> faultsOf(Class<?> tests) {
        var outcome = new SummaryGeneratingListener();
        LauncherFactory.create(LauncherConfig.builder()
                        .enableTestExecutionListenerAutoRegistration(false)
                        .build())
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(tests))
                                .build(),
                        outcome);
        assertThat(outcome.getSummary().getTestsSucceededCount()).isOne();
        return outcome.getSummary().getFailures().stream()
                .flatMap(failure -> failure.getException().getMessage().lines())
                .filter(line -> line.startsWith(tests.getSimpleName()))
                .toList();
    }
}

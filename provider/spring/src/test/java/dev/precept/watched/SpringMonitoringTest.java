package dev.precept.watched;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.PreceptUnit;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** It stands outside the starter's packages, whose lines are never named as the caller's. */
class SpringMonitoringTest {
    @Entity(name = "StickyNote")
    static class StickyNote {
        @Id
        Long id;
    }

    interface StickyNotes extends JpaRepository<StickyNote, Long> {}

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class Watched {
        final List<String> heard = new ArrayList<>();

        @Bean
        MeterRegistry registry() {
            return new SimpleMeterRegistry();
        }

        @Bean
        DatabaseListener listener() {
            return new DatabaseListener() {
                @Override
                public void statementEnded(StatementEvent event) {
                    heard.add(event.sql());
                }
            };
        }
    }

    private static ConfigurableApplicationContext start(String... properties) {
        return new SpringApplicationBuilder(Watched.class)
                .properties("spring.datasource.url=jdbc:h2:mem:watched", "spring.flyway.enabled=false")
                .properties(properties)
                .run();
    }

    @Test
    void aRegistryGetsTheMetersAListenerBeanHearsAndTheCallerIsFoundPastSpring() {
        try (ConfigurableApplicationContext context = start()) {
            StickyNotes notes = context.getBean(StickyNotes.class);
            PreceptUnit unit = Precept.of(context.getBean(EntityManagerFactory.class));
            MeterRegistry registry = context.getBean(MeterRegistry.class);
            // The tests' check of the schema has run statements of its own by now.
            long before = statements(registry);

            assertThatThrownBy(() -> unit.assertStatementsAtMost(0, () -> notes.findById(1L)))
                    .hasMessageContaining("at " + SpringMonitoringTest.class.getName() + ".lambda$");

            assertThat(statements(registry)).isEqualTo(before + 1);
            assertThat(context.getBean(Watched.class).heard).last().asString().contains("from sticky_note");

            StickyNote note = new StickyNote();
            note.id = 1L;
            assertThatThrownBy(() -> unit.assertStatementsAtMost(0, () -> notes.save(note)))
                    .hasMessageFindingMatch("insert into .*\\s+at dev.precept.watched.SpringMonitoringTest.lambda");
        }
    }

    private static long statements(MeterRegistry registry) {
        return registry.find("precept.statements").tag("unit", "default").timers().stream()
                .mapToLong(timer -> timer.count())
                .sum();
    }

    @Test
    void statisticsThatAreSwitchedOffGiveNoMeters() {
        try (ConfigurableApplicationContext context = start("spring.jpa.properties.precept.statistics=false")) {
            context.getBean(StickyNotes.class).findById(1L);

            assertThat(context.getBean(MeterRegistry.class).getMeters())
                    .noneMatch(meter -> meter.getId().getName().startsWith("precept"));
        }
    }
}

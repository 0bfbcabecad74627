package dev.precept.watched;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.precept.Precept;
import dev.precept.PreceptUnit;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import dev.precept.event.EntityEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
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

    /** It registers itself, as it must outside Spring. */
    static class Counting implements Extension, DatabaseListener, PersistenceListener<StickyNote> {
        int statements;
        int persisted;

        @Override
        public void configure(UnitSetup unit) {
            unit.listen((DatabaseListener) this);
            unit.listen((PersistenceListener<?>) this);
        }

        @Override
        public Class<StickyNote> entityType() {
            return StickyNote.class;
        }

        @Override
        public void statementEnded(StatementEvent event) {
            statements += event.sql().startsWith("insert") ? 1 : 0;
        }

        @Override
        public void prePersist(EntityEvent<StickyNote> event) {
            persisted++;
        }
    }

    @Test
    void aBeanThatIsBothAnExtensionAndAListenerHearsOnce() {
        try (ConfigurableApplicationContext context = start("spring.main.sources=" + Counting.class.getName())) {
            StickyNote note = new StickyNote();
            note.id = 1L;

            context.getBean(StickyNotes.class).save(note);

            Counting heard = context.getBean(Counting.class);
            assertThat(List.of(heard.statements, heard.persisted)).containsExactly(1, 1);
        }
    }

    @Test
    void showSqlPutsTheStatementsIntoTheApplicationsLog() {
        assertThat(loggedWith("spring.jpa.show-sql=false")).isEmpty();
        assertThat(loggedWith("spring.jpa.show-sql=true"))
                .singleElement()
                .asString()
                .contains("from sticky_note");
    }

    private static List<String> loggedWith(String setting) {
        try (ConfigurableApplicationContext context = start(setting)) {
            Logger logger = (Logger) LoggerFactory.getLogger("dev.precept.sql");
            ListAppender<ILoggingEvent> log = new ListAppender<>();
            log.start();
            logger.addAppender(log);
            logger.setAdditive(false);
            logger.setLevel(Level.INFO);
            try {
                context.getBean(StickyNotes.class).count();
            } finally {
                logger.setLevel(null);
                logger.setAdditive(true);
                logger.detachAppender(log);
            }
            return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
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

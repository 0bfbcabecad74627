package dev.precept.spring.notes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.DatabaseTest;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.support.TransactionTemplate;

/** Settings of Boot's that applications commonly have. */
class SettingsTest {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Plain {}

    private static ConfigurableApplicationContext start(String... properties) {
        return new SpringApplicationBuilder(Plain.class)
                .properties("spring.flyway.enabled=false")
                .properties(properties)
                .run();
    }

    private static void add(ConfigurableApplicationContext context, long id) {
        EntityManager em =
                SharedEntityManagerCreator.createSharedEntityManager(context.getBean(EntityManagerFactory.class));
        StickyNote note = new StickyNote();
        note.id = id;
        context.getBean(TransactionTemplate.class).executeWithoutResult(status -> em.persist(note));
    }

    /** On these, a change of the schema needs a commit too. */
    @DatabaseTest
    @OnlyOn({TestDatabase.POSTGRESQL, TestDatabase.SQLITE})
    void aPoolWithoutAutoCommitKeepsWhatDdlAutoMakesAndDrops(Sandbox sandbox) {
        String url = "spring.datasource.url=" + sandbox.url();
        String manual = "spring.datasource.hikari.auto-commit=false";

        for (long id = 1; id <= 2; id++) {
            try (ConfigurableApplicationContext context = start(url, manual, "spring.jpa.hibernate.ddl-auto=update")) {
                add(context, id);
            }
        }
        assertThat(sandbox.count("sticky_note")).isEqualTo(2);

        start(url, manual, "spring.jpa.hibernate.ddl-auto=drop").close();
        start(url, manual, "spring.jpa.hibernate.ddl-auto=create-only").close();
        assertThat(sandbox.count("sticky_note")).isZero();
    }

    @Test
    void aMappingFileIsRead() {
        try (ConfigurableApplicationContext context = start("spring.jpa.mapping-resources=notes/renamed.xml")) {
            add(context, 1);

            assertThat(context.getBean(JdbcTemplate.class).queryForList("select id from yellow_note", Long.class))
                    .containsExactly(1L);
        }
    }
}

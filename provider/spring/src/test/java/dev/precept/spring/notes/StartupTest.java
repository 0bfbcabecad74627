package dev.precept.spring.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.event.EntityEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.util.ClassUtils;

class StartupTest {
    private final String url = "jdbc:h2:mem:notes" + System.identityHashCode(this);

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Notes {
        @Bean
        Extension functions() {
            return unit -> unit.function("shout", String.class, String.class).jpql("upper({0})");
        }

        @Bean
        PersistenceListener<StickyNote> exclaiming() {
            return new PersistenceListener<>() {
                @Override
                public Class<StickyNote> entityType() {
                    return StickyNote.class;
                }

                @Override
                public void postLoad(EntityEvent<StickyNote> event) {
                    event.entity().noteText += "!";
                }
            };
        }
    }

    private ConfigurableApplicationContext start(String... properties) {
        return new SpringApplicationBuilder(Notes.class)
                .properties(
                        "spring.datasource.url=" + url, "spring.datasource.username=sa", "spring.flyway.enabled=false")
                .properties(properties)
                .run();
    }

    private static List<String> texts(ConfigurableApplicationContext context) {
        try (EntityManager em = context.getBean(EntityManagerFactory.class).createEntityManager()) {
            return em
                    .createQuery("from StickyNote n where shout(n.noteText) = 'MILK'", StickyNote.class)
                    .getResultList()
                    .stream()
                    .map(note -> note.noteText)
                    .toList();
        }
    }

    @Test
    void anEmbeddedDatabaseGetsItsSchemaThenItsDataAndIsEmptiedAtTheEnd() {
        SingleConnectionDataSource keeper = new SingleConnectionDataSource(url, "sa", "", true);
        JdbcTemplate jdbc = new JdbcTemplate(keeper);
        String tables = "select table_name from information_schema.tables where table_schema = 'PUBLIC'";
        try (ConfigurableApplicationContext context = start(
                "spring.sql.init.data-locations=classpath:notes/data.sql",
                "spring.jpa.defer-datasource-initialization=true",
                "spring.jpa.show-sql=true",
                "signature=, me")) {
            assertThat(texts(context)).containsExactly("milk, me!");
            assertThat(jdbc.queryForList(tables, String.class)).containsExactly("STICKY_NOTE");
            assertThat(context.getBean(EntityManagerFactory.class).getProperties())
                    .containsEntry("precept.log.sql", "true");
        }
        assertThat(jdbc.queryForList(tables, String.class)).isEmpty();
        keeper.destroy();
    }

    @ParameterizedTest
    @ValueSource(strings = {"deferred", "lazy"})
    void aUnitThatStartsInTheBackgroundGetsItsBeans(String mode) {
        try (ConfigurableApplicationContext context = start(
                "spring.data.jpa.repositories.bootstrap-mode=" + mode,
                "spring.jpa.bootstrap=async",
                "signature=, me")) {
            assertThat(context.getBean(LocalContainerEntityManagerFactoryBean.class)
                            .getBootstrapExecutor())
                    .isNotNull();
            assertThat(texts(context)).isEmpty();
            context.getBean(JdbcTemplate.class).update("insert into sticky_note (id, note_text) values (1, 'milk')");
            assertThat(texts(context)).containsExactly("milk, me!");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"deferred", "lazy"})
    void dataThatWaitsForTheTablesFindsThemUnderBackgroundBootstrap(String mode) {
        try (ConfigurableApplicationContext context = start(
                "spring.data.jpa.repositories.bootstrap-mode=" + mode,
                "spring.jpa.bootstrap=async",
                "spring.sql.init.data-locations=classpath:notes/data.sql",
                "spring.jpa.defer-datasource-initialization=true",
                "signature=, me")) {
            assertThat(context.getBean(LocalContainerEntityManagerFactoryBean.class)
                            .getBootstrapExecutor())
                    .isNull();
            assertThat(texts(context)).containsExactly("milk, me!");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mode=never", "data-locations=optional:classpath:notes/absent.sql"})
    void withNoDataToLoadTheUnitStaysInTheBackground(String setting) {
        try (ConfigurableApplicationContext context = start(
                "spring.data.jpa.repositories.bootstrap-mode=deferred",
                "spring.jpa.bootstrap=async",
                "spring.sql.init.data-locations=classpath:notes/data.sql",
                "spring.jpa.defer-datasource-initialization=true",
                "spring.sql.init." + setting)) {
            assertThat(context.getBean(LocalContainerEntityManagerFactoryBean.class)
                            .getBootstrapExecutor())
                    .isNotNull();
            assertThat(texts(context)).isEmpty();
        }
    }

    @Test
    void aSchemaScriptLeavesTheUnitInTheBackground(@TempDir Path folder) throws IOException {
        Path schema = Files.writeString(folder.resolve("schema.sql"), "create schema other");
        Path data = Files.writeString(folder.resolve("data.sql"), "select 1");
        try (ConfigurableApplicationContext context = start(
                "spring.data.jpa.repositories.bootstrap-mode=deferred",
                "spring.jpa.bootstrap=async",
                "spring.sql.init.schema-locations=" + schema.toUri(),
                "spring.sql.init.data-locations=" + data.toUri(),
                "spring.jpa.defer-datasource-initialization=true")) {
            assertThat(context.getBean(LocalContainerEntityManagerFactoryBean.class)
                            .getBootstrapExecutor())
                    .isNotNull();
            assertThat(texts(context)).isEmpty();
        }
    }

    @Test
    void generateDdlMakesTablesThatStay() {
        SingleConnectionDataSource keeper = new SingleConnectionDataSource(url, "sa", "", true);
        JdbcTemplate jdbc = new JdbcTemplate(keeper);
        String tables = "select table_name from information_schema.tables where table_schema = 'PUBLIC'";
        assertThat(jdbc.queryForList(tables, String.class)).isEmpty();

        start("spring.jpa.hibernate.ddl-auto=none", "spring.jpa.generate-ddl=true")
                .close();

        assertThat(jdbc.queryForList(tables, String.class)).containsExactly("STICKY_NOTE");
        keeper.destroy();
    }

    @Test
    void aDifferenceAfterCreateFailsItsTest() {
        SingleConnectionDataSource keeper = new SingleConnectionDataSource(url, "sa", "", true);
        new JdbcTemplate(keeper).execute("create table sticky_note (other int)");

        assertThatThrownBy(() -> start("spring.jpa.hibernate.ddl-auto=create-only"))
                .hasStackTraceContaining("The diff straight after create is not empty");
        keeper.destroy();
    }

    @Test
    void flywayRunsBeforeTheSchemaIsValidated() {
        try (ConfigurableApplicationContext context = start(
                "spring.flyway.enabled=true",
                "spring.flyway.locations=db/notes",
                "spring.jpa.hibernate.ddl-auto=validate")) {
            assertThat(texts(context)).containsExactly("milk!");
        }
    }

    @Test
    void whatFlywayMadeIsNotDroppedByDefault() {
        try (ConfigurableApplicationContext context =
                start("spring.flyway.enabled=true", "spring.flyway.locations=db/notes")) {
            assertThat(texts(context)).containsExactly("milk!");
        }
    }

    @Test
    void validationStopsTheStartAndNamesFollowTheStrategy() {
        assertThatThrownBy(
                        () -> start(
                                "spring.jpa.hibernate.ddl-auto=validate",
                                "spring.jpa.properties.hibernate.jdbc.batch_size=50",
                                "spring.jpa.hibernate.naming.physical-strategy=org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl"))
                .rootCause()
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("StickyNote");
    }

    @Test
    void whatACustomizerSetsIsJudgedLikeAnyProperty() {
        Class<?> type = Stream.of("hibernate.autoconfigure", "autoconfigure.orm.jpa")
                .map(where -> "org.springframework.boot." + where + ".HibernatePropertiesCustomizer")
                .filter(name -> ClassUtils.isPresent(name, null))
                .map(name -> ClassUtils.resolveClassName(name, null))
                .findFirst()
                .orElseThrow();
        @SuppressWarnings("unchecked")
        Object bean = Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> method.getName().equals("customize")
                        ? ((Map<String, Object>) arguments[0]).put("hibernate.session_factory.interceptor", this)
                        : method.invoke(this, arguments));
        assertThatThrownBy(() -> new SpringApplicationBuilder(Notes.class)
                        .properties("spring.datasource.url=" + url, "spring.flyway.enabled=false")
                        .initializers(starting -> starting.getBeanFactory().registerSingleton("tuning", bean))
                        .run())
                .rootCause()
                .hasMessageContaining("hibernate.session_factory.interceptor: Only Hibernate calls that class.");
    }

    @Test
    void theUnitCountsAsOneFromHibernate() {
        try (ConfigurableApplicationContext context = start()) {
            assertThat(context.getBean(EntityManagerFactory.class).getProperties())
                    .containsEntry("precept.from-hibernate", "true");
        }
    }

    @Test
    void settingsThatCannotBeFollowedStopTheStartInOneList() {
        assertThatThrownBy(() -> start(
                        "spring.jpa.hibernate.ddl-auto=recreate",
                        "spring.jpa.properties.hibernate.enable_lazy_load_no_trans=true",
                        "spring.jpa.hibernate.naming.physical-strategy=com.example.Shouting"))
                .rootCause()
                .hasMessageContainingAll(
                        "no action 'recreate'", "hibernate.enable_lazy_load_no_trans: ", "com.example.Shouting");
    }
}

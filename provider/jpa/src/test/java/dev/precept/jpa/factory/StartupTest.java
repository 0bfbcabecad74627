package dev.precept.jpa.factory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.testing.DiffAfterCreate;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartupTest {

    @Entity(name = "Flawed")
    @NamedQuery(name = "first", query = "select f from Flawed f where f.idd = 1")
    @NamedQuery(name = "second", query = "select f.id from Flawed f", resultClass = String.class)
    static class Flawed {
        @Id
        int id;
    }

    private static PersistenceConfiguration unit(String url) {
        return new PersistenceConfiguration("notes")
                .managedClass(Note.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, url)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:h2:mem:",
                "jdbc:h2:mem:startup",
                "jdbc:sqlite::memory:",
                "jdbc:sqlite:file:startup?mode=memory"
            })
    void aDatabaseInMemoryIsSharedByThePoolAndEndsWithTheFactory(String url) {
        for (int run = 0; run < 2; run++) {
            try (EntityManagerFactory factory = unit(url).createEntityManagerFactory();
                    EntityManager first = factory.createEntityManager()) {
                factory.runInTransaction(em -> em.persist(new Note(1, "a")));
                first.runWithConnection(held -> factory.runInTransaction(
                        second -> assertThat(second.find(Note.class, 1)).isNotNull()));
            }
        }
    }

    @Test
    void anExhaustedPoolNamesTheRemedy() {
        try (EntityManagerFactory factory = unit("jdbc:h2:mem:")
                .property("precept.pool.size", 1)
                .property("precept.pool.timeout", "500")
                .createEntityManagerFactory()) {
            factory.runInTransaction(holder -> {
                holder.find(Note.class, 1);
                assertThatThrownBy(() -> factory.runInTransaction(em -> em.find(Note.class, 1)))
                        .isInstanceOf(PersistenceException.class)
                        .hasMessageContaining("precept.pool.size");
            });
        }
    }

    @Test
    void aMissingDriverIsNamedWithItsArtifact() {
        assertThatThrownBy(
                        unit("jdbc:postgresql:notes")
                                        .property(PersistenceConfiguration.JDBC_DRIVER, "org.example.Absent")
                                ::createEntityManagerFactory)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("org.example.Absent is not on the class path. Add org.postgresql:postgresql");
        assertThatThrownBy(unit("jdbc:nothing:notes?password=s3cret")::createEntityManagerFactory)
                .hasMessageContaining("No JDBC driver")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void anUnreachableDatabaseIsNamedWithoutItsPassword() throws IOException {
        // A socket that is bound and does not listen refuses connections, and keeps the port from other programs.
        try (Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
            String url = "jdbc:postgresql://127.0.0.1:" + deaf.getLocalPort() + "/notes?password=";
            assertThatThrownBy(unit(url + "s3cret")::createEntityManagerFactory)
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("Cannot reach " + url + "***")
                    .hasMessageContaining("running")
                    .hasMessageNotContaining("s3cret");
        }
    }

    @Test
    void aWrongPasswordIsNamedAsTheCause() {
        try (EntityManagerFactory owner = unit("jdbc:h2:mem:guarded")
                .property(PersistenceConfiguration.JDBC_USER, "a")
                .property(PersistenceConfiguration.JDBC_PASSWORD, "right")
                .createEntityManagerFactory()) {
            assertThat(owner.getProperties()).doesNotContainValue("right");
            assertThatThrownBy(
                            unit("jdbc:h2:mem:guarded").property(PersistenceConfiguration.JDBC_USER, "a")
                                    ::createEntityManagerFactory)
                    .hasMessageContaining("Cannot log in");
        }
    }

    @Test
    void aUnitWithoutADatabaseIsRefused() {
        assertThatThrownBy(unit(" ")::createEntityManagerFactory).hasMessageContaining("No database is configured");
    }

    @Test
    void aMisspeltPropertyGetsTheNearestNameAndOthersAreLeftAlone() {
        PersistenceConfiguration unit = unit("jdbc:h2:mem:")
                .property("precept.sql.log", true)
                .property("other.vendor", 1)
                .property("jakarta.persistence.lock.timout", 1);
        assertThat(Warnings.of(() -> unit.createEntityManagerFactory().close()))
                .hasSize(2)
                .anyMatch(warning ->
                        warning.contains("'precept.sql.log'") && warning.contains("Did you mean 'precept.log.sql'?"))
                .anyMatch(warning -> warning.contains("Did you mean 'jakarta.persistence.lock.timeout'?"));
    }

    @Test
    void aValueThatDoesNotFitIsRefusedWithTheChoices() {
        assertThatThrownBy(
                        unit("jdbc:h2:mem:").property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "upgrade")
                                ::createEntityManagerFactory)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining(
                        "one of none, create, drop-and-create, create-drop, drop, update, validate, but is 'upgrade'");
    }

    @Test
    void allInvalidNamedQueriesStopTheStartTogether() {
        assertThatThrownBy(unit("jdbc:h2:mem:").managedClass(Flawed.class)::createEntityManagerFactory)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("'first'", "idd", "'second'", "java.lang.String");
    }

    @Test
    void aContainerGivesItsDataSourceWhichOutlivesTheFactory(@TempDir Path folder) {
        JdbcDataSource dataSource = new JdbcDataSource();
        dataSource.setURL("jdbc:h2:" + folder.resolve("notes") + ";DB_CLOSE_ON_EXIT=FALSE");
        Map<String, Object> answers = Map.of(
                "getPersistenceUnitName",
                "managed",
                "getNonJtaDataSource",
                dataSource,
                "excludeUnlistedClasses",
                true,
                "getManagedClassNames",
                List.of(Note.class.getName()),
                "getValidationMode",
                ValidationMode.NONE);
        PersistenceUnitInfo info = (PersistenceUnitInfo) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PersistenceUnitInfo.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
        PersistenceProvider provider = new PreceptPersistenceProvider();
        provider.generateSchema(info, Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create"));
        try (EntityManagerFactory factory = provider.createContainerEntityManagerFactory(info, null)) {
            assertThat(factory.getName()).isEqualTo("managed");
            DiffAfterCreate.assertEmpty(factory);
            assertThat(factory.getTransactionType()).isEqualTo(PersistenceUnitTransactionType.RESOURCE_LOCAL);
            factory.runInTransaction(em -> assertThat(em.find(Note.class, 1)).isNull());
        }
    }

    @Test
    void closingTheFactoryClosesItsEntityManagers() {
        EntityManagerFactory factory = unit("jdbc:h2:mem:").createEntityManagerFactory();
        EntityManager em = factory.createEntityManager();
        factory.close();
        assertThat(em.isOpen()).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> em.find(Note.class, 1));
        assertThatIllegalStateException().isThrownBy(factory::createEntityManager);
        assertThatIllegalStateException().isThrownBy(factory::close);
    }
}

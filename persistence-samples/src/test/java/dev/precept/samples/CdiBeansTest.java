package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.cdi.LifecycleEvent;
import dev.precept.event.EntityEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.repository.Repository;
import dev.precept.repository.RepositoryClass;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.transaction.Transactional;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.jboss.weld.environment.se.Weld;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Repositories and listeners as CDI beans, in Weld SE with two units. */
class CdiBeansTest {

    @Entity(name = "Reader")
    @RepositoryClass(Readers.class)
    static class Reader {
        @Id
        String name;
    }

    static class Readers extends Repository<Reader> {
        Readers(EntityManager em) {
            super(em, Reader.class);
        }

        List<Reader> startingWith(String letters) {
            return select("r").where("locate(?, r.name) = 1", letters).list();
        }
    }

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    @interface Archive {}

    @Dependent
    static class Desk {
        @Inject
        Readers readers;

        @Inject
        @Archive
        Repository<Reader> formerReaders;

        // begin units
        @Inject
        EntityManager current;

        @Inject
        @Archive
        EntityManager archive;
        // end units

        @Transactional
        void enrol(Reader reader) {
            current.persist(reader);
        }

        @Transactional
        void retire(String name) {
            Reader reader = readers.find(name).orElseThrow();
            archive.merge(reader);
            current.remove(reader);
        }
    }

    @ApplicationScoped
    static class Welcomer implements PersistenceListener<Reader> {
        @Inject
        Mail mail;

        @Override
        public Class<Reader> entityType() {
            return Reader.class;
        }

        @Override
        public void postPersist(EntityEvent<Reader> event) {
            String name = event.entity().name;
            Precept.of(event.entityManager()).runAfterCommit(() -> mail.send("Welcome, " + name));
        }
    }

    @Singleton
    static class Mail {
        final List<String> sent = new ArrayList<>();

        void send(String text) {
            sent.add(text);
        }

        void farewell(@Observes(during = TransactionPhase.AFTER_SUCCESS) LifecycleEvent.PostRemove<Reader> event) {
            send("Goodbye, " + event.entity().name);
        }
    }

    @Dependent
    static class Databases {
        void configure(@Observes PersistenceConfiguration unit) {
            unit.property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + unit.name());
            unit.property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        }
    }

    private final ClassLoader original = Thread.currentThread().getContextClassLoader();
    private SeContainer container;
    private Desk desk;

    /** An application has its persistence.xml and a beans.xml on the class path, and names no class here. */
    @BeforeEach
    void startContainer() {
        Thread.currentThread()
                .setContextClassLoader(new URLClassLoader(new URL[] {getClass().getResource("/cdi/")}, original));
        container = new Weld()
                .skipShutdownHook()
                .addBeanClasses(Desk.class, Welcomer.class, Mail.class, Databases.class)
                .initialize();
        desk = container.select(Desk.class).get();
        Reader ada = new Reader();
        ada.name = "Ada";
        desk.enrol(ada);
    }

    @AfterEach
    void stopContainer() {
        Thread.currentThread().setContextClassLoader(original);
        container.close();
    }

    @Test
    void aRepositoryReadsFromTheUnitWithItsQualifiers() {
        assertThat(desk.readers.startingWith("A")).hasSize(1);

        desk.retire("Ada");

        assertThat(desk.readers.count()).isZero();
        assertThat(desk.formerReaders.count()).isOne();
    }

    @Test
    void aListenerBeanAndAnObserverHearOfEveryUnit() {
        List<String> sent = container.select(Mail.class).get().sent;
        assertThat(sent).containsExactly("Welcome, Ada");

        desk.retire("Ada");

        assertThat(sent).containsExactlyInAnyOrder("Welcome, Ada", "Welcome, Ada", "Goodbye, Ada");
    }
}

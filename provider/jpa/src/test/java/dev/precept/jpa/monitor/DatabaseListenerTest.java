package dev.precept.jpa.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.connection.OnConnection;
import dev.precept.dbal.event.DatabaseEvent;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.monitor.Statistics;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class DatabaseListenerTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Note.class);

    private final List<String> heard = new ArrayList<>();
    private final List<StatementEvent> statements = new ArrayList<>();
    private final List<List<List<Object>>> values = new ArrayList<>();
    private final List<Duration> durations = new ArrayList<>();

    private final DatabaseListener listener = new DatabaseListener() {
        @Override
        public void connectionRequested(DatabaseEvent event) {
            hear("requested", event);
        }

        @Override
        public void connectionTaken(DatabaseEvent event) {
            hear("taken", event);
        }

        @Override
        public void connectionReleased(DatabaseEvent event) {
            hear("released", event);
        }

        @Override
        public void statementStarted(StatementEvent event) {
            hear("started", event);
        }

        @Override
        public void statementEnded(StatementEvent event) {
            hear("ended", event);
            statements.add(event);
            values.add(event.values());
        }

        @Override
        public void transactionBegun(DatabaseEvent event) {
            hear("begun", event);
        }

        @Override
        public void transactionEnded(DatabaseEvent event, boolean committed) {
            hear(committed ? "committed" : "rolled back", event);
        }
    };

    private void hear(String what, DatabaseEvent event) {
        heard.add(what
                + (event.connection().equals("default") ? "" : " on " + event.connection())
                + (event.failure() == null ? "" : " " + event.failure().kind()));
        durations.add(event.duration());
    }

    private EntityManagerFactory watched(DatabaseListener... listeners) {
        EntityManagerFactory factory = unit.otherFactory(Map.of(
                "precept.extensions", (Extension) setup -> List.of(listeners).forEach(setup::listen)));
        heard.clear();
        durations.clear();
        unit.sandbox().forget();
        return factory;
    }

    @Test
    void hearsOfATransactionItsConnectionAndItsStatementsInOrder() {
        watched(listener).runInTransaction(em -> em.find(Note.class, 1));

        assertThat(heard).containsExactly("begun", "requested", "taken", "started", "ended", "released", "committed");
        Duration statement = durations.get(4);
        assertThat(statement).isPositive().isLessThan(durations.get(5)).isLessThan(durations.get(6));
        assertThat(durations.get(3)).isZero();
    }

    @Test
    void hearsOfWhatTheDriverGetsWithBatchesRowsAndValues() {
        watched(listener).runInTransaction(em -> {
            em.persist(new Note(1, "secret"));
            em.persist(new Note(2, "other"));
            em.flush();
            em.createQuery("delete from Note n where n.id > :id")
                    .setParameter("id", 0)
                    .executeUpdate();
            em.createQuery("from Note n where n.id = ?1").setParameter(1, 7).getResultList();
        });

        assertThat(statements).extracting(StatementEvent::sql).isEqualTo(unit.sql());
        assertThat(statements).extracting(StatementEvent::batchSize).containsExactly(2, 1, 1);
        assertThat(statements.get(0).changedRows()).isIn(2L, -1L);
        assertThat(statements.get(1).changedRows()).isEqualTo(2);
        assertThat(statements.get(2).changedRows()).isEqualTo(-1);
        assertThat(values.get(0))
                .hasSize(2)
                .first()
                .satisfies(set -> assertThat(set).contains(1, "secret"));
        assertThat(values.get(2)).containsExactly(List.of(7));
        assertThat(statements.toString()).doesNotContain("secret");
    }

    @Test
    void hearsOnceOfAStatementThatFailsToPrepareOrToRun() {
        unit.persist(new Note(1, "taken"));
        EntityManagerFactory factory = watched(listener);

        assertThatThrownBy(() -> factory.runInTransaction(em -> em.persist(new Note(2, "taken"))))
                .isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> factory.runInTransaction(
                        em -> em.createNativeQuery("select * from no_such").getResultList()))
                .isInstanceOf(PersistenceException.class);

        assertThat(heard)
                .filteredOn(news -> !news.matches("begun|requested|taken|released"))
                .containsExactly("started", "ended UNIQUE", "rolled back", "started", "ended MISSING", "rolled back");
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void hearsOfAProcedureThatDoesNotExist() {
        EntityManagerFactory factory = watched(listener);

        assertThatThrownBy(() -> factory.runInTransaction(
                        em -> em.createStoredProcedureQuery("no_such").execute()))
                .isInstanceOf(PersistenceException.class);

        assertThat(statements).singleElement().satisfies(event -> {
            assertThat(event.sql()).contains("no_such");
            assertThat(event.failure()).isNotNull();
        });
    }

    @Test
    void aStreamsStatementEndsOnceItIsOpenAndItsConnectionWhenItIsClosed() {
        unit.persist(new Note(1, "a"));
        try (EntityManager em = watched(listener).createEntityManager();
                Stream<Note> notes = em.createQuery("from Note", Note.class).getResultStream()) {
            assertThat(heard).containsExactly("requested", "taken", "started", "ended");
            assertThat(notes).hasSize(1);
        }
        assertThat(heard).containsExactly("requested", "taken", "started", "ended", "released");
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void hearsOfAConnectionThatIsRefused() {
        AtomicBoolean down = new AtomicBoolean();
        Object source = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DataSource.class}, (self, method, arguments) -> {
                    if (down.get()) {
                        throw new SQLException("down", "08001");
                    }
                    return method.invoke(unit.sandbox().dataSource(), arguments);
                });
        EntityManagerFactory factory = unit.otherFactory(
                Map.of(PersistenceConfiguration.JDBC_DATASOURCE, source, "precept.extensions", (Extension)
                        setup -> setup.listen(listener)));
        Precept.of(factory).statistics();
        heard.clear();
        down.set(true);

        assertThatThrownBy(() -> factory.runInTransaction(em -> em.find(Note.class, 1)))
                .hasMessageContaining("down");

        assertThat(heard).containsExactly("begun", "requested", "taken CONNECTION", "rolled back");
        assertThat(Precept.of(factory).statistics())
                .extracting(Statistics::connectionsRefused, Statistics::connectionsTaken)
                .containsExactly(1L, 0L);
    }

    @Entity(name = "Visit")
    @OnConnection("archive")
    static class Visit {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void hearsOfANamedConnectionAsPartOfOneTransaction() {
        try (EntityManagerFactory factory = new PersistenceConfiguration("two")
                .managedClass(Visit.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:")
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .property("precept.connection.archive.url", "jdbc:h2:mem:")
                .property("precept.extensions", (Extension) setup -> setup.listen(listener))
                .createEntityManagerFactory()) {
            heard.clear();
            statements.clear();

            factory.runInTransaction(em -> em.persist(new Visit()));

            assertThat(heard)
                    .startsWith("begun")
                    .containsSubsequence("taken on archive", "ended on archive", "released on archive", "committed")
                    .filteredOn(news -> news.matches("(begun|committed|rolled back).*"))
                    .hasSize(2);
            assertThat(statements).extracting(StatementEvent::changedRows).containsExactly(1L);
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aListenerThatThrowsHarmsNeitherTheWorkNorOtherListeners() {
        AtomicBoolean broken = new AtomicBoolean();
        DatabaseListener failing = (DatabaseListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DatabaseListener.class}, (self, method, arguments) -> {
                    if (method.getName().equals("isListening")) {
                        return broken.get();
                    }
                    throw new IllegalStateException("broken");
                });
        EntityManagerFactory factory = watched(failing, listener);
        broken.set(true);

        List<String> warnings = Warnings.of(() -> factory.runInTransaction(em -> em.persist(new Note(1, "kept"))));

        assertThat(unit.sandbox().column("select title from note")).containsExactly("kept");
        assertThat(warnings).hasSameSizeAs(heard).hasSize(7).allMatch(warning -> warning.contains("The listener "));
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aCheckedExceptionOrAnErrorOfAListenerIsOnlyLoggedToo() {
        AtomicBoolean broken = new AtomicBoolean();
        EntityManagerFactory factory = watched(new DatabaseListener() {
            @Override
            public boolean isListening() {
                return broken.get();
            }

            @Override
            public void connectionTaken(DatabaseEvent event) {
                unchecked(new IOException("The disk is full."));
            }

            @Override
            public void statementEnded(StatementEvent event) {
                throw new Error("Not implemented.");
            }
        });
        broken.set(true);

        List<String> warnings = Warnings.of(() -> factory.runInTransaction(em -> em.persist(new Note(1, "kept"))));

        assertThat(unit.sandbox().column("select title from note")).containsExactly("kept");
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("The listener "));
    }

    @SuppressWarnings("unchecked") // As Kotlin throws.
    private static <T extends Throwable> void unchecked(Throwable fault) throws T {
        throw (T) fault;
    }
}

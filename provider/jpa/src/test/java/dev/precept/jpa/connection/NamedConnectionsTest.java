package dev.precept.jpa.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.connection.OnConnection;
import dev.precept.dbal.SqlSession;
import dev.precept.event.UnitOfWork;
import dev.precept.query.ResultMap;
import dev.precept.repository.Match;
import dev.precept.repository.Page;
import dev.precept.repository.Repository;
import dev.precept.repository.Sort;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Cacheable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SharedCacheMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The database under test is the named connection, so that its dialect differs from that of the unit's own. */
@OnEveryDatabase
class NamedConnectionsTest {
    private static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

    @Entity(name = "Customer")
    static class Customer {
        @Id
        @GeneratedValue
        Long id;

        String name = "Ada";

        @OneToMany(mappedBy = "customer")
        List<Visit> visits = new ArrayList<>();
    }

    @Entity(name = "Visit")
    @OnConnection("archive")
    @Cacheable
    static class Visit {
        @Id
        @GeneratedValue
        Long id;

        UUID token = UUID.randomUUID();
        Instant seen = NOON;

        @ManyToOne
        Customer customer;

        @ElementCollection
        Set<String> pages = new HashSet<>(Set.of("home"));
    }

    @Entity(name = "Hit")
    @OnConnection("archive")
    static class Hit {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        int weight = 1;
    }

    @Entity(name = "Segment")
    static class Segment {
        @Id
        int id;

        @ManyToMany
        Set<Hit> hits;
    }

    private Sandbox archive;
    private String ownUrl;
    private EntityManagerFactory factory;
    private Customer ada;

    @BeforeEach
    void start(Sandbox sandbox) {
        archive = sandbox;
        ownUrl = sandbox.database() == TestDatabase.H2
                ? "jdbc:sqlite:file:/" + UUID.randomUUID() + "?vfs=memdb"
                : "jdbc:h2:mem:" + UUID.randomUUID();
        factory = unit().property("precept.connection.archive.data-source", sandbox.dataSource())
                .createEntityManagerFactory();
        ada = new Customer();
        factory.runInTransaction(em -> em.persist(ada));
    }

    private PersistenceConfiguration unit() {
        return new PersistenceConfiguration("two")
                .managedClass(Customer.class)
                .managedClass(Visit.class)
                .managedClass(Hit.class)
                .property("jakarta.persistence.validation.mode", "none")
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE)
                .property(PersistenceConfiguration.JDBC_URL, ownUrl)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
    }

    @AfterEach
    void stop() {
        factory.close();
    }

    private Visit visit(EntityManager em) {
        Visit visit = new Visit();
        visit.customer = em.find(Customer.class, ada.id);
        em.persist(visit);
        return visit;
    }

    @Test
    void eachEntityIsStoredAndReadOnItsOwnConnection() throws Exception {
        Visit visit = factory.callInTransaction(em -> {
            IntStream.range(0, 40).forEach(i -> em.persist(new Hit()));
            return visit(em);
        });
        factory.getCache().evictAll();
        assertThat(archive.count("Hit")).isEqualTo(40);
        assertThatThrownBy(() -> archive.count("Customer")).isInstanceOf(IllegalStateException.class);
        try (SqlSession own = SqlSession.open(ownUrl)) {
            assertThatThrownBy(() -> own.execute("select * from Visit")).hasMessageContaining("lacks");
        }
        factory.runInTransaction(em -> {
            Visit read = em.find(Customer.class, ada.id).visits.get(0);
            assertThat(read).extracting("token", "seen", "pages").containsExactly(visit.token, NOON, Set.of("home"));
            em.clear();
            assertThat(em.createQuery("select v from Visit v where v.token = :token", Visit.class)
                            .setParameter("token", visit.token)
                            .setMaxResults(1)
                            .getResultStream()
                            .map(found -> found.customer.name + found.seen)
                            .toList())
                    .containsExactly("Ada" + NOON);
            assertThat(em.createQuery("delete from Visit").executeUpdate()).isEqualTo(1);
        });
        factory.getSchemaManager().validate();
        factory.getSchemaManager().truncate();
        assertThat(archive.count("Hit")).isZero();
    }

    @Test
    void pagesMapsAndUpsertsFollowTheirEntity() {
        Visit visit = factory.callInTransaction(this::visit);

        factory.runInTransaction(em -> {
            Hit hit = new Hit();
            em.persist(hit);
            em.detach(hit);
            hit.weight = 5;
            Precept.of(em).upsert(hit);
            Repository<Visit> visits = Precept.of(em).repository(Visit.class);
            Page<ResultMap> page = visits.select("v")
                    .where(Match.of("token", visit.token))
                    .select(ResultMap.class)
                    .page(0, 1);

            assertThat(page.total()).isOne();
            assertThat(page.items().get(0)).containsEntry("seen", NOON);
            assertThat(visits.slice(Match.all(), Sort.asc("seen"), null, 1).items())
                    .hasSize(1);
        });
        assertThat(archive.column("select weight from Hit")).containsExactly("5");
    }

    @Test
    void aBatchGoesToTheConnectionOfTheEntitiesThatItWrites() {
        factory.runInTransaction(em -> {
            em.persist(new Hit());
            em.flush();
            UnitOfWork work = Precept.of(em).unitOfWork();
            work.executeBatch("update Hit set weight = ?", List.of(List.of(9)), Set.of(Hit.class));
        });

        assertThat(archive.column("select weight from Hit")).containsExactly("9");
        assertThatThrownBy(() -> factory.runInTransaction(em -> Precept.of(em)
                        .unitOfWork()
                        .executeBatch(
                                "update Hit set weight = ?", List.of(List.of(1)), Set.of(Hit.class, Customer.class))))
                .hasMessageContaining("different connections");
    }

    @Test
    void nativeSqlFollowsItsEntityOrAHint() {
        factory.runInTransaction(this::visit);
        factory.runInTransaction(em -> {
            assertThat(em.createNativeQuery("select * from Visit", Visit.class).getSingleResult())
                    .extracting("seen")
                    .isEqualTo(NOON);
            assertThat(em.createNativeQuery("delete from Visit_pages")
                            .setHint("precept.on-connection", "archive")
                            .executeUpdate())
                    .isEqualTo(1);
        });
        assertThatThrownBy(() -> factory.runInTransaction(em -> em.createNativeQuery("select 1")
                        .setHint("precept.on-connection", "archiv")
                        .getResultList()))
                .hasMessageContainingAll("no connection 'archiv'", "[archive]");
    }

    @Test
    void aJoinAcrossTwoIsRefused() {
        for (String jpql : List.of(
                "select v from Visit v where v.customer.name = 'Ada'",
                "select c from Customer c where exists (select h from Hit h)")) {
            assertThatThrownBy(() ->
                            factory.runInTransaction(em -> em.createQuery(jpql).getResultList()))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll("cannot join", "Customer on the connection 'default'", "'archive'");
        }
    }

    @Test
    void aTransactionThatWritesToTwoIsRefusedAndLeavesNothing() {
        assertThatThrownBy(() -> factory.runInTransaction(em -> visit(em).customer.name = "Changed"))
                .hasMessageContainingAll("'default'", "'archive'", "JTA");
        assertThat(archive.count("Visit")).isZero();
        assertThat(factory.<String>callInTransaction(em -> em.find(Customer.class, ada.id).name))
                .isEqualTo("Ada");
    }

    @Test
    void rollbacksAndSavepointsReachAConnectionThatJoinedLate() {
        factory.runInTransaction(em -> {
            assertThatIllegalStateException()
                    .isThrownBy(() -> Precept.of(em).runInTransaction(() -> {
                        visit(em);
                        em.flush();
                        throw new IllegalStateException();
                    }));
            em.persist(new Hit());
        });
        factory.runInTransaction(em -> {
            visit(em);
            em.flush();
            em.getTransaction().rollback();
        });
        assertThat(List.of(archive.count("Visit"), archive.count("Hit"))).containsExactly(0L, 1L);
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void namesWhatIsWrongWithTheSetUpAndHidesPasswords() {
        assertThatThrownBy(() -> unit().createEntityManagerFactory())
                .hasMessageContainingAll("'archive'", "precept.connection.archive.url");
        assertThatThrownBy(() ->
                        unit().property("precept.connection.archive.uri", "x").createEntityManagerFactory())
                .hasMessageContainingAll("archive.uri", "url");
        PersistenceConfiguration named = unit().property(
                        "precept.connection.archive.url", "h2:mem:" + UUID.randomUUID())
                .property("precept.connection.archive.password", "s3cret");
        try (EntityManagerFactory other = named.createEntityManagerFactory()) {
            assertThat(other.getProperties().toString()).contains("archive.url").doesNotContain("s3cret");
        }
        assertThatThrownBy(() -> named.managedClass(Segment.class).createEntityManagerFactory())
                .hasMessageContainingAll("Segment.hits", "join table");
    }
}

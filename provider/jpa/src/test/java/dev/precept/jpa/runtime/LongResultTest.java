package dev.precept.jpa.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.event.EntityEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Some long results are filled while they are read, which must not show. */
@OnEveryDatabase
class LongResultTest {
    private static final int ROWS = 300;
    private static final String CRATES = "select c from Crate c order by c.id";
    private static final List<Integer> IDS =
            IntStream.rangeClosed(1, ROWS).boxed().toList();

    /** How many connections were open at each call of the application's code. */
    private static final List<Integer> connections = new ArrayList<>();

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Depot.class, Crate.class, Slat.class, Link.class, Tag.class, Seal.class);

    enum Size {
        SMALL,
        LARGE
    }

    @Entity(name = "Depot")
    static class Depot {
        @Id
        int id;
    }

    @Entity(name = "Crate")
    static class Crate {
        @Id
        int id;

        @OneToMany(mappedBy = "crate", cascade = CascadeType.PERSIST)
        List<Slat> slats = new ArrayList<>();

        String label;
        Size bulk;
        Year built;

        @ManyToOne(fetch = FetchType.LAZY)
        Depot depot;
    }

    @Entity(name = "Slat")
    static class Slat {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Crate crate;
    }

    @Entity(name = "Link")
    static class Link {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Link later;
    }

    @Entity(name = "Tag")
    static class Tag {
        @Id
        int id;

        @Convert(converter = Noting.class)
        String label = "tag";
    }

    @Entity(name = "Seal")
    static class Seal {
        @Id
        int id;

        String label = "seal";

        @PostLoad
        void loaded() {
            connections.add(unit.sandbox().openConnections());
        }
    }

    static class Noting implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text;
        }

        @Override
        public String convertToEntityAttribute(String text) {
            connections.add(unit.sandbox().openConnections());
            return text;
        }
    }

    @BeforeEach
    void store() {
        unit.inTransaction(em -> {
            Link later = null;
            for (int id = ROWS; id >= 1; id--) {
                Crate crate = new Crate();
                crate.id = id;
                crate.label = "crate " + id;
                crate.bulk = Size.values()[id % 2];
                crate.built = Year.of(1900 + id);
                crate.depot = new Depot();
                crate.depot.id = id;
                Link link = new Link();
                link.id = id;
                link.later = later;
                later = link;
                Tag tag = new Tag();
                tag.id = id;
                Seal seal = new Seal();
                seal.id = id;
                List.of(crate.depot, crate, link, tag, seal).forEach(em::persist);
            }
        });
        connections.clear();
    }

    @Test
    void fillsEveryEntityAndTracksItsChanges() {
        EntityManager em = unit.entityManager();
        em.getTransaction().begin();
        Crate proxy = em.getReference(Crate.class, 200);
        List<Crate> crates = em.createQuery(CRATES, Crate.class).getResultList();

        assertThat(crates).extracting(crate -> crate.id).isEqualTo(IDS);
        assertThat(crates.get(199)).isSameAs(proxy);
        assertThat(crates).allSatisfy(crate -> {
            assertThat(crate.label).isEqualTo("crate " + crate.id);
            assertThat(crate.bulk).isEqualTo(Size.values()[crate.id % 2]);
            assertThat(crate.built).isEqualTo(Year.of(1900 + crate.id));
            assertThat(crate.depot).isSameAs(em.getReference(Depot.class, crate.id));
        });
        assertThat(unit.sqlOf(em::flush)).isEmpty();

        crates.get(0).label = "first";
        Slat slat = new Slat();
        slat.crate = crates.get(1);
        assertThat(unit.sqlOf(() -> slat.crate.slats.add(slat))).isEmpty();
        em.getTransaction().commit();

        assertThat(unit.find(Crate.class, 1).label).isEqualTo("first");
        assertThat(unit.find(Slat.class, 0).crate.id).isEqualTo(2);
    }

    @Test
    void makesNoProxyOfWhatALaterRowBrings() {
        assertThat(unit.list("select l from Link l order by l.id", Link.class))
                .hasSize(ROWS)
                .allMatch(link -> link.getClass() == Link.class);
        assertThat(unit.list("select c, d from Crate c, Depot d where c.id + d.id = 301", Object[].class))
                .hasSize(ROWS)
                .allMatch(row -> row[1].getClass() == Depot.class);
    }

    @Test
    void runsConvertersAndCallbacksOnlyAfterTheStatement() {
        EntityManager em = unit.entityManager();
        em.createQuery("select s from Seal s").getResultList();
        assertThat(connections).hasSize(ROWS).containsOnly(0);

        connections.clear();
        em.createQuery("select t from Tag t").getResultList();
        assertThat(connections).hasSizeGreaterThanOrEqualTo(ROWS).containsOnly(0);
    }

    @Test
    void tellsAListenerOfEachEntityInOrder() {
        List<Integer> heard = new ArrayList<>();
        Extension extension = setup -> setup.listen(new PersistenceListener<Crate>() {
            @Override
            public Class<Crate> entityType() {
                return Crate.class;
            }

            @Override
            public void postLoad(EntityEvent<Crate> event) {
                heard.add(event.entity().id);
            }
        });
        EntityManagerFactory factory = unit.otherFactory(Map.of("precept.extensions", extension));
        try (EntityManager em = factory.createEntityManager()) {
            em.createQuery(CRATES).getResultList();
        }

        assertThat(heard).isEqualTo(IDS);
    }

    @Test
    void keepsNoEntityOfAResultThatFails() {
        unit.sandbox().execute("update Crate set built = 2000000000 where id = 200");
        EntityManager em = unit.entityManager();

        assertThatThrownBy(em.createQuery(CRATES)::getResultList)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Crate.built of Crate#200");
        assertThat(unit.sqlOf(() -> em.find(Crate.class, 1))).hasSize(1);
    }
}

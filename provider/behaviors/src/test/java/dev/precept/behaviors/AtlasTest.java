package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Trees, search and places on one hierarchy that is mapped in YAML, and soft-deleted. */
@OnEveryDatabase
class AtlasTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Shelf.class)
            .with(configuration -> configuration.mappingFile("atlas.yaml"))
            .with("precept.naming.table-prefix", "app_")
            .with("precept.naming.case", "snake")
            .with("precept.connection.store.url", "jdbc:h2:mem:atlas");

    static class Region {
        UUID id;
        String name;
        String notes;
        Double north;
        Double east;
        Region within;

        String name() {
            return name;
        }
    }

    static class City extends Region {
        int people;
    }

    /** Keeps the signs that the standard one drops. */
    public static class Commas implements Analyzer {
        @Override
        public List<Word> analyze(String text) {
            String[] parts = text.toLowerCase(Locale.ROOT).split(",", -1);
            return IntStream.range(0, parts.length)
                    .mapToObj(i -> new Word(parts[i].strip(), i))
                    .toList();
        }
    }

    @Entity
    @Tree
    @Searchable(fields = "label")
    @dev.precept.connection.OnConnection("store")
    @jakarta.persistence.Table(name = "Group")
    static class Shelf {
        @Id
        int id;

        String label;

        @ManyToOne
        Shelf parent;
    }

    @BeforeEach
    void load(@TempDir Path folder) throws IOException {
        Fixtures.of(unit.factory()).load(Files.writeString(folder.resolve("regions.yaml"), """
                Region:
                  - name: Europe
                    children:
                      - name: France
                        children:
                          - !City {name: Paris, notes: "river, C++", north: 48.86, east: 2.35}
                          - !City {name: Lyon, notes: river, north: 45.76, east: 4.84}
                      - name: Italy
                        children:
                          - !City {name: Rome, notes: "hills, river", north: 41.9, east: 12.5}
                """));
    }

    private static Region named(EntityManager em, String name) {
        return Trash.of(em)
                .callIncluding(() -> em.createQuery("from Region where name = :name", Region.class)
                        .setParameter("name", name)
                        .getSingleResult());
    }

    private static String names(Stream<? extends Region> regions) {
        return regions.map(Region::name).collect(Collectors.joining(" "));
    }

    /** Europe's descendants, the cities with a river, and the city nearest to London. */
    private static List<String> seen() {
        return unit.fromTransaction(em -> {
            Trees<Region> trees = Trees.of(em, Region.class);
            assertThat(trees.verify()).isEmpty();
            return List.of(
                    names(trees.descendants(named(em, "Europe")).stream()),
                    names(Search.of(em, City.class).find("river").stream()
                            .map(Search.Hit::entity)
                            .sorted(Comparator.comparing(Region::name))),
                    names(Places.of(em, City.class).nearest(new GeoPoint(51.5, 0), 1).stream()));
        });
    }

    @Test
    void aFileGivesAllThree() {
        assertThat(seen()).containsExactly("France Paris Lyon Italy Rome", "Lyon Paris Rome", "Paris");
        unit.inTransaction(em -> {
            Search<Region> search = Search.of(em, Region.class);
            assertThat(Stream.of("c++", "c", "\0\uD800,'%").map(search::count)).containsExactly(1L, 0L, 0L);
        });
        assertThat(unit.sandbox().value("select tree_right from app_region where tree_level = 0"))
                .isEqualTo("12");
    }

    @Test
    void markedNodesAreHiddenAndKeepTheirPlaces() {
        unit.inTransaction(em -> em.remove(named(em, "France")));
        assertThat(seen()).containsExactly("Italy Rome", "Rome", "Rome");
        unit.inTransaction(em -> {
            Trees.of(em, Region.class).placeAsFirstChild(named(em, "Rome"), named(em, "Europe"));
            Search.of(em, Region.class).rebuild();
        });
        unit.inTransaction(em -> Stream.of("France", "Paris", "Lyon")
                .forEach(name -> Trash.of(em).restore(Region.class, named(em, name).id)));
        assertThat(seen()).containsExactly("Rome France Paris Lyon Italy", "Lyon Paris Rome", "Paris");
    }

    @Test
    void aPurgeClosesTheGapAndDropsTheWords() {
        unit.inTransaction(em -> em.remove(named(em, "Lyon")));
        unit.inTransaction(em -> em.remove(named(em, "France")));
        unit.inTransaction(em -> Trash.of(em).purge(Region.class, named(em, "France").id));
        assertThat(seen()).containsExactly("Italy Rome", "Rome", "Rome");
        assertThat(unit.sandbox().column("select word from app_region_words"))
                .containsExactlyInAnyOrder("europe", "italy", "rome", "hills", "river");
    }

    @Test
    void staysWholeWhileOthersPersist() {
        Region europe = unit.fromTransaction(em -> named(em, "Europe"));
        Unit.race(4, thread -> {
            for (int i = 0; i < 5; i++) {
                Region region = new Region();
                region.name = "new";
                unit.inTransaction(em -> {
                    region.within = thread == 0 ? null : europe;
                    em.persist(region);
                });
            }
        });
        assertThat(seen().get(0)).endsWith("Rome" + " new".repeat(15));
        assertThat(unit.<Long>fromTransaction(em -> Search.of(em, Region.class).count("new")))
                .isEqualTo(20);
    }

    @Test
    void followsAnEntityToItsConnection() {
        Shelf top = new Shelf();
        Shelf below = new Shelf();
        below.id = 1;
        below.label = "maps";
        below.parent = top;
        unit.persist(top, below);
        unit.inTransaction(em -> {
            assertThat(Trees.of(em, Shelf.class)
                            .level(Search.of(em, Shelf.class)
                                    .find("maps")
                                    .get(0)
                                    .entity()))
                    .isOne();
            em.remove(em.find(Shelf.class, 0));
            assertThat(Search.of(em, Shelf.class).count("maps")).isZero();
        });
    }
}

package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.Test;

/** A marked row keeps its keys in the database, but must not stand in the way of any state of the objects. */
@OnEveryDatabase
class MarkedLinksTest {
    @Entity(name = "Crew")
    @SoftDelete
    static class Crew {
        @Id
        int id;

        @OneToMany
        @JoinTable(name = "Crew_hands")
        Set<Sailor> hands = new HashSet<>();

        @OneToMany
        @JoinTable(name = "Crew_watch")
        @OrderColumn
        List<Sailor> watch = new ArrayList<>();

        @OneToMany
        @JoinTable(name = "Crew_posts")
        Map<String, Sailor> posts = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "Crew_guests")
        List<Sailor> guests = new ArrayList<>();

        @ElementCollection
        Map<Sailor, Integer> wages = new HashMap<>();

        @ElementCollection
        @OrderColumn
        @Column(unique = true)
        List<String> signs = new ArrayList<>();

        void hire(Sailor sailor) {
            hands.add(sailor);
            watch.add(sailor);
            posts.put("p" + sailor.id, sailor);
            guests.add(sailor);
            wages.put(sailor, 5);
            signs.add("s" + sailor.id);
        }

        void dismiss(Sailor sailor) {
            hands.remove(sailor);
            watch.remove(sailor);
            posts.values().remove(sailor);
            guests.remove(sailor);
            wages.remove(sailor);
            signs.remove("s" + sailor.id);
        }
    }

    @Entity(name = "Sailor")
    static class Sailor {
        @Id
        int id;

        @Override
        public boolean equals(Object other) {
            return other instanceof Sailor sailor && id == sailor.id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    @Entity(name = "Boat")
    @SQLDelete(sql = "update Boat set sunk = 1 where id = ?")
    static class Boat {
        @Id
        int id;

        int sunk;

        @SoftDelete
        @ElementCollection
        Set<String> flags = new HashSet<>(Set.of("red"));
    }

    private static Crew crew(EntityManager em, int id) {
        return em.find(Crew.class, id);
    }

    private static Sailor sailor(EntityManager em, int id) {
        return em.find(Sailor.class, id);
    }

    /** Crew 0 has the sailors 1 to 3. The schema is Hibernate's, where it has a dialect. */
    private static EntityManagerFactory start(Sandbox sandbox) {
        boolean theirs = Set.of(TestDatabase.POSTGRESQL, TestDatabase.MARIADB).contains(sandbox.database());
        if (theirs) {
            Provider.HIBERNATE.start(sandbox, MarkedLinksTest.class, "create").close();
        }
        EntityManagerFactory factory =
                Provider.PRECEPT.start(sandbox, MarkedLinksTest.class, theirs ? "validate" : "create");
        factory.runInTransaction(em -> {
            var crew = new Crew();
            for (int id = 1; id <= 3; id++) {
                var sailor = new Sailor();
                sailor.id = id;
                em.persist(sailor);
                crew.hire(sailor);
            }
            em.persist(crew);
        });
        return factory;
    }

    private static void assertCrew(EntityManagerFactory factory, int id, Integer... sailors) {
        factory.runInTransaction(em -> {
            Crew crew = crew(em, id);
            assertThat(crew.watch).extracting(one -> one.id).containsExactly(sailors);
            assertThat(crew.signs)
                    .map(sign -> Integer.valueOf(sign.substring(1)))
                    .containsExactly(sailors);
            assertThat(List.of(crew.hands, crew.posts.values(), crew.guests, crew.wages.keySet()))
                    .allSatisfy(all -> assertThat(all).extracting(one -> one.id).containsExactlyInAnyOrder(sailors));
            assertThat(em.createQuery(
                                    "select size(c.hands), size(c.watch), size(c.posts), size(c.guests), size(c.wages)"
                                            + " from Crew c where c.id = " + id,
                                    Object[].class)
                            .getSingleResult())
                    .containsOnly(sailors.length);
            for (String from : List.of(
                    "Crew c join c.watch s where",
                    "Crew c join c.posts s where",
                    "Crew c, Sailor s where s member of c.hands and")) {
                assertThat(em.createQuery("select s.id from " + from + " c.id = " + id, Integer.class)
                                .getResultList())
                        .containsExactlyInAnyOrder(sailors);
            }
        });
    }

    private static Consumer<EntityManager> newCrew(int id, int sailor) {
        return em -> {
            var crew = new Crew();
            crew.id = id;
            crew.hire(sailor(em, sailor));
            em.persist(crew);
        };
    }

    @Test
    void anElementMovesToAnotherOwner(Sandbox sandbox) {
        try (EntityManagerFactory factory = start(sandbox)) {
            factory.runInTransaction(newCrew(1, 1).andThen(em -> crew(em, 0).dismiss(sailor(em, 1))));
            factory.runInTransaction(em -> crew(em, 0).dismiss(sailor(em, 3)));
            factory.runInTransaction(em -> crew(em, 1).hire(sailor(em, 3)));
            assertCrew(factory, 0, 2);
            assertCrew(factory, 1, 1, 3);

            factory.runInTransaction(em -> em.remove(crew(em, 1)));
            factory.runInTransaction(newCrew(2, 3));

            assertCrew(factory, 2, 3);
            assertThat(sandbox.column("select hands_id from Crew_hands where deleted = true"))
                    .containsExactly("1");
        }
    }

    @Test
    void elementsChangePlacesAndComeBackByMerge(Sandbox sandbox) {
        try (EntityManagerFactory factory = start(sandbox)) {
            factory.runInTransaction(em -> {
                Collections.reverse(crew(em, 0).watch);
                Collections.reverse(crew(em, 0).signs);
                crew(em, 0).posts.put("p1", crew(em, 0).posts.put("p2", sailor(em, 1)));
            });
            assertCrew(factory, 0, 3, 2, 1);

            factory.runInTransaction(em -> crew(em, 0).dismiss(sailor(em, 1)));
            factory.runInTransaction(em -> {
                var form = new Crew();
                form.hire(sailor(em, 1));
                form.hire(sailor(em, 3));
                em.merge(form);
            });

            assertCrew(factory, 0, 1, 3);
        }
    }

    @Test
    void noCachedResultKeepsAMarkedRow(Sandbox sandbox) {
        start(sandbox).close();
        try (EntityManagerFactory factory = Provider.PRECEPT
                .unit(sandbox, MarkedLinksTest.class, "none")
                .sharedCacheMode(SharedCacheMode.ALL)
                .property("precept.cache.queries", true)
                .createEntityManagerFactory()) {
            Function<EntityManager, List<Integer>> hands =
                    em -> em.createQuery("select s.id from Crew c join c.hands s", Integer.class)
                            .setHint("precept.cacheable", true)
                            .getResultList();
            assertThat(factory.callInTransaction(hands)).hasSize(3);
            assertCrew(factory, 0, 1, 2, 3);

            factory.runInTransaction(em -> crew(em, 0).dismiss(sailor(em, 2)));

            assertThat(factory.callInTransaction(hands)).containsOnly(1, 3);
            assertCrew(factory, 0, 1, 3);
            factory.runInTransaction(em -> assertThat(em.createQuery(
                                    "select c from Crew c left join fetch c.watch left join fetch c.posts", Crew.class)
                            .getResultList())
                    .isNotEmpty()
                    .allSatisfy(crew -> assertThat(crew.posts.values())
                            .hasSize(2)
                            .containsExactlyInAnyOrderElementsOf(crew.watch)));
        }
    }

    @Test
    void anOwnerThatItsOwnSqlKeepsHasItsRowsMarked(Sandbox sandbox) {
        try (EntityManagerFactory factory = start(sandbox)) {
            factory.runInTransaction(em -> em.persist(new Boat()));

            factory.runInTransaction(em -> em.remove(em.find(Boat.class, 0)));

            assertThat(sandbox.column("select flags from Boat_flags where deleted = true"))
                    .containsExactly("red");
        }
    }

    @Test
    void anEntityThatOnlyMarkedRowsReferToCanBeDeleted(Sandbox sandbox) {
        try (EntityManagerFactory factory = start(sandbox)) {
            factory.runInTransaction(em -> crew(em, 0).dismiss(sailor(em, 3)));
            factory.runInTransaction(em -> em.remove(sailor(em, 3)));
            factory.runInTransaction(em -> {
                crew(em, 0).dismiss(sailor(em, 1));
                em.remove(sailor(em, 1));
            });

            assertCrew(factory, 0, 2);
            assertThat(sandbox.column("select id from Sailor")).containsExactly("2");
        }
    }
}

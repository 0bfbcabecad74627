package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.mapping.InsertOnly;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Version;
import jakarta.persistence.metamodel.Attribute;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class SoftDeleteTest {
    static final TestClock clock = new TestClock();

    @RegisterExtension
    static final Unit unit = Unit.of(Team.class, Member.class, Captain.class, Badge.class)
            .with("precept.clock", clock)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ALL));

    @Entity(name = "Team")
    @SoftDelete
    static class Team {
        @Id
        int id;

        @Version
        int version;

        @Column(unique = true)
        String name;

        @ElementCollection
        Set<String> colours = new HashSet<>(Set.of("red"));

        @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Member> members = new ArrayList<>();

        Team() {}

        Team(int id, String name) {
            this.id = id;
            this.name = name;
        }

        String name() {
            return name;
        }
    }

    @Entity(name = "Player")
    @SoftDelete("leftAt")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Member {
        @Id
        int id;

        LocalDateTime leftAt;

        @ManyToOne(fetch = FetchType.LAZY)
        Team team;
    }

    @Entity(name = "Captain")
    static class Captain extends Member {
        int seasons;
    }

    @Entity(name = "Badge")
    static class Badge {
        @Id
        int id;

        @ManyToOne
        Team team;
    }

    @BeforeEach
    void store() {
        Team team = new Team(1, "Ajax");
        for (Member member : List.of(new Member(), new Member(), new Captain())) {
            member.id = team.members.size() + 1;
            member.team = team;
            team.members.add(member);
        }
        Badge badge = new Badge();
        badge.team = team;
        unit.persist(team, badge);
    }

    private static void removeTeam(int id) {
        unit.inTransaction(em -> em.remove(em.find(Team.class, id)));
    }

    private static List<Integer> members() {
        return unit.fromTransaction(em -> em.find(Team.class, 1).members.stream()
                .map(member -> member.id)
                .sorted()
                .toList());
    }

    @Test
    void removeMarksTheRowAndHidesItEverywhere() {
        assertThat(members()).hasSize(3);
        removeTeam(1);

        assertThat(unit.find(Team.class, 1)).isNull();
        assertThat(unit.list("select t from Team t", Team.class)).isEmpty();
        assertThat(unit.list("select b from Badge b join b.team t", Badge.class))
                .isEmpty();
        assertThat(unit.list("select p from Player p", Member.class)).isEmpty();
        unit.inTransaction(em -> {
            assertThat(Trash.of(em).list(Team.class))
                    .singleElement()
                    .satisfies(team -> assertThat(Precept.of(em).unitOfWork().get(team, "deletedAt"))
                            .isEqualTo(clock.keptBy(unit)));
            assertThat(Trash.of(em).list(Captain.class))
                    .singleElement()
                    .satisfies(captain -> assertThat(captain.leftAt)
                            .isEqualTo(LocalDateTime.ofInstant(clock.keptBy(unit), clock.getZone())));
            assertThat(em.find(Team.class, 1)).isNull();
        });
    }

    @Test
    void anOrphanIsMarkedAndLeavesItsCollection() {
        unit.inTransaction(em -> em.find(Team.class, 1).members.removeIf(member -> member.id == 2));

        assertThat(members()).containsExactly(1, 3);
        unit.inTransaction(em -> Trash.of(em).restore(Member.class, 2));
        assertThat(members()).containsExactly(1, 2, 3);
    }

    @Test
    void anOrphanWhoseReferenceWasClearedIsRestoredToItsOwner() {
        unit.inTransaction(em -> {
            Member member = em.find(Member.class, 2);
            em.find(Team.class, 1).members.remove(member);
            member.team = null;
        });

        assertThat(members()).containsExactly(1, 3);
        unit.inTransaction(em -> Trash.of(em).restore(Member.class, 2));
        assertThat(members()).containsExactly(1, 2, 3);
    }

    @Entity(name = "Receipt")
    @SoftDelete
    @InsertOnly
    static class Receipt {
        @Id
        int id;
    }

    @Entity(name = "Ticket")
    @SoftDelete
    static class Ticket {
        @Id
        int id;

        @Column(updatable = false)
        LocalDateTime deletedAt;
    }

    @Test
    void refusesAMarkThatIsNeverUpdated() {
        assertThatThrownBy(() -> unit.check(Receipt.class)).hasMessageContainingAll("Receipt", "lose each removal");
        assertThatThrownBy(() -> unit.check(Ticket.class)).hasMessageContainingAll("Ticket", "lose each removal");
    }

    @Test
    void theMetamodelFindsAddedAttributesButListsOnlyThoseWithAField() {
        var team = unit.factory().getMetamodel().entity(Team.class);

        assertThat(team.getSingularAttributes())
                .extracting(Attribute::getName)
                .containsExactlyInAnyOrder("id", "version", "name");
        assertThat(team.getAttribute("deletedAt").getJavaType()).isEqualTo(Instant.class);
    }

    @Test
    void aReferenceKeepsItsIdAndThrowsWhenUsed() {
        unit.inTransaction(em -> em.remove(em.find(Badge.class, 0).team));

        try (EntityManager em = unit.factory().createEntityManager()) {
            Team team = em.find(Badge.class, 0).team;
            assertThat(unit.factory().getPersistenceUnitUtil().getIdentifier(team))
                    .isEqualTo(1);
            assertThatThrownBy(team::name).isInstanceOf(EntityNotFoundException.class);
        }
    }

    @Test
    void bulkDeletesMarkToo() {
        Team stale = unit.find(Team.class, 1);
        unit.inTransaction(em -> {
            assertThat(em.createQuery("delete from Captain c where c.seasons = 0")
                            .executeUpdate())
                    .isEqualTo(1);
            var delete = em.getCriteriaBuilder().createCriteriaDelete(Team.class);
            delete.from(Team.class);
            assertThat(em.createQuery(delete).executeUpdate()).isEqualTo(1);
            assertThat(Trash.of(em).callIncluding(() -> em.createQuery(delete).executeUpdate()))
                    .isZero();
        });

        assertThat(unit.find(Team.class, 1)).isNull();
        assertThat(unit.list("select p.id from Player p", Integer.class)).containsExactlyInAnyOrder(1, 2);
        assertThat(unit.fromTransaction(em -> Trash.of(em).restore(Team.class, 1)).version)
                .isEqualTo(stale.version + 2);
    }

    @Test
    void aUniqueValueCanBeUsedAgainAndAgain() {
        removeTeam(1);
        unit.persist(new Team(2, "Ajax"));
        unit.inTransaction(em -> em.createQuery("delete from Team").executeUpdate());
        unit.persist(new Team(3, "Ajax"));
        unit.inTransaction(em -> {
            em.persist(new Team(4, "Ajax"));
            em.remove(em.find(Team.class, 3));
        });

        assertThatThrownBy(() -> unit.persist(new Team(5, "Ajax"))).isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> unit.inTransaction(em -> Trash.of(em).restore(Team.class, 1)))
                .isInstanceOf(PersistenceException.class);
        assertThat(unit.list("select t.id from Team t", Integer.class)).containsExactly(4);
    }

    @Test
    void restoresWhatWasRemovedWithItAndNothingElse() {
        unit.inTransaction(em -> em.find(Team.class, 1).members.removeIf(member -> member.id == 2));
        removeTeam(1);

        unit.inTransaction(em -> {
            Team team = Trash.of(em).restore(Team.class, 1);
            assertThat(team.colours).containsExactly("red");
            assertThat(team.members).extracting(member -> member.id).containsExactlyInAnyOrder(1, 3);
        });
        assertThat(members()).containsExactly(1, 3);
    }

    @Test
    void purgesByIdWithWhatWasMarkedEarlier() {
        unit.inTransaction(em -> em.find(Team.class, 1).members.removeIf(member -> member.id == 2));
        unit.inTransaction(em -> {
            em.remove(em.find(Badge.class, 0));
            assertThat(em.find(Team.class, 1).members).hasSize(2);
            Trash.of(em).purge(Team.class, 1);
        });

        assertThat(unit.sandbox().column("select id from Player union all select id from Team"))
                .isEmpty();
    }

    @Test
    void purgesByAge() {
        unit.persist(new Team(2, "Old"), new Team(3, "Young"));
        removeTeam(2);
        clock.now = clock.now.plusSeconds(100);
        removeTeam(3);

        unit.inTransaction(em -> assertThat(Trash.of(em).purgeBefore(Team.class, clock.now.minusSeconds(50)))
                .isEqualTo(1));
        assertThat(unit.sandbox().column("select id from Team order by id")).containsExactly("1", "3");
    }

    @Test
    void anEntityThatWasNeverWrittenLeavesNoRow() {
        unit.inTransaction(em -> {
            Team team = new Team(2, "Brief");
            em.persist(team);
            em.remove(team);
        });

        assertThat(unit.sandbox().column("select id from Team")).containsExactly("1");
    }

    @Test
    void marksManyRowsInOneBatch() {
        unit.persist(IntStream.range(2, 30)
                .mapToObj(id -> new Team(id, "Team " + id))
                .toArray());

        assertThat(unit.sqlOf(em -> em.createQuery("select t from Team t where t.id > 1", Team.class)
                        .getResultList()
                        .forEach(em::remove)))
                .filteredOn(sql -> !sql.startsWith("select"))
                .singleElement()
                .asString()
                .startsWith("update Team");
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it has one writer, and no two transactions overlap")
    void aRacingChangeFailsAsAfterARealDelete() {
        assertThatThrownBy(() -> unit.inTransaction(em -> {
                    Team team = em.find(Team.class, 1);
                    removeTeam(1);
                    team.name = "Late";
                    em.flush();
                }))
                .isInstanceOf(OptimisticLockException.class);
    }

    @Test
    void saysWhatIsNotSoftDeleted() {
        try (EntityManager em = unit.factory().createEntityManager()) {
            assertThatThrownBy(() -> Trash.of(em).list(Badge.class)).hasMessageContaining("Badge is not @SoftDelete");
        }
    }
}

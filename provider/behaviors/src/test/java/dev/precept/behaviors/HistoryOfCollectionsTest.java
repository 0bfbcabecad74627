package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.behaviors.Revision.Difference;
import dev.precept.behaviors.Revision.Kind;
import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.EnumType;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.OrderColumn;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The elements of collections in revisions. Names are changed by a rule, which all their tables must follow. */
@OnEveryDatabase
class HistoryOfCollectionsTest {
    @RegisterExtension
    static final Unit unit =
            Unit.of(Trip.class, Cruise.class, Town.class, Leg.class).with("precept.naming.case", "snake");

    @Entity(name = "Town")
    @SoftDelete
    static class Town {
        @Id
        int id;

        String name;

        Town() {}

        Town(int id, String name) {
            this.id = id;
            this.name = name;
        }
    }

    @Embeddable
    record LegId(int line, int part) {}

    @Entity(name = "Leg")
    static class Leg {
        @EmbeddedId
        LegId id = new LegId(1, 2);
    }

    @Embeddable
    record Stop(
            int nights, @ManyToOne(fetch = FetchType.LAZY) Town town) {}

    @Embeddable
    static class Kit {
        String bag = "small";

        @ElementCollection
        List<String> things = new ArrayList<>();
    }

    record Price(int cents) {}

    static class Cents implements AttributeConverter<Price, Integer> {
        @Override
        public Integer convertToDatabaseColumn(Price price) {
            return price == null ? null : price.cents();
        }

        @Override
        public Price convertToEntityAttribute(Integer cents) {
            return cents == null ? null : new Price(cents);
        }
    }

    @Entity(name = "Trip")
    @Versioned
    static class Trip {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long tripId;

        String title = "Tour";
        Kit kit = new Kit();

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<Stop> stops = new ArrayList<>();

        @ElementCollection
        @MapKeyEnumerated(EnumType.STRING)
        @Convert(converter = Cents.class, attributeName = "value")
        Map<DayOfWeek, Price> prices = new HashMap<>();

        @ManyToMany
        @MapKey(name = "name")
        Map<String, Town> towns = new HashMap<>();

        @ManyToMany
        Set<Leg> legs = new HashSet<>();
    }

    @Entity(name = "Cruise")
    static class Cruise extends Trip {
        @ElementCollection
        Map<Town, String> berths = new HashMap<>();
    }

    private final Town rome = new Town(1, "Rome");
    private final Town oslo = new Town(2, "Oslo");
    private final Cruise trip = new Cruise();

    @BeforeEach
    void store() {
        Leg leg = new Leg();
        trip.tags.addAll(List.of("warm", "far"));
        trip.kit.things.addAll(List.of("sock", "hat", "sock"));
        trip.stops.addAll(List.of(new Stop(2, oslo), new Stop(1, rome)));
        trip.prices.put(DayOfWeek.MONDAY, new Price(100));
        trip.towns.put("Rome", rome);
        trip.legs.add(leg);
        trip.berths.put(oslo, "A");
        unit.persist(rome, oslo, leg, trip);
    }

    private void change(Consumer<Cruise> change) {
        unit.inTransaction(em -> change.accept(em.find(Cruise.class, trip.tripId)));
    }

    private History<Trip> history(EntityManager em) {
        return History.of(em, Trip.class, trip.tripId);
    }

    private List<Revision> revisions() {
        return unit.fromTransaction(em -> history(em).list());
    }

    private Revision last() {
        List<Revision> all = revisions();
        return all.get(all.size() - 1);
    }

    @Test
    void aRevisionShowsTheElementsOfEachKindOfCollection() {
        assertThat(revisions()).extracting(Revision::kind).containsExactly(Kind.CREATED);
        assertThat(last().values())
                .containsEntry("tags", Set.of("far", "warm"))
                .containsEntry("kit.things", List.of("hat", "sock", "sock"))
                .containsEntry("stops", List.of(Map.of("nights", 2, "town", 2), Map.of("nights", 1, "town", 1)))
                .containsEntry("prices", Map.of(DayOfWeek.MONDAY, new Price(100)))
                .containsEntry("towns", List.of(1))
                .containsEntry("legs", Set.of(List.of(1, 2)))
                .containsEntry("berths", Map.of(2, "A"));
        assertThat(unit.sandbox().column("select map_key from trip_history_prices"))
                .containsExactly("MONDAY");
    }

    @Test
    void anInsertAtPersistIsRecordedWhateverFollowsIt() {
        Trip edited = new Trip();
        Trip cleared = new Trip();
        edited.tags.add("near");
        unit.inTransaction(em -> {
            em.persist(edited);
            edited.title = "Loop";
        });
        unit.inTransaction(em -> {
            em.persist(cleared);
            em.flush();
            em.persist(new Trip());
            em.clear();
        });
        unit.inTransaction(
                em -> assertThat(History.of(em, Trip.class, edited.tripId).list())
                        .allMatch(it -> it.values().get("tags").equals(Set.of("near")))
                        .extracting(Revision::kind)
                        .startsWith(Kind.CREATED));
        assertThat(unit.list("select h.tripId from Trip_history h where h.revision = 1", Long.class))
                .containsExactlyInAnyOrderElementsOf(unit.list("select t.tripId from Trip t", Long.class));
    }

    @Test
    void comparesAndReverts() {
        change(it -> it.title = "Loop");
        change(it -> {
            it.tags.remove("far");
            it.kit.things.clear();
            it.stops.add(0, it.stops.remove(1));
            it.prices.put(DayOfWeek.MONDAY, new Price(5));
            it.towns.clear();
            it.legs.clear();
            it.berths.replaceAll((town, berth) -> "B");
        });
        unit.inTransaction(em -> {
            assertThat(history(em).compare(1, 2)).containsExactly(new Difference("title", "Tour", "Loop"));
            assertThat(history(em).compare(2, 3))
                    .hasSize(7)
                    .contains(new Difference("tags", Set.of("far", "warm"), Set.of("warm")));
            Trip reverted = history(em).revert(1);
            assertThat(reverted.towns.get("Rome")).isSameAs(em.find(Town.class, 1));
            assertThat(reverted.stops).extracting(Stop::nights).containsExactly(2, 1);
            assertThat(history(em).compare(1, 4)).isEmpty();
        });
        unit.inTransaction(em -> history(em).revert(1));
        assertThat(revisions()).hasSize(4);
    }

    @Test
    void revertsNothingIfAnElementIsGoneAndLeavesOneThatIsOnlyHidden() {
        unit.inTransaction(em -> {
            Trip found = em.find(Trip.class, trip.tripId);
            found.title = "Loop";
            found.towns.put("Oslo", em.find(Town.class, 2));
        });
        unit.inTransaction(em -> em.remove(em.find(Town.class, 1)));
        unit.inTransaction(em -> assertThat(history(em).revert(1).towns).isEmpty());
        assertThat(last().values()).containsEntry("towns", List.of(1));

        change(it -> {
            it.title = "Loop";
            it.legs.clear();
        });
        unit.inTransaction(em -> em.remove(em.find(Leg.class, new LegId(1, 2))));
        unit.inTransaction(em -> {
            assertThatThrownBy(() -> history(em).revert(1))
                    .isInstanceOf(EntityNotFoundException.class)
                    .hasMessageContaining("its legs, Leg#[1, 2], is gone");
            assertThat(em.find(Trip.class, trip.tripId).title).isEqualTo("Loop");
        });
    }

    @Test
    void aDeleteRecordsTheLastElements() {
        Map<String, Object> held = last().values();
        unit.inTransaction(em -> em.remove(em.find(Trip.class, trip.tripId)));
        assertThat(last()).extracting(Revision::kind, Revision::values).containsExactly(Kind.DELETED, held);
    }

    @Test
    void bulkStatementsRecordThemToo() {
        unit.inTransaction(
                em -> em.createQuery("update Trip set title = 'Loop'").executeUpdate());
        unit.inTransaction(em -> em.createQuery("delete from Trip").executeUpdate());
        assertThat(revisions())
                .extracting(it -> it.values().get("tags"))
                .hasSize(3)
                .containsOnly(Set.of("far", "warm"));
    }

    @Test
    void theyGoWithTheirRevisionAndAFirstUpdateKeepsWhatWasThere() {
        unit.inTransaction(em -> em.createQuery("delete from Trip_history").executeUpdate());
        assertThat(unit.sandbox().column("select element from trip_history_tags"))
                .isEmpty();
        change(it -> it.tags.clear());
        assertThat(revisions())
                .extracting(Revision::kind, it -> it.values().get("tags"))
                .containsExactly(tuple(Kind.EXISTING, Set.of("far", "warm")), tuple(Kind.UPDATED, Set.of()));
    }

    @Test
    void aRevisionThatIsOlderThanTheRecordLeavesTheCollectionAlone() {
        unit.sandbox().execute("update trip_history set tags = null");
        change(it -> it.tags.add("new"));
        unit.inTransaction(em -> assertThat(history(em).revert(1).tags).hasSize(3));
    }

    @Test
    void aDumpKeepsThem(@TempDir Path folder) {
        change(it -> it.tags.add("new"));
        List<Revision> before = revisions();
        Fixtures.of(unit.factory()).dump(folder.resolve("all.yaml"));
        Fixtures.of(unit.factory()).purging().load(folder);
        assertThat(revisions()).isEqualTo(before);
    }

    @Test
    void takesAsManyStatementsForManyEntitiesAsForOne() {
        Consumer<EntityManager> retitle = em -> em.createQuery("select c from Cruise c", Cruise.class)
                .getResultList()
                .forEach(it -> it.title += "!");
        int forOne = unit.sqlOf(retitle).size();
        unit.persist(IntStream.range(0, 5).mapToObj(i -> new Cruise()).toArray());
        assertThat(unit.sqlOf(retitle)).hasSize(forOne);
    }
}

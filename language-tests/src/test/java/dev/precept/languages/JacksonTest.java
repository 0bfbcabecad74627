package dev.precept.languages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With no module and no setting, both generations of Jackson write what is loaded lazily as they write plain objects. */
class JacksonTest {
    private static Sandbox sandbox;
    private static EntityManagerFactory factory;

    interface Writer {
        String write(Object value) throws Exception;
    }

    static List<Named<Writer>> writers() {
        return List.of(
                Named.of("Jackson 2", new com.fasterxml.jackson.databind.ObjectMapper()::writeValueAsString),
                Named.of("Jackson 3", new tools.jackson.databind.ObjectMapper()::writeValueAsString));
    }

    /** Its first properties are fields, whose reading no proxy can notice. */
    @Entity
    @JsonPropertyOrder({"city", "since", "id", "pets"})
    static class Keeper {
        @Id
        int id;

        public String city;

        @JsonProperty("since")
        private int year;

        @OneToMany(mappedBy = "keeper", cascade = CascadeType.PERSIST)
        @OrderBy("id")
        List<Pet> pets = new ArrayList<>();

        @ElementCollection
        Set<String> skills;

        @ElementCollection
        Map<String, Integer> visits;

        public int getId() {
            return id;
        }

        @JsonIgnoreProperties("keeper")
        public List<Pet> getPets() {
            return pets;
        }

        public Set<String> getSkills() {
            return skills;
        }

        public Map<String, Integer> getVisits() {
            return visits;
        }
    }

    @Entity
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
    abstract static class Pet {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JsonIgnoreProperties({"pets", "skills", "visits"})
        public Keeper keeper;
    }

    @Entity
    static class Dog extends Pet {
        public String bark;
    }

    @Entity
    @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
    @JsonPropertyOrder({"id", "boss", "pet"})
    static class Clerk {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Clerk boss;

        @ManyToOne(fetch = FetchType.LAZY)
        public Pet pet;
    }

    record Flat(@JsonUnwrapped(prefix = "k_") Keeper keeper) {}

    private static Keeper keeper() {
        var keeper = new Keeper();
        keeper.id = 1;
        keeper.city = "Oslo";
        keeper.year = 1999;
        keeper.skills = Set.of("dogs");
        keeper.visits = Map.of("May", 2);
        var dog = new Dog();
        dog.id = 2;
        dog.bark = "loud";
        dog.keeper = keeper;
        keeper.pets.add(dog);
        return keeper;
    }

    private static Clerk clerk(Keeper keeper) {
        var clerk = new Clerk();
        clerk.id = 3;
        clerk.boss = clerk;
        clerk.pet = keeper.pets.get(0);
        return clerk;
    }

    @BeforeAll
    static void start() {
        sandbox = Sandbox.emptied(TestDatabase.H2);
        factory = Units.start(sandbox, Keeper.class, Pet.class, Dog.class, Clerk.class);
        factory.runInTransaction(em -> {
            Keeper keeper = keeper();
            em.persist(keeper);
            em.persist(clerk(keeper));
        });
    }

    @AfterAll
    static void stop() {
        factory.close();
        sandbox.close();
    }

    private static <T> T unloaded(EntityManager em, Class<T> type, int id) {
        T proxy = em.getReference(type, id);
        assertThat(factory.getPersistenceUnitUtil().isLoaded(proxy)).isFalse();
        return proxy;
    }

    @ParameterizedTest
    @MethodSource("writers")
    void loadsAProxyBeforeItsFieldsAreReadAndThenItsCollections(Writer json) throws Exception {
        try (EntityManager em = factory.createEntityManager()) {
            assertThat(json.write(unloaded(em, Keeper.class, 1)))
                    .isEqualTo(json.write(keeper()))
                    .startsWith("{\"city\":\"Oslo\",\"since\":1999,\"id\":1,\"pets\":[{\"kind\":\"dog\"")
                    .contains("\"skills\":[\"dogs\"]", "\"visits\":{\"May\":2}");
        }
    }

    @ParameterizedTest
    @MethodSource("writers")
    void keepsTypeIdsObjectIdsAndTheAnnotationsOfAProperty(Writer json) throws Exception {
        try (EntityManager em = factory.createEntityManager()) {
            assertThat(json.write(unloaded(em, Clerk.class, 3)))
                    .isEqualTo(json.write(clerk(keeper())))
                    .startsWith("{\"id\":3,\"boss\":3,\"pet\":{\"kind\":\"dog\"")
                    .contains("\"keeper\":{\"city\":\"Oslo\",\"since\":1999,\"id\":1}");
        }
    }

    @ParameterizedTest
    @MethodSource("writers")
    void writesAProxyOfASubclassAloneAndInAList(Writer json) throws Exception {
        try (EntityManager em = factory.createEntityManager()) {
            Dog proxy = unloaded(em, Dog.class, 2);
            Pet plain = keeper().pets.get(0);
            assertThat(json.write(proxy)).isEqualTo(json.write(plain)).startsWith("{\"kind\":\"dog\"");
            assertThat(json.write(List.of(proxy))).isEqualTo(json.write(List.of(plain)));
        }
    }

    @ParameterizedTest
    @MethodSource("writers")
    void unwrapsAProxy(Writer json) throws Exception {
        try (EntityManager em = factory.createEntityManager()) {
            assertThat(json.write(new Flat(unloaded(em, Keeper.class, 1))))
                    .isEqualTo(json.write(new Flat(keeper())))
                    .startsWith("{\"k_city\":\"Oslo\"");
        }
    }

    @ParameterizedTest
    @MethodSource("writers")
    void aProxyThatCanNoLongerLoadFailsAndIsNotWrittenEmpty(Writer json) {
        Clerk proxy = factory.callInTransaction(em -> unloaded(em, Clerk.class, 3));
        assertThatThrownBy(() -> json.write(proxy)).hasMessageContaining("Clerk#3");
    }
}

package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.behaviors.Revision.Kind;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Behaviors that a mapped superclass gives to hierarchies of several tables. */
@OnEveryDatabase
class InheritedBehaviorsTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Animal.class, Dog.class, Car.class, Van.class, Bus.class);

    @MappedSuperclass
    @SoftDelete
    @Versioned
    @Searchable(fields = "name")
    abstract static class Named {
        @Id
        int id;

        String name = "Old friend";

        @Slug(from = "name")
        @Column(length = 8)
        String slug;

        @UpdatedAt
        Instant updated;
    }

    @Entity(name = "Animal")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Animal extends Named {}

    @Entity(name = "Dog")
    static class Dog extends Animal {
        int tricks;
    }

    @Entity(name = "Car")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Car extends Named {}

    @Entity(name = "Van")
    static class Van extends Car {}

    @Entity(name = "Bus")
    static class Bus extends Car {
        int seats;
    }

    @Test
    void joinedTables() {
        follow(Animal.class, new Animal(), new Dog());
    }

    @Test
    void aTableForEachClassBelowAnAbstractOne() {
        follow(Car.class, new Van(), new Bus());
    }

    private static <T extends Named> void follow(Class<T> type, T first, T second) {
        String name = type.getSimpleName();
        second.id = 1;
        unit.persist(first);
        unit.persist(second);
        assertThat(unit.list("select slug from " + name + " order by id", String.class))
                .containsExactly("old-frie", "old-fr-1");

        unit.inTransaction(em -> {
            em.createQuery("update " + name + " set name = 'New'").executeUpdate();
            assertThat(em.createQuery("delete from " + name + " e where matches(e, 'new')")
                            .executeUpdate())
                    .isEqualTo(2);
            assertThat(em.find(type, 1)).isNull();
            Trash.of(em).restore(type, 1);
            History.of(em, type, 1).revert(1);
        });
        unit.inTransaction(em -> {
            assertThat(Trash.of(em).purgeBefore(type, Instant.now().plusSeconds(3600)))
                    .isOne();
            assertThat(Search.of(em, type).count("friend")).isOne();
            assertThat(History.of(em, type, 1).list())
                    .extracting(Revision::kind)
                    .containsExactly(Kind.CREATED, Kind.UPDATED, Kind.DELETED, Kind.RESTORED, Kind.UPDATED);
        });
        assertThat(unit.sandbox().column("select word from " + name + "_words"))
                .containsExactlyInAnyOrder("old", "friend");
    }
}

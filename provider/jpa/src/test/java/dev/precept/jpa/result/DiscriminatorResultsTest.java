package dev.precept.jpa.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.query.ResultMap;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Entities, maps and native SQL tell a row's class in the same way. */
@OnEveryDatabase
class DiscriminatorResultsTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Vehicle.class, Van.class);

    @Entity(name = "Vehicle")
    static class Vehicle {
        @Id
        int id = 1;
    }

    @Entity(name = "Van")
    @DiscriminatorValue("V  ")
    static class Van extends Vehicle {
        int seats = 7;
    }

    @Test
    void aValueThatIsPaddedWithSpacesNamesItsClass() {
        unit.persist(new Van());

        assertThat(unit.list("from Vehicle", Vehicle.class)).singleElement().isInstanceOf(Van.class);
        assertThat(unit.list("from Vehicle", ResultMap.class).get(0)).containsEntry("seats", 7);
        assertThat(unit.entityManager()
                        .createNativeQuery("select * from Vehicle", Vehicle.class)
                        .getSingleResult())
                .isInstanceOf(Van.class);
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aRowWithoutOneIsRefused() {
        unit.sandbox()
                .execute("alter table Vehicle alter column DTYPE set null", "insert into Vehicle (id) values (1)");

        for (Class<?> result : List.of(Vehicle.class, ResultMap.class)) {
            assertThatThrownBy(() -> unit.list("from Vehicle", result))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("Cannot load a Vehicle: its discriminator is null.");
        }
    }
}

package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class ImmutableEntitiesTest {
    private static final String MODE = "hibernate.query.immutable_entity_update_query_handling_mode";

    @Entity(name = "Fare")
    @Immutable
    @SoftDelete
    static class Fare {
        @Id
        int id;

        int cents;
    }

    @ParameterizedTest
    @EnumSource
    void aBulkUpdateFailsButADeleteRuns(Provider provider, Sandbox sandbox) {
        try (EntityManagerFactory factory = provider.start(sandbox, ImmutableEntitiesTest.class, "create")) {
            factory.runInTransaction(em -> em.persist(new Fare()));

            assertThatThrownBy(() -> run(factory, "update Fare set cents = 5")).hasMessageContaining("mmutable");
            assertThatThrownBy(() -> factory.runInTransaction(em -> {
                        var update = em.getCriteriaBuilder().createCriteriaUpdate(Fare.class);
                        update.from(Fare.class);
                        em.createQuery(update.set("cents", 5)).executeUpdate();
                    }))
                    .hasMessageContaining("mmutable");
            assertThat(run(factory, "delete from Fare")).isOne();
            assertThat(sandbox.column("select cents from Fare where deleted")).containsExactly("0");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBulkUpdateRunsWhereTheUnitAllowsIt(Provider provider, Sandbox sandbox) {
        try (EntityManagerFactory factory = provider.unit(sandbox, ImmutableEntitiesTest.class, "create")
                .property(MODE, "allow")
                .createEntityManagerFactory()) {
            factory.runInTransaction(em -> em.persist(new Fare()));

            assertThat(run(factory, "update Fare set cents = 5")).isOne();
            assertThat(sandbox.column("select cents from Fare")).containsExactly("5");
        }
    }

    private static int run(EntityManagerFactory factory, String statement) {
        return factory.callInTransaction(em -> em.createQuery(statement).executeUpdate());
    }
}

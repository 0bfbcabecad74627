package dev.precept.jpa.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import dev.precept.testing.Uncreatable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Default names are joined from others, and may come out longer than a database allows. */
@OnEveryDatabase
class LongNamesTest {
    private static final String LONG = "AnEntityWhoseNameLeavesNoRoomForWhatIsAddedToItByDefaultAtAll";

    @Entity(name = LONG)
    static class Owner {
        @Id
        @GeneratedValue
        long id;

        @ManyToMany
        Set<Member> members = new HashSet<>();
    }

    @Entity(name = "AnotherEntityWhoseNameIsLongerThanAnyDatabaseServerWouldEverTakeIt")
    static class Member {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        long theColumnOfItsIdHasANameThatIsLongerThanAnyDatabaseServerWouldTake;

        Level theColumnOfItsLevelHasANameThatIsLongerThanAnyDatabaseServerWouldTake = Level.HIGH;
    }

    enum Level {
        LOW,
        HIGH
    }

    @Entity(name = LONG + "Too")
    static class Twin {
        @Id
        @GeneratedValue
        long id;
    }

    @Test
    void theyAreCutAlikeForTheSchemaAndForStatements(Sandbox sandbox) throws Exception {
        start(sandbox, Owner.class, Member.class).close();
        try (EntityManagerFactory factory = start(sandbox, Owner.class, Member.class)) {
            Owner owner = new Owner();
            owner.members.add(new Member());
            factory.runInTransaction(em -> {
                owner.members.forEach(em::persist);
                em.persist(owner);
            });

            factory.runInTransaction(
                    em -> assertThat(em.find(Owner.class, owner.id).members).hasSize(1));
            factory.getSchemaManager().validate();
        }
    }

    @Test
    @Uncreatable(on = TestDatabase.POSTGRESQL, because = "it would cut two names to the same one")
    void twoThatStartAlikeStayApartOrAreRefused(Sandbox sandbox) {
        if (sandbox.database() == TestDatabase.POSTGRESQL) {
            assertThatThrownBy(() -> start(sandbox, Twin.class))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll(LONG + "Too_SEQ", "only the first 63 bytes");
            return;
        }
        try (EntityManagerFactory factory = start(sandbox, Twin.class)) {
            Twin twin = new Twin();
            factory.runInTransaction(em -> em.persist(twin));
            assertThat(twin.id).isOne();
        }
    }

    private static EntityManagerFactory start(Sandbox sandbox, Class<?>... classes) {
        PersistenceConfiguration unit = new PersistenceConfiguration("long")
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        List.of(classes).forEach(unit::managedClass);
        return unit.createEntityManagerFactory();
    }
}

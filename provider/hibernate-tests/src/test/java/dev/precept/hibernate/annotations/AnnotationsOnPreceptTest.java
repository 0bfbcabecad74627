package dev.precept.hibernate.annotations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.OptimisticLockException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class AnnotationsOnPreceptTest extends PreceptScenarios {
    @RegisterExtension
    static final ShopUnit unit = new ShopUnit(source -> ShopUnit.precept(source, "create"));

    @Override
    EntityManagerFactory factory() {
        return unit.factory();
    }

    @Test
    void theSchemaThatWasMadeIsTheOneThatIsWanted() {
        assertThat(Precept.of(factory()).schema().planUpdate().sql()).isEmpty();
    }

    @Test
    void aReferenceToAMissingRowKeepsItsColumn(Sandbox sandbox) {
        sandbox.execute("insert into Stray (id, folder_id) values (1, 404)");

        factory().runInTransaction(em -> em.find(Shop.Stray.class, 1).name = "new");

        assertThat(sandbox.column("select folder_id from Stray where name = 'new'"))
                .containsExactly("404");
    }

    @Test
    void theSqlOfADeleteChecksTheVersion() {
        factory().runInTransaction(em -> em.persist(new Shop.Customer(1, "Ann", "east")));

        assertThatThrownBy(() -> factory().runInTransaction(em -> {
                    em.remove(em.find(Shop.Customer.class, 1));
                    em.setFlushMode(FlushModeType.COMMIT);
                    em.<java.sql.Connection>runWithConnection(connection -> {
                        try (var statement = connection.createStatement()) {
                            statement.executeUpdate("update Customer set revision = 9");
                        }
                    });
                    em.flush();
                }))
                .isInstanceOf(OptimisticLockException.class);
    }
}

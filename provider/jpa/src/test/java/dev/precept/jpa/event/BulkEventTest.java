package dev.precept.jpa.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.event.BulkEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class BulkEventTest {
    static final List<String> heard = new ArrayList<>();

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Lamp.class, Plug.class)
            .with("precept.extensions", (Extension) setup -> setup.listen(new Watcher()));

    @Entity(name = "Lamp")
    static class Lamp {
        @Id
        int id;

        int watts;

        Lamp() {}

        Lamp(int id) {
            this.id = id;
            this.watts = id * 10;
        }
    }

    @Entity(name = "Plug")
    static class Plug {
        @Id
        int id;
    }

    static class Watcher implements PersistenceListener<Lamp> {
        @Override
        public Class<Lamp> entityType() {
            return Lamp.class;
        }

        @Override
        public void preBulk(BulkEvent bulk) {
            bulk.read("this.id, this.watts").forEach(row -> heard.add(Arrays.toString(row)));
            bulk.afterwards(() -> heard.add("sum "
                    + bulk.unitOfWork()
                            .entityManager()
                            .createQuery("select sum(l.watts) from Lamp l")
                            .getSingleResult()));
        }
    }

    @Test
    void aListenerReadsTheRowsBeforeAndActsAfterwards() {
        heard.clear();
        unit.inTransaction(em -> {
            em.persist(new Lamp(1));
            em.persist(new Lamp(2));
            em.createQuery("update Lamp l set l.watts = :watts where l.id = :id")
                    .setParameter("watts", 5)
                    .setParameter("id", 2)
                    .executeUpdate();
            em.createQuery("delete from Plug").executeUpdate();
            assertThat(em.createQuery("delete from Lamp where watts > 5").executeUpdate())
                    .isEqualTo(1);
        });

        assertThat(heard).containsExactly("[2, 20]", "sum 15", "[1, 10]", "sum 5");
    }
}

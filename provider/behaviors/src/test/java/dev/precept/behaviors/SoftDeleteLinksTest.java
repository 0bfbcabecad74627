package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class SoftDeleteLinksTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Rack.class, Bottle.class);

    @Entity(name = "Rack")
    static class Rack {
        @Id
        int id = 1;

        @OneToMany(mappedBy = "rack", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Bottle> bottles = new ArrayList<>();
    }

    @Entity(name = "Bottle")
    @SoftDelete
    static class Bottle {
        @Id
        int id = 1;

        @ManyToOne
        @JoinTable(name = "Placing")
        Rack rack;
    }

    @Test
    void anOrphanKeepsTheRowOfAJoinTableThatLeadsToItsOwner() {
        unit.inTransaction(em -> {
            Bottle bottle = new Bottle();
            bottle.rack = new Rack();
            bottle.rack.bottles.add(bottle);
            em.persist(bottle.rack);
        });

        unit.inTransaction(em -> em.find(Rack.class, 1).bottles.remove(0).rack = null);

        unit.inTransaction(em -> assertThat(em.find(Rack.class, 1).bottles).isEmpty());
        unit.inTransaction(em -> Trash.of(em).restore(Bottle.class, 1));
        unit.inTransaction(em -> assertThat(em.find(Rack.class, 1).bottles).hasSize(1));
    }
}

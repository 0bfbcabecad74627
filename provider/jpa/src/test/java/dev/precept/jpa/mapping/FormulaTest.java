package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.mapping.Formula;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class FormulaTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Crate.class, BigCrate.class).with("precept.validation.before-write", true);

    @Entity(name = "Crate")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Crate {
        @Id
        int id;

        int width;

        @Column(name = "label")
        String rawLabel = "box";

        @Formula("upper(label) -- has the name of the column that it reads")
        String label;

        @Embedded
        Measures measures = new Measures();
    }

    @Embeddable
    static class Measures {
        int depth = 3;

        @Formula("{alias}.width * depth")
        long area;
    }

    @Entity(name = "BigCrate")
    static class BigCrate extends Crate {
        int extra = 10;

        @Formula("width + extra")
        Integer whole;
    }

    private static <C extends Crate> C crate(C crate, int id, int width) {
        crate.id = id;
        crate.width = width;
        return crate;
    }

    @Test
    void isWorkedOutWhereverTheEntityIsReadAndIsNeverWritten() {
        unit.persist(crate(new Crate(), 1, 2), crate(new BigCrate(), 2, 5));
        unit.inTransaction(em -> em.find(Crate.class, 1).label = "ignored");

        assertThat(unit.sql()).hasSize(1);
        assertThat(unit.list("from Crate c order by c.measures.area desc", Crate.class))
                .extracting(crate -> crate.label + crate.measures.area)
                .containsExactly("BOX15", "BOX6");
        assertThat(((BigCrate) unit.find(Crate.class, 2)).whole).isEqualTo(15);
        assertThat(unit.list("select c from BigCrate c group by c", BigCrate.class))
                .hasSize(1);
        unit.inTransaction(em -> assertThat(
                        ((BigCrate) em.createNativeQuery("select id, width, extra, depth from BigCrate", BigCrate.class)
                                        .getSingleResult())
                                .whole)
                .isEqualTo(15));
    }

    @Test
    void aBulkStatementCanTestItButNotSetIt() {
        unit.persist(crate(new BigCrate(), 1, 2), crate(new BigCrate(), 2, 5));

        unit.inTransaction(em ->
                em.createQuery("delete from BigCrate c where c.whole = 12").executeUpdate());

        assertThat(unit.list("select c.id from Crate c", Integer.class)).containsExactly(2);
        assertThatThrownBy(() -> unit.entityManager().createQuery("update BigCrate c set c.whole = 1"))
                .hasMessageContaining("An update can only set what is stored");
    }
}

package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.schema.ForeignKey;
import dev.precept.mapping.OnDelete;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code and YAML may spell a constant loosely, and all that reads the mapping must take it alike. */
class EnumSpellingTest {
    @Entity
    static class Shelf {
        @Id
        long id;
    }

    @Entity
    static class Jar {
        @Id
        long id;

        @ManyToOne
        Shelf shelf;
    }

    @ParameterizedTest
    @CsvSource({"CASCADE,CASCADE,true", "cascade,CASCADE,true", "set-null,SET_NULL,true", "no_action,NO_ACTION,false"})
    void theSchemaAndTheUnitOfWorkAgreeOnAnAction(String written, ForeignKey.Action meant, boolean follows) {
        Mapped mapped = Mapped.edited(
                unit -> unit.entity(Jar.class).attribute("shelf").annotate(OnDelete.class, "value", written),
                Map.of(),
                Shelf.class,
                Jar.class);

        assertThat(mapped.table("Jar").foreignKeys().get(0).onDelete()).isEqualTo(meant);
        assertThat(mapped.attribute(Jar.class, "shelf").followsDeletes()).isEqualTo(follows);
    }
}

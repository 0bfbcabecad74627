package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.type.SqlType;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.type.StoredAs;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class RecastUuidTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(InBytes.class, InText.class);

    @Entity(name = "InBytes")
    static class InBytes {
        @Id
        @GeneratedValue
        @StoredAs(SqlType.VARBINARY)
        UUID id;
    }

    @Entity(name = "InText")
    static class InText {
        @Id
        @GeneratedValue
        @Column(columnDefinition = "varchar(40)")
        UUID id;
    }

    @Test
    void anIdInBytesIsGeneratedAtRandomAndFoundAgain() {
        InBytes row = new InBytes();
        unit.persist(row);

        assertThat(row.id.version()).isEqualTo(4);
        assertThat(unit.find(InBytes.class, row.id).id).isEqualTo(row.id);
    }

    @Test
    void anIdInAColumnOfTextIsStoredAsItsCanonicalText() {
        InText row = new InText();
        unit.persist(row);

        assertThat(unit.find(InText.class, row.id).id).isEqualTo(row.id);
        assertThat(unit.entityManager()
                        .createNativeQuery("select id from InText")
                        .getSingleResult())
                .isEqualTo(row.id.toString());
    }
}

package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class JsonEmbeddablesTest {
    enum Kind {
        HOME,
        WORK
    }

    @Embeddable
    record Point(double east, @Column(name = "up") Float north) {}

    @Embeddable
    static class Note {
        String remark = "by the \"door\"";
    }

    @Embeddable
    static class Address {
        @Column(name = "street_name")
        String street = "Elm";

        String zipCode = "1011";
        String missing;
        int storey = 3;
        long large = Long.MAX_VALUE;
        boolean lift = true;
        char wing = 'b';
        BigDecimal rent = new BigDecimal("12.50");
        UUID token = new UUID(7, 8);
        Kind byOrdinal = Kind.WORK;

        @Enumerated(EnumType.STRING)
        Kind byName = Kind.WORK;

        LocalDate since = LocalDate.parse("2024-02-29");
        LocalTime opens = LocalTime.parse("07:30");
        LocalDateTime seen = LocalDateTime.parse("2024-07-01T23:45:10.123456");
        Instant moment = Instant.parse("2024-07-01T23:45:00Z");
        Duration stay = Duration.ofHours(5);
        byte[] bytes = {1, -2};
        Point point = new Point(1.5, 2.25f);

        @JdbcTypeCode(SqlTypes.JSON)
        Note note = new Note();
    }

    @Entity(name = "Resident")
    static class Resident {
        @Id
        int id;

        @Embedded
        @JdbcTypeCode(SqlTypes.JSON)
        @AttributeOverride(name = "zipCode", column = @Column(name = "zip"))
        Address address = new Address();

        @JdbcTypeCode(SqlTypes.JSON)
        Point nowhere;
    }

    @ParameterizedTest
    @EnumSource
    void eachReadsAndEditsTheOthersObjects(Provider maker, Sandbox sandbox) {
        SharedRowsTest.inZone("America/St_Johns", () -> {
            try (Pair pair = Pair.of(sandbox, JsonEmbeddablesTest.class, maker)) {
                pair.inTurns((id, writer, reader) -> {
                    var resident = new Resident();
                    resident.id = id;
                    writer.runInTransaction(em -> em.persist(resident));

                    reader.runInTransaction(em -> {
                        Resident read = em.find(Resident.class, id);
                        assertThat(read).usingRecursiveComparison().isEqualTo(resident);
                        read.address.street = "Oak";
                    });

                    resident.address.street = "Oak";
                    writer.runInTransaction(em -> assertThat(em.find(Resident.class, id))
                            .usingRecursiveComparison()
                            .isEqualTo(resident));
                });
            }
        });
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aMemberThatWouldBeLostOrDoesNotFitIsNamed(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, JsonEmbeddablesTest.class, "create")) {
            sandbox.execute(
                    "insert into Resident (id, address) values (1, json '{\"city\": 1}'), (2, json '{\"since\": \"then\"}')");

            assertThatThrownBy(() -> factory.runInTransaction(em -> em.find(Resident.class, 1)))
                    .hasMessageContainingAll("Resident.address", "[city]");
            assertThatThrownBy(() -> factory.runInTransaction(em -> em.find(Resident.class, 2)))
                    .hasMessageContaining("since is no LocalDate");
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void anObjectIsMergedNulledAndWrittenOnlyWhenItChanges(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, JsonEmbeddablesTest.class, "create")) {
            var resident = new Resident();
            factory.runInTransaction(em -> em.persist(resident));
            resident.address.note.remark = "merged";
            resident.nowhere = new Point(1, null);
            factory.runInTransaction(em -> {
                em.merge(resident).address.bytes[0] = 9;
                assertThat(resident.address.bytes[0]).isEqualTo((byte) 1);
            });
            factory.runInTransaction(em -> {
                Resident read = em.find(Resident.class, 0);
                assertThat(read.address.note.remark).isEqualTo("merged");
                assertThat(read.address.bytes[0]).isEqualTo((byte) 9);
                assertThat(read.nowhere).isEqualTo(new Point(1, null));
                read.address = null;
            });
            assertThat(sandbox.column("select id from Resident where address is null"))
                    .hasSize(1);

            sandbox.execute("update Resident set address = json '{\"zip\":\"7\"}'");
            factory.runInTransaction(em -> em.find(Resident.class, 0).nowhere = null);
            assertThat(sandbox.column("select cast(address as varchar) from Resident"))
                    .containsExactly("{\"zip\":\"7\"}");
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aPathIntoOneIsRefusedWithTheReason(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, JsonEmbeddablesTest.class, "create")) {
            assertThatThrownBy(() ->
                            factory.runInTransaction(em -> em.createQuery("select r.address.street from Resident r")))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll("address", "JSON", "native SQL");
        }
    }
}

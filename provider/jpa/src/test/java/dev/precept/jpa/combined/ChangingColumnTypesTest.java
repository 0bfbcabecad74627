package dev.precept.jpa.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.repository.Match;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.Sandbox;
import dev.precept.type.ArrayColumn;
import dev.precept.type.Gzip;
import dev.precept.type.Json;
import dev.precept.validation.InvalidValuesException;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** JSON, arrays and compressed values under schema diffs, validation and repositories. */
class ChangingColumnTypesTest {

    @Entity(name = "Host")
    static class Plain {
        @Id
        int id = 1;

        String labels = "{\"a\": 1}";
        int[] ports = {80, 443};
    }

    @Entity(name = "Host")
    static class Rich {
        @Id
        int id = 2;

        @Json
        Map<String, Integer> labels;

        long[] ports;

        @ArrayColumn
        @Column(length = 3)
        List<String> tags;

        @Column(precision = 3, scale = 1)
        BigDecimal[] loads;

        @Gzip
        String log;
    }

    private static EntityManagerFactory start(Sandbox sandbox, Class<?> entity, String action) {
        return new PersistenceConfiguration("hosts")
                .managedClass(entity)
                .validationMode(ValidationMode.NONE)
                .property("precept.validation.before-write", true)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, action)
                .createEntityManagerFactory();
    }

    @DatabaseTest
    void aDiffTurnsTextIntoJsonAndBackWithItsValues(Sandbox sandbox) {
        try (var plain = start(sandbox, Plain.class, "create");
                var rich = start(sandbox, Rich.class, "none")) {
            plain.runInTransaction(em -> em.persist(new Plain()));
            SchemaDiff diff = Precept.of(rich).schema().diff();

            sandbox.execute(diff.up().sql().toArray(String[]::new));
            assertThat(Precept.of(rich).schema().planUpdate().sql()).isEmpty();
            Rich read = rich.callInTransaction(em -> em.find(Rich.class, 1));
            assertThat(read.labels).as("%s", diff.up().sql()).isEqualTo(Map.of("a", 1));
            assertThat(read.ports).containsExactly(80, 443);

            sandbox.execute(diff.down().sql().toArray(String[]::new));
            assertThat(Precept.of(plain).schema().diff().up().sql()).isEmpty();
            Plain back = plain.callInTransaction(em -> em.find(Plain.class, 1));
            assertThat(back.labels).as("%s", diff.down().sql()).isEqualToIgnoringWhitespace("{\"a\": 1}");
            assertThat(back.ports).containsExactly(80, 443);
        }
    }

    @DatabaseTest
    void validationChecksEachElementOfAnArray(Sandbox sandbox) {
        try (var factory = start(sandbox, Rich.class, "create")) {
            Rich host = new Rich();
            host.tags = List.of("web", "mail");
            host.loads = new BigDecimal[] {null, new BigDecimal("100")};
            host.log = "x".repeat(300);

            assertThatThrownBy(() -> factory.runInTransaction(em -> {
                        em.persist(host);
                        em.flush();
                    }))
                    .isInstanceOfSatisfying(
                            InvalidValuesException.class,
                            e -> assertThat(e.violations())
                                    .extracting(violation -> violation.attribute() + " " + violation.kind())
                                    .containsExactlyInAnyOrder("tags LENGTH", "loads PRECISION"));
        }
    }

    @DatabaseTest
    void aRepositoryMatchesAWholeArray(Sandbox sandbox) {
        try (var factory = start(sandbox, Rich.class, "create")) {
            Rich host = new Rich();
            host.tags = List.of("web", "ftp");
            factory.runInTransaction(em -> em.persist(host));

            factory.runInTransaction(em -> {
                var hosts = Precept.of(em).repository(Rich.class);
                assertThat(hosts.count(Match.of("tags", List.of("web", "ftp")))).isOne();
                assertThat(hosts.count(Match.of("tags", List.of("web")))).isZero();
            });
        }
    }
}

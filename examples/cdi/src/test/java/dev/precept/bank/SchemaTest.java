package dev.precept.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.mapping.SchemaTool;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.util.Map;

class SchemaTest {

    @DatabaseTest
    void theSchemaThatWasCreatedEqualsTheMapping(Sandbox database) {
        Map<String, String> url = Map.of("jakarta.persistence.jdbc.url", database.url());
        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory("bank", url)) {
            SchemaTool schema = Precept.of(factory).schema();

            assertThat(schema.mapped().tables()).isNotEmpty();
            assertThat(schema.planUpdate().sql()).isEmpty();
        }
    }
}

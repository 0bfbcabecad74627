package dev.precept.jpa.schema;

import static dev.precept.testing.TestDatabase.H2;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.mapping.SchemaTool;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Table;
import jakarta.persistence.ValidationMode;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** A table of another schema refers to one of the connection's own, which H2 finds only by its whole name. */
@OnEveryDatabase
@OnlyOn(H2)
class TwoSchemasTest {
    @Entity
    @Table(name = "team")
    static class Team {
        @Id
        Integer id;
    }

    @Entity
    @Table(name = "bug", schema = "annex")
    static class Bug {
        @Id
        Integer id;

        @ManyToOne
        Team team;
    }

    private final StringWriter script = new StringWriter();
    private final PersistenceConfiguration unit = new PersistenceConfiguration("test")
            .validationMode(ValidationMode.NONE)
            .managedClass(Team.class)
            .managedClass(Bug.class)
            .property(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION, "create")
            .property("jakarta.persistence.schema-generation.scripts.create-target", script);

    @Test
    void theStartItsScriptAndTheToolNameTheDefaultSchema(Sandbox sandbox) {
        sandbox.execute("create schema annex");
        try (EntityManagerFactory factory = unit.property(
                        PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            SchemaTool tool = Precept.of(factory).schema();
            tool.applyAllowingDataLoss(tool.planDrop());
            tool.apply(tool.planCreate());

            assertThat(tool.planUpdate().sql()).isEmpty();
            assertThat(script.toString()).contains("references \"PUBLIC\".team (id)");
        }
    }

    @Test
    void aScriptIsStillWrittenWithoutADatabase() {
        unit.property("jakarta.persistence.database-product-name", "H2")
                .createEntityManagerFactory()
                .close();

        assertThat(script.toString()).contains("references team (id)");
    }
}

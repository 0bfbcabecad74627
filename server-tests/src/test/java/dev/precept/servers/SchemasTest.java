package dev.precept.servers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.mapping.SchemaTool;
import dev.precept.servers.audit.AuditEntry;
import dev.precept.servers.catalog.Article;
import dev.precept.servers.shop.Customer;
import dev.precept.servers.shop.Purchase;
import dev.precept.servers.small.Note;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import org.junit.jupiter.api.Test;

/** The mappings that the servers deploy, outside a server and on every database. */
@OnEveryDatabase
class SchemasTest {

    @Test
    void theSchemaThatWasCreatedEqualsTheMappings(Sandbox database) {
        try (EntityManagerFactory factory = new PersistenceConfiguration("all")
                .managedClass(Customer.class)
                .managedClass(Purchase.class)
                .managedClass(Article.class)
                .managedClass(AuditEntry.class)
                .managedClass(Note.class)
                .mappingFile("shop/orm.xml")
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, database.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            SchemaTool schema = Precept.of(factory).schema();

            assertThat(schema.mapped().table("Voucher")).isPresent();
            assertThat(schema.planUpdate().sql()).isEmpty();
        }
    }
}

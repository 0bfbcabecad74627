package dev.precept.jpa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Entities on a table that somebody else made, whose columns are not those that the mapping would give. */
@OnEveryDatabase
class ExistingTablesTest {
    private EntityManagerFactory factory;

    @Entity(name = "Receipt")
    static class Receipt {
        @Id
        long id;

        @Version
        LocalDateTime changed;

        BigDecimal total;
        LocalDate issued;

        @Lob
        String remark;
    }

    @BeforeEach
    void start(Sandbox sandbox) {
        sandbox.execute(
                "create table Receipt (id integer primary key, changed "
                        + sandbox.database().timestampType(0) + ", total numeric(10,2), issued timestamp, remark "
                        + sandbox.database().textType() + ")",
                "insert into Receipt values (1, '2021-01-01 00:00:00', 1.90, '2021-01-01 00:00:00', '4711')");
        factory = new PersistenceConfiguration("existing")
                .managedClass(Receipt.class)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .createEntityManagerFactory();
    }

    @AfterEach
    void stop() {
        factory.close();
    }

    @Test
    void theTableIsValidAndItsRowsAreRead() throws Exception {
        factory.getSchemaManager().validate();

        Receipt receipt = factory.callInTransaction(em -> em.find(Receipt.class, 1L));

        assertThat(receipt.total).isEqualTo("1.90");
        assertThat(receipt.issued).isEqualTo("2021-01-01");
        assertThat(receipt.remark).isEqualTo("4711");
    }

    @Test
    void aTimeAsVersionWorksInAColumnOfWholeSeconds(Sandbox sandbox) {
        Receipt receipt = new Receipt();
        try (EntityManager em = factory.createEntityManager()) {
            for (String remark : new String[] {"written", "changed", "changed again"}) {
                em.getTransaction().begin();
                receipt.remark = remark;
                em.persist(receipt);
                em.getTransaction().commit();
            }
        }

        assertThat(sandbox.value("select remark from Receipt where id = 0")).isEqualTo("changed again");
        LocalDateTime stored = factory.callInTransaction(em -> em.find(Receipt.class, 0L).changed);
        assertThat(stored).isEqualTo(receipt.changed);
    }
}

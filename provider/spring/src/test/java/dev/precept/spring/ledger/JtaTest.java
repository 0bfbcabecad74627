package dev.precept.spring.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.arjuna.ats.jta.common.JTAEnvironmentBean;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import dev.precept.spring.ledger.TwoLedgers.Purchases;
import dev.precept.spring.ledger.TwoLedgers.Sales;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.narayana.NarayanaTransactionIntegration;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Two units in one transaction of Narayana's. */
class JtaTest {
    private static ConfigurableApplicationContext context;
    private static Sales sales;
    private static Purchases purchases;

    private final TransactionTemplate transaction =
            new TransactionTemplate(context.getBean(JtaTransactionManager.class));

    @Configuration(proxyBeanMethods = false)
    static class Distributed {
        private final JTAEnvironmentBean narayana = jtaPropertyManager.getJTAEnvironmentBean();

        @Bean
        @Primary
        DataSource salesData() throws SQLException {
            return database();
        }

        @Bean
        DataSource purchasesData() throws SQLException {
            return database();
        }

        @Bean({"salesTransactions", "purchasesTransactions"})
        JtaTransactionManager transactions() {
            return new JtaTransactionManager(narayana.getUserTransaction(), narayana.getTransactionManager());
        }

        private DataSource database() throws SQLException {
            return AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                    .connectionPoolConfiguration(pooling -> pooling.maxSize(3)
                            .transactionIntegration(new NarayanaTransactionIntegration(
                                    narayana.getTransactionManager(), narayana.getTransactionSynchronizationRegistry()))
                            .connectionFactoryConfiguration(connecting -> connecting
                                    .connectionProviderClass(JdbcDataSource.class)
                                    .jdbcUrl("jdbc:h2:mem:" + UUID.randomUUID()))));
        }
    }

    @BeforeAll
    static void start() {
        System.setProperty("com.arjuna.ats.arjuna.common.propertiesFile", "narayana.xml");
        context = TwoLedgers.start(Distributed.class, "ledgers.jta=true");
        sales = context.getBean(Sales.class);
        purchases = context.getBean(Purchases.class);
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @AfterEach
    void empty() {
        sales.deleteAll();
        purchases.deleteAll();
    }

    @Test
    void bothCommitOrNeitherDoes() {
        transaction.executeWithoutResult(status -> {
            sales.save(new Posting("sold"));
            purchases.save(new Posting("bought"));
        });
        assertThatThrownBy(() -> transaction.executeWithoutResult(status -> {
                    sales.saveAndFlush(new Posting("sold again"));
                    purchases.save(new Posting("bought"));
                }))
                .isInstanceOf(UnexpectedRollbackException.class);

        assertThat(TwoLedgers.texts(context, "salesData")).containsExactly("sold");
        assertThat(TwoLedgers.texts(context, "purchasesData")).containsExactly("bought");
    }

    @Test
    void aReadOnlyTransactionWritesNothing() {
        sales.saveAll(List.of(new Posting("one"), new Posting("two")));
        transaction.setReadOnly(true);

        transaction.executeWithoutResult(status -> {
            List<Posting> postings = sales.findAll();
            postings.get(0).shortText = "edited";
            sales.delete(postings.get(1));
            assertThat(sales.count()).isEqualTo(2);
        });

        assertThat(TwoLedgers.texts(context, "salesData")).containsExactly("one", "two");
    }

    @Test
    void underOpenInViewAChangeWaitsForATransactionThatWrites() {
        Long id = sales.save(new Posting("one")).id;
        EntityManagerFactory unit = context.getBean(EntityManagerFactory.class);
        try (EntityManager open = unit.createEntityManager()) {
            TransactionSynchronizationManager.bindResource(unit, new EntityManagerHolder(open));
            Posting posting = sales.findById(id).orElseThrow();
            posting.shortText = "edited";
            sales.findAll();
            assertThat(TwoLedgers.texts(context, "salesData")).containsExactly("one");
            sales.save(posting);
            assertThat(TwoLedgers.texts(context, "salesData")).containsExactly("edited");
        } finally {
            TransactionSynchronizationManager.unbindResource(unit);
        }
    }

    @Test
    void aReplicaStopsTheStartSinceNoTransactionWouldReachIt() {
        assertThatThrownBy(() -> TwoLedgers.start(
                        Distributed.class,
                        "ledgers.jta=true",
                        "spring.jpa.properties.precept.replica.east.url=jdbc:h2:mem:east"))
                .hasMessageContaining("A JTA unit cannot have replicas")
                .hasMessageContaining("Remove the properties precept.replica.*, or make the unit RESOURCE_LOCAL.");
    }

    @Test
    void anInnerTransactionOutlivesTheOuterOne() {
        TransactionTemplate inner = new TransactionTemplate(transaction.getTransactionManager());
        inner.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);

        transaction.executeWithoutResult(status -> {
            sales.saveAndFlush(new Posting("outer"));
            inner.execute(own -> sales.save(new Posting("inner")));
            status.setRollbackOnly();
        });

        assertThat(TwoLedgers.texts(context, "salesData")).containsExactly("inner");
    }
}

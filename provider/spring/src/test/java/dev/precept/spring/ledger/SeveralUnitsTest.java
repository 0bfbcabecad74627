package dev.precept.spring.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.spring.ledger.TwoLedgers.Purchases;
import dev.precept.spring.ledger.TwoLedgers.Sales;
import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class SeveralUnitsTest {

    @Configuration(proxyBeanMethods = false)
    static class Local {
        @Bean
        @Primary
        DataSource salesData() {
            return database();
        }

        @Bean
        DataSource purchasesData() {
            return database();
        }

        @Bean
        JpaTransactionManager salesTransactions(@Qualifier("salesUnit") EntityManagerFactory unit) {
            return new JpaTransactionManager(unit);
        }

        @Bean
        JpaTransactionManager purchasesTransactions(@Qualifier("purchasesUnit") EntityManagerFactory unit) {
            return new JpaTransactionManager(unit);
        }

        private static DataSource database() {
            return new EmbeddedDatabaseBuilder()
                    .setType(EmbeddedDatabaseType.H2)
                    .generateUniqueName(true)
                    .build();
        }
    }

    @Test
    void eachUnitHasItsOwnDatabaseAndTransactions() {
        try (ConfigurableApplicationContext context = TwoLedgers.start(Local.class)) {
            Purchases purchases = context.getBean(Purchases.class);
            new TransactionTemplate(context.getBean("salesTransactions", PlatformTransactionManager.class))
                    .executeWithoutResult(status -> {
                        context.getBean(Sales.class).saveAndFlush(new Posting("sold"));
                        assertThat(purchases.like("%")).isNull();
                        purchases.save(new Posting("bought"));
                        assertThat(purchases.like("BOU%").shortText).isEqualTo("bought");
                        status.setRollbackOnly();
                    });

            assertThat(TwoLedgers.texts(context, "salesData")).isEmpty();
            assertThat(TwoLedgers.texts(context, "purchasesData")).containsExactly("bought");
        }
    }
}

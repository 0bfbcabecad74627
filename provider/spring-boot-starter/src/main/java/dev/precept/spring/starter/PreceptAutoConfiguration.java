package dev.precept.spring.starter;

import dev.precept.spring.PreceptJpaVendorAdapter;
import dev.precept.spring.internal.RepositorySupport;
import dev.precept.spring.internal.TablesBeforeData;
import dev.precept.spring.internal.UnitProperties;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.jpa.autoconfigure.JpaBaseConfiguration;
import org.springframework.boot.jpa.autoconfigure.JpaProperties;
import org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.vendor.AbstractJpaVendorAdapter;
import org.springframework.transaction.jta.JtaTransactionManager;

/** Makes Precept the provider on Spring Boot 4. It comes before Hibernate's configuration, which then stands back. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
            "org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizationAutoConfiguration",
            "org.springframework.boot.transaction.jta.autoconfigure.JtaAutoConfiguration"
        },
        beforeName = {
            "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
            "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration",
            "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration"
        })
@ConditionalOnClass(JpaBaseConfiguration.class)
@Import({RepositorySupport.class, TablesBeforeData.class})
public final class PreceptAutoConfiguration {

    @Bean
    @ConditionalOnClass(name = "org.springframework.data.jpa.repository.query.QueryEnhancerSelector")
    static BeanFactoryPostProcessor preceptQueryParser() {
        return HqlSelector::setOnRepositories;
    }

    @Bean
    static BeanFactoryPostProcessor preceptAheadOfTime(ConfigurableEnvironment environment) {
        return new NoGeneratedRepositories(environment);
    }

    /** Spring 7 turns these off, because other providers' entities do not follow a rollback to a savepoint. */
    @Bean
    TransactionManagerCustomizer<JpaTransactionManager> preceptNestedTransactions() {
        return manager -> manager.setNestedTransactionAllowed(true);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnSingleCandidate(DataSource.class)
    static class Unit extends JpaBaseConfiguration {
        private final UnitProperties properties;

        Unit(
                DataSource dataSource,
                JpaProperties jpa,
                ObjectProvider<JtaTransactionManager> jta,
                ApplicationContext context) {
            super(dataSource, jpa, jta);
            this.properties = new UnitProperties(context);
        }

        @Override
        protected AbstractJpaVendorAdapter createJpaVendorAdapter() {
            return new PreceptJpaVendorAdapter();
        }

        @Override
        protected Map<String, Object> getVendorProperties(DataSource dataSource) {
            return properties.of(dataSource, getProperties().getProperties(), getJtaTransactionManager());
        }
    }
}

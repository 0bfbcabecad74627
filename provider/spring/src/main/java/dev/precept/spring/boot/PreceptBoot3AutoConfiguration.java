package dev.precept.spring.boot;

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
import org.springframework.boot.autoconfigure.orm.jpa.JpaBaseConfiguration;
import org.springframework.boot.autoconfigure.orm.jpa.JpaProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.orm.jpa.vendor.AbstractJpaVendorAdapter;
import org.springframework.transaction.jta.JtaTransactionManager;

/** Makes Precept the provider on Spring Boot 3.5. It comes before Hibernate's configuration, which then stands back. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration",
            "org.springframework.boot.autoconfigure.transaction.TransactionManagerCustomizationAutoConfiguration",
            "org.springframework.boot.autoconfigure.transaction.jta.JtaAutoConfiguration"
        },
        beforeName = {
            "org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration",
            "org.springframework.boot.autoconfigure.data.jpa.JpaRepositoriesAutoConfiguration",
            "org.springframework.boot.autoconfigure.transaction.TransactionAutoConfiguration",
            "org.springframework.boot.autoconfigure.jdbc.DataSourceTransactionManagerAutoConfiguration"
        })
@ConditionalOnClass(JpaBaseConfiguration.class)
@Import({RepositorySupport.class, TablesBeforeData.class})
@SuppressWarnings("checkstyle:HideUtilityClassConstructor") // Spring makes an instance.
public final class PreceptBoot3AutoConfiguration {

    @Bean
    @ConditionalOnClass(name = "org.springframework.data.jpa.provider.PersistenceProvider")
    static BeanFactoryPostProcessor preceptQueryParser() {
        return new HqlOnBoot3();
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
            Map<String, Object> all =
                    properties.of(dataSource, getProperties().getProperties(), getJtaTransactionManager());
            // As this Boot's Hibernate 6 does. Under these names they give way to the application's own.
            all.putIfAbsent("hibernate.query.native.prefer_jdbc_datetime_types", "true");
            all.putIfAbsent("hibernate.query.immutable_entity_update_query_handling_mode", "allow");
            return all;
        }
    }
}

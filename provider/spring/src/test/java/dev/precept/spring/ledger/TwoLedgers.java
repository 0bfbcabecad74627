package dev.precept.spring.ledger;

import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Primary;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;

/** An application with two units, made as Boot's guide has it. The tests add the data sources and transaction managers. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
class TwoLedgers {
    interface Sales extends JpaRepository<Posting, Long> {}

    interface Purchases extends JpaRepository<Posting, Long> {
        @Query("from Posting p where p.shortText ilike ?1")
        Posting like(String pattern);
    }

    @Configuration(proxyBeanMethods = false)
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Sales.class),
            entityManagerFactoryRef = "salesUnit",
            transactionManagerRef = "salesTransactions")
    static class SalesUnit {
        @Bean
        @Primary
        LocalContainerEntityManagerFactoryBean salesUnit(
                ApplicationContext context, @Qualifier("salesData") DataSource data) {
            return unit(context, "sales", data);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Purchases.class),
            entityManagerFactoryRef = "purchasesUnit",
            transactionManagerRef = "purchasesTransactions")
    static class PurchasesUnit {
        @Bean
        LocalContainerEntityManagerFactoryBean purchasesUnit(
                ApplicationContext context, @Qualifier("purchasesData") DataSource data) {
            return unit(context, "purchases", data);
        }
    }

    /** Boot's builder is called by name, as its package differs between the versions that run this class. */
    private static LocalContainerEntityManagerFactoryBean unit(
            ApplicationContext context, String name, DataSource data) {
        StandardEvaluationContext builder =
                new StandardEvaluationContext(context.getBean("entityManagerFactoryBuilder"));
        builder.setVariables(Map.of(
                "name",
                name,
                "data",
                data,
                "entities",
                Posting.class.getPackageName(),
                "jta",
                context.getEnvironment().getProperty("ledgers.jta", Boolean.class, false)));
        return new SpelExpressionParser()
                .parseExpression("dataSource(#data).packages(#entities).persistenceUnit(#name).jta(#jta).build()")
                .getValue(builder, LocalContainerEntityManagerFactoryBean.class);
    }

    static ConfigurableApplicationContext start(Class<?> infrastructure, String... properties) {
        return new SpringApplicationBuilder(TwoLedgers.class, infrastructure)
                .properties("spring.flyway.enabled=false", "spring.jpa.hibernate.ddl-auto=create")
                .properties(properties)
                .run();
    }

    /** What is committed in a database, by the names that Boot's strategy gives. */
    static List<String> texts(ApplicationContext context, String dataSource) {
        return new JdbcTemplate(context.getBean(dataSource, DataSource.class))
                .queryForList("select short_text from posting order by 1", String.class);
    }
}

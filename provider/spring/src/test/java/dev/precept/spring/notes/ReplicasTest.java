package dev.precept.spring.notes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.spring.PreceptJpaVendorAdapter;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.StandbyPair;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Spring's read-only transactions go to a real standby, with the JdbcTemplate that shares their connection. */
class ReplicasTest {

    interface Notes {
        @Transactional
        void add(long id);

        /** How many notes there are, as the EntityManager and the JdbcTemplate see it. */
        @Transactional(readOnly = true)
        List<Long> count();
    }

    record StoredNotes(EntityManager em, JdbcTemplate jdbc) implements Notes {
        @Override
        public void add(long id) {
            StickyNote note = new StickyNote();
            note.id = id;
            em.persist(note);
        }

        @Override
        public List<Long> count() {
            return List.of(
                    jdbc.queryForObject("select count(*) from StickyNote", Long.class),
                    em.createQuery("select count(n) from StickyNote n", Long.class)
                            .getSingleResult());
        }
    }

    @DatabaseTest
    @OnlyOn(TestDatabase.POSTGRESQL)
    void readOnlyTransactionsGoToTheStandbyOrElseToThePrimary() throws IOException {
        try (StandbyPair servers = StandbyPair.start(TestDatabase.POSTGRESQL)) {
            LocalContainerEntityManagerFactoryBean plainUnit = unit(servers, false);
            LocalContainerEntityManagerFactoryBean carefulUnit = unit(servers, true);
            Notes plain = notes(plainUnit);
            Notes careful = notes(carefulUnit);
            plain.add(1);
            servers.lag();
            plain.add(2);

            assertThat(plain.count()).containsExactly(1L, 1L);
            assertThat(careful.count()).containsExactly(2L, 2L);
            servers.stopStandby();
            assertThat(plain.count()).containsExactly(2L, 2L);

            plainUnit.destroy();
            carefulUnit.destroy();
        }
    }

    private static LocalContainerEntityManagerFactoryBean unit(StandbyPair servers, boolean readYourWrites) {
        PreceptJpaVendorAdapter adapter = new PreceptJpaVendorAdapter();
        adapter.setGenerateDdl(true);
        LocalContainerEntityManagerFactoryBean unit = new LocalContainerEntityManagerFactoryBean();
        unit.setDataSource(new DriverManagerDataSource(servers.primaryUrl()));
        unit.setJpaVendorAdapter(adapter);
        unit.setPackagesToScan(StickyNote.class.getPackageName());
        unit.setJpaPropertyMap(Map.of(
                "precept.replica.standby.data-source",
                new DriverManagerDataSource(servers.standbyUrl()),
                "precept.replicas.read-your-writes",
                readYourWrites));
        unit.afterPropertiesSet();
        return unit;
    }

    private static Notes notes(LocalContainerEntityManagerFactoryBean unit) {
        DataSource primary = unit.getDataSource();
        TransactionManager transactions = new JpaTransactionManager(unit.getObject());
        ProxyFactory proxy = new ProxyFactory(new StoredNotes(
                SharedEntityManagerCreator.createSharedEntityManager(unit.getObject()), new JdbcTemplate(primary)));
        proxy.addAdvice(new TransactionInterceptor(transactions, new AnnotationTransactionAttributeSource(false)));
        return (Notes) proxy.getProxy();
    }
}

package dev.precept.boot3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.PreceptPersistenceProvider;
import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.PageRequest;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.ClassUtils;

/** The starter's jar is built against Boot 4, and its POM names Boot 4's artifacts. Neither may show here. */
@SpringBootTest
class StarterOnBoot3Test {
    @Autowired
    Plants plants;

    @Test
    void theStarterBringsThisBootsLibrariesAndNoHibernate() {
        assertThat(SpringBootVersion.getVersion()).startsWith("3.5.");
        assertThat(ClassUtils.isPresent("org.hibernate.Session", null)).isFalse();
        assertThat(ClassUtils.isPresent("jakarta.persistence.FindOption", null)).isFalse();
        assertThat(ClassUtils.isPresent("org.springframework.boot.jpa.autoconfigure.JpaProperties", null))
                .isFalse();
    }

    @Test
    void preceptIsTheProviderAndTheConfigurationForBoot4StandsBack(@Autowired ConfigurableApplicationContext context) {
        EntityManagerFactoryInfo unit = (EntityManagerFactoryInfo) context.getBean(EntityManagerFactory.class);

        assertThat(unit.getPersistenceProvider()).isInstanceOf(PreceptPersistenceProvider.class);
        assertThat(ConditionEvaluationReport.get(context.getBeanFactory())
                        .getConditionAndOutcomesBySource()
                        .get("dev.precept.spring.starter.PreceptAutoConfiguration")
                        .isFullMatch())
                .isFalse();
    }

    @Test
    void theUnitHasTheDefaultsOfThisBootsHibernate(@Autowired EntityManagerFactory factory) {
        assertThat(factory.getProperties())
                .containsEntry("precept.query.jdbc-times", "true")
                .containsEntry("hibernate.query.immutable_entity_update_query_handling_mode", "allow");
    }

    @Test
    void runsHqlAndPagesANamedQuery() {
        assertThat(plants.lastLike("%ROSE").name()).isEqualTo("Moss rose");
        assertThat(plants.bred(PageRequest.of(0, 1)).getTotalElements()).isEqualTo(2);
    }

    @Test
    @Transactional
    void loadsAProxyAndSharesItsConnection(@Autowired JdbcTemplate jdbc) {
        GardenPlant parent = plants.findByCommonName("Dog rose").parent;
        assertThat(parent.getClass()).isNotEqualTo(GardenPlant.class);
        assertThat(parent.name()).isEqualTo("Rose");

        parent.commonName = "Briar";
        plants.flush();

        assertThat(jdbc.queryForObject("select common_name from garden_plant where id = 1", String.class))
                .isEqualTo("Briar");
    }

    @Test
    void translatesFailures() {
        assertThatThrownBy(() -> plants.deleteById(1L)).isInstanceOf(DataIntegrityViolationException.class);
    }
}

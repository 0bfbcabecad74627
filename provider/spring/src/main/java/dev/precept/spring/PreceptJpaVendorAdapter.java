package dev.precept.spring;

import dev.precept.jpa.PreceptPersistenceProvider;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.HashMap;
import java.util.Map;
import org.springframework.orm.jpa.JpaDialect;
import org.springframework.orm.jpa.vendor.AbstractJpaVendorAdapter;

/** Has Spring start its persistence units with Precept. The database is told by its connection, whatever is set here. */
public final class PreceptJpaVendorAdapter extends AbstractJpaVendorAdapter {
    private final PersistenceProvider provider = new PreceptPersistenceProvider();
    private final JpaDialect dialect = new PreceptJpaDialect();

    @Override
    public PersistenceProvider getPersistenceProvider() {
        return provider;
    }

    @Override
    public String getPersistenceProviderRootPackage() {
        return "dev.precept.jpa";
    }

    @Override
    public JpaDialect getJpaDialect() {
        return dialect;
    }

    @Override
    public Map<String, Object> getJpaPropertyMap() {
        Map<String, Object> properties = new HashMap<>();
        properties.put("precept.from-hibernate", "true");
        // Spring Data joins collections for derived queries, and counts on Hibernate to drop the repeated owners.
        properties.put("precept.query.unique-entities", "true");
        if (isShowSql()) {
            properties.put("precept.log.sql", "true");
        }
        if (isGenerateDdl()) {
            // Under this name it gives way to the application's own action, whichever name that has.
            properties.put("hibernate.hbm2ddl.auto", "update");
        }
        return properties;
    }
}

package dev.precept.spring.starter;

import org.springframework.beans.MutablePropertyValues;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.data.jpa.repository.query.QueryEnhancerFactories;
import org.springframework.data.jpa.repository.query.QueryEnhancerSelector.DefaultQueryEnhancerSelector;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;

/**
 * Has Spring Data parse {@code @Query} as HQL, which it does by itself only beside Hibernate. It is public for the code
 * that Spring generates ahead of time, in the application's packages.
 */
public final class HqlSelector extends DefaultQueryEnhancerSelector {
    private static final String PROPERTY = "queryEnhancerSelector";

    public HqlSelector() {
        super(DEFAULT_NATIVE, QueryEnhancerFactories.hql());
    }

    /** Gives it to each repository that has no selector of the application's. */
    static void setOnRepositories(ConfigurableListableBeanFactory beans) {
        for (String name : beans.getBeanNamesForType(JpaRepositoryFactoryBean.class, true, false)) {
            MutablePropertyValues values =
                    beans.getBeanDefinition(name.replace("&", "")).getPropertyValues();
            Object chosen = values.get(PROPERTY);
            if (chosen == null || chosen == DefaultQueryEnhancerSelector.class) {
                values.add(PROPERTY, HqlSelector.class);
            }
        }
    }
}

package dev.precept.spring.starter;

import java.util.Map;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Keeps Spring Data from generating JPA repositories ahead of time, for which it would start Hibernate. They are then made
 * at the start, as usual. The application's own setting wins.
 */
record NoGeneratedRepositories(ConfigurableEnvironment environment) implements BeanFactoryPostProcessor {

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        environment
                .getPropertySources()
                .addLast(new MapPropertySource("precept", Map.of("spring.aot.jpa.repositories.enabled", "false")));
    }
}

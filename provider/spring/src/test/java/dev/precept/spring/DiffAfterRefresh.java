package dev.precept.spring;

import dev.precept.testing.DiffAfterCreate;
import jakarta.persistence.EntityManagerFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;

/** Spring starts units past the resolver of providers, so this has each of an application's show its diff. */
class DiffAfterRefresh implements ApplicationListener<ContextRefreshedEvent> {
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        event.getApplicationContext()
                .getBeansOfType(EntityManagerFactory.class)
                .values()
                .forEach(DiffAfterCreate::checked);
    }
}

package dev.precept.spring.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.FilterType;
import org.springframework.core.OverridingClassLoader;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Boot's devtools load the application's classes anew at each restart, below the loader of the libraries. */
class RestartTest {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Application.Postings.class))
    public static class Application implements Supplier<List<Object>> {
        interface Postings extends JpaRepository<Posting, Long> {
            @Query("select new dev.precept.spring.ledger.Posting(p.shortText) from Posting p")
            Posting copy();
        }

        /** What a proxy and a constructor expression give, and the loader of the entity's class. */
        @Override
        public List<Object> get() {
            try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class)
                    .properties(
                            "spring.flyway.enabled=false",
                            "spring.main.register-shutdown-hook=false",
                            "spring.data.jpa.repositories.bootstrap-mode=deferred")
                    .run()) {
                Postings postings = context.getBean(Postings.class);
                Long id = postings.save(new Posting("first")).id;
                return new TransactionTemplate(context.getBean(PlatformTransactionManager.class))
                        .execute(status -> List.of(
                                postings.getReferenceById(id).getShortText(),
                                postings.copy().shortText,
                                postings.findAll().get(0).getClass().getClassLoader()));
            }
        }
    }

    @Test
    void eachStartUsesTheClassesOfItsOwnLoader() throws ReflectiveOperationException {
        ClassLoader libraries = Thread.currentThread().getContextClassLoader();
        for (int start = 0; start < 2; start++) {
            ClassLoader restart = new OverridingClassLoader(libraries) {
                @Override
                protected boolean isEligibleForOverriding(String className) {
                    return className.startsWith(Posting.class.getPackageName());
                }
            };
            Thread.currentThread().setContextClassLoader(restart);
            try {
                Object application = restart.loadClass(Application.class.getName())
                        .getConstructor()
                        .newInstance();
                assertThat(((Supplier<?>) application).get()).isEqualTo(List.of("first", "first", restart));
            } finally {
                Thread.currentThread().setContextClassLoader(libraries);
            }
        }
    }
}

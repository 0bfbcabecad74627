package dev.precept.hibernate;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.hibernate.shared.Provider;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.LazyInitializationException;
import org.junit.jupiter.api.Test;

/** Code that catches Hibernate's exception for what was not loaded works under both providers. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class UnloadedTest {

    static class Shop {
        @Entity(name = "Article")
        static class Article {
            @Id
            int id = 1;

            @ElementCollection
            Set<String> tags = new HashSet<>();

            public Set<String> tags() {
                return tags;
            }
        }
    }

    @Test
    void aDetachedProxyOrCollectionThrowsHibernatesException(Sandbox sandbox) {
        for (Provider provider : Provider.values()) {
            try (EntityManagerFactory factory =
                    provider.unit(sandbox, Shop.class, "drop-and-create").createEntityManagerFactory()) {
                factory.runInTransaction(em -> em.persist(new Shop.Article()));
                Shop.Article found = factory.callInTransaction(em -> em.find(Shop.Article.class, 1));
                Shop.Article proxy = factory.callInTransaction(em -> em.getReference(Shop.Article.class, 1));

                assertThatThrownBy(() -> found.tags().size(), "%s", provider)
                        .isInstanceOf(LazyInitializationException.class)
                        .hasMessageContaining("Article.tags");
                assertThatThrownBy(proxy::tags, "%s", provider).isInstanceOf(LazyInitializationException.class);
            }
        }
    }
}

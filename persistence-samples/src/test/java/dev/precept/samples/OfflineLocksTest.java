package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.lock.OfflineLockException;
import dev.precept.lock.OfflineLocks;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Version;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two users have the same form open. */
class OfflineLocksTest extends Recipe {

    @Entity(name = "Article")
    static class Article {
        @Id
        long id = 12;

        @Version
        int version;

        String body = "draft";
    }

    @BeforeEach
    void fill() {
        factory = unit(Article.class)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .property("precept.offline-locks.table", "precept_locks")
                .createEntityManagerFactory();
        store(new Article());
    }

    private void save(String shownVersion, String body) {
        factory.runInTransaction(em -> {
            // begin save
            Article article = Precept.of(em).findAtVersion(Article.class, 12L, shownVersion);
            article.body = body;
            // end save
        });
    }

    @Test
    void theVersionInTheFormTellsTheSecondThatItCameTooLate() {
        String shown = factory.callInTransaction(em -> String.valueOf(em.find(Article.class, 12L).version));

        save(shown, "by Ada");

        assertThatThrownBy(() -> save(shown, "by Bob")).isInstanceOf(OptimisticLockException.class);
        assertThat(column("select body from Article")).containsExactly("by Ada");
    }

    @Test
    void aLockKeepsTheSecondOutUntilTheFirstIsDone() {
        // begin lock
        OfflineLocks locks = Precept.of(factory).offlineLocks();
        String resource = locks.resourceOf(Article.class, 12L); // "Article#12"
        Duration quarter = Duration.ofMinutes(15);

        locks.acquire(resource, "ada", quarter);
        // end lock
        assertThatThrownBy(() -> locks.acquire(resource, "bob", quarter))
                .isInstanceOf(OfflineLockException.class)
                .hasMessageStartingWith("'Article#12' is locked by 'ada'");

        // begin release
        // This would throw if the lock had expired meanwhile.
        locks.renew(resource, "ada", quarter);
        save("0", "by Ada");
        locks.release(resource, "ada");
        // end release

        assertThat(locks.acquire(resource, "bob", quarter).owner()).isEqualTo("bob");
    }
}

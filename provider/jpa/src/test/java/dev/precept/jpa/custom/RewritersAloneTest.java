package dev.precept.jpa.custom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.core.session.Session;
import dev.precept.core.translate.Translator;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A unit that has a rewriter, but neither functions nor filters, pays for it only when a plan is made. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class RewritersAloneTest {
    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        long id;

        Ticket() {}

        Ticket(long id) {
            this.id = id;
        }
    }

    static final AtomicInteger rewrites = new AtomicInteger();

    static final Extension later = setup -> setup.rewriteQueries(query -> {
        rewrites.incrementAndGet();
        return query.where("this.id > 1");
    });

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Ticket.class).with("precept.extensions", later);

    @Test
    void entityManagersShareOneTranslatorAndItsRewrittenPlans() {
        unit.persist(new Ticket(1), new Ticket(2));
        EntityManager one = unit.entityManager();
        EntityManager other = unit.entityManager();
        rewrites.set(0);

        assertThat(one.createQuery("select t.id from Ticket t", Long.class).getResultList())
                .containsExactly(2L);
        assertThat(other.createQuery("select t.id from Ticket t", Long.class).getResultList())
                .containsExactly(2L);

        assertThat(rewrites).hasValue(1);
        assertThat(other).isNotSameAs(one);
        assertThat(translatorOf(other)).isSameAs(translatorOf(one));
    }

    private static Translator translatorOf(EntityManager em) {
        return em.unwrap(GuardedSession.class).call(Session::translator);
    }
}

package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.event.Change;
import dev.precept.event.EntityEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import dev.precept.mapping.DraftClass;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * A behavior of your own, made as Precept's are: an annotation, a column, a filter, a listener and an API. In a library,
 * name the extension in {@code META-INF/services}, and being on the class path is all its set-up.
 */
class OwnBehaviorTest extends Recipe {
    /** Hides an entity some days after it was last written. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Expires {
        int days();
    }

    static class Expiry implements Extension, PersistenceListener<Object> {
        private final Map<Class<?>, Integer> days = new HashMap<>();
        private LocalDate today = LocalDate.of(2030, 1, 1);

        /** How an application reaches what the behavior keeps for its unit. */
        static Expiry of(EntityManagerFactory factory) {
            return factory.unwrap(Expiry.class);
        }

        @Override
        public void configure(UnitSetup unit) {
            unit.onMapping(mapping -> mapping.entities()
                    .forEach(entity ->
                            entity.annotation(Expires.class).ifPresent(expires -> install(unit, entity, expires))));
            unit.listen(this);
            unit.provide(Expiry.class, this);
        }

        private void install(UnitSetup unit, DraftClass entity, Expires expires) {
            if (expires.days() < 1) {
                entity.reject("@Expires has " + expires.days() + " days.", "Give it one or more.");
            }
            days.put(entity.javaType(), expires.days());
            entity.addAttribute("expiresOn", LocalDate.class);
            entity.index("expiresOn");
            unit.filter("unexpired")
                    .where(entity.javaType(), "expiresOn > :today")
                    .parameter("today", () -> today)
                    .enabledByDefault();
        }

        @Override
        public Class<Object> entityType() {
            return Object.class;
        }

        @Override
        public boolean appliesTo(Class<?> entityClass) {
            return days.containsKey(entityClass);
        }

        @Override
        public void prePersist(EntityEvent<Object> event) {
            renew(event);
        }

        @Override
        public void preUpdate(Change<Object> change) {
            renew(change);
        }

        private void renew(EntityEvent<Object> event) {
            event.unitOfWork().set(event.entity(), "expiresOn", today.plusDays(days.get(event.entityClass())));
        }

        void pass(int numberOfDays) {
            today = today.plusDays(numberOfDays);
        }
    }

    @Entity(name = "Advert")
    @Expires(days = 7)
    static class Advert {
        @Id
        long id;

        String text;

        Advert() {}

        Advert(long id) {
            this.id = id;
        }
    }

    @Test
    void anAdvertIsHiddenAWeekAfterItsLastEdit() {
        factory = unit(Advert.class)
                .property("precept.extensions", new Expiry())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        store(new Advert(1), new Advert(2));

        Expiry.of(factory).pass(5);
        factory.runInTransaction(em -> em.find(Advert.class, 2L).text = "Now cheaper");
        Expiry.of(factory).pass(5);

        factory.runInTransaction(em -> {
            assertThat(em.createQuery("select a.id from Advert a", Long.class).getResultList())
                    .containsExactly(2L);
            assertThat(em.find(Advert.class, 1L)).isNull();
        });
        assertThat(column("select count(*) from Advert")).containsExactly("2");
    }

    @Entity(name = "Offer")
    static class Offer {
        @Id
        long id;

        Instant withdrawn;

        Offer() {}

        Offer(long id) {
            this.id = id;
        }
    }

    @Test
    void aSoftDeleteOfYourOwnHasItsOwnFilter() {
        Extension withdrawals = unit -> unit.onMapping(mapping -> {
            DraftClass offer = mapping.entity(Offer.class);
            unit.markDeletions(offer, offer.attribute("withdrawn"), () -> "on-offer");
        });
        factory = unit(Offer.class)
                .property("precept.extensions", withdrawals)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        store(new Offer(1), new Offer(2), new Offer(3));

        factory.runInTransaction(em -> {
            em.remove(em.find(Offer.class, 1L));
            em.createQuery("delete from Offer o where o.id = 2").executeUpdate();
        });

        factory.runInTransaction(em -> {
            assertThat(em.createQuery("select o.id from Offer o", Long.class).getResultList())
                    .containsExactly(3L);
            var withdrawn = em.createQuery("select o.id from Offer o where o.withdrawn is not null", Long.class);
            assertThat(Precept.of(em).filters().callWithout("on-offer", withdrawn::getResultList))
                    .containsExactlyInAnyOrder(1L, 2L);
        });
    }
}

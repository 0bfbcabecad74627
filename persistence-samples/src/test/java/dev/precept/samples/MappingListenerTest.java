package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.event.EntityEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import dev.precept.mapping.AttributeAccess;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.MappedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An annotation of your own that adds a column and a table to each entity that has it. */
class MappingListenerTest extends Recipe {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Tracked {}

    /** Notes who made an entity in its own row, and keeps the ids of removed ones in a second table. */
    static class Tracking implements Extension {
        @Override
        public void configure(UnitSetup unit) {
            unit.onMapping(mapping -> {
                for (DraftClass entity : mapping.entities()) {
                    if (entity.annotation(Tracked.class).isPresent()) {
                        AttributeAccess createdBy = entity.addAttribute("createdBy", String.class);
                        DraftClass removed = mapping.addEntity("Removed" + entity.name());
                        removed.addCopy(entity.attribute("id")).annotate(Id.class);
                        unit.listen(
                                new Tracker<>(entity.javaType(), entity.attribute("id"), createdBy, removed.name()));
                    }
                }
            });
        }
    }

    record Tracker<T>(Class<T> entityType, AttributeAccess id, AttributeAccess createdBy, String removedEntity)
            implements PersistenceListener<T> {
        @Override
        public void prePersist(EntityEvent<T> event) {
            createdBy.set(event.entity(), event.entityManager().getProperties().get("user"));
        }

        @Override
        public void preRemove(EntityEvent<T> event) {
            EntityManager em = event.entityManager();
            // begin row
            MappedEntity removed =
                    Precept.of(em.getEntityManagerFactory()).mapping().entity(removedEntity);
            Object row = removed.newInstance();
            removed.attribute("id").set(row, id.get(event.entity()));
            em.persist(row);
            // end row
        }
    }

    @Entity(name = "Memo")
    @Tracked
    static class Memo {
        @Id
        long id = 7;
    }

    @BeforeEach
    void write() {
        factory = unit(Memo.class)
                .property("precept.extensions", new Tracking())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        factory.runInTransaction(em -> {
            em.setProperty("user", "editor");
            em.persist(new Memo());
        });
    }

    @Test
    void queriesKnowTheAddedAttribute() {
        List<String> authors = factory.callInTransaction(em ->
                em.createQuery("select m.createdBy from Memo m", String.class).getResultList());

        assertThat(authors).containsExactly("editor");
    }

    @Test
    void theAddedTableIsWrittenByTheSameFlush() {
        factory.runInTransaction(em -> em.remove(em.find(Memo.class, 7L)));

        assertThat(column("select id from RemovedMemo")).containsExactly("7");
    }
}

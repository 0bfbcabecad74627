package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.precept.Precept;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.jpql.ParsedQuery;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Behaviors of one's own, made of listeners: an audit trail, an archive in place of deletes, a number that needs the id. */
class EventsTest extends Recipe {

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String title = "Printer";
        String code;
        boolean archived;
    }

    @Entity(name = "AuditLine")
    static class AuditLine {
        @Id
        @GeneratedValue
        Long id;

        String summary;
    }

    abstract static class TicketListener implements PersistenceListener<Ticket> {
        @Override
        public Class<Ticket> entityType() {
            return Ticket.class;
        }
    }

    static class Auditor implements PersistenceListener<Ticket> {
        @Override
        public Class<Ticket> entityType() {
            return Ticket.class;
        }

        @Override
        public void preUpdate(Change<Ticket> change) {
            if (change.hasChanged("title")) {
                change.setNewValue("title", change.entity().title.strip());
            }
        }

        // What is persisted here is written by the same flush.
        @Override
        public void onFlush(FlushEvent<Ticket> flush) {
            for (Change<Ticket> update : flush.updates()) {
                for (String attribute : update.changedAttributes()) {
                    AuditLine line = new AuditLine();
                    line.summary = attribute + ": " + update.oldValue(attribute) + " -> " + update.newValue(attribute);
                    flush.entityManager().persist(line);
                }
            }
        }
    }

    static class Archiver extends TicketListener {
        @Override
        public void onFlush(FlushEvent<Ticket> flush) {
            for (Change<Ticket> delete : flush.deletes()) {
                delete.entity().archived = true;
                flush.updateInsteadOfDelete(delete.entity());
            }
        }

        // A bulk delete passes no listener, so a rewriter turns it into an update.
        static ParsedQuery rewrite(ParsedQuery query) {
            boolean deletesTickets = query.kind() == ParsedQuery.Kind.DELETE && query.entityClass() == Ticket.class;
            return deletesTickets ? query.set("this.archived = true") : query;
        }
    }

    static class Coder extends TicketListener {
        @Override
        public void postWrite(Changes<Ticket> written) {
            List<List<Object>> rows = new ArrayList<>();
            for (Change<Ticket> insert : written.inserts()) {
                Ticket ticket = insert.entity();
                rows.add(List.of("T-" + ticket.id, ticket.id));
                // The row is about to hold this value, so the entity takes it without becoming dirty.
                written.unitOfWork().setStored(ticket, "code", "T-" + ticket.id);
            }
            written.unitOfWork().executeBatch("update Ticket set code = ? where id = ?", rows, Set.of(Ticket.class));
        }
    }

    static class Announcer extends TicketListener {
        final List<String> sent = new ArrayList<>();

        @Override
        public void postPersist(EntityEvent<Ticket> event) {
            String title = event.entity().title;
            Precept.of(event.entityManager()).runAfterCommit(() -> sent.add(title));
        }
    }

    private void startWith(Extension extension) {
        factory = unit(Ticket.class, AuditLine.class)
                .property("precept.extensions", extension)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
    }

    @Test
    void aListenerMendsANewValueAndWritesAnAuditTrail() {
        startWith(setup -> setup.listen(new Auditor()));
        store(new Ticket());

        factory.runInTransaction(em -> em.find(Ticket.class, 1L).title = " Scanner ");

        assertThat(column("select summary from AuditLine")).containsExactly("title: Printer -> Scanner");
    }

    @Test
    void removeAndBulkDeleteBecomeUpdates() {
        startWith(setup -> {
            setup.listen(new Archiver());
            setup.rewriteQueries(Archiver::rewrite);
        });
        store(new Ticket(), new Ticket(), new Ticket());

        factory.runInTransaction(em -> {
            em.remove(em.find(Ticket.class, 1L));
            assertThat(em.createQuery("delete from Ticket t where t.id = 2").executeUpdate())
                    .isEqualTo(1);
        });

        assertThat(column("select id from Ticket where archived = true order by id"))
                .containsExactly("1", "2");
    }

    @Test
    void aListenerActsOnceIdsExist() {
        startWith(setup -> setup.listen(new Coder()));
        Ticket ticket = new Ticket();

        List<String> sql = sqlOf(em -> em.persist(ticket));

        assertThat(ticket.code).isEqualTo("T-1");
        assertThat(column("select code from Ticket")).containsExactly("T-1");
        assertThat(sql).filteredOn(statement -> statement.startsWith("update")).hasSize(1);
    }

    @Test
    void onlyWhatCommitsIsAnnounced() {
        Announcer announcer = new Announcer();
        startWith(setup -> setup.listen(announcer));
        try (EntityManager em = factory.createEntityManager()) {
            em.getTransaction().begin();
            em.persist(new Ticket());
            em.flush();
            em.getTransaction().rollback();
        }
        factory.runInTransaction(em -> {
            em.persist(new Ticket());
            assertThatIllegalStateException()
                    .isThrownBy(() -> Precept.of(em).runInTransaction(() -> {
                        em.persist(new Ticket());
                        em.flush();
                        throw new IllegalStateException("This nested transaction alone rolls back.");
                    }));
        });

        assertThat(announcer.sent).containsExactly("Printer");
    }
}

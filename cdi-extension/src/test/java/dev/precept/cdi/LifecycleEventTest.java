package dev.precept.cdi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.precept.event.Changes;
import dev.precept.event.PersistenceListener;
import dev.precept.event.UnitOfWork;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Setup.class)
class LifecycleEventTest {

    @RegisterExtension
    final Application application = new Application();

    @Parameter
    Setup setup;

    EntityManager em;
    Calling calling;

    private List<String> start(Class<?> observer) {
        application.start(setup, observer, Log.class);
        em = application.entityManager();
        calling = application.calling();
        return application.bean(Log.class).lines;
    }

    @Test
    void eachStepHasItsEvent() throws Exception {
        List<String> log = start(Steps.class);

        calling.required(() -> em.persist(new Author(1, "Ada")));
        calling.required(() -> em.find(Author.class, 1).name = "Countess");
        calling.required(() -> em.remove(em.find(Author.class, 1)));

        assertThat(log)
                .containsExactly(
                        "PrePersist",
                        "PostPersist",
                        "PostLoad",
                        "PreUpdate",
                        "PostUpdate",
                        "PostLoad",
                        "PreRemove",
                        "PostRemove");
    }

    @Test
    void anObserverHearsOfItsTypeAndItsSubtypesOnce() throws Exception {
        List<String> log = start(ByType.class);

        calling.required(() -> {
            em.persist(new Author(1, "Ada"));
            em.persist(new Book(1, "Notes", null));
            em.persist(new Novel(2, "Emma"));
        });

        assertThat(log).containsExactly("any", "book Notes", "any", "novel Emma", "book Emma", "any");
    }

    @Test
    void whatAnObserverChangesOrPersistsIsWritten() throws Exception {
        start(Meddling.class);
        calling.required(() -> em.persist(new Book(1, "Notes", null)));

        calling.required(() -> em.find(Book.class, 1).title = "Sketch");

        assertThat(em.find(Book.class, 1).title).isEqualTo("Sketch, revised");
        assertThat(application.authors()).containsExactly("author of Notes");
    }

    @Test
    void anObserversExceptionRollsTheTransactionBack() {
        start(Meddling.class);

        assertThatThrownBy(() -> calling.required(() -> em.persist(new Book(1, "", null))))
                .hasRootCauseMessage("no title");

        assertThat(em.find(Book.class, 1)).isNull();
    }

    @Test
    void transactionalObserversWaitForTheirPhase() throws Exception {
        List<String> log = start(Phases.class);

        calling.required(() -> {
            em.persist(new Author(1, "kept"));
            em.flush();
            log.add("flushed");
        });
        catchThrowable(() -> calling.required(() -> {
            em.persist(new Author(2, "undone"));
            em.flush();
            throw new IllegalStateException();
        }));

        assertThat(log)
                .containsExactly(
                        "flushed", "before kept", "success [kept]", "end kept", "failure undone", "end undone");
    }

    @Test
    void anEventOfTheFlushAtCommitReachesAnObserverOfSuccess() throws Exception {
        List<String> log = start(Phases.class);

        calling.required(() -> em.persist(new Author(1, "kept")));

        assertThat(log).containsSubsequence("success [kept]", "end kept");
    }

    @Test
    void anAsynchronousObserverIsRefused() {
        assertThatThrownBy(() -> start(Asynchronous.class)).hasMessageContaining("must stay on its thread");
    }

    @Test
    void aBeanThatIsAListenerIsFoundAndMayUseTheUnitWhileItIsMade() throws Exception {
        List<String> log = start(Listening.class);

        calling.required(() -> {
            em.persist(new Author(1, "Ada"));
            em.persist(new Book(1, "Notes", null));
        });

        assertThat(log).containsExactly("made", "wrote Ada", "committed");
        assertThat(application.authors()).containsExactly("Ada", "Echo");
    }

    @ApplicationScoped
    static class Listening implements PersistenceListener<Author> {
        @Inject
        Log log;

        @Inject
        void prepare(EntityManager em) {
            em.find(Author.class, 0);
            em.flush();
            log.lines.add("made");
        }

        @Override
        public Class<Author> entityType() {
            return Author.class;
        }

        @Override
        public void postWrite(Changes<Author> written) {
            if (written.inserts().get(0).entity().name.equals("Ada")) {
                log.lines.add("wrote Ada");
                written.entityManager().persist(new Author(2, "Echo"));
            }
        }

        @Override
        public void afterCommit(UnitOfWork work) {
            log.lines.add("committed");
        }
    }

    @Singleton
    static class Log {
        final List<String> lines = new ArrayList<>();
    }

    static class Steps {
        void any(@Observes LifecycleEvent<Author> event, Log log) {
            log.lines.add(event.getClass().getInterfaces()[0].getSimpleName());
        }
    }

    static class ByType {
        void novel(@Observes @Priority(1) LifecycleEvent.PrePersist<? extends Novel> event, Log log) {
            log.lines.add("novel " + event.entity().title);
        }

        void book(@Observes @Priority(2) LifecycleEvent.PrePersist<Book> event, Log log) {
            log.lines.add("book " + event.entity().title);
        }

        void any(@Observes @Priority(3) LifecycleEvent.PrePersist<?> event, Log log) {
            log.lines.add("any");
        }

        void ownEvent(@Observes Book book, Log log) {
            log.lines.add("the application's own event");
        }
    }

    static class Meddling {
        void revise(@Observes LifecycleEvent.PreUpdate<Book> event) {
            event.entity().title += ", revised";
        }

        void credit(@Observes LifecycleEvent.PostPersist<Book> event, EntityManager em) {
            if (event.entity().title.isEmpty()) {
                throw new IllegalArgumentException("no title");
            }
            em.persist(new Author(1, "author of " + event.entity().title));
        }
    }

    static class Phases {
        @Inject
        Log log;

        void before(@Observes(during = TransactionPhase.BEFORE_COMPLETION) LifecycleEvent.PostPersist<Author> event) {
            log.lines.add("before " + event.entity().name);
        }

        void success(
                @Observes(during = TransactionPhase.AFTER_SUCCESS) @Priority(1)
                        LifecycleEvent.PostPersist<Author> event,
                Calling calling,
                EntityManager em)
                throws Exception {
            calling.requiresNew(() -> log.lines.add(
                    "success " + em.createQuery("select name from Author").getResultList()));
        }

        void failure(
                @Observes(during = TransactionPhase.AFTER_FAILURE) @Priority(2)
                        LifecycleEvent.PostPersist<Author> event) {
            log.lines.add("failure " + event.entity().name);
        }

        void end(
                @Observes(during = TransactionPhase.AFTER_COMPLETION) @Priority(3)
                        LifecycleEvent.PostPersist<Author> event) {
            log.lines.add("end " + event.entity().name);
        }
    }

    static class Asynchronous {
        void later(@ObservesAsync LifecycleEvent.PostPersist<Author> event, Log log) {
            log.lines.add("later");
        }
    }
}

package dev.precept.jpa.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.Extension;
import dev.precept.jpa.event.Post.Note;
import dev.precept.jpa.event.Post.Place;
import dev.precept.jpa.event.Post.Reply;
import dev.precept.jpa.fixture.Narayana;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import jakarta.transaction.TransactionManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class ListenersTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Post.class, Reply.class, Note.class);

    private final List<Object> heard = new ArrayList<>();

    private abstract static class Of<T> implements PersistenceListener<T> {
        private final Class<T> type;

        Of(Class<T> type) {
            this.type = type;
        }

        @Override
        public Class<T> entityType() {
            return type;
        }
    }

    private final class Diary extends Of<Post> {
        Diary() {
            super(Post.class);
        }

        @Override
        public void prePersist(EntityEvent<Post> event) {
            heard.add("prePersist");
        }

        @Override
        public void postPersist(EntityEvent<Post> event) {
            heard.add("postPersist");
        }

        @Override
        public void postLoad(EntityEvent<Post> event) {
            heard.add("postLoad");
        }

        @Override
        public void preUpdate(Change<Post> change) {
            heard.add("preUpdate");
        }

        @Override
        public void postUpdate(Change<Post> change) {
            heard.add("postUpdate");
        }

        @Override
        public void preRemove(EntityEvent<Post> event) {
            heard.add("preRemove");
        }

        @Override
        public void postRemove(EntityEvent<Post> event) {
            heard.add("postRemove");
        }

        @Override
        public void preFlush(UnitOfWork work) {
            heard.add("preFlush");
        }

        @Override
        public void onFlush(FlushEvent<Post> flush) {
            heard.add("onFlush");
        }

        @Override
        public void postWrite(Changes<Post> written) {
            heard.add("postWrite");
        }

        @Override
        public void postFlush(UnitOfWork work) {
            heard.add("postFlush");
        }

        @Override
        public void onClear(UnitOfWork work) {
            heard.add("onClear");
        }

        @Override
        public void afterCommit(UnitOfWork work) {
            heard.add("afterCommit");
        }

        @Override
        public void afterRollback(UnitOfWork work) {
            heard.add("afterRollback");
        }
    }

    private static <T> PersistenceListener<T> onFlush(Class<T> type, Consumer<FlushEvent<T>> action) {
        return new Of<>(type) {
            @Override
            public void onFlush(FlushEvent<T> flush) {
                action.accept(flush);
            }
        };
    }

    private static <T> PersistenceListener<T> postWrite(Class<T> type, Consumer<Changes<T>> action) {
        return new Of<>(type) {
            @Override
            public void postWrite(Changes<T> written) {
                action.accept(written);
            }
        };
    }

    private static PersistenceListener<Post> preUpdate(Consumer<Change<Post>> action) {
        return new Of<>(Post.class) {
            @Override
            public void preUpdate(Change<Post> change) {
                action.accept(change);
            }
        };
    }

    private static Extension all(PersistenceListener<?>... listeners) {
        return setup -> List.of(listeners).forEach(setup::listen);
    }

    private static EntityManagerFactory with(PersistenceListener<?>... listeners) {
        return unit.otherFactory(Map.of("precept.extensions", all(listeners)));
    }

    private static List<String> column(String sql) {
        return unit.sandbox().column(sql);
    }

    private String story() {
        String story = String.join(" ", heard.stream().map(String::valueOf).toList());
        heard.clear();
        return story;
    }

    @Test
    void tellsEachEventInItsOrder() {
        EntityManagerFactory factory = with(new Diary());

        factory.runInTransaction(em -> em.persist(new Post(1, "a")));
        assertThat(story()).isEqualTo("prePersist preFlush onFlush postWrite postPersist postFlush afterCommit");

        factory.runInTransaction(em -> em.find(Post.class, 1).title = "b");
        assertThat(story()).isEqualTo("postLoad preFlush preUpdate onFlush postWrite postUpdate postFlush afterCommit");

        factory.runInTransaction(em -> {
            em.remove(em.find(Post.class, 1));
            em.flush();
            em.clear();
            em.getTransaction().rollback();
        });
        assertThat(story())
                .isEqualTo("postLoad preRemove preFlush onFlush postWrite postRemove postFlush onClear afterRollback");
    }

    @Test
    void hearsOnlyOfTheEntitiesThatItAppliesTo() {
        with(new Diary(), new Of<>(Object.class) {
                    @Override
                    public boolean appliesTo(Class<?> entityClass) {
                        return entityClass == Reply.class;
                    }

                    @Override
                    public void prePersist(EntityEvent<Object> event) {
                        heard.add(event.entityClass());
                    }
                })
                .runInTransaction(em -> {
                    em.persist(new Note("n"));
                    em.persist(new Reply());
                });

        assertThat(heard).containsExactly(Reply.class, "preFlush", "postFlush", "afterCommit");
    }

    @Test
    void runsByPriorityAndThenAsRegistered() {
        class Ranked extends Of<Post> {
            final String name;
            final int priority;

            Ranked(String name, int priority) {
                super(Post.class);
                this.name = name;
                this.priority = priority;
            }

            @Override
            public int priority() {
                return priority;
            }

            @Override
            public void prePersist(EntityEvent<Post> event) {
                heard.add(name);
            }
        }

        with(new Ranked("b", 0), new Ranked("c", 0), new Ranked("a", -1))
                .runInTransaction(em -> em.persist(new Post()));

        assertThat(story()).isEqualTo("a b c");
    }

    @Test
    void preUpdateShowsTheChangeAndMayReplaceANewValue() {
        Post stored = new Post(1, "old");
        stored.place = new Place("Oslo", "High");
        unit.persist(stored);

        with(preUpdate(change -> {
                    assertThat(change.changedAttributes()).containsExactlyInAnyOrder("title", "place.street");
                    assertThat(List.of("title", "place", "place.city", "score", "tags", "replies"))
                            .filteredOn(change::hasChanged)
                            .containsExactly("title", "place", "tags");
                    assertThat(change.oldValue("place")).isEqualTo(new Place("Oslo", "High"));
                    assertThat(change.newValue("place.street")).isEqualTo("Low");
                    change.setNewValue("title", change.oldValue("title") + " to " + change.newValue("title"));
                    change.setNewValue("place.city", "Bergen");
                    heard.add(change.newValue("title"));
                }))
                .runInTransaction(em -> {
                    Post post = em.find(Post.class, 1);
                    post.title = "new";
                    post.place = new Place("Oslo", "Low");
                    post.tags.add("x");
                });

        assertThat(heard).containsExactly("old to new");
        assertThat(column("select title from Post where city = 'Bergen' and version = 1"))
                .containsExactly("old to new");
    }

    @Test
    void aChangeThatAListenerTakesBackIsNotWritten() {
        unit.persist(new Post(1, "old"));

        with(preUpdate(change -> change.setNewValue("title", change.oldValue("title"))))
                .runInTransaction(em -> em.find(Post.class, 1).title = "new");

        assertThat(unit.sql()).noneMatch(sql -> sql.startsWith("update"));
    }

    @Test
    void onFlushListsWhatIsScheduled() {
        Post changed = new Post(1, "changed");
        changed.tags.addAll(Set.of("stays", "goes"));
        unit.persist(changed, new Post(2, "removed"), new Post(3, "untouched"));

        with(onFlush(Post.class, flush -> {
                    heard.add(flush.inserts().stream().map(Change::entity).toList());
                    heard.add(flush.updates().stream().map(Change::entity).toList());
                    heard.add(flush.deletes().stream()
                            .map(delete -> delete.oldValue("title"))
                            .toList());
                    flush.collectionChanges()
                            .forEach(each -> heard.add(each.attribute() + each.added() + each.removed()));
                }))
                .runInTransaction(em -> {
                    em.find(Post.class, 3);
                    Set<String> tags = em.find(Post.class, 1).tags;
                    tags.remove("goes");
                    tags.add("comes");
                    em.remove(em.find(Post.class, 2));
                    em.persist(new Post(4, "added"));
                    Post fleeting = new Post(5, "fleeting");
                    em.persist(fleeting);
                    em.remove(fleeting);
                });

        assertThat(story()).isEqualTo("[added] [changed] [removed] tags[comes][goes]");
    }

    @Test
    void workThatOnFlushAddsJoinsTheSameBatchAndIsToldOnce() {
        unit.persist(new Post(9, "counter"));

        with(onFlush(Post.class, flush -> {
                    flush.updates().forEach(update -> heard.add("update " + update.entity()));
                    for (Change<Post> insert : flush.inserts()) {
                        heard.add("insert " + insert.entity());
                        if (insert.entity().id == 1) {
                            insert.entity().score = 7;
                            flush.entityManager().persist(new Post(2, "second"));
                            flush.entityManager().find(Post.class, 9).score++;
                        }
                    }
                }))
                .runInTransaction(em -> em.persist(new Post(1, "first")));

        assertThat(heard).containsExactly("insert first", "update counter", "insert second");
        assertThat(unit.sql()).filteredOn(sql -> !sql.startsWith("select")).hasSize(2);
        assertThat(column("select score from Post order by id")).containsExactly("7", "0", "1");
    }

    @Test
    void aChangeThatCameToNothingDoesNotHideALaterOne() {
        unit.persist(new Post(1, "old"));

        with(onFlush(
                        Post.class,
                        flush -> flush.updates().forEach(update -> {
                            heard.add(update.newValue("title"));
                            update.entity().title = "old";
                        })))
                .runInTransaction(em -> {
                    em.find(Post.class, 1).title = "first";
                    em.flush();
                    em.find(Post.class, 1).title = "second";
                });

        assertThat(story()).isEqualTo("first second");
    }

    @Test
    void aRemovalCanBecomeAnUpdate() {
        Post post = new Post(1, "a");
        post.reply(1);
        post.reply(2);
        unit.persist(post);
        PersistenceListener<Object> hiding = onFlush(Object.class, flush -> {
            for (Change<Object> delete : flush.deletes()) {
                if (!flush.unitOfWork().get(delete.entity(), "id").equals(2)) {
                    flush.updateInsteadOfDelete(delete.entity());
                    delete.setNewValue("hidden", true);
                }
            }
        });

        with(hiding, new Diary(), postWrite(Post.class, written -> {
                    Change<Post> update = written.updates().get(0);
                    heard.add(update.isRemoval() + "" + update.changedAttributes() + written.deletes());
                }))
                .runInTransaction(em -> {
                    Post removed = em.find(Post.class, 1);
                    em.remove(removed);
                    assertThat(em.find(Post.class, 1)).isNull();
                    em.flush();
                    assertThat(em.contains(removed)).isFalse();
                });

        assertThat(story())
                .startsWith("postLoad preRemove preFlush onFlush postWrite true[hidden][] postRemove postFlush");
        assertThat(column("select version from Post where hidden = true")).containsExactly("1");
        assertThat(unit.list("select r from Reply r", Reply.class))
                .singleElement()
                .matches(reply -> reply.id == 1 && reply.hidden);
    }

    @Test
    void anOrphansRowCanBeKeptUnchanged() {
        Post post = new Post(1, "a");
        post.reply(1);
        unit.persist(post);

        with(onFlush(
                        Reply.class,
                        flush -> flush.deletes().forEach(delete -> flush.updateInsteadOfDelete(delete.entity()))))
                .runInTransaction(em -> {
                    Reply reply = em.find(Post.class, 1).replies.remove(0);
                    em.flush();
                    assertThat(Precept.of(em).unitOfWork().managed(Reply.class)).doesNotContain(reply);
                });

        assertThat(column("select post_id from Reply")).containsExactly("1");
    }

    @Test
    void anInsertForAnIdIsToldLikeAnyOtherAndAfterWriteSeesTheId() {
        Note note = new Note("a");

        with(
                        onFlush(Note.class, flush -> flush.inserts().forEach(insert -> insert.entity().body += "!")),
                        postWrite(
                                Note.class,
                                written -> written.inserts()
                                        .forEach(insert -> written.entityManager()
                                                .persist(new Post(
                                                        1, insert.newValue("body") + " " + insert.entity().id)))))
                .runInTransaction(em -> {
                    em.persist(note);
                    assertThat(note.id).isNotNull();
                });

        assertThat(column("select title from Post")).containsExactly("a! " + note.id);
        assertThat(unit.sql()).noneMatch(sql -> sql.startsWith("update"));
    }

    @Test
    void aListenerRunsBatchesAroundTheFlushAndKeepsManagedEntitiesCurrent() {
        unit.persist(new Post(1, "a"), new Post(2, "b"));
        PersistenceListener<Post> before = onFlush(Post.class, flush -> {
            UnitOfWork work = flush.unitOfWork();
            assertThat(work.executeBatch(
                            "update Post set score = ?, city = ? where id = ?",
                            List.of(Arrays.asList(5, null, 1), Arrays.asList(6, null, 2)),
                            Set.of(Post.class)))
                    .hasSize(2);
            work.managed(Post.class).forEach(post -> work.setStored(post, "score", post.id + 4));
        });
        PersistenceListener<Post> after = postWrite(
                Post.class,
                written -> written.unitOfWork()
                        .executeBatch(
                                "insert into Reply (id, hidden, post_id) values (?, ?, ?)",
                                List.of(List.of(
                                        1, true, written.inserts().get(0).entity())),
                                Set.of()));

        Post first = with(before, after).callInTransaction(em -> {
            em.persist(new Post(3, "c"));
            return em.find(Post.class, 1);
        });

        assertThat(first.score).isEqualTo(5);
        assertThat(unit.sql())
                .extracting(sql -> sql.split(" ", 2)[0])
                .containsExactly("select", "update", "insert", "insert");
        assertThat(column("select score from Post where version = 0 order by id"))
                .containsExactly("5", "6", "7");
        assertThat(column("select post_id from Reply")).containsExactly("3");
    }

    @Test
    void aBatchMakesTheSharedCacheForgetOnlyTheEntitiesThatItNames() {
        Post post = new Post(1, "a");
        post.reply(1);
        unit.persist(post);
        EntityManagerFactory factory = unit.otherFactory(Map.of("jakarta.persistence.sharedCache.mode", "ALL"));
        factory.runInTransaction(em -> em.find(Post.class, 1).replies.size());

        factory.runInTransaction(em -> Precept.of(em)
                .unitOfWork()
                .executeBatch("update Post set title = ?", List.of(List.of("b")), Set.of(Post.class)));

        assertThat(factory.getCache().contains(Reply.class, 1)).isTrue();
        assertThat(factory.callInTransaction(em -> em.find(Post.class, 1)).title)
                .isEqualTo("b");
    }

    @Test
    void anAutomaticFlushChecksTheListenersEntitiesAndNoOthers() {
        unit.persist(new Reply(), new Post(1, "a"));
        Consumer<EntityManager> countNotes =
                em -> heard.add(em.createQuery("select count(n) from Note n").getSingleResult());

        with(postWrite(Reply.class, written -> written.entityManager().persist(new Note("audit"))))
                .runInTransaction(em -> {
                    em.find(Post.class, 1).title = "b";
                    assertThat(unit.sqlOf(() -> countNotes.accept(em))).hasSize(1);
                    em.find(Reply.class, 0).hidden = true;
                    countNotes.accept(em);
                });

        assertThat(heard).containsExactly(0L, 1L);
    }

    @Test
    void aQueryInAListenerFlushesNothing() {
        Post post = new Post(1, "a");
        post.reply(1);

        with(new Of<>(Reply.class) {
                    @Override
                    public void prePersist(EntityEvent<Reply> event) {
                        heard.add(event.entityManager()
                                .createQuery("select count(p) from Post p")
                                .getSingleResult());
                    }
                })
                .runInTransaction(em -> em.persist(post));

        assertThat(heard).containsExactly(0L);
    }

    @Test
    void whatPreFlushAndPostFlushChangeIsCommitted() {
        with(new Of<>(Post.class) {
                    @Override
                    public void preFlush(UnitOfWork work) {
                        work.entityManager().persist(new Post(1, "before"));
                    }

                    @Override
                    public void postFlush(UnitOfWork work) {
                        work.entityManager().persist(new Post(2, "after"));
                    }
                })
                .runInTransaction(em -> {});

        assertThat(column("select title from Post order by id")).containsExactly("before", "after");
    }

    @Test
    void aListenersExceptionRollsBackUnlessTheTransactionHasEnded() {
        EntityManagerFactory factory = with(
                new Of<>(Post.class) {
                    @Override
                    public void postWrite(Changes<Post> written) {
                        written.inserts().get(0).entity().title.length();
                    }

                    @Override
                    public void afterCommit(UnitOfWork work) {
                        throw new IllegalStateException("too late");
                    }
                },
                new Diary());

        assertThatThrownBy(() -> factory.runInTransaction(em -> em.persist(new Post(1, null))))
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(NullPointerException.class);
        assertThat(story()).endsWith("onFlush afterRollback");
        factory.runInTransaction(em -> em.persist(new Post(2, "kept")));

        assertThat(story()).endsWith("afterCommit");
        assertThat(column("select title from Post")).containsExactly("kept");
    }

    @Test
    void underJtaListenersUseAClosedEntityManagerAndHearOfTheOutcome() throws Exception {
        TransactionManager manager = Narayana.environment().getTransactionManager();
        EntityManagerFactory factory = unit.otherFactory(Map.of(
                "jakarta.persistence.transactionType",
                "JTA",
                "jakarta.persistence.dataSource",
                "",
                "jakarta.persistence.nonJtaDataSource",
                unit.sandbox().dataSource(),
                "precept.extensions",
                all(new Of<>(Post.class) {
                    @Override
                    public void postWrite(Changes<Post> written) {
                        written.entityManager().persist(new Note("audit"));
                        written.unitOfWork()
                                .transactionState(StringBuilder.class, StringBuilder::new)
                                .append(written.inserts().get(0).entity());
                    }

                    @Override
                    public void afterCommit(UnitOfWork work) {
                        heard.add("committed " + work.transactionState(StringBuilder.class, StringBuilder::new));
                    }

                    @Override
                    public void afterRollback(UnitOfWork work) {
                        heard.add("undone " + work.transactionState(StringBuilder.class, StringBuilder::new));
                    }
                })));

        manager.begin();
        EntityManager em = factory.createEntityManager();
        em.persist(new Post(1, "a"));
        em.flush();
        manager.rollback();
        manager.begin();
        em.joinTransaction();
        em.persist(new Post(2, "b"));
        em.close();
        manager.commit();

        assertThat(heard).containsExactly("undone a", "committed b");
        assertThat(column("select body from Note")).containsExactly("audit");
        assertThat(em.isOpen()).isFalse();
    }

    @Test
    void readsAndWritesAttributesByName() {
        unit.persist(new Post(1, "a"));

        unit.inTransaction(em -> {
            UnitOfWork work = Precept.of(em).unitOfWork();
            Post post = em.getReference(Post.class, 1);
            work.setStored(post, "score", 3);
            assertThat(work.get(post, "id")).isEqualTo(1);
            assertThat(work.managed(Object.class)).isEmpty();
            assertThat(unit.sql()).isEmpty();

            work.set(post, "place.city", "Oslo");
            work.set(post, "title", "b");
            assertThat(work.get(post, "place")).isEqualTo(new Place("Oslo", null));
            assertThat(work.getStored(post, "title")).isEqualTo("a");
            assertThat(work.managed(Object.class)).containsExactly(post);
        });

        assertThat(column("select city from Post where title = 'b' and score = 0"))
                .containsExactly("Oslo");
    }

    @Test
    void namesWhatIsWrongWithAnArgument() {
        UnitOfWork work = Precept.of(unit.entityManager()).unitOfWork();
        Post post = new Post(1, "a");

        assertThatThrownBy(() -> work.get(post, "place.cty")).hasMessageContaining("Did you mean 'place.city'?");
        assertThatThrownBy(() -> work.set(post, "score", 1L)).hasMessageContainingAll("Post.score", "java.lang.Long");
        assertThatThrownBy(() -> work.set(post, "score", null)).hasMessageContaining("to null");
        assertThatThrownBy(() -> work.setStored(post, "score", 1)).hasMessageContaining("Post#1 is not managed");
        assertThatThrownBy(() -> work.executeBatch("delete from Post", List.of(), Set.of()))
                .isInstanceOf(TransactionRequiredException.class);
        work.entityManager().getTransaction().begin();
        work.entityManager().persist(post);
        assertThatThrownBy(() -> work.setStored(post, "id", 2)).hasMessageContaining("belongs to the id");
        assertThatThrownBy(() -> work.getStored(post, "tags")).hasMessageContaining("is a collection");
        String delete = "delete from Post where id = ?";
        assertThatThrownBy(() -> work.executeBatch(delete, List.of(List.of(1), List.of()), Set.of()))
                .hasMessageContaining("Row 2");
        assertThatThrownBy(() -> work.executeBatch(delete, List.of(List.of(1), List.of("x")), Set.of()))
                .hasMessageContaining("one type in all rows");
    }
}

package dev.precept.jpa.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.event.Changes;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.query.ResultMap;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class LazyAttributesTest {
    private static final Class<? extends Paper> TYPE =
            new DocumentLoader((loader, bytes) -> Enhancement.enhance(bytes, loader::getResourceAsStream)).document();

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(TYPE);

    private static Paper paper(int id, String body) {
        try {
            return TYPE.getConstructor(int.class, String.class).newInstance(id, body);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    @BeforeEach
    void file() {
        unit.persist(paper(1, "one"), paper(2, "two"));
    }

    private static String storedBody(int id) {
        return unit.fromTransaction(
                em -> em.createQuery("select d.body from Document d where d.id = " + id, String.class)
                        .getSingleResult());
    }

    private static boolean isLoaded(Object paper, String attribute) {
        return unit.factory().getPersistenceUnitUtil().isLoaded(paper, attribute);
    }

    @Test
    void aLazyFieldLoadsOnceWhenItIsRead() {
        unit.inTransaction(em -> {
            Paper paper = em.find(TYPE, 1);
            assertThat(unit.sql())
                    .singleElement()
                    .asString()
                    .doesNotContain("body", "scan", "encoded", "initials")
                    .contains("visible", "peeked");
            assertThat(isLoaded(paper, "body")).isFalse();
            assertThat(Persistence.getPersistenceUtil().isLoaded(paper, "body")).isFalse();
            assertThat(unit.sqlOf(() -> assertThat(paper.body() + paper.body()).isEqualTo("oneone")))
                    .singleElement()
                    .asString()
                    .doesNotContain("scan");
            assertThat(isLoaded(paper, "body")).isTrue();
            assertThat(paper.rest()).isEqualTo("AAAA a visible peeked");
            assertThat(em.getReference(TYPE, 2).body()).isEqualTo("two");
            assertThat(unit.sqlOf(em::flush)).isEmpty();
        });
    }

    @Test
    void aWalkLoadsOnSets() {
        unit.persist(IntStream.range(3, 41).mapToObj(id -> paper(id, "n" + id)).toArray());
        unit.inTransaction(
                em -> assertThat(em
                                .createQuery("select d from Document d where d.id > 2 order by d.id", TYPE)
                                .getResultList()
                                .stream()
                                .map(Paper::body))
                        .hasSize(38)
                        .startsWith("n3")
                        .endsWith("n40"));
        assertThat(unit.sql()).hasSize(4);
    }

    @Test
    void otherWritesLeaveAnUnloadedValueAlone() {
        unit.inTransaction(em -> {
            em.find(TYPE, 1).setTitle("new");
            em.remove(em.find(TYPE, 2));
        });
        assertThat(unit.sql()).hasSize(4).noneMatch(sql -> sql.contains("body"));
        assertThat(storedBody(1)).isEqualTo("one");
    }

    @Test
    void noWriteIsMissed() throws ReflectiveOperationException {
        Field body = TYPE.getDeclaredField("body");
        body.setAccessible(true);
        EntityManager em = unit.entityManager();
        em.getTransaction().begin();
        Paper first = em.find(TYPE, 1);
        first.setBody("set");
        assertThat(first.body()).isEqualTo("set");
        first.scan()[0] = 9;
        body.set(em.find(TYPE, 2), null);
        em.getTransaction().commit();

        assertThat(storedBody(1)).isEqualTo("set");
        assertThat(storedBody(2)).isNull();
        assertThat(unit.<byte[]>fromTransaction(other -> other.find(TYPE, 1).scan()))
                .containsExactly(9, 2);
    }

    @Test
    void aDetachedOrSerializedEntitySaysWhatIsMissingAndMergesWithoutLoss() throws Exception {
        Paper detached = unit.find(TYPE, 1);
        assertThatThrownBy(detached::body)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Document.body", "closed");
        Paper copy = serialized(detached);
        assertThatThrownBy(copy::scan)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Document.scan", "serialized");

        copy.setTitle("merged");
        unit.inTransaction(em -> {
            em.find(TYPE, 1).setBody("pending");
            assertThat(em.merge(copy).scan()).containsExactly(1, 2);
        });
        assertThat(unit.sandbox().value("select title from Document where id = 1"))
                .isEqualTo("merged");
        assertThat(storedBody(1)).isEqualTo("pending");
    }

    private static Paper serialized(Paper paper) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(paper);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
                return Class.forName(type.getName(), false, TYPE.getClassLoader());
            }
        }) {
            return (Paper) in.readObject();
        }
    }

    @Test
    void aValueThatWasNeverLoadedCannotBeInserted() {
        assertThatThrownBy(() -> unit.inTransaction(em -> {
                    Paper paper = em.find(TYPE, 1);
                    em.remove(paper);
                    em.flush();
                    em.persist(paper);
                }))
                .hasMessageContainingAll("Document.body", "never loaded");
        Paper detached = unit.find(TYPE, 1);
        assertThatThrownBy(() -> unit.inTransaction(em -> Precept.of(em).upsert(detached)))
                .hasMessageContainingAll("Document.body", "never loaded");
        assertThat(storedBody(1)).isEqualTo("one");
    }

    @Test
    void graphsAndTheStandardsLoadFetchItAndRefreshForgetsIt() {
        unit.inTransaction(em -> {
            EntityGraph<?> graph = em.createEntityGraph(TYPE);
            graph.addAttributeNodes("body");
            List<? extends Paper> papers = em.createQuery("select d from Document d order by d.id", TYPE)
                    .setHint("jakarta.persistence.loadgraph", graph)
                    .getResultList();
            assertThat(papers).allMatch(paper -> isLoaded(paper, "body") && !isLoaded(paper, "scan"));
            assertThat(unit.sql()).hasSize(2);

            unit.factory().getPersistenceUnitUtil().load(papers.get(0), "scan");
            assertThat(isLoaded(papers.get(0), "scan")).isTrue();
            papers.get(0).setBody("dropped");
            em.refresh(papers.get(0));
            assertThat(Precept.of(em).unitOfWork().get(papers.get(0), "body")).isEqualTo("one");
            papers.get(1).setBody("new");
            assertThat(Precept.of(em).unitOfWork().getStored(papers.get(1), "encoded"))
                    .isEqualTo("AAAA");
        });
    }

    @Test
    void readOnlyAndCachedEntitiesAndThoseOfNativeSqlLoadItToo() {
        EntityManagerFactory caching = unit.otherFactory(Map.of("jakarta.persistence.sharedCache.mode", "ALL"));
        caching.runInTransaction(em -> em.find(TYPE, 1).setTitle("new"));
        caching.runInTransaction(em -> em.find(TYPE, 1).setBody("new"));
        caching.runInTransaction(em -> em.find(TYPE, 1));
        assertThat(unit.sqlOf(() ->
                        caching.runInTransaction(em -> assertThat(em.find(TYPE, 1, Map.of("precept.read-only", true))
                                        .body())
                                .isEqualTo("new"))))
                .hasSize(1);
        unit.inTransaction(em -> assertThat(((Paper) em.createNativeQuery("select * from Document where id = 2", TYPE)
                                .getSingleResult())
                        .body())
                .isEqualTo("two"));
    }

    @Test
    void listenersSeeTheOldValues() {
        List<Object> seen = new ArrayList<>();
        Extension extension = setup -> setup.listen(new PersistenceListener<Paper>() {
            @Override
            public Class<Paper> entityType() {
                return Paper.class;
            }

            @Override
            public void postWrite(Changes<Paper> written) {
                written.updates()
                        .forEach(update -> seen.add(update.changedAttributes() + " " + update.oldValue("body")));
                written.deletes().forEach(delete -> seen.add(delete.oldValue("body")));
            }
        });
        unit.otherFactory(Map.of("precept.extensions", extension, "precept.validation.before-write", true))
                .runInTransaction(em -> {
                    em.find(TYPE, 1).setBody("new");
                    em.remove(em.find(TYPE, 2));
                });
        assertThat(seen).containsExactly("[body] one", "two");
    }

    @Test
    void beanValidationAndMapsLeaveItUnloaded() {
        unit.otherFactory(Map.of("jakarta.persistence.validation.mode", "callback"))
                .runInTransaction(em -> {
                    em.find(TYPE, 1).setTitle("new");
                    ResultMap map = em.createQuery("select d from Document d where d.id = 2", ResultMap.class)
                            .getSingleResult();
                    assertThat(map.keySet()).contains("title").doesNotContain("body");
                });
        assertThat(unit.sql()).noneMatch(sql -> sql.contains("body"));
    }

    @Test
    void aRowThatIsGoneIsNamed() {
        Paper paper = unit.entityManager().find(TYPE, 1);
        unit.sandbox().execute("delete from Document");
        assertThatThrownBy(paper::body)
                .isInstanceOf(EntityNotFoundException.class)
                .hasMessageContaining("Document.body of Document#1");
    }
}

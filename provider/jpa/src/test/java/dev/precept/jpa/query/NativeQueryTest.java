package dev.precept.jpa.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityResult;
import jakarta.persistence.FieldResult;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.Table;
import jakarta.persistence.Tuple;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
@SuppressWarnings("unchecked")
class NativeQueryTest {

    record Summary(long id, String title) {}

    @Embeddable
    record ShelfId(String room, int place) {}

    @Embeddable
    record Size(int width, int height) {}

    @Entity(name = "Shelf")
    @Table(name = "shelf")
    static class Shelf {
        @EmbeddedId
        ShelfId id = new ShelfId("hall", 2);
    }

    @Entity(name = "Box")
    @Table(name = "box")
    @SqlResultSetMapping(
            name = "renamed",
            entities =
                    @EntityResult(
                            entityClass = Box.class,
                            discriminatorColumn = "k",
                            fields = {
                                @FieldResult(name = "id", column = "a"),
                                @FieldResult(name = "size.width", column = "b"),
                                @FieldResult(name = "size.height", column = "c"),
                                @FieldResult(name = "shelf.id.room", column = "d"),
                                @FieldResult(name = "shelf.id.place", column = "e")
                            }))
    @SqlResultSetMapping(
            name = "mixed",
            columns = @ColumnResult(name = "twice", type = Long.class),
            classes =
                    @ConstructorResult(
                            targetClass = Summary.class,
                            columns = {@ColumnResult(name = "twice"), @ColumnResult(name = "TITLE")}),
            entities = {@EntityResult(entityClass = Note.class), @EntityResult(entityClass = Box.class)})
    @NamedNativeQuery(
            name = "titles",
            query = "select title from note order by id",
            columns = @ColumnResult(name = "title", type = String.class))
    static class Box {
        @Id
        int id = 7;

        Size size = new Size(3, 4);

        @ManyToOne(cascade = CascadeType.PERSIST)
        Shelf shelf = new Shelf();
    }

    @Entity(name = "Crate")
    static class Crate extends Box {}

    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(Note.class, Box.class, Crate.class, Shelf.class, ShelfId.class, Size.class);

    private EntityManager em;

    @BeforeEach
    void threeNotesAndACrate() {
        unit.persist(new Note(1, "a"), new Note(2, "b"), new Note(3, "c"), new Crate());
        em = unit.entityManager();
    }

    @Test
    void oneColumnComesBareAndSeveralAsAnArray() {
        assertThat(em.createNativeQuery("select title from note where id = ?")
                        .setParameter(1, 2)
                        .getSingleResult())
                .isEqualTo("b");
        assertThat((Object[]) em.createNativeQuery("select id, title from note where title = :t")
                        .setParameter("t", "c")
                        .getSingleResult())
                .containsExactly(3, "c");
    }

    @Test
    void aResultClassMayBeBasicARecordOrATuple() {
        assertThat(em.createNativeQuery("select count(*) from note", Integer.class)
                        .getSingleResult())
                .isEqualTo(3);
        assertThat(em.createNativeQuery("select id, title from note where id = 1", Summary.class)
                        .getSingleResult())
                .isEqualTo(new Summary(1, "a"));
        assertThat(((Tuple) em.createNativeQuery("select id, title from note where id = 1", Tuple.class)
                                .getSingleResult())
                        .get("title"))
                .isEqualTo("a");
        assertThatThrownBy(em.createNativeQuery("select id from note", Summary.class)::getResultList)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("no column for [title]");
    }

    @Test
    void entitiesAreManagedAndTakeOneStatement() {
        Note known = em.find(Note.class, 2);
        assertThat(unit.sqlOf(() -> {
                    List<Note> notes = em.createNativeQuery("select * from note order by id", Note.class)
                            .getResultList();
                    assertThat(notes).extracting(Note::getTitle).containsExactly("a", "b", "c");
                    assertThat(notes).allMatch(em::contains).element(1).isSameAs(known);
                }))
                .hasSize(1);
    }

    @Test
    void anEntityWhoseColumnsAreNotAllSelectedIsLoadedWhole() {
        assertThat(((Note) em.createNativeQuery("select id from note where id = 3", Note.class)
                                .getSingleResult())
                        .getTitle())
                .isEqualTo("c");
        assertThat(em.createNativeQuery("select id from box", Box.class).getSingleResult())
                .isInstanceOf(Crate.class);
        assertThatThrownBy(em.createNativeQuery("select title from note", Note.class)::getResultList)
                .hasMessageContaining("no column 'id' for the id of Note");
    }

    @Test
    void fieldResultsReachIntoEmbeddablesAndCompositeKeys() {
        Box box = (Box) em.createNativeQuery(
                        "select id a, width + 10 b, height c, shelf_room d, shelf_place e, DTYPE k from box", "renamed")
                .getSingleResult();
        assertThat(box).isInstanceOf(Crate.class);
        assertThat(box.size).isEqualTo(new Size(13, 4));
        assertThat(box.shelf.id).isEqualTo(new ShelfId("hall", 2));
    }

    @Test
    void aMappingGivesEntitiesThenObjectsThenColumns() {
        Object row = em.createNativeQuery("select n.id * 2 twice, n.*, b.* from note n, box b where n.id = 2", "mixed")
                .getSingleResult();
        assertThat((Object[]) row)
                .containsExactly(em.find(Note.class, 2), em.find(Box.class, 7), new Summary(4, "b"), 4L);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createNativeQuery("select 1", "mixde"))
                .withMessageContaining("Did you mean 'mixed'?");
    }

    @Test
    void aNamedQueryIsTypedByItsOwnMapping() {
        assertThat(em.createNamedQuery("titles", String.class).getResultList()).containsExactly("a", "b", "c");
        assertThatIllegalArgumentException().isThrownBy(() -> em.createNamedQuery("titles", Note.class));
    }

    @Test
    void aCollectionStandsForItsElementsEvenWhenEmpty() {
        Query in = em.createNativeQuery("select id from note where id in (:ids) and id > 0 order by id", Integer.class);
        Query notIn = em.createNativeQuery("select id from note where id not in ?1 order by id", Integer.class);
        assertThat(in.setParameter("ids", List.of(3, 1)).getResultList()).containsExactly(1, 3);
        assertThat(in.setParameter("ids", List.of()).getResultList()).isEmpty();
        assertThat(notIn.setParameter(1, Set.of(2)).getResultList()).containsExactly(1, 3);
        assertThat(notIn.setParameter(1, Set.of()).getResultList()).containsExactly(1, 2, 3);
    }

    @Test
    void nullAndEntitiesAreArguments() {
        unit.inTransaction(writer -> writer.createNativeQuery("update note set title = ? where id = ?")
                .setParameter(1, null)
                .setParameter(2, writer.getReference(Note.class, 2))
                .executeUpdate());
        assertThat(unit.find(Note.class, 2).getTitle()).isNull();
    }

    @Test
    void aNullArgumentNeedsNoType() {
        Query query =
                em.createNativeQuery("select id from note where (:id is null or id = :id) order by id", Integer.class);
        assertThat(query.setParameter("id", null).getResultList()).containsExactly(1, 2, 3);
        assertThat(query.setParameter("id", 2).getResultList()).containsExactly(2);
    }

    @Test
    void aPageIsCutInTheDatabase() {
        Query query = em.createNativeQuery("select id from note order by id; -- all", Integer.class);
        assertThat(query.setFirstResult(1).getResultList()).containsExactly(2, 3);
        unit.sandbox().forget();
        assertThat(query.setMaxResults(1).getResultStream().toList()).containsExactly(2);
        assertThat(unit.sandbox().rowsRead()).isEqualTo(1);
        assertThat(query.setMaxResults(0).getResultList()).isEmpty();
    }

    @Test
    void pendingChangesAreFlushedFirstAndAFailureMarksTheTransaction() {
        em.getTransaction().begin();
        em.persist(new Note(4, "d"));
        assertThat(em.createNativeQuery("update note set version = 5").executeUpdate())
                .isEqualTo(4);
        assertThatThrownBy(em.createNativeQuery("select absent from note")::getResultList)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("absent");
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    void aQueryThatTakesTooLongTimesOutAndSparesTheTransaction() {
        String digits = IntStream.range(0, 7)
                .mapToObj(digit -> "select " + digit + " d" + unit.database().noTable())
                .collect(Collectors.joining(" union all ", "(", ")"));
        String endless = IntStream.range(0, 12)
                .mapToObj(i -> digits + " t" + i)
                .collect(Collectors.joining(", ", "select max(t0.d + t11.d) from ", ""));
        em.getTransaction().begin();
        assertThatThrownBy(em.createNativeQuery(endless).setTimeout(200)::getResultList)
                .isInstanceOf(QueryTimeoutException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
        assertThat(em.find(Note.class, 1)).isNotNull();

        IntStream.range(100, 120).forEach(id -> em.persist(new Note(id, "n" + id)));
        String endlessJpql = IntStream.range(0, 9)
                .mapToObj(i -> "Note n" + i)
                .collect(Collectors.joining(", ", "select max(n0.id + n8.id) from ", ""));
        assertThatThrownBy(em.createQuery(endlessJpql).setTimeout(200)::getResultList)
                .isInstanceOf(QueryTimeoutException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
        assertThat(em.createQuery("select count(n) from Note n where n.id >= 100")
                        .getSingleResult())
                .isEqualTo(20L);
    }
}

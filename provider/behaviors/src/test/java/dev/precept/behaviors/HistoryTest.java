package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.behaviors.Revision.Difference;
import dev.precept.behaviors.Revision.Kind;
import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class HistoryTest {
    static final TestClock clock = new TestClock();

    @RegisterExtension
    static final Unit unit =
            Unit.of(Doc.class, Report.class, Author.class, Line.class).with("precept.clock", clock);

    enum State {
        DRAFT,
        FINAL
    }

    @Embeddable
    record Place(@Column(nullable = false) String city, int floor) {}

    @Entity(name = "Doc")
    @Table(name = "docs")
    @Versioned(exclude = "views")
    static class Doc {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(unique = true, nullable = false, length = 400)
        String title;

        @Enumerated(EnumType.STRING)
        State state = State.DRAFT;

        @AttributeOverride(name = "city", column = @Column(name = "town", length = 300))
        Place place = new Place("Leeds", 1);

        byte[] data = {1};
        int views;

        @ManyToOne(fetch = FetchType.LAZY)
        Author author;

        Doc() {}

        Doc(String title) {
            this.title = title;
        }
    }

    @Entity(name = "Report")
    static class Report extends Doc {
        int pages;
    }

    @Entity(name = "Author")
    @Versioned
    @SoftDelete
    static class Author {
        @Id
        int id;

        String name;

        Author() {}

        Author(int id) {
            this.id = id;
        }
    }

    @Embeddable
    record LineId(String book, int place) {}

    @Entity(name = "Line")
    @Versioned
    static class Line {
        @EmbeddedId
        LineId id;

        @Version
        int version;

        @Lob
        String text;
    }

    private static List<Revision> revisions(Class<?> type, Object id) {
        return unit.fromTransaction(em -> History.of(em, type, id).list());
    }

    private static void change(Doc doc, Consumer<Doc> change) {
        unit.inTransaction(em -> change.accept(unit.findToChange(em, Doc.class, doc.id)));
    }

    @Test
    void recordsEachWriteAndOutlivesTheRow() {
        Doc doc = new Doc("x".repeat(400));
        unit.persist(doc);
        change(doc, it -> it.title = "Second");
        change(doc, it -> it.views++);
        change(doc, it -> it.place = new Place("y".repeat(300), 2));
        unit.inTransaction(em -> em.remove(em.find(Doc.class, doc.id)));

        assertThat(revisions(Doc.class, doc.id))
                .extracting(
                        Revision::number,
                        Revision::kind,
                        Revision::time,
                        it -> it.values().get("title"),
                        it -> it.values().get("place.floor"))
                .containsExactly(
                        tuple(1L, Kind.CREATED, clock.keptBy(unit), doc.title, 1),
                        tuple(2L, Kind.UPDATED, clock.keptBy(unit), "Second", 1),
                        tuple(3L, Kind.UPDATED, clock.keptBy(unit), "Second", 2),
                        tuple(4L, Kind.DELETED, clock.keptBy(unit), "Second", 2));
    }

    @Test
    void comparesAndReverts() {
        Report report = new Report();
        report.title = "First";
        report.pages = 3;
        report.author = new Author(1);
        unit.persist(report.author, report);
        change(report, it -> {
            it.state = State.FINAL;
            it.place = new Place("York", 1);
            it.author = null;
            it.views = 9;
            ((Report) it).pages = 4;
        });

        unit.inTransaction(em -> {
            History<Doc> history = History.of(em, Doc.class, report.id);
            assertThat(history.compare(1, 2))
                    .containsExactlyInAnyOrder(
                            new Difference("state", State.DRAFT, State.FINAL),
                            new Difference("place.city", "Leeds", "York"),
                            new Difference("author", 1, null),
                            new Difference("pages", 3, 4));
            Doc reverted = history.revert(1);
            assertThat(reverted.author).isSameAs(em.find(Author.class, 1));
            assertThat(reverted.views).isEqualTo(9);
            assertThat(history.compare(1, 3)).isEmpty();
            assertThatThrownBy(() -> history.get(4)).hasMessage("Doc#" + report.id + " has no revision 4.");
        });
    }

    @Test
    void revertsNothingIfAReferenceIsGone() {
        Doc doc = new Doc("First");
        doc.author = new Author(1);
        unit.persist(doc.author, doc);
        unit.inTransaction(em -> {
            em.find(Doc.class, doc.id).title = "Second";
            em.find(Doc.class, doc.id).author = null;
            em.remove(em.find(Author.class, 1));
        });

        unit.inTransaction(em -> assertThatThrownBy(
                        () -> History.of(em, Doc.class, doc.id).revert(1))
                .hasMessageContaining("its author, Author#1, is gone"));
        assertThat(unit.find(Doc.class, doc.id).title).isEqualTo("Second");
    }

    @Test
    void tellsSoftDeletesAndGoesOnUnderAnIdThatIsUsedAgain() {
        unit.persist(new Author(1));
        unit.inTransaction(em -> em.remove(em.find(Author.class, 1)));
        unit.inTransaction(em -> Trash.of(em).restore(Author.class, 1));
        unit.inTransaction(em -> Trash.of(em).purge(Author.class, 1));
        unit.persist(new Author(1));

        assertThat(revisions(Author.class, 1))
                .extracting(Revision::kind)
                .containsExactly(Kind.CREATED, Kind.DELETED, Kind.RESTORED, Kind.DELETED, Kind.CREATED);
    }

    @Test
    void keepsWhatARowHeldBeforeItHadAHistory() {
        unit.sandbox().execute("insert into Author (id, name) values (1, 'Old')");
        unit.inTransaction(em -> em.find(Author.class, 1).name = "New");

        assertThat(revisions(Author.class, 1))
                .extracting(Revision::kind, it -> it.values().get("name"))
                .containsExactly(tuple(Kind.EXISTING, "Old"), tuple(Kind.UPDATED, "New"));
    }

    @Test
    void takesACompositeIdAndRollsBackWithTheTransaction() {
        Line line = new Line();
        line.id = new LineId("Odes", 1);
        unit.persist(line);
        unit.inTransaction(em -> em.find(Line.class, line.id).text = "Kept");
        assertThatThrownBy(() -> unit.inTransaction(em -> {
                    em.find(Line.class, line.id).text = "Lost";
                    em.flush();
                    throw new IllegalStateException("undone");
                }))
                .hasMessage("undone");

        assertThat(revisions(Line.class, line.id))
                .extracting(it -> it.values().get("text"))
                .containsExactly(null, "Kept");
    }

    @Test
    void recordsBulkUpdatesAndDeletes() {
        Report report = new Report();
        report.title = "Report";
        report.pages = 5;
        Doc other = new Doc("Other");
        report.author = new Author(1);
        unit.persist(report.author, report, other);

        unit.inTransaction(em -> {
            em.createQuery("update Doc d set d.title = ?1 where d.title = ?2 and d.author.name is null")
                    .setParameter(1, "Renamed")
                    .setParameter(2, "Report")
                    .executeUpdate();
            em.createQuery("update Doc set views = views + 1").executeUpdate();
            var delete = em.getCriteriaBuilder().createCriteriaDelete(Report.class);
            em.createQuery(delete.where(em.getCriteriaBuilder()
                            .equal(delete.from(Report.class).get("pages"), 5)))
                    .executeUpdate();
            em.createQuery("delete from Author").executeUpdate();
        });

        assertThat(revisions(Doc.class, report.id))
                .extracting(
                        Revision::kind,
                        it -> it.values().get("title"),
                        it -> it.values().get("pages"))
                .containsExactly(
                        tuple(Kind.CREATED, "Report", 5),
                        tuple(Kind.UPDATED, "Renamed", 5),
                        tuple(Kind.DELETED, "Renamed", 5));
        assertThat(revisions(Doc.class, other.id)).hasSize(1);
        assertThat(revisions(Author.class, 1)).extracting(Revision::kind).containsExactly(Kind.CREATED, Kind.DELETED);
    }

    @Test
    void worksOnSets() {
        assertThat(unit.sqlOf(em -> IntStream.range(0, 50).forEach(id -> em.persist(new Author(id)))))
                .hasSize(3);
        assertThat(unit.sqlOf(em -> em.createQuery("select a from Author a", Author.class)
                        .getResultList()
                        .forEach(it -> it.name = "New")))
                .hasSize(8);
        assertThat(unit.sandbox().column("select count(*) from Author_history")).containsExactly("100");
    }

    @Test
    void racersNumberTheirRevisionsInTurnAndRecordWhatTheRowHeld() {
        Doc doc = new Doc("Start");
        unit.persist(doc);
        Unit.race(
                4,
                thread -> IntStream.range(0, 5)
                        .forEach(i -> change(doc, it -> {
                            if (thread % 2 == 0) {
                                it.title = thread + " " + i;
                            } else {
                                it.data = new byte[] {(byte) thread, (byte) i};
                            }
                        })));

        unit.inTransaction(em -> {
            History<Doc> history = History.of(em, Doc.class, doc.id);
            assertThat(history.list()).hasSize(21);
            IntStream.range(1, 21)
                    .forEach(number ->
                            assertThat(history.compare(number, number + 1)).hasSize(1));
        });
    }

    @Test
    void aDumpIsLoadedWithItsHistoryAndNoMore(@TempDir Path folder) {
        Doc doc = new Doc("First");
        doc.author = new Author(1);
        unit.persist(doc.author, doc);
        change(doc, it -> it.title = "Second");
        unit.inTransaction(em -> em.remove(em.find(Author.class, 1)));
        Fixtures.of(unit.factory()).dump(folder.resolve("all.yaml"));

        Fixtures.of(unit.factory()).purging().load(folder);
        change(doc, it -> it.title = "Third");

        assertThat(revisions(Doc.class, doc.id))
                .extracting(it -> it.values().get("title"))
                .containsExactly("First", "Second", "Third");
        assertThat(revisions(Author.class, 1)).extracting(Revision::kind).containsExactly(Kind.CREATED, Kind.DELETED);
        assertThat(unit.find(Author.class, 1)).isNull();
    }
}

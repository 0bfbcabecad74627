package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.behaviors.Revision.Kind;
import dev.precept.filter.TenantColumn;
import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Objects that are used again after a rollback or a removal, that lack an id yet, or that move. */
@OnEveryDatabase
class LifeCycleTest {
    @RegisterExtension
    static final Unit unit = Unit.of(
            Post.class,
            Parcel.class,
            Inn.class,
            Topic.class,
            Label.class,
            Offer.class,
            Account.class,
            Street.class,
            Plot.class);

    @Entity(name = "Post")
    @SoftDelete
    static class Post {
        @Id
        int id;

        String title;

        @Slug(from = "title", follow = true)
        String slug;

        Instant deletedAt;

        Post() {}

        Post(int id, String title) {
            this.id = id;
            this.title = title;
        }
    }

    @Entity(name = "Parcel")
    @SoftDelete
    static class Parcel {
        @Id
        int id;

        @OneToOne(cascade = CascadeType.ALL)
        Label label;
    }

    @Entity(name = "Inn")
    @SoftDelete
    @Geographical
    static class Inn {
        @Id
        int id;

        double latitude;
        double longitude;

        @CreatedAt
        Instant created;

        @UpdatedAt
        Instant updated;

        @Translatable
        Map<String, String> motto = new HashMap<>(Map.of("en", "Welcome"));

        @Translatable(InnText.class)
        Map<String, InnText> texts = new HashMap<>();

        Inn() {}

        Inn(int id, String... languages) {
            this.id = id;
            List.of(languages).forEach(language -> texts.put(language, new InnText()));
        }
    }

    @Entity(name = "InnText")
    static class InnText extends Translation<Inn> {
        String name = "Inn";
    }

    @Entity(name = "Topic")
    @Tree
    static class Topic {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(nullable = false)
        String name = "News";

        @Slug(from = "name", uniquePer = "parent")
        String slug;

        @ManyToOne
        Topic parent;

        Topic() {}

        Topic(Topic parent) {
            this.parent = parent;
        }
    }

    @Entity(name = "Label")
    static class Label {
        @Id
        int id = 7;

        @Column(unique = true)
        String code = "red";
    }

    @Entity(name = "Offer")
    @Versioned
    static class Offer {
        @Id
        int id;

        int price;

        @ManyToOne
        @JoinColumn(referencedColumnName = "code")
        Label byCode;

        @ManyToOne
        @JoinTable(name = "Offer_label")
        Label byTable;
    }

    @Entity(name = "Account")
    @Versioned
    static class Account {
        @Id
        int id;

        @TenantColumn
        String tenant;

        int balance;
    }

    @Entity(name = "Street")
    @SoftDelete
    static class Street {
        @Id
        int id;

        @OneToOne(mappedBy = "street", cascade = CascadeType.ALL)
        Plot plot;
    }

    @Entity(name = "Plot")
    static class Plot {
        @Id
        int id;

        @OneToOne
        Street street;

        @OneToOne(cascade = CascadeType.ALL)
        Inn inn;
    }

    private static void rolledBack(Consumer<EntityManager> work) {
        try (EntityManager em = unit.factory().createEntityManager()) {
            em.getTransaction().begin();
            work.accept(em);
            em.flush();
            em.getTransaction().rollback();
        }
    }

    private static void as(String tenant, Consumer<EntityManager> work) {
        unit.inTransaction(em -> {
            Precept.of(em).filters().enable(TenantColumn.FILTER, Map.of(TenantColumn.FILTER, tenant));
            work.accept(em);
        });
    }

    private static List<String> slugs() {
        return unit.list("select p.slug from Post p order by p.id", String.class);
    }

    private static List<String> languages() {
        return unit.list("select t.language from InnText t order by t.owner.id, t.language", String.class);
    }

    @Test
    void aSlugThatWasRolledBackIsMadeAgain() {
        Post fresh = new Post(1, "Hello");
        Post own = new Post(2, "Hello");
        own.slug = "mine";
        Post[] renamed = new Post[1];
        unit.persist(new Post(3, "Old"));
        rolledBack(em -> {
            em.persist(fresh);
            em.persist(own);
            renamed[0] = em.find(Post.class, 3);
            renamed[0].title = "New";
        });
        unit.persist(new Post(4, "Hello"), new Post(5, "New"));

        unit.persist(fresh, own);
        unit.inTransaction(em -> em.merge(renamed[0]));
        assertThat(slugs()).containsExactly("hello-1", "mine", "new-1", "hello", "new");
    }

    @Test
    void aMarkThatWasRolledBackIsNotMergedIn() {
        unit.persist(new Post(1, "Hello"));
        Post[] spared = new Post[1];
        rolledBack(em -> em.remove(spared[0] = em.find(Post.class, 1)));

        unit.inTransaction(em -> em.merge(spared[0]));
        assertThat(slugs()).containsExactly("hello");
    }

    @Test
    void aRemovedObjectIsPersistedWithoutItsUnseenMarkButADumpKeepsThat(@TempDir Path folder) {
        Inn inn = new Inn(1);
        unit.inTransaction(em -> {
            em.persist(inn);
            em.persist(new Inn(2));
            em.flush();
            em.remove(inn);
            em.remove(em.find(Inn.class, 2));
        });
        unit.inTransaction(em -> Trash.of(em).purge(Inn.class, 1));
        unit.persist(inn);
        assertThat(unit.list("select i.id from Inn i", Integer.class)).containsExactly(1);

        Fixtures.of(unit.factory()).dump(folder.resolve("all.yaml"));
        Fixtures.of(unit.factory()).purging().load(folder);
        assertThat(unit.list("select i.id from Inn i", Integer.class)).containsExactly(1);
        assertThat(unit.sandbox().column("select id from Inn")).hasSize(2);
    }

    @Test
    void aCascadeCannotDeleteWhatTheMarkedRowRefersTo() {
        Parcel parcel = new Parcel();
        parcel.label = new Label();
        unit.persist(parcel);

        assertThatThrownBy(() -> unit.inTransaction(em -> em.remove(em.find(Parcel.class, 0))))
                .hasMessageContaining("Cannot delete Label#7");
        assertThat(unit.find(Parcel.class, 0).label.code).isEqualTo("red");
    }

    @Test
    void liveRowsShareANullInAUniqueColumnUnlessNullsClash() {
        Parcel second = new Parcel();
        second.id = 1;
        unit.persist(new Parcel());

        if (unit.sandbox().database().hasClashingNulls()) {
            assertThatThrownBy(() -> unit.persist(second))
                    .hasMessageContainingAll(
                            "Cannot insert Parcel#1", "Parcel.label and Parcel.deletion", "unique key");
            assertThat(unit.sandbox().count("Parcel")).isOne();
            unit.inTransaction(em -> em.remove(em.find(Parcel.class, 0)));
        }
        unit.persist(second);
        assertThat(unit.sandbox().count("Parcel")).isEqualTo(2);
    }

    @Test
    void emptyingTheTrashSparesALiveRowBehindAnEntityThatIsNotSoftDeleted() {
        Street street = new Street();
        street.plot = new Plot();
        street.plot.street = street;
        street.plot.inn = new Inn(1, "de");
        unit.persist(street);
        Instant later = Instant.now().plusSeconds(3600);
        unit.inTransaction(em -> {
            em.createQuery("delete from Street").executeUpdate();
            assertThat(Trash.of(em).purgeBefore(Street.class, later)).isZero();
        });
        assertThat(languages()).containsExactly("de");

        unit.inTransaction(em -> {
            em.createQuery("delete from Inn").executeUpdate();
            assertThat(Trash.of(em).purgeBefore(Street.class, later)).isOne();
        });
        assertThat(unit.sandbox().column("select id from Inn")).isEmpty();
    }

    @Test
    void aSlugAvoidsWhateverTheCollationTakesAsEqual() {
        List<String> titles = List.of("きやく", "きゃく", "12", "١٢", "𠀀", "𠀁", "г", "ґ");
        IntStream.range(0, titles.size()).forEach(i -> unit.persist(new Post(i, titles.get(i))));

        assertThat(slugs()).zipSatisfy(titles, (slug, title) -> assertThat(slug).isIn(title, title + "-1"));
    }

    @Test
    void parentsThatHaveNoIdYetAreToldApart() {
        Topic root = new Topic();
        root.name = "All";
        Topic first = new Topic(root);
        Topic second = new Topic(root);
        List<Topic> topics = List.of(new Topic(second), new Topic(first), first, second, root);
        unit.persist(topics.toArray());

        assertThat(topics)
                .extracting(topic -> unit.find(Topic.class, topic.id).slug)
                .containsExactly("news", "news", "news", "news-1", "all");
        assertThat(unit.<List<String>>fromTransaction(
                        em -> Trees.of(em, Topic.class).verify()))
                .isEmpty();
    }

    @Test
    void aTreeWhoseSlugsDifferOnlyByTheParentIsTruncated() {
        Topic root = new Topic();
        Topic child = new Topic(root);
        unit.persist(root, child, new Topic(child));
        assertThat(unit.sandbox().column("select slug from Topic")).containsExactly("news", "news", "news");

        unit.factory().getSchemaManager().truncate();
        assertThat(unit.sandbox().count("Topic")).isZero();
    }

    @Test
    void aNodeIsInsertedWhileAnotherWaitsForItsId() {
        Topic root = new Topic();
        Topic incomplete = new Topic(root);
        incomplete.name = null;
        unit.inTransaction(em -> {
            List.of(root, incomplete, new Topic(root)).forEach(em::persist);
            incomplete.name = "Late";
        });

        assertThat(unit.list("select t.slug from Topic t where t.parent is not null", String.class))
                .containsExactlyInAnyOrder("late", "news");
        assertThat(unit.<List<String>>fromTransaction(
                        em -> Trees.of(em, Topic.class).verify()))
                .isEmpty();
    }

    @Test
    void aTranslationMovesToAnotherLanguage() {
        unit.persist(new Inn(1, "de", "en"));
        unit.inTransaction(em -> {
            Map<String, InnText> texts = em.find(Inn.class, 1).texts;
            texts.put("de-CH", texts.remove("de"));
        });
        assertThat(languages()).containsExactly("de-CH", "en");

        Inn detached = unit.fromTransaction(
                em -> em.createQuery("from Inn i join fetch i.texts", Inn.class).getSingleResult());
        detached.texts.put("fr", detached.texts.remove("en"));
        unit.inTransaction(em -> em.merge(detached));
        assertThat(languages()).containsExactly("de-CH", "fr");
    }

    @Test
    void aTranslationServesOneLanguageOfOneOwner() {
        unit.persist(new Inn(1, "de"), new Inn(2));

        for (int owner : List.of(1, 2)) {
            assertThatThrownBy(() -> unit.inTransaction(em -> em.find(Inn.class, owner)
                            .texts
                            .put("fr", em.find(Inn.class, 1).texts.get("de"))))
                    .hasMessageContaining("in Inn.texts is also that of another language or owner");
        }
        assertThat(languages()).containsExactly("de");
    }

    @Test
    void bulkStatementsAreRecordedWhereTheRowLacksAReferencesId() {
        Offer labelled = new Offer();
        labelled.id = 1;
        labelled.byCode = new Label();
        labelled.byTable = labelled.byCode;
        unit.persist(new Offer(), labelled.byCode, labelled);
        unit.inTransaction(em -> {
            em.createQuery("update Offer o set o.price = 2").executeUpdate();
            em.createQuery("delete from Offer o where o.id = 0").executeUpdate();

            assertThat(History.of(em, Offer.class, 0).list())
                    .extracting(Revision::kind)
                    .containsExactly(Kind.CREATED, Kind.UPDATED, Kind.DELETED);
            assertThat(History.of(em, Offer.class, 1).get(2).values())
                    .isEqualTo(Map.of("price", 2, "byCode", 7, "byTable", 7));
        });
    }

    @Test
    void revisionsBelongToTheTenantOfTheirRow() {
        as("north", em -> em.persist(new Account()));
        as("north", em -> em.find(Account.class, 0).balance = 5);

        as("south", em -> assertThat(History.of(em, Account.class, 0).list()).isEmpty());
        as("north", em -> assertThat(History.of(em, Account.class, 0).list()).hasSize(2));
    }

    @Test
    void timestampsTranslationsAndPlacesKeepTheBatches() {
        List<String> inserts = unit.sqlOf(em -> IntStream.range(0, 40).forEach(id -> em.persist(new Inn(id, "de"))));
        List<String> updates = unit.sqlOf(
                em -> em.createQuery("from Inn", Inn.class).getResultList().forEach(inn -> inn.latitude = inn.id + 1));

        assertThat(inserts).filteredOn(sql -> sql.startsWith("insert")).hasSize(3);
        assertThat(updates).filteredOn(sql -> sql.startsWith("update")).hasSize(1);
    }

    @Test
    void racersAreStampedAndFoundWhereTheyMoved() {
        Unit.race(4, thread -> {
            unit.persist(new Inn(thread));
            unit.inTransaction(em -> unit.findToChange(em, Inn.class, thread).longitude = 10 - thread);
        });

        unit.inTransaction(em -> assertThat(Places.of(em, Inn.class).nearest(new GeoPoint(0, 0), 5))
                .allSatisfy(inn -> assertThat(inn.updated).isAfter(inn.created))
                .extracting(inn -> inn.id)
                .containsExactly(3, 2, 1, 0));
    }
}

package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.behaviors.Revision.Kind;
import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Where behaviors meet each other, and collections. */
@OnEveryDatabase
class CombinationsTest {
    static final TestClock clock = new TestClock();

    @RegisterExtension
    static final Unit unit =
            Unit.of(Folder.class, Card.class, Memo.class, Item.class).with("precept.clock", clock);

    @Entity(name = "Folder")
    @Tree
    @SoftDelete
    static class Folder {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Folder parent;

        @Translatable(value = FolderText.class, fallback = "en")
        Map<String, FolderText> texts = new HashMap<>();

        Folder() {}

        Folder(int id, Folder parent) {
            this.id = id;
            this.parent = parent;
            texts.put("en", new FolderText());
        }
    }

    @Entity(name = "FolderText")
    @Versioned
    static class FolderText extends Translation<Folder> {
        String name = "Folder";

        @Slug(from = "name")
        String slug;
    }

    @Embeddable
    static class Look {
        String font = "serif";

        @ElementCollection
        Set<String> colours = new HashSet<>();
    }

    @Entity(name = "Card")
    @Versioned(exclude = {"readers", "views"})
    static class Card {
        @Id
        int id;

        String title = "First";
        int views;
        Look look = new Look();

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ElementCollection
        Set<String> readers = new HashSet<>();

        @ManyToMany
        Set<Memo> links = new HashSet<>();

        @OneToMany(mappedBy = "card")
        Set<Memo> memos = new HashSet<>();
    }

    @Entity(name = "Memo")
    @SoftDelete
    @Versioned
    static class Memo {
        @Id
        int id;

        @Version
        int version;

        String a = "kept";
        String b = "kept";
        String c = "kept";
        String d = "kept";

        @ManyToOne(fetch = FetchType.LAZY)
        Card card;

        Memo() {}

        Memo(int id) {
            this.id = id;
        }
    }

    @Entity(name = "Item")
    static class Item {
        @Id
        int id;

        int price;

        @Translatable(value = ItemText.class, fallback = "en")
        Map<String, ItemText> texts = new HashMap<>();

        Item() {}

        Item(int id) {
            this.id = id;
            texts.put("en", new ItemText());
        }
    }

    @Entity(name = "ItemText")
    @Versioned
    @Searchable(fields = "name")
    static class ItemText extends Translation<Item> {
        String name = "Apple";

        @Slug(from = "name")
        String slug;
    }

    private static List<Revision> revisionsOfCard() {
        return unit.fromTransaction(em -> History.of(em, Card.class, 0).list());
    }

    private static void changeCard(Consumer<Card> change) {
        unit.inTransaction(em -> change.accept(em.find(Card.class, 0)));
    }

    private static int purgeBefore(Instant moment) {
        return unit.fromTransaction(em -> Trash.of(em).purgeBefore(Folder.class, moment));
    }

    @Test
    void aChangeOfAnOwnCollectionMakesOneRevision(@TempDir Path folder) {
        Card card = new Card();
        card.tags.add("new");
        unit.persist(card, new Memo(1));
        changeCard(it -> it.tags.add("red"));
        changeCard(it -> it.look.colours.add("blue"));
        unit.inTransaction(em -> em.find(Card.class, 0).links.add(em.find(Memo.class, 1)));
        changeCard(it -> {
            it.title = "Second";
            it.tags.clear();
            it.look.colours.clear();
        });
        changeCard(it -> {
            it.views++;
            it.tags.add("seen");
        });
        changeCard(it -> it.readers.add("excluded"));
        unit.inTransaction(em -> {
            em.find(Memo.class, 1).card = em.find(Card.class, 0);
            em.find(Card.class, 0).memos.add(em.find(Memo.class, 1));
        });
        Fixtures.of(unit.factory()).dump(folder.resolve("all.yaml"));
        Fixtures.of(unit.factory()).purging().load(folder);

        assertThat(revisionsOfCard())
                .extracting(it -> it.values().get("title"))
                .containsExactly("First", "First", "First", "First", "Second", "Second");
    }

    @Test
    void racersOnACollectionNumberTheirRevisionsInTurn() {
        unit.persist(new Card());
        Unit.race(
                4,
                thread -> unit.inTransaction(
                        em -> unit.findToChange(em, Card.class, 0).tags.add("tag " + thread)));

        assertThat(revisionsOfCard()).extracting(Revision::number).containsExactly(1L, 2L, 3L, 4L, 5L);
    }

    @Test
    void aRowWithoutAHistoryGetsOneWhenItsCollectionChanges() {
        unit.sandbox().execute("insert into Card (id, title, views) values (0, 'Old', 0)");
        changeCard(it -> it.tags.add("red"));

        assertThat(revisionsOfCard())
                .extracting(Revision::kind, it -> it.values().get("title"))
                .containsExactly(tuple(Kind.EXISTING, "Old"), tuple(Kind.UPDATED, "Old"));
    }

    @Test
    void emptyingTheTrashSparesANodeThatWasRestoredOrDeletedLater() {
        Folder top = new Folder(1, null);
        Folder middle = new Folder(2, top);
        unit.persist(top, middle, new Folder(3, middle), new Folder(4, top));
        unit.inTransaction(em -> em.remove(em.find(Folder.class, 1)));
        unit.inTransaction(em -> Trash.of(em).restore(Folder.class, 3));
        Instant cutoff = clock.now.plusSeconds(60);

        assertThat(purgeBefore(cutoff)).isEqualTo(1);
        assertThat(unit.sandbox().column("select id from Folder order by id")).containsExactly("1", "2", "3");

        clock.now = cutoff.plusSeconds(60);
        unit.inTransaction(em -> em.remove(em.find(Folder.class, 3)));
        assertThat(purgeBefore(cutoff)).isZero();
        assertThat(purgeBefore(clock.now.plusSeconds(60))).isEqualTo(3);
        assertThat(unit.sandbox().column("select id from FolderText")).isEmpty();
    }

    @Test
    void emptyingTheTrashSparesWhatABulkDeleteDidNotReach() {
        Folder top = new Folder(1, null);
        unit.persist(top, new Folder(2, top), new Folder(3, null));
        unit.inTransaction(
                em -> em.createQuery("delete from Folder f where f.id <> 2").executeUpdate());

        assertThat(purgeBefore(clock.now.plusSeconds(60))).isEqualTo(1);
        assertThat(unit.sandbox().column("select owner_id from FolderText order by 1"))
                .containsExactly("1", "2");
    }

    @Test
    void aBulkSoftDeleteMarksTranslationsAsARemovalDoes() {
        unit.persist(new Folder(1, null), new Folder(2, null));
        unit.inTransaction(
                em -> em.createQuery("delete from Folder f where f.id = 1").executeUpdate());
        unit.persist(new Folder(3, null));
        assertThat(unit.list("select t.slug from FolderText t order by t.owner.id", String.class))
                .containsExactly("folder-1", "folder");

        unit.inTransaction(em -> {
            assertThat(em.find(Folder.class, 2).texts).hasSize(1);
            em.createQuery("delete from Folder f where f.id = 2").executeUpdate();
            Trash.of(em).restore(Folder.class, 2);
            Trash.of(em).restore(Folder.class, 1);
        });
        assertThat(unit.list("select t.slug from FolderText t order by t.owner.id", String.class))
                .containsExactly("folder-2", "folder-1", "folder");
        assertThat(unit.list(
                        "select h.revisionKind from FolderText_history h where h.owner_id = 1 order by h.revision",
                        String.class))
                .containsExactly("CREATED", "DELETED", "RESTORED");
    }

    @Test
    void theBehaviorsOfTranslationsFollowABulkDeleteOfTheirOwner() {
        unit.persist(new Item(1), new Item(2));
        unit.inTransaction(em -> em.createQuery("update Item i set i.price = 2").executeUpdate());
        unit.inTransaction(
                em -> em.createQuery("delete from Item i where i.id = 1").executeUpdate());
        unit.persist(new Item(3));

        assertThat(unit.sandbox().column("select revisionKind from ItemText_history order by 1"))
                .containsExactly("CREATED", "CREATED", "CREATED", "DELETED");
        assertThat(unit.sandbox().column("select word from ItemText_words")).hasSize(2);
        assertThat(unit.sandbox().column("select slug from ItemText order by 1"))
                .containsExactly("apple", "apple-1");
    }

    @Test
    void aSoftDeleteWritesNoEditOfAReadOnlyEntity() {
        unit.persist(IntStream.range(0, 64).mapToObj(Memo::new).toArray());
        unit.inTransaction(em -> {
            em.createQuery("select m from Memo m where m.id < 2", Memo.class)
                    .setHint("precept.read-only", true)
                    .getResultList()
                    .forEach(memo -> {
                        if (memo.id == 0) {
                            memo.a = "edited";
                        }
                        em.remove(memo);
                    });
            em.createQuery("select m from Memo m where m.id >= 2", Memo.class)
                    .setFlushMode(FlushModeType.COMMIT)
                    .getResultList()
                    .forEach(memo -> {
                        memo.a = (memo.id & 1) == 0 ? memo.a : "new";
                        memo.b = (memo.id & 2) == 0 ? memo.b : "new";
                        memo.c = (memo.id & 4) == 0 ? memo.c : "new";
                        memo.d = (memo.id & 8) == 0 ? memo.d : "new";
                        if ((memo.id & 16) != 0) {
                            em.remove(memo);
                        }
                    });
        });

        assertThat(unit.sandbox().column("select a from Memo where id < 2 and deletion <> 0"))
                .containsExactly("kept", "kept");
    }
}

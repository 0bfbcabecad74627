package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Upserts and insert statements, which no flush tells of. */
@OnEveryDatabase
class DirectWritesTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Node.class, Leaflet.class, Note.class, Deed.class, Post.class, Memo.class);

    @Entity(name = "Node")
    @Tree
    static class Node {
        @Id
        int id;

        @ManyToOne
        Node parent;
    }

    @Entity(name = "Leaflet")
    static class Leaflet extends Node {}

    @Entity(name = "Note")
    @Searchable(fields = "body")
    static class Note {
        @Id
        int id;

        String body;
    }

    @Entity(name = "Deed")
    @Versioned
    static class Deed {
        @Id
        int id;
    }

    @Entity(name = "Post")
    static class Post {
        @Id
        int id;

        String title = "Title";

        @Slug(from = "title")
        String slug;
    }

    @Entity(name = "Memo")
    @SoftDelete
    static class Memo {
        @Id
        int id;
    }

    private static void insert(String into) {
        unit.inTransaction(em -> em.createQuery("insert into " + into).executeUpdate());
    }

    private static void upsert(Object entity) {
        unit.inTransaction(em -> Precept.of(em).upsert(entity));
    }

    @Test
    void areRefusedWhereABehaviorKeepsDataOfItsOwn() {
        Map.of(new Leaflet(), "tree", new Note(), "search index", new Deed(), "history")
                .forEach((entity, what) -> {
                    String name = entity.getClass().getSimpleName();
                    assertThatThrownBy(() -> upsert(entity))
                            .hasMessage(
                                    "Cannot upsert a " + name + ": that would pass its " + what + " by. Call merge.");
                    assertThatThrownBy(() -> insert(name + " (id) select 1 from Post p"))
                            .hasMessageContaining("An insert into " + name + " would pass its " + what + " by.");
                    assertThat(unit.list("select e from " + name + " e", Object.class))
                            .isEmpty();
                });
    }

    @Test
    void cannotMarkARowHalfWay() {
        unit.persist(new Memo());
        insert("Memo (id) select m.id + 1 from Memo m");
        assertThat(unit.list("select m.id from Memo m where m.deletion = 0 order by m.id", Integer.class))
                .containsExactly(0, 1);

        assertThatThrownBy(() -> insert("Memo (id, deletedAt) values (2, current_instant)"))
                .hasMessageContaining("cannot assign Memo.deletedAt");
        assertThatThrownBy(() -> unit.inTransaction(em ->
                        em.createQuery("update Memo m set m.deletedAt = null").executeUpdate()))
                .hasMessageContaining("cannot assign Memo.deletedAt");
        assertThatThrownBy(() -> upsert(new Memo())).hasMessageContaining("Call merge");
        assertThatThrownBy(() -> unit.inTransaction(
                        em -> Trash.of(em).runIncluding(() -> Precept.of(em).upsert(new Memo()))))
                .hasMessageContaining("would pass its soft delete by");
    }

    @Test
    void mustBringTheirOwnSlug() {
        Post post = new Post();
        assertThatThrownBy(() -> upsert(post)).hasMessageContaining("Set Post.slug");
        post.slug = "own";
        upsert(post);
        assertThatThrownBy(() -> insert("Post (id, title) select 1, p.title from Post p"))
                .hasMessageContaining("Give Post.slug a value");
        insert("Post (id, slug) select 1, 'copy' from Post p");
        assertThat(unit.list("select p.slug from Post p order by p.id", String.class))
                .containsExactly("own", "copy");
    }
}

package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SharedCacheMode;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The query cache follows what the behaviors write. */
@OnEveryDatabase
class CachedQueriesTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Topic.class)
            .with("precept.cache.queries", true)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ALL));

    static class WithoutColors implements Analyzer {
        private final Analyzer standard = Analyzer.standard(Set.of("red", "grey"));

        @Override
        public List<Word> analyze(String text) {
            return standard.analyze(text);
        }
    }

    @Entity(name = "Topic")
    @SoftDelete
    @Tree
    @Searchable(fields = "title", analyzer = WithoutColors.class)
    static class Topic {
        @Id
        int id;

        String title;

        @ManyToOne
        Topic parent;

        Topic() {}

        Topic(int id, String title, Topic parent) {
            this.id = id;
            this.title = title;
            this.parent = parent;
        }
    }

    @BeforeEach
    void storeTopics() {
        Topic root = new Topic(1, "The animals", null);
        unit.persist(root, new Topic(2, "Red fox", root), new Topic(3, "Grey owl", root));
    }

    private static Function<EntityManager, List<Integer>> ids(String rest) {
        return em -> em.createQuery("select t.id from Topic t " + rest, Integer.class)
                .setHint("precept.cacheable", true)
                .getResultList();
    }

    private static List<Integer> matching(String text) {
        return cached(em -> em.createQuery("select t.id from Topic t where matches(t, :text)", Integer.class)
                .setParameter("text", text)
                .setHint("precept.cacheable", true)
                .getResultList());
    }

    /** Reads twice, the second time without a statement. */
    private static List<Integer> cached(Function<EntityManager, List<Integer>> read) {
        List<Integer> first = unit.fromTransaction(read);
        assertThat(unit.sqlOf(em -> assertThat(read.apply(em)).isEqualTo(first)))
                .isEmpty();
        return first;
    }

    @Test
    void aMarkedRowLeavesTheResultsAndARestoredOneComesBack() {
        var all = ids("order by t.id");
        assertThat(cached(all)).containsExactly(1, 2, 3);

        unit.inTransaction(em -> em.remove(em.find(Topic.class, 2)));
        assertThat(cached(all)).containsExactly(1, 3);
        assertThat(cached(em -> Trash.of(em).callIncluding(() -> all.apply(em))))
                .containsExactly(1, 2, 3);

        unit.inTransaction(em -> Trash.of(em).restore(Topic.class, 2));
        unit.inTransaction(
                em -> em.createQuery("delete from Topic where id = 3").executeUpdate());
        assertThat(cached(all)).containsExactly(1, 2);
    }

    @Test
    void aMoveReordersTheResults() {
        var inOrder = ids("order by t.treeLeft");
        assertThat(cached(inOrder)).containsExactly(1, 2, 3);

        unit.inTransaction(
                em -> Trees.of(em, Topic.class).placeBefore(em.find(Topic.class, 3), em.find(Topic.class, 2)));
        assertThat(cached(inOrder)).containsExactly(1, 3, 2);
    }

    @Test
    void eachSearchHasItsOwnResultsWhichFollowTheIndex() {
        assertThat(matching("fox")).containsExactly(2);
        assertThat(matching("owl")).containsExactly(3);
        assertThat(matching("the")).containsExactly(1);
        assertThat(matching("red")).isEmpty();

        unit.inTransaction(em -> Search.of(em, Topic.class).reset());
        assertThat(matching("fox")).isEmpty();
        unit.inTransaction(em -> Search.of(em, Topic.class).indexPending(10));
        assertThat(matching("fox")).containsExactly(2);
    }
}

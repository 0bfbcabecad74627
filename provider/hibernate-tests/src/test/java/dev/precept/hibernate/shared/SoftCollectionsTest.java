package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.SoftDeleteType;
import org.hibernate.type.YesNoConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class SoftCollectionsTest {
    @Entity(name = "Article")
    @SoftDelete
    static class Article {
        @Id
        int id;

        @ElementCollection
        Set<String> tags = new HashSet<>(Set.of("a", "b", "c"));

        @ElementCollection
        @OrderColumn
        List<String> steps = new ArrayList<>(List.of("x", "y", "z"));

        @ElementCollection
        @SoftDelete(strategy = SoftDeleteType.TIMESTAMP, columnName = "goneAt")
        List<Integer> marks = new ArrayList<>(List.of(1, 1, 2));

        @ManyToMany
        Set<Topic> topics = new HashSet<>();

        @OneToMany
        @JoinTable(name = "Article_leads")
        List<Topic> leads = new ArrayList<>();
    }

    @Entity(name = "Essay")
    static class Essay extends Article {
        @ElementCollection
        Set<String> sources = new HashSet<>(Set.of("s"));
    }

    @Entity(name = "Topic")
    static class Topic {
        @Id
        int id;

        @ManyToMany(mappedBy = "topics")
        Set<Article> articles = new HashSet<>();

        @ElementCollection
        @SoftDelete(strategy = SoftDeleteType.ACTIVE, converter = YesNoConverter.class)
        Map<String, String> names = new HashMap<>(Map.of("en", "cat", "fr", "chat"));
    }

    private static void store(EntityManagerFactory factory, int id) {
        factory.runInTransaction(em -> {
            var article = new Essay();
            article.id = id;
            for (int number : List.of(id, id + 10)) {
                var topic = new Topic();
                topic.id = number;
                em.persist(topic);
                article.topics.add(topic);
                article.leads.add(topic);
            }
            em.persist(article);
        });
    }

    private static void thin(EntityManager em, int id) {
        Article article = em.find(Article.class, id);
        Topic topic = em.find(Topic.class, id);
        article.tags.remove("a");
        article.steps.remove(0);
        article.marks.remove(0);
        article.topics.remove(topic);
        topic.names.remove("fr");
    }

    @ParameterizedTest
    @EnumSource
    void removedElementsKeepTheirRowsAndNeitherSeesThem(Provider maker, Sandbox sandbox) {
        try (Pair pair = Pair.of(sandbox, SoftCollectionsTest.class, maker)) {
            pair.inTurns((id, writer, reader) -> {
                store(writer, id);
                reader.runInTransaction(em -> thin(em, id));

                writer.runInTransaction(em -> {
                    Article article = em.find(Article.class, id);
                    assertThat(article.tags).containsOnly("b", "c");
                    assertThat(article.steps).containsExactly("y", "z");
                    assertThat(article.marks).containsExactlyInAnyOrder(1, 2);
                    assertThat(article.topics).extracting(topic -> topic.id).containsExactly(id + 10);
                    assertThat(em.find(Topic.class, id).names).containsOnlyKeys("en");
                    assertThat(em.createQuery("select t from Article a join a.tags t where a.id = " + id, String.class)
                                    .getResultList())
                            .containsOnly("b", "c");
                    em.remove(article);
                });

                reader.runInTransaction(
                        em -> assertThat(em.find(Article.class, id)).isNull());
                assertThat(sandbox.column("select tags from Article_tags where deleted = true and Article_id = " + id))
                        .containsOnly("a", "b", "c");
                assertThat(sandbox.column(
                                "select topics_id from Article_Topic where deleted = true and articles_id = " + id))
                        .hasSize(2);
                assertThat(sandbox.column(
                                "select leads_id from Article_leads where deleted = true and Article_id = " + id))
                        .hasSize(2);
                assertThat(sandbox.column(
                                "select marks from Article_marks where goneAt is null and Article_id = " + id))
                        .isEmpty();
                assertThat(sandbox.column("select names from Topic_names where active = 'N' and Topic_id = " + id))
                        .containsExactly("chat");
            });
        }
    }

    @Test
    void noQuerySeesAMarkedRowAndItsElementCanComeBack(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, SoftCollectionsTest.class, "create")) {
            store(factory, 1);
            factory.runInTransaction(em -> {
                thin(em, 1);
                em.find(Article.class, 1).leads.remove(em.find(Topic.class, 1));
            });

            factory.runInTransaction(em -> {
                assertThat(em.createQuery(
                                        "select size(a.tags), size(a.topics) from Article a where 'a' not member of a.tags",
                                        Object[].class)
                                .getSingleResult())
                        .containsExactly(2, 1);
                assertThat(em.createQuery("select t.id from Topic t where t.articles is empty", Integer.class)
                                .getResultList())
                        .containsExactly(1);
                Article article = em.createQuery(
                                "select a from Article a join fetch a.leads join fetch a.tags", Article.class)
                        .getSingleResult();
                assertThat(article.leads).hasSize(1);
                Topic topic = em.find(Topic.class, 1);
                assertThat(topic.articles).isEmpty();
                article.tags.add("a");
                article.steps.add("w");
                article.topics.add(topic);
                article.leads.add(topic);
                topic.names.put("fr", "chatte");
            });

            factory.runInTransaction(em -> {
                Article article = em.find(Article.class, 1);
                assertThat(article.tags).containsOnly("a", "b", "c");
                assertThat(article.steps).containsExactly("y", "z", "w");
                assertThat(article.topics).hasSize(2);
                assertThat(article.leads).hasSize(2);
                assertThat(em.find(Topic.class, 1).names).containsEntry("fr", "chatte");
            });
            assertThat(Precept.of(factory).schema().planUpdate().sql()).isEmpty();
        }
    }

    @Test
    void anOwnerThatIsReallyDeletedTakesItsMarkedRowsAlong(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, SoftCollectionsTest.class, "create")) {
            factory.runInTransaction(em -> em.persist(new Topic()));
            factory.runInTransaction(em -> em.find(Topic.class, 0).names.remove("fr"));

            factory.runInTransaction(em -> em.remove(em.find(Topic.class, 0)));

            assertThat(sandbox.column("select names from Topic_names")).isEmpty();
        }
    }
}

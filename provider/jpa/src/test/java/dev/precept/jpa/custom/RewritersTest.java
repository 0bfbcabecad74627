package dev.precept.jpa.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpql.ParsedQuery;
import dev.precept.jpql.ParsedQuery.Kind;
import dev.precept.jpql.QueryRewriter;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Root;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Rewriters of queries, and the hook on outgoing SQL. */
@OnEveryDatabase
class RewritersTest {
    @Entity(name = "Post")
    @NamedQuery(name = "titled", query = "from Post p where p.title = :title")
    static class Post {
        @Id
        long id;

        String title;
        boolean archived;

        @ManyToOne
        Post parent;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        Post() {}

        Post(long id, String title, Post parent, String... tags) {
            this.id = id;
            this.title = title;
            this.parent = parent;
            this.tags.addAll(List.of(tags));
        }
    }

    record Line(long id, String title) {}

    static final Extension archive = setup -> {
        setup.filter("live").where(Post.class, "archived = false").enabledByDefault();
        setup.rewriteQueries(query ->
                query.kind() == Kind.DELETE && query.entityClass() == Post.class && query.isFilterEnabled("live")
                        ? query.set("this.archived = true")
                        : query);
    };

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Post.class).with("precept.extensions", archive);

    @BeforeEach
    void posts() {
        Post first = new Post(1, "a", null, "x", "y");
        unit.persist(
                first, new Post(2, "a", first, "x", "y", "z"), new Post(3, "b", first), new Post(4, null, null, "z"));
    }

    @Test
    void countsTheResultsOfAnySelectInOneStatement() {
        EntityManager em = unit.entityManager();
        for (String jpql : List.of(
                "from Post",
                "select p.title from Post p order by p.id",
                "select distinct p.title from Post p",
                "select distinct p.title, p.archived from Post p order by p.title",
                "select p from Post p join p.tags t",
                "select distinct p from Post p join p.tags t order by t",
                "from Post p join fetch p.tags",
                "from Post p left join fetch p.tags left join fetch p.parent",
                "from Post p join fetch p.tags t where t <> 'x'",
                "select p.parent from Post p",
                "from Post p order by p.parent.title",
                "select p.title, count(p) from Post p group by p.title having count(p) < 2",
                "select max(p.id), min(p.id) from Post p where p.id < 0",
                "select new " + Line.class.getName() + "(p.id, p.title) from Post p",
                "select p.id, p.id from Post p union all select p.id, 1 from Post p where p.id > 2 order by 1",
                "select p.title from Post p except select p.title from Post p where p.id = 3")) {
            Query query = em.createQuery(jpql);
            long results = query.getResultList().size();
            TypedQuery<Long> count = Precept.of(em).rewrite(query, ParsedQuery::count, Long.class);
            assertThat(unit.sqlOf(
                            () -> assertThat(count.getSingleResult()).as(jpql).isEqualTo(results)))
                    .hasSize(1);
        }
    }

    @Test
    void aRewrittenQueryKeepsTheArgumentsButNotThePage() {
        EntityManager em = unit.entityManager();
        Query named = em.createNamedQuery("titled").setParameter("title", "a").setFirstResult(1);
        assertThat(Precept.of(em).rewrite(named, ParsedQuery::count, Long.class).getSingleResult())
                .isEqualTo(2);
        assertThat(named.getResultList()).hasSize(1);
    }

    @Test
    void editsACriteriaQuery() {
        EntityManager em = unit.entityManager();
        CriteriaBuilder cb = em.getCriteriaBuilder();
        CriteriaQuery<Post> criteria = cb.createQuery(Post.class);
        ParameterExpression<Long> least = cb.parameter(Long.class);
        Root<Post> post = criteria.from(Post.class);
        criteria.where(cb.equal(post.get("title"), "a"), cb.ge(post.get("id"), least));
        TypedQuery<String> tags = Precept.of(em)
                .rewrite(
                        em.createQuery(criteria).setParameter(least, 2L),
                        query -> query.join("join this.tags tag")
                                .where("tag <> :not")
                                .select("tag")
                                .orderBy("tag desc"),
                        String.class);
        assertThat(tags.setParameter("not", "y").getResultList()).containsExactly("z", "x");
    }

    @Test
    void aBulkDeleteBecomesAnUpdateWhileAFilterIsOn() {
        unit.inTransaction(em -> {
            Query delete = em.createQuery("delete from Post p where p.id > :id").setParameter("id", 2);
            assertThat(delete.executeUpdate()).isEqualTo(2);
            assertThat(delete.executeUpdate()).isZero();
            assertThat(em.createNativeQuery("select id from Post").getResultList())
                    .hasSize(4);
            assertThat(em.createNativeQuery("select tags from Post_tags").getResultList())
                    .hasSize(6);
            assertThat(Precept.of(em).filters().callWithout("live", delete::executeUpdate))
                    .isEqualTo(2);
            assertThat(em.createNativeQuery("select id from Post").getResultList())
                    .hasSize(2);
        });
    }

    @Test
    void anEditThatDoesNotFitIsRefused() {
        EntityManager em = unit.entityManager();
        Map.<String, QueryRewriter>of(
                        "not an insert, an update or a delete", query -> query.set("title = 'x'"),
                        "is a count already", query -> query.count().count(),
                        "Unknown attribute 'titel'", query -> query.where("this.titel = 'x'"),
                        "the end of the text", query -> query.where("1 = 1) or (1 = 1"),
                        "must return the query", query -> null)
                .forEach((message, rewriter) -> assertThatThrownBy(
                                () -> Precept.of(em).rewrite(em.createQuery("from Post p"), rewriter, Object.class))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(message));
        assertThatThrownBy(() -> Precept.of(em).rewrite(em.createNativeQuery("select 1"), query -> query, Object.class))
                .isInstanceOf(PersistenceException.class);
    }

    @Test
    void hooksSeeEveryStatementInTheirOrder() {
        Extension comments = setup -> {
            setup.rewriteSql(sql -> sql + " /* one */");
            setup.rewriteSql(sql -> "/* two */ " + sql);
        };
        EntityManagerFactory factory = unit.otherFactory(Map.of("precept.extensions", comments));
        List<String> sent = unit.sqlOf(() -> factory.runInTransaction(em -> {
            em.persist(new Post(5, "c", null, "x", "y"));
            em.find(Post.class, 1L).title = "d";
            em.remove(em.find(Post.class, 4L));
            em.createQuery("from Post p where p.id in :ids")
                    .setParameter("ids", List.of(1, 2))
                    .getResultList();
            em.createNativeQuery("select id from Post").getResultList();
        }));
        assertThat(sent)
                .hasSizeGreaterThan(7)
                .allMatch(sql -> sql.startsWith("/* two */ ") && sql.endsWith(" /* one */"));
        assertThat(unit.find(Post.class, 1L).title).isEqualTo("d");
    }
}

package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.extension.Extension;
import dev.precept.jpql.ParsedQuery;
import dev.precept.jpql.ParsedQuery.Kind;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Query;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Functions of your own, a count query from any select, a delete that keeps its rows, and comments in SQL. */
class QueryExtensionsTest extends Recipe {

    @Entity(name = "Song")
    static class Song {
        @Id
        String title;

        String album;
        boolean withdrawn;

        Song() {}

        Song(String title, String album) {
            this.title = title;
            this.album = album;
        }
    }

    private void start(Extension extension) {
        factory = unit(Song.class)
                .property("precept.extensions", extension)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        store(new Song("rain", "Spring"), new Song("river", "Spring"), new Song("snow", "Winter"));
    }

    private List<String> list(String jpql) {
        return factory.callInTransaction(
                em -> em.createQuery(jpql, String.class).getResultList());
    }

    @Test
    void aFunctionInJpqlWorksOnEveryDatabase() {
        start(unit -> {
            // begin initial
            unit.function("initial", String.class, String.class).jpql("upper(left({0}, 1))");
            // end initial
        });

        assertThat(list("select distinct initial(s.title) from Song s order by 1"))
                .containsExactly("R", "S");
    }

    @Test
    void aFunctionInSqlHasATextForEachDatabase() {
        start(unit -> {
            // begin joined
            unit.function("joined", String.class, String.class)
                    .sql("group_concat({0} separator ',')", "MariaDB", "MySQL")
                    .sql("group_concat({0}, ',')", "SQLite")
                    .sql("string_agg({0}, ',')")
                    .aggregate();
            // end joined
        });

        assertThat(list("select joined(s.title) from Song s where s.album = 'Spring'")
                        .get(0)
                        .split(","))
                .containsExactlyInAnyOrder("rain", "river");
    }

    @Test
    void aFunctionCanExpandByItsArguments() {
        start(unit -> {
            // begin hasWords
            unit.function("hasWords", Boolean.class, String.class, String.class)
                    .expandToJpql(call -> Stream.of(((String) call.value(1)).split(" "))
                            .map(word -> "locate(" + call.bind(word) + ", {0}) > 0")
                            .collect(Collectors.joining(" and ")));
            // end hasWords
        });

        assertThat(list("select s.title from Song s where hasWords(s.title, 'n r')"))
                .containsExactly("rain");
    }

    @Test
    void anySelectCanBeCounted() {
        start(unit -> {});

        factory.runInTransaction(em -> {
            Query albums = em.createQuery("select s.album, count(s) from Song s group by s.album order by s.album")
                    .setMaxResults(1);

            // begin count
            long total = Precept.of(em)
                    .rewrite(albums, ParsedQuery::count, Long.class)
                    .getSingleResult();
            // end count

            assertThat(total).isEqualTo(2);
        });
    }

    @Test
    void aRewriterMakesEachDeleteAnUpdate() {
        start(unit -> {
            // begin rewriter
            unit.rewriteQueries(query -> query.kind() == Kind.DELETE && query.entityClass() == Song.class
                    ? query.set("this.withdrawn = true")
                    : query);
            // end rewriter
        });

        factory.runInTransaction(em ->
                em.createQuery("delete from Song s where s.album = 'Winter'").executeUpdate());

        assertThat(list("select s.title from Song s where s.withdrawn")).containsExactly("snow");
    }

    @Test
    void aHookAddsAComment() {
        start(unit -> {
            unit.rewriteSql(sql -> "/* app=shop */ " + sql);
        });

        assertThat(sqlOf(em -> em.find(Song.class, "rain")))
                .singleElement()
                .asString()
                .startsWith("/* app=shop */ select");
    }
}

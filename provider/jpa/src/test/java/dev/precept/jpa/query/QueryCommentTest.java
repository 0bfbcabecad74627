package dev.precept.jpa.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.QueryHint;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class QueryCommentTest {
    private static final String HINT = "precept.query.comment";

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Memo.class).with("precept.query.send-comments", true);

    @Entity(name = "Memo")
    @NamedQuery(
            name = "Memo.all",
            query = "from Memo",
            hints = @QueryHint(name = "org.hibernate.comment", value = "as under Hibernate"))
    static class Memo {
        @Id
        int id;

        String words = "milk";
    }

    @BeforeEach
    void storeAMemo() {
        unit.persist(new Memo());
    }

    private static List<String> wordsOf(EntityManager em, String comment) {
        return em.createQuery("select words from Memo where id = :id", String.class)
                .setParameter("id", 0)
                .setHint(HINT, comment)
                .getResultList();
    }

    @Test
    void everyKindOfQuerySendsItsComment() {
        List<String> sql = unit.sqlOf(() -> unit.inTransaction(em -> {
            assertThat(em.find(Memo.class, 0, Map.of(HINT, "find"))).isNotNull();
            assertThat(wordsOf(em, "list")).containsExactly("milk");
            try (Stream<?> all =
                    em.createQuery("from Memo").setHint(HINT, "stream").getResultStream()) {
                assertThat(all).hasSize(1);
            }
            assertThat(em.createNamedQuery("Memo.all").getResultList()).hasSize(1);
            assertThat(em.createNativeQuery("select words from Memo")
                            .setHint(HINT, "native")
                            .setMaxResults(1)
                            .getSingleResult())
                    .isEqualTo("milk");
            assertThat(em.createQuery("update Memo set words = 'tea'")
                            .setHint(HINT, "bulk")
                            .executeUpdate())
                    .isOne();
            assertThat(em.createNativeQuery("delete from Memo")
                            .setHint(HINT, "native change")
                            .executeUpdate())
                    .isOne();
        }));

        assertThat(sql)
                .extracting(text -> text.substring(0, text.indexOf("*/") + 2))
                .containsExactly(
                        "/* find */",
                        "/* list */",
                        "/* stream */",
                        "/* as under Hibernate */",
                        "/* native */",
                        "/* bulk */",
                        "/* native change */");
    }

    @Test
    void usersTextStaysText() {
        Map<String, String> written = Map.of(
                "a */ delete from Memo; /* b", "a * / delete from Memo; / * b",
                "/*/**//*", "/ * / ** // *",
                "why? :id ?1 $1 ??", "why? :id ?1 $1 ??",
                "one\ntwo\r\n-- three\0", "one two  -- three ",
                "it's \"open `too \\", "it's \"open `too \\",
                "!50000 , 1 +hint # größe", "!50000 , 1 +hint # größe",
                "{call x(?)} {d 'no'} {fn $$", "{call x(?)} {d 'no'} {fn $$");
        written.forEach((given, sent) -> assertThat(unit.sqlOf(() -> unit.inTransaction(
                        em -> assertThat(wordsOf(em, given)).as(given).containsExactly("milk"))))
                .singleElement()
                .asString()
                .startsWith("/* " + sent + " */ select "));
    }

    @Test
    void neitherTheFlushBeforeItNorWhatFollowsHasIt() {
        List<String> sql = unit.sqlOf(() -> unit.inTransaction(em -> {
            em.find(Memo.class, 0).words = "tea";
            assertThat(wordsOf(em, "mine")).containsExactly("tea");
            wordsOf(em, null);
            wordsOf(em, " ");
        }));

        assertThat(sql).extracting(text -> text.contains("/*")).containsExactly(false, false, true, false, false);
    }

    @Test
    void aQueryThatFailsLeavesNoCommentBehind() {
        EntityManager em = unit.entityManager();
        assertThatThrownBy(() -> em.createNativeQuery("select nothing from nowhere")
                        .setHint(HINT, "lost")
                        .getResultList())
                .hasMessageContaining("/* lost */");

        assertThat(unit.sqlOf(() -> em.find(Memo.class, 0)))
                .singleElement()
                .asString()
                .startsWith("select");
    }

    @Test
    void aUnitSendsNoneUnlessItIsAskedTo() {
        assertThat(unit.sqlOf(() -> unit.otherFactory(Map.of("precept.query.send-comments", false))
                        .runInTransaction(em -> wordsOf(em, "kept back"))))
                .isNotEmpty()
                .noneMatch(text -> text.contains("kept back"));
    }
}

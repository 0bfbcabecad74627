package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@OnEveryDatabase
@OnlyOn(TestDatabase.POSTGRESQL)
class NamedEnumsTest {
    enum Mood {
        SAD,
        GLAD,
        CALM
    }

    @Entity(name = "Diary")
    static class Diary {
        @Id
        int id;

        @JdbcTypeCode(SqlTypes.NAMED_ENUM)
        Mood mood = Mood.SAD;
    }

    @ParameterizedTest
    @EnumSource
    void bothWriteAndQueryTheColumnThatEitherMade(Provider maker, Sandbox sandbox) {
        try (Pair pair = Pair.of(sandbox, NamedEnumsTest.class, maker)) {
            pair.inTurns((id, writer, reader) -> {
                writer.runInTransaction(em -> IntStream.range(0, 40).forEach(i -> {
                    var diary = new Diary();
                    diary.id = i;
                    em.persist(diary);
                }));

                reader.runInTransaction(em -> {
                    em.find(Diary.class, 0).mood = Mood.GLAD;
                    em.find(Diary.class, 1).mood = null;
                    em.createQuery("update Diary set mood = :mood where id = 2")
                            .setParameter("mood", Mood.CALM)
                            .executeUpdate();
                    assertThat(em.createQuery("select mood from Diary where mood <> :mood order by mood", Mood.class)
                                    .setParameter("mood", Mood.SAD)
                                    .getResultList())
                            .containsExactly(Mood.CALM, Mood.GLAD);
                    for (int copies : List.of(1, 2, 1100)) {
                        assertThat(em.createQuery("select id from Diary where mood in :moods", Integer.class)
                                        .setParameter("moods", java.util.Collections.nCopies(copies, Mood.GLAD))
                                        .getResultList())
                                .containsExactly(0);
                    }
                    // Hibernate casts a literal to the named type, which only its own schema has.
                    if (maker == Provider.HIBERNATE || reader == pair.maker()) {
                        assertThat(em.createQuery("select id from Diary where mood = CALM", Integer.class)
                                        .getResultList())
                                .containsExactly(2);
                    }
                    em.createQuery("delete from Diary").executeUpdate();
                });
            });
            sandbox.forget();
            Provider.PRECEPT.start(sandbox, NamedEnumsTest.class, "update").close();
            assertThat(sandbox.sql())
                    .filteredOn(sql -> sql.matches("(?is)(create|alter|drop) .*"))
                    .isEmpty();
        }
    }
}

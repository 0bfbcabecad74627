package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Version;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hibernate.annotations.Generated;
import org.hibernate.generator.EventType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class GeneratedSqlTest {
    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        int id;

        String title = "new";

        @Column(nullable = false)
        @Generated(sql = "upper('open')")
        String stage;

        @Generated(
                event = {EventType.INSERT, EventType.UPDATE},
                sql = "6 * 7")
        Integer answer;

        @Generated(event = EventType.UPDATE, sql = "edits + 1")
        int edits = 10;
    }

    @Entity(name = "Claim")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Claim {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        @Version
        int revision;

        String title;
    }

    @Entity(name = "Appeal")
    static class Appeal extends Claim {
        @Generated(event = EventType.UPDATE, sql = "edits + 1")
        int edits;
    }

    @Test
    void anUpdateOfAnotherTableCounts(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, GeneratedSqlTest.class, "create")) {
            var appeal = new Appeal();
            factory.runInTransaction(em -> em.persist(appeal));

            factory.runInTransaction(em -> em.find(Appeal.class, appeal.id).title = "new");

            assertThat(sandbox.column("select edits from Appeal")).containsExactly("1");
        }
    }

    @Test
    void rowsThatAreWrittenWithoutBeingManagedGetTheSqlToo(Sandbox sandbox) {
        try (EntityManagerFactory factory = Provider.PRECEPT.start(sandbox, GeneratedSqlTest.class, "create")) {
            factory.runInTransaction(em -> {
                Precept.of(em).unitOfWork().insertAll(List.of(ticket(1), ticket(2)));
                Precept.of(em).unitOfWork().upsertAll(List.of(ticket(3)), Set.of("title"));
                Precept.of(em).upsert(ticket(4));
            });
            assertThat(sandbox.column("select stage from Ticket")).containsExactly("OPEN", "OPEN", "OPEN", "OPEN");

            sandbox.execute("update Ticket set answer = 0");
            factory.runInTransaction(em -> {
                Precept.of(em).unitOfWork().upsertAll(List.of(ticket(3)), Set.of("title"));
                Precept.of(em).upsert(ticket(4));
            });
            assertThat(sandbox.column("select answer from Ticket order by id")).containsExactly("0", "0", "0", "42");
        }
    }

    private static Ticket ticket(int id) {
        var ticket = new Ticket();
        ticket.id = id;
        return ticket;
    }

    @ParameterizedTest
    @EnumSource
    void theSqlIsWrittenAtItsEventsAndReadBack(Provider maker, Sandbox sandbox) {
        try (Pair pair = Pair.of(sandbox, GeneratedSqlTest.class, maker)) {
            pair.inTurns((id, writer, reader) -> {
                List<Ticket> tickets = IntStream.range(0, 40)
                        .mapToObj(i -> ticket(id * 100 + i))
                        .toList();
                writer.runInTransaction(em -> tickets.forEach(em::persist));
                assertThat(tickets)
                        .allSatisfy(ticket -> assertThat(List.of(ticket.stage, ticket.answer, ticket.edits))
                                .isEqualTo(List.of("OPEN", 42, 10)));
                sandbox.execute("update Ticket set answer = 0, stage = 'SHUT'");

                Ticket edited = reader.callInTransaction(em -> {
                    Ticket ticket = em.find(Ticket.class, id * 100);
                    ticket.title = "old";
                    return ticket;
                });

                assertThat(List.of(edited.stage, edited.answer, edited.edits)).isEqualTo(List.of("SHUT", 42, 11));
            });
        }
    }
}

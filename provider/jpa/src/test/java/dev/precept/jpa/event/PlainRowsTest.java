package dev.precept.jpa.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.Precept;
import dev.precept.event.UnitOfWork;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Version;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class PlainRowsTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Tally.class, Guarded.class, Voter.class, Ballot.class)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ALL));

    @Entity(name = "Tally")
    static class Tally {
        @Id
        int id;

        String label;
        int total;

        Tally() {}

        Tally(int id, String label, int total) {
            this.id = id;
            this.label = label;
            this.total = total;
        }
    }

    @Entity(name = "Guarded")
    static class Guarded {
        @Id
        int id;

        @Version
        int version;
    }

    @Entity(name = "Voter")
    static class Voter {
        @Id
        Integer id;
    }

    @Entity(name = "Ballot")
    static class Ballot {
        @Id
        int id;

        @ManyToOne
        Voter voter = new Voter();
    }

    private static void write(Consumer<UnitOfWork> work) {
        unit.inTransaction(em -> work.accept(Precept.of(em).unitOfWork()));
    }

    @Test
    void anUpsertOverwritesTheNamedAttributesAlonePastTheCache() {
        assertThat(unit.sqlOf(() ->
                        write(work -> work.insertAll(List.of(new Tally(1, "one", 1), new Tally(2, "two", 2))))))
                .hasSize(1);
        assertThat(unit.find(Tally.class, 2).total).isEqualTo(2);

        assertThat(unit.sqlOf(() -> write(work ->
                        work.upsertAll(List.of(new Tally(2, "new", 20), new Tally(3, "new", 30)), Set.of("total")))))
                .hasSize(1);

        assertThat(Stream.of(1, 2, 3).map(id -> unit.find(Tally.class, id)))
                .extracting(tally -> tally.label, tally -> tally.total)
                .containsExactly(tuple("one", 1), tuple("two", 20), tuple("new", 30));
    }

    @Test
    void refusesAReferenceThatWouldBeWrittenAsNull() {
        assertThatThrownBy(() -> write(work -> work.insertAll(List.of(new Ballot()))))
                .hasMessageContaining("Ballot.voter refers to a new Voter");
        assertThat(unit.find(Ballot.class, 0)).isNull();
    }

    @Test
    void refusesWhatIsNoPlainRow() {
        assertThatThrownBy(() -> write(work -> work.insertAll(List.of(new Guarded()))))
                .hasMessageContaining("Cannot write a Guarded as a plain row");
        assertThatThrownBy(() -> write(work -> work.insertAll(List.of(new Tally(), new Guarded()))))
                .hasMessageContaining("Row 2 of the batch is no Tally");
        assertThatThrownBy(() -> write(work -> work.upsertAll(List.of(new Tally()), Set.of("totl"))))
                .hasMessageContaining("no attribute 'totl'");
    }
}

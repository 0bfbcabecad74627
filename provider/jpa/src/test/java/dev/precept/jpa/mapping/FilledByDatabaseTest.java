package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.mapping.FilledByDatabase;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.PostPersist;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Columns that defaults and triggers fill are read back after a write. */
@OnEveryDatabase
class FilledByDatabaseTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(
                    Ticket.class, Urgent.class, Audit.class, Seat.class, Place.class, Careless.class)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ALL));

    enum State {
        NEW,
        DONE
    }

    @Embeddable
    record Audit(
            String author,

            @FilledByDatabase(defaultValue = "(current_timestamp)")
            LocalDateTime created) {}

    @Entity(name = "Ticket")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        @Enumerated(EnumType.STRING)
        @FilledByDatabase(defaultValue = "'NEW'")
        State state;

        Audit audit;

        @Transient
        State seenByCallback;

        @PostPersist
        void look() {
            seenByCallback = state;
        }
    }

    @Entity(name = "Urgent")
    static class Urgent extends Ticket {
        @FilledByDatabase(defaultValue = "7")
        int hours;
    }

    @Embeddable
    record Place(int line, BigDecimal spot) {}

    @Entity(name = "Seat")
    static class Seat {
        @EmbeddedId
        Place id;

        @FilledByDatabase(onUpdate = true, written = true)
        String label = "front";

        @FilledByDatabase(onUpdate = true, defaultValue = "0")
        int edits;

        Seat() {}

        Seat(int line) {
            id = new Place(line, BigDecimal.ONE);
        }
    }

    @Entity(name = "Careless")
    static class Careless {
        @Id
        int id;

        @FilledByDatabase
        @Column(name = "amount")
        int amount;
    }

    @Test
    void defaultsArriveBeforeTheCallbacksAndMakeNothingDirty() {
        Urgent ticket = new Urgent();
        ticket.state = State.DONE;
        unit.inTransaction(em -> {
            em.persist(ticket);
            em.flush();
            assertThat(unit.sqlOf(em::flush)).isEmpty();
        });

        assertThat(ticket.seenByCallback).isEqualTo(State.NEW);
        assertThat(ticket.hours).isEqualTo(7);
        assertThat(ticket.version).isZero();
        assertThat(ticket.audit.created())
                .isNotNull()
                .isEqualTo(unit.find(Ticket.class, ticket.id).audit.created());
    }

    @Test
    void aColumnThatIsFilledOnInsertAloneCanBeChangedLater() {
        Ticket ticket = new Ticket();
        unit.persist(ticket);

        List<String> sql =
                unit.sqlOf(() -> unit.inTransaction(em -> em.find(Ticket.class, ticket.id).state = State.DONE));

        assertThat(sql.get(sql.size() - 1)).startsWith("update");
        assertThat(unit.sandbox().value("select state from Ticket")).isEqualTo("DONE");
    }

    @Test
    void manyRowsAreReadBackTogether() {
        List<Seat> seats = IntStream.range(0, 300).mapToObj(Seat::new).toList();
        seats.forEach(seat -> seat.edits = 9);

        assertThat(unit.sqlOf(() -> unit.inTransaction(em -> seats.forEach(em::persist))))
                .filteredOn(sql -> sql.startsWith("select"))
                .hasSize(2);
        assertThat(seats).allMatch(seat -> seat.edits == 0 && seat.label.equals("front"));
    }

    @Test
    void whatTriggersWriteReachesTheEntityAndNoOtherValueTheCache() {
        unit.sandbox().execute(triggers());
        try {
            Seat seat = new Seat(1);
            unit.inTransaction(em -> {
                em.persist(seat);
                em.flush();
                assertThat(seat.label).isEqualTo("FRONT");
                seat.label = "back";
            });

            assertThat(List.of(seat, unit.find(Seat.class, seat.id)))
                    .allMatch(one -> one.label.equals("BACK") && one.edits == 1);
        } finally {
            String table = unit.database() == TestDatabase.POSTGRESQL ? " on Seat" : "";
            unit.sandbox().execute("drop trigger seat_made" + table, "drop trigger seat_changed" + table);
        }
    }

    private static String[] triggers() {
        String made = "create trigger seat_made before insert on Seat for each row ";
        String changed = "create trigger seat_changed before update on Seat for each row ";
        return switch (unit.database()) {
            case H2 ->
                new String[] {
                    made + "call '" + Shouting.class.getName() + "'",
                    changed + "call '" + Shouting.class.getName() + "'"
                };
            case SQLITE ->
                new String[] {
                    made.replace("before", "after") + "begin update Seat set label = upper(label), edits = -1; end",
                    changed.replace("before update", "after update of label")
                            + "begin update Seat set label = upper(label), edits = edits + 1; end"
                };
            case POSTGRESQL ->
                new String[] {
                    "create or replace function shout() returns trigger language plpgsql as $$ begin new.label = upper(new.label);"
                            + " new.edits = coalesce(old.edits + 1, 0); return new; end $$",
                    made + "execute function shout()",
                    changed + "execute function shout()"
                };
            case FIREBIRD ->
                new String[] {
                    made.replace("for each row", "as") + "begin new.label = upper(new.label); end",
                    changed.replace("for each row", "as")
                            + "begin new.label = upper(new.label); new.edits = old.edits + 1; end"
                };
            default ->
                new String[] {
                    made + "set new.label = upper(new.label)",
                    changed + "set new.label = upper(new.label), new.edits = old.edits + 1"
                };
        };
    }

    /** H2's triggers are classes. */
    public static class Shouting extends org.h2.tools.TriggerAdapter {
        @Override
        public void fire(Connection connection, ResultSet before, ResultSet after) throws SQLException {
            after.updateString("label", after.getString("label").toUpperCase(Locale.ROOT));
            after.updateInt("edits", before == null ? 0 : before.getInt("edits") + 1);
        }
    }

    @Test
    void aNullForAPrimitiveIsNamed() {
        assertThatThrownBy(() -> unit.persist(new Careless()))
                .hasMessageContaining("left Careless.amount of Careless#0 null");
    }

    @Entity(name = "Versioned")
    static class Versioned {
        @Id
        int id;

        @Version
        @FilledByDatabase
        int version;
    }

    @Test
    void aVersionCannotBeFilled() {
        assertThatThrownBy(() -> Mapped.of(Versioned.class).mapping().model())
                .hasMessageContainingAll("Versioned.version", "neither id nor version");
    }
}

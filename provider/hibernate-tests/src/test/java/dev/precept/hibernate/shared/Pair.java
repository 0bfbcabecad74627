package dev.precept.hibernate.shared;

import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;

/** Both providers on one schema, which the first has made and the second has validated. */
record Pair(EntityManagerFactory maker, EntityManagerFactory other) implements AutoCloseable {
    static Pair of(Sandbox sandbox, Class<?> model, Provider maker) {
        return new Pair(maker.start(sandbox, model, "create"), maker.other().start(sandbox, model, "validate"));
    }

    /** Work of one of them, which the other is to see. */
    interface Turn {
        void take(int id, EntityManagerFactory writer, EntityManagerFactory reader);
    }

    /** Gives each a turn as the writer, with an id of its own. */
    void inTurns(Turn turn) {
        turn.take(1, maker, other);
        turn.take(2, other, maker);
    }

    @Override
    public void close() {
        maker.close();
        other.close();
    }
}

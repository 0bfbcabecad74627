package dev.precept.dbal.sql;

import dev.precept.dbal.spi.Clauses;
import java.util.List;

/**
 * Row locks that an outermost select takes until the transaction ends. Any select may have one: where a database cannot
 * lock through DISTINCT or a grouping, the matching rows are locked by a statement that runs first.
 *
 * @param mode how strong the locks are; a database without shared locks takes exclusive ones
 * @param aliases the tables to lock, or none for all that are not on the optional side of an outer join; some
 *     databases lock more tables than were named
 * @param timeoutMillis how long to wait for another transaction, or one of this class's constants
 */
public record Lock(Mode mode, List<String> aliases, int timeoutMillis) {

    /** Waits as long as the database does by default. */
    public static final int DEFAULT_WAIT = Clauses.DEFAULT_WAIT;

    /** Fails at once when a row is locked. */
    public static final int NO_WAIT = Clauses.NO_WAIT;

    /** Leaves out the rows that are locked. */
    public static final int SKIP_LOCKED = Clauses.SKIP_LOCKED;

    /** Copies the list. */
    public Lock {
        aliases = List.copyOf(aliases);
    }

    /** The strength of a lock. */
    public enum Mode {
        SHARE,
        UPDATE
    }
}

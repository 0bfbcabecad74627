package dev.precept.dbal.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement, or a batch of one statement. Only Precept implements it, and it may gain methods. */
public interface StatementEvent extends DatabaseEvent {

    /**
     * The text before any hook has rewritten it, with a question mark for each parameter and for each list. It is the same
     * for all values, so it lacks a cast that a dialect fits to a value's size.
     */
    String sql();

    /** How many sets of values it is run with, which is 1 unless it is a batch. */
    int batchSize();

    /** How many rows an insert, update or delete has matched. It is -1 for other statements, and where it is unknown. */
    long changedRows();

    /**
     * The values of the question marks, as one list for each set. They may be secret, and can be asked for only while the
     * listener runs. There is no set for a procedure's call, nor for a statement that is not prepared.
     */
    List<List<@Nullable Object>> values();
}

package dev.precept.core.write;

import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;

/** An update or a delete that had to find exactly one row found none, or several. */
public final class RowCountException extends PersistenceException {

    private static final long serialVersionUID = 1L;

    private final transient @Nullable Object origin;
    private final int count;

    RowCountException(Object origin, QualifiedName table, int count) {
        super(
                count == 0
                        ? "Cannot write " + origin + ": another transaction has changed or deleted its row in " + table
                                + ". Read it again, and repeat the change."
                        : "Cannot write " + origin + ": " + count + " rows of " + table
                                + " have its key. Make the key unique in the database.");
        this.origin = origin;
        this.count = count;
    }

    /** Returns the origin of the change that failed, or null once this exception has been serialized. */
    public @Nullable Object origin() {
        return origin;
    }

    /** Returns how many rows were found. None means that another transaction came first. */
    public int count() {
        return count;
    }
}

package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a query, read on demand. It keeps its conversation's connection until it is closed. */
public final class Cursor implements AutoCloseable {
    private final Execution execution;
    private final List<Cursor> open;
    private final Dialect dialect;
    private ResultSet rows;
    private @Nullable RuntimeException lost;
    private long remaining;
    private boolean spooled;
    private boolean closed;

    Cursor(Dialect dialect, Execution execution, ResultSet rows, List<Cursor> open) {
        this.execution = execution;
        this.rows = rows;
        this.open = open;
        this.dialect = dialect;
        this.remaining = execution.mostRows();
        execution.beforeOtherUse(this::vacate);
    }

    /** A failure is the cursor's, and waits for its next read. If it dooms the transaction, that is noted at once. */
    private void vacate() {
        if (!closed) {
            try {
                rows = execution.drain(rows);
                spooled = true;
            } catch (SQLException e) {
                lost = execution.failure(e);
            }
        }
    }

    /** Moves to the next row. After the last one, the cursor closes itself. */
    public boolean next() {
        if (!closed && remaining-- > 0 && read(ResultSet::next)) {
            return true;
        }
        close();
        return false;
    }

    /** Returns the dialect of the database that the rows come from. */
    public Dialect dialect() {
        return dialect;
    }

    /** Reads from the result set. If the driver fails, the cursor is closed and the failure is translated. */
    public <T extends @Nullable Object> T read(ResultReader<T> reader) {
        if (lost != null) {
            close();
            throw lost;
        }
        try {
            return reader.read(rows);
        } catch (SQLException e) {
            RuntimeException failure = execution.failure(e);
            close();
            throw failure;
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            open.remove(this);
            try {
                if (spooled) {
                    rows.close();
                }
            } catch (SQLException e) {
                Database.warn("Cannot clean up after a stream.", e);
            } finally {
                execution.close();
            }
        }
    }
}

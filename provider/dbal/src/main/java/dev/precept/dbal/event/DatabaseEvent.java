package dev.precept.dbal.event;

import dev.precept.dbal.error.DatabaseException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A step in the use of a database. Only Precept implements it, and it may gain methods. */
public interface DatabaseEvent {

    /** The name of the connection, which is {@code default} for a unit's own and for those of its tenants. */
    String connection();

    /** How long the step took, which is zero for one that starts. */
    Duration duration();

    /** Why a connection was refused, or why a statement or a commit failed. */
    @Nullable
    DatabaseException failure();
}

package dev.precept.dbal.event;

/**
 * Hears of connections, statements and transactions, on the thread that does the work. So it must be quick and safe for
 * all threads, and must not use the database. An exception that it throws is logged, and changes nothing.
 */
public interface DatabaseListener {

    /**
     * Is asked as each request for a connection, statement or transaction starts. A listener that says yes hears of that
     * one to its end, and a listener that says no hears nothing of it.
     */
    default boolean isListening() {
        return true;
    }

    /** Comes before the data source is asked for a connection. */
    default void connectionRequested(DatabaseEvent event) {}

    /** The data source has given a connection, unless there is a failure. The duration is the wait for it. */
    default void connectionTaken(DatabaseEvent event) {}

    /** A connection has been given back. The duration is how long it was held. */
    default void connectionReleased(DatabaseEvent event) {}

    /** Comes before a statement is prepared. */
    default void statementStarted(StatementEvent event) {}

    /** A statement has run or failed. The duration includes reading its rows, except those of a stream. */
    default void statementEnded(StatementEvent event) {}

    /** A transaction has been begun, or joined. A nested one shows only as its statements. */
    default void transactionBegun(DatabaseEvent event) {}

    /**
     * A transaction has ended. The duration includes the commit or the rollback.
     *
     * @param committed whether it is known to have committed
     */
    default void transactionEnded(DatabaseEvent event, boolean committed) {}
}

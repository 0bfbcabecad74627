package dev.precept.dbal.connection;

import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import java.lang.System.Logger.Level;

/** Logs each statement before it runs, so that the last line shows the one that hangs or fails. */
record SqlLog(Level level) implements DatabaseListener {

    @Override
    public void statementStarted(StatementEvent event) {
        Database.LOG.log(
                level, event.batchSize() == 1 ? event.sql() : event.sql() + " -- batch of " + event.batchSize());
    }
}

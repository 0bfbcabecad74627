package dev.precept.dbal.spi;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import org.jspecify.annotations.Nullable;

/** How one database hands out the values of sequences and identity columns. */
public class KeySources {

    /** How the database's statements are written. */
    protected final Grammar grammar;

    /** Creates the standard sources. */
    public KeySources(Grammar grammar) {
        this.grammar = grammar;
    }

    /** Returns a query that advances a real sequence, with a row for each value. */
    public String nextValues(QualifiedName sequence, int count) {
        String next = grammar.functions().nextValue(grammar.names().write(sequence));
        return "select " + next + (count == 1 ? grammar.clauses().noTable() : " from " + rows(count));
    }

    /** Spells a source of that many rows. */
    protected String rows(int count) {
        return "(select 1" + " union all select 1".repeat(count - 1) + ") counted";
    }

    /**
     * Returns a query that draws values for an identity column before its rows are inserted, or null if the database
     * has no such thing. The query gives no rows for a column that does not allow it.
     */
    public @Nullable String nextIdentities(QualifiedName table, Name column, int count) {
        return null;
    }

    /** Returns a query for a real sequence's increment, which fails or gives no row if the sequence is missing. */
    public String increment(QualifiedName sequence) {
        Name schema = sequence.schema();
        return "select INCREMENT from INFORMATION_SCHEMA.SEQUENCES where SEQUENCE_NAME = " + stored(sequence.name())
                + " and SEQUENCE_SCHEMA = " + (schema == null ? "current_schema" : stored(schema));
    }

    /** Returns the statement that moves a real sequence forward to a next value. It must not end the transaction. */
    public String restart(QualifiedName sequence, long next) {
        return "alter sequence " + grammar.names().write(sequence) + " restart with " + next;
    }

    /** Returns a query for an identity column's next value, or null if that follows the values that inserts state. */
    public @Nullable String identityPosition(QualifiedName table, Name column) {
        return null;
    }

    /** Returns the statement that gives an identity column its next value. It must not end the transaction. */
    public String restartIdentity(QualifiedName table, Name column, long next) {
        return "alter table " + grammar.names().write(table) + " alter column "
                + grammar.names().write(column) + " restart with " + next;
    }

    /** Tells whether the driver returns the generated key of every row of a batch. */
    public boolean returnsKeysOfBatches() {
        return true;
    }

    /** Writes a name as the string that the database's catalog holds. */
    protected final String stored(Name name) {
        return grammar.types().literal(grammar.names().stored(name));
    }
}

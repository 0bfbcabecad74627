package dev.precept.firebird;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.spi.KeySources;

/** Firebird's sequences. */
final class FirebirdKeys extends KeySources {
    FirebirdKeys(Grammar grammar) {
        super(grammar);
    }

    /** A union may have only so many operands, and a recursion only so many levels. */
    @Override
    public String nextValues(QualifiedName sequence, int count) {
        return count == 1
                ? super.nextValues(sequence, 1)
                : "execute block returns (drawn bigint) as declare n integer = 0; begin while (n < " + count
                        + ") do begin n = n + 1; drawn = next value for "
                        + grammar.names().write(sequence) + "; suspend; end end";
    }

    @Override
    public String restart(QualifiedName sequence, long next) {
        String name = grammar.names().write(sequence);
        return "execute block as declare n bigint; begin select gen_id(" + name + ", " + next
                + " - rdb$generator_increment - gen_id(" + name
                + ", 0)) from rdb$generators where rdb$generator_name = " + stored(sequence.name()) + " into :n; end";
    }

    /** Only the name of the column's sequence can be looked up, so the query for its value is put together. */
    @Override
    public String identityPosition(QualifiedName table, Name column) {
        return "execute block returns (n bigint) as " + withSequenceOf(table, column, "1 + gen_id(' || s || ', 0)")
                + " suspend; end end";
    }

    @Override
    public String restartIdentity(QualifiedName table, Name column, long next) {
        // A block that gives rows would run only as they are read.
        return "execute block as declare n bigint; "
                + withSequenceOf(table, column, "gen_id(' || s || ', " + (next - 1) + " - gen_id(' || s || ', 0))")
                + " end end";
    }

    private String withSequenceOf(QualifiedName table, Name column, String expression) {
        return "declare s varchar(63); begin for select rdb$generator_name from rdb$relation_fields where rdb$generator_name is not null"
                + " and rdb$relation_name = " + stored(table.name()) + " and rdb$field_name = " + stored(column)
                + " into :s do begin execute statement 'select " + expression
                + " from rdb$database' into :n;";
    }

    @Override
    public String increment(QualifiedName sequence) {
        return "select rdb$generator_increment from rdb$generators where rdb$generator_name = "
                + stored(sequence.name());
    }
}

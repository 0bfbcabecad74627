package dev.precept.dbal.dialect;

import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.dbal.spi.ConnectionRules;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.ErrorCodes;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.spi.KeySources;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.type.TypeSystem;
import java.util.List;

/** All that sets one database apart, as a set of small parts. It holds no state, so threads may share it. */
public record Dialect(
        String name,
        SqlSyntax syntax,
        Grammar grammar,
        Definitions definitions,
        ErrorCodes errors,
        ConnectionRules connections,
        KeySources keys,
        Procedures procedures) {

    /** Returns how values are bound, read and written. */
    public TypeSystem types() {
        return grammar.types();
    }

    /** Returns the codec of a type. */
    public Codec codec(SqlType type) {
        return grammar.types().codec(type);
    }

    /** Writes a statement as text. */
    public RenderedSql render(SqlStatement statement) {
        return RenderedSql.of(grammar, statement);
    }

    /** Wraps a user's SQL, which has a question mark for each parameter. */
    public RenderedSql nativeSql(String text, List<Parameter> parameters) {
        return RenderedSql.ofNative(grammar, text, parameters, Page.ALL);
    }

    /** Wraps a user's query, and cuts a page from its result: in the database if the text allows it. */
    public RenderedSql nativeSql(String text, List<Parameter> parameters, Page page) {
        return RenderedSql.ofNative(grammar, text, parameters, page);
    }

    /** Returns the most parameters that a statement can bind. A rendered statement has literals for any more. */
    public int maxParameters() {
        return grammar.clauses().maxParameters();
    }

    /** Tells whether the database has sequences, which ignore transactions. Otherwise a table stands in for each. */
    public boolean hasSequences() {
        return definitions.has(Definitions.Trait.SEQUENCES);
    }

    /** Tells whether two transactions can write at once. If not, a second connection would wait for the first. */
    public boolean hasConcurrentWriters() {
        return !grammar.clauses().lacks(Gap.ROW_LOCKS);
    }

    @Override
    public String toString() {
        return name;
    }
}

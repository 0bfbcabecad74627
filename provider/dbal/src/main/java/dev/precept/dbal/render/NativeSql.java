package dev.precept.dbal.render;

import dev.precept.dbal.render.Piece.Bound;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Pairs a user's SQL with its parameters, and adds a page to it. */
final class NativeSql {
    private static final Pattern QUERY = Pattern.compile("(?is)[\\s(]*(select|with)\\b.*");

    /** Words after which no page clause may follow. A false alarm, in a string say, only costs speed. */
    private static final Pattern ENDS_ANOTHER_WAY =
            Pattern.compile("(?i)\\b(limit|offset|fetch|top|for|lock|returning|into)\\b|;");

    private NativeSql() {}

    static RenderedSql render(Grammar grammar, String text, List<Parameter> parameters, Page page) {
        List<Bound> bindings = new ArrayList<>();
        for (Parameter parameter : parameters) {
            bindings.add(new Bound(parameter, grammar.types().nativeCodec(parameter.type())));
        }
        if (page.isAll()
                || !QUERY.matcher(text).matches()
                || ENDS_ANOTHER_WAY.matcher(text).find()) {
            return RenderedSql.fixed(grammar, text, bindings, page);
        }
        SqlWriter clause = new SqlWriter(grammar);
        clause.queries.page(page);
        RenderedSql ending = clause.finish();
        bindings.addAll(ending.bindings());
        // The line break ends a comment on the last line.
        return RenderedSql.fixed(grammar, text + "\n" + ending.text().strip(), bindings, Page.ALL);
    }
}

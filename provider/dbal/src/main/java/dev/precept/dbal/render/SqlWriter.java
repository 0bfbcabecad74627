package dev.precept.dbal.render;

import dev.precept.dbal.render.Piece.Bound;
import dev.precept.dbal.render.Piece.Inlined;
import dev.precept.dbal.render.Piece.Text;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlStatement;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The text of one statement while it is written, and the writers of its parts, which call each other through it. */
final class SqlWriter {
    final Grammar grammar;
    final Values values = new Values(this);
    final Conditions conditions = new Conditions(this);
    final InLists lists = new InLists(this);
    final Queries queries = new Queries(this);
    final Sources sources = new Sources(this);
    final Locks locks = new Locks(this);

    private final StringBuilder text = new StringBuilder(256);
    private final List<Piece> pieces = new ArrayList<>();
    private @Nullable SqlStatement source;
    private @Nullable Set<QualifiedName> tables;
    private @Nullable List<String> aliases;
    private int boundCount;
    private boolean inlining;
    private boolean batchable = true;
    private Grouping grouping = Grouping.NONE;

    SqlWriter(Grammar grammar) {
        this.grammar = grammar;
    }

    static Reach reachOf(SqlStatement statement, Grammar grammar) {
        SqlWriter writer = new SqlWriter(grammar);
        Set<QualifiedName> tables = new LinkedHashSet<>();
        writer.tables = tables;
        writer.statement(statement);
        return new Reach(List.copyOf(tables), writer.values.beyondTables, writer.values.varies);
    }

    /** Returns what is equal for two values that differ only in the aliases that their subqueries declare. */
    Object shapeOf(SqlExpression value) {
        SqlWriter writer = new SqlWriter(grammar);
        List<String> declared = new ArrayList<>();
        writer.aliases = declared;
        writer.values.value(value);
        RenderedSql rendered = writer.finish();
        String shape = rendered.text();
        for (int i = 0; i < declared.size(); i++) {
            shape = shape.replaceAll("\\b" + declared.get(i) + "\\b", "\0" + i);
        }
        return List.of(shape, rendered.parameters());
    }

    /** Declares the alias of a source. */
    void alias(String alias) {
        if (aliases != null) {
            aliases.add(alias);
        }
        text.append(' ').append(alias);
    }

    /** Returns a table's name as it is written. */
    String table(QualifiedName name) {
        if (tables != null) {
            tables.add(name);
        }
        return grammar.names().write(name);
    }

    void statement(SqlStatement statement) {
        source = statement;
        if (statement instanceof SqlQuery query) {
            queries.outermost(query);
        } else {
            new Changes(this).write(statement);
        }
    }

    boolean lacks(Gap gap) {
        return grammar.clauses().lacks(gap);
    }

    SqlWriter append(String sql) {
        text.append(sql);
        return this;
    }

    SqlWriter append(Name name) {
        return append(grammar.names().write(name));
    }

    SqlWriter append(QualifiedName name) {
        return append(table(name));
    }

    <T> SqlWriter each(List<? extends T> elements, String separator, Consumer<T> writer) {
        for (int i = 0; i < elements.size(); i++) {
            if (i > 0) {
                text.append(separator);
            }
            writer.accept(elements.get(i));
        }
        return this;
    }

    /** Writes a template, asking for the operand at each placeholder. */
    void template(String template, IntConsumer operand) {
        int from = 0;
        for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', from)) {
            int close = template.indexOf('}', open);
            text.append(template, from, open);
            operand.accept(Integer.parseInt(template, open + 1, close, 10));
            from = close + 1;
        }
        text.append(template, from, template.length());
    }

    /** Writes a template over operands that carry their own types and parentheses. */
    void template(String template, List<SqlExpression> operands) {
        template(template, index -> values.operand(operands.get(index)));
    }

    void parameter(Parameter parameter) {
        add(
                inlining
                        ? new Inlined(parameter)
                        : new Bound(parameter, grammar.types().codec(parameter.type())));
    }

    void add(Piece piece) {
        if (piece instanceof Text finished) {
            text.append(finished.sql());
            return;
        }
        endText();
        pieces.add(piece);
        if (piece instanceof Bound) {
            boundCount++;
        }
    }

    void forbidBatches() {
        batchable = false;
    }

    boolean isInlining() {
        return inlining;
    }

    /** Says whether parameters are written as literals from here on. */
    void setInlining(boolean literals) {
        inlining = literals;
    }

    Grouping grouping() {
        return grouping;
    }

    /** Writes a part of the statement under a grouping, and then goes back to the one that held before. */
    void under(Grouping other, Runnable part) {
        Grouping before = grouping;
        grouping = other;
        part.run();
        grouping = before;
    }

    RenderedSql finish() {
        endText();
        int excess = boundCount - grammar.clauses().maxParameters();
        for (int i = 0; excess > 0 && i < pieces.size(); i++) {
            // A packed list has no type of its own, and no literal.
            if (pieces.get(i) instanceof Bound bound && !InLists.isPacked(bound)) {
                pieces.set(i, new Inlined(bound.parameter()));
                excess--;
            }
        }
        return RenderedSql.assemble(grammar, source, pieces, locks.taken(), locks.preludes(), batchable);
    }

    private void endText() {
        if (!text.isEmpty()) {
            pieces.add(new Text(text.toString()));
            text.setLength(0);
        }
    }
}

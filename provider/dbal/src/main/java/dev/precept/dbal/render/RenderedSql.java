package dev.precept.dbal.render;

import dev.precept.dbal.render.Piece.Bound;
import dev.precept.dbal.render.Piece.Constant;
import dev.precept.dbal.render.Piece.Inlined;
import dev.precept.dbal.render.Piece.Listed;
import dev.precept.dbal.render.Piece.Sized;
import dev.precept.dbal.render.Piece.Text;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlStatement;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as one database's text, with its parameters. It is immutable, and meant to be kept and run many times. */
public final class RenderedSql {
    private final Grammar grammar;
    private final String text;
    private final List<Parameter> parameters;
    private final List<Bound> bindings;
    private final List<Piece> unresolved;
    private final Extras extras;
    private volatile @Nullable Reach reach;
    private volatile @Nullable RenderedSql elsewhere;

    private RenderedSql(
            Grammar grammar,
            String text,
            List<Parameter> parameters,
            List<Bound> bindings,
            List<Piece> unresolved,
            Extras extras) {
        this.grammar = grammar;
        this.text = text;
        this.parameters = List.copyOf(parameters);
        this.bindings = List.copyOf(bindings);
        this.unresolved = List.copyOf(unresolved);
        this.extras = extras;
    }

    /** Writes a statement as text. */
    public static RenderedSql of(Grammar grammar, SqlStatement statement) {
        SqlWriter writer = new SqlWriter(grammar);
        writer.statement(statement);
        return writer.finish();
    }

    /** Wraps a user's SQL, which has a question mark for each parameter, and cuts a page from its result. */
    public static RenderedSql ofNative(Grammar grammar, String text, List<Parameter> parameters, Page page) {
        return NativeSql.render(grammar, text, parameters, page);
    }

    static RenderedSql fixed(Grammar grammar, String text, List<Bound> bindings, Page uncut) {
        List<Parameter> parameters = new ArrayList<>();
        for (Bound binding : bindings) {
            parameters.add(binding.parameter());
        }
        return new RenderedSql(
                grammar, text, parameters, bindings, List.of(), new Extras(null, null, List.of(), uncut, true));
    }

    static RenderedSql assemble(
            Grammar grammar,
            @Nullable SqlStatement source,
            List<Piece> pieces,
            @Nullable Lock lock,
            List<RenderedSql> preludes,
            boolean batchable) {
        StringBuilder text = new StringBuilder();
        List<Parameter> parameters = new ArrayList<>();
        List<Bound> bindings = new ArrayList<>();
        for (Piece piece : pieces) {
            if (piece instanceof Text finished) {
                text.append(finished.sql());
            } else if (piece instanceof Bound bound) {
                text.append('?');
                parameters.add(bound.parameter());
                bindings.add(bound);
            } else if (piece instanceof Inlined inlined) {
                text.append('?');
                parameters.add(inlined.parameter());
            } else if (piece instanceof Sized sized) {
                text.append('?');
                parameters.add(sized.parameter());
            } else {
                InLists.Outline outline = InLists.outline(grammar, ((Listed) piece).test());
                text.append(outline.text());
                parameters.addAll(outline.parameters());
            }
        }
        List<Piece> unresolved = parameters.size() == bindings.size() ? List.of() : pieces;
        Extras extras = new Extras(source, lock, List.copyOf(preludes), Page.ALL, batchable);
        return new RenderedSql(grammar, text.toString(), parameters, bindings, unresolved, extras);
    }

    /** Returns the text, with a question mark for each parameter and for each list. It holds no argument's value. */
    public String text() {
        return text;
    }

    /** Returns the parameters in the order of their question marks. One parameter of the tree may occur many times. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the values of the question marks, in their order. */
    public List<@Nullable Object> values(Arguments arguments) {
        return parameters.stream()
                .<@Nullable Object>map(parameter -> valueOf(parameter, arguments))
                .toList();
    }

    /** Tells whether the text is the same for all arguments. */
    public boolean isFixed() {
        return unresolved.isEmpty();
    }

    /** Tells whether many sets of arguments can be sent as one batch. */
    public boolean isBatchable() {
        return isFixed() && extras.batchable();
    }

    /** Returns the fixed statement to send for these arguments, in which lists have their lengths. */
    public RenderedSql resolve(Arguments arguments) {
        if (isFixed()) {
            return this;
        }
        SqlWriter writer = new SqlWriter(grammar);
        int spare = grammar.clauses().maxParameters() - parameters.size();
        for (Piece piece : unresolved) {
            if (piece instanceof Inlined inlined) {
                writer.values.literal(valueOf(inlined.parameter(), arguments));
            } else if (piece instanceof Sized sized) {
                Parameter parameter = sized.parameter();
                String cast = grammar.functions().sized(parameter.type(), valueOf(parameter, arguments));
                writer.template(cast, index -> writer.parameter(parameter));
            } else if (piece instanceof Listed listed) {
                spare -= writer.lists.resolve(listed, arguments, spare);
            } else {
                writer.add(piece);
            }
        }
        RenderedSql resolved = writer.finish();
        return resolved.resolve(arguments);
    }

    /** Binds the arguments to a statement that was prepared from the text of this one, which must be fixed. */
    public void bind(PreparedStatement statement, Arguments arguments) throws SQLException {
        for (int i = 0; i < bindings.size(); i++) {
            Bound binding = bindings.get(i);
            binding.codec().bind(statement, i + 1, valueOf(binding.parameter(), arguments));
        }
    }

    /** Returns the tables that it names, which are not known for a user's SQL. */
    public List<QualifiedName> tables() {
        return reach().tables();
    }

    /** Returns what its outcome depends on. */
    public Reach reach() {
        Reach known = reach;
        if (known == null) {
            known = extras.source() == null ? Reach.UNKNOWN : SqlWriter.reachOf(extras.source(), grammar);
            reach = known;
        }
        return known;
    }

    /** Returns the same statement as another database spells it. A user's SQL stays as it is. */
    public RenderedSql in(Grammar other) {
        if (other.equals(grammar) || extras.source() == null) {
            return this;
        }
        RenderedSql known = elsewhere;
        if (known == null || !known.grammar.equals(other)) {
            known = of(other, extras.source());
            elsewhere = known;
        }
        return known;
    }

    /** Returns the lock that the statement and its preludes take, if any. */
    public @Nullable Lock lock() {
        return extras.lock();
    }

    /** Returns statements to run first with the same arguments, which take the locks that this one cannot. */
    public List<RenderedSql> preludes() {
        return extras.preludes();
    }

    /** Returns the page that whoever reads the result must still cut, because it could not go into the text. */
    public Page uncutPage() {
        return extras.uncutPage();
    }

    /** Returns the offset and the limit of that page, each null if there is none. */
    public List<@Nullable Object> uncutBounds(Arguments arguments) {
        List<@Nullable Object> bounds = new ArrayList<>();
        for (SqlExpression bound :
                Arrays.asList(uncutPage().offset(), uncutPage().limit())) {
            if (bound instanceof Parameter parameter) {
                bounds.add(valueOf(parameter, arguments));
            } else {
                bounds.add(bound instanceof SqlExpression.Literal literal ? literal.value() : null);
            }
        }
        return bounds;
    }

    @Override
    public String toString() {
        return text;
    }

    List<Bound> bindings() {
        return bindings;
    }

    private static @Nullable Object valueOf(Parameter parameter, Arguments arguments) {
        if (parameter.slot() instanceof Piece.Clock clock) {
            return clock.read();
        }
        return parameter.slot() instanceof Constant constant ? constant.value() : arguments.valueOf(parameter.slot());
    }

    private record Extras(
            @Nullable SqlStatement source,
            @Nullable Lock lock,
            List<RenderedSql> preludes,
            Page uncutPage,
            boolean batchable) {}
}

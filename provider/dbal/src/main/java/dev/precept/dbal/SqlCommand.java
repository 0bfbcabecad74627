package dev.precept.dbal;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Cursor;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.script.ParameterizedSql;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.type.TypeSystem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query or a change in the database's own SQL, with the values of its parameters. It may be bound and run again.
 *
 * <p>A parameter is {@code :name}, {@code ?1} or {@code ?}. Quotes, comments and {@code ::} casts are left alone.
 */
public final class SqlCommand {

    private static final int FETCH_SIZE = 1000;

    private final Supplier<Conversation> conversation;
    private final String text;
    private final ParameterizedSql<String> sql;
    private final Map<String, @Nullable Object> arguments = new HashMap<>();
    private Page page = Page.ALL;
    private int timeoutMillis;

    SqlCommand(Supplier<Conversation> conversation, String text) {
        this.conversation = conversation;
        this.text = text;
        this.sql = new ParameterizedSql<>(
                text, conversation.get().dialect().syntax(), name -> ":" + name, position -> "?" + position);
    }

    /** Sets a named parameter. A collection stands for its elements, as in {@code id in (:ids)}, and may be empty. */
    public SqlCommand bind(String name, @Nullable Object value) {
        return set(":" + name, value);
    }

    /** Sets a parameter by its position, counted from 1. */
    public SqlCommand bind(int position, @Nullable Object value) {
        return set("?" + position, value);
    }

    /** Sets named parameters. */
    public SqlCommand bindAll(Map<String, ? extends @Nullable Object> values) {
        values.forEach(this::bind);
        return this;
    }

    /** Makes a query skip some rows, and give at most so many. A change or a script refuses that. */
    public SqlCommand page(int offset, int limit) {
        if (offset < 0 || limit < 0) {
            throw new IllegalArgumentException("A page's offset and limit cannot be negative.");
        }
        page = new Page(Literal.of(offset), Literal.of(limit));
        return this;
    }

    /** Limits how long the statement runs. Zero means no limit. */
    public SqlCommand timeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("A timeout cannot be negative.");
        }
        timeoutMillis = (int) Math.min(timeout.plusNanos(999_999).toMillis(), Integer.MAX_VALUE);
        return this;
    }

    /** Runs a change, and returns the number of rows that it matched. */
    public int update() {
        refusePage();
        Prepared prepared = prepare();
        return conversation.get().update(prepared.sql(), prepared.arguments(), timeoutMillis);
    }

    /** Returns what the function makes of each row. */
    public <T extends @Nullable Object> List<T> list(Function<SqlRow, T> mapper) {
        return read(mapper, Integer.MAX_VALUE);
    }

    /** Returns the first column of each row. */
    public <T> List<@Nullable T> list(Class<T> type) {
        return list(row -> row.get(1, type));
    }

    /** Returns what the function makes of the first row, or nothing if there is no row or it gives null. */
    public <T> Optional<T> first(Function<SqlRow, @Nullable T> mapper) {
        List<@Nullable T> found = read(mapper, 1);
        return found.isEmpty() ? Optional.empty() : Optional.ofNullable(found.get(0));
    }

    /** Returns the first column of the first row, or nothing if there is no row or it holds null. */
    public <T> Optional<T> first(Class<T> type) {
        return first(row -> row.get(1, type));
    }

    /**
     * Returns what the function makes of the only row.
     *
     * @throws NoSuchElementException if there is none
     * @throws IllegalStateException if there are several
     */
    public <T extends @Nullable Object> T one(Function<SqlRow, T> mapper) {
        List<T> found = read(mapper, 2);
        if (found.isEmpty()) {
            throw new NoSuchElementException("The query gave no row. Use first() if there may be none.\n  " + text);
        } else if (found.size() > 1) {
            throw new IllegalStateException("The query gave more than one row. Use list() or first().\n  " + text);
        }
        return found.get(0);
    }

    /** Returns the first column of the only row, and fails as {@link #one(Function)} does. */
    public <T> @Nullable T one(Class<T> type) {
        return one(row -> row.get(1, type));
    }

    /** Passes the rows on as they arrive, without keeping them. The action may run other statements. */
    public void forEach(Consumer<SqlRow> action) {
        Prepared prepared = prepare();
        try (Cursor cursor = conversation.get().open(prepared.sql(), prepared.arguments(), timeoutMillis, FETCH_SIZE)) {
            SqlRow row = cursor.read(this::rowOf);
            while (cursor.next()) {
                cursor.read(unused -> map(row, current -> {
                    action.accept(current);
                    return true;
                }));
            }
        }
    }

    /** Returns the statement with its values written as escaped literals, for a script. It is not run. */
    public String toScript() {
        refusePage();
        TypeSystem types = conversation.get().dialect().types();
        return sql.expand(boundArguments(), value -> {
                    String literal = types.literal(stored(value));
                    // Two minus signs in a row would start a comment.
                    return literal.startsWith("-") ? "(" + literal + ")" : literal;
                })
                .text();
    }

    /** A change that left its page out would reach more rows than its caller meant. */
    private void refusePage() {
        if (!page.isAll()) {
            throw new IllegalStateException(
                    "Only a query that is run has a page. Limit the rows of a change or a script in its SQL.\n  "
                            + text);
        }
    }

    private SqlCommand set(String parameter, @Nullable Object value) {
        if (!sql.parameters().contains(parameter)) {
            throw new IllegalArgumentException(
                    "The SQL has no parameter " + parameter + ". It has " + sql.parameters() + ".\n  " + text);
        }
        arguments.put(parameter, value);
        return this;
    }

    private <T extends @Nullable Object> List<T> read(Function<SqlRow, T> mapper, int most) {
        Prepared prepared = prepare();
        return conversation.get().query(prepared.sql(), prepared.arguments(), timeoutMillis, rows -> {
            SqlRow row = rowOf(rows);
            List<T> results = new ArrayList<>();
            while (results.size() < most && rows.next()) {
                results.add(map(row, mapper));
            }
            return results;
        });
    }

    private SqlRow rowOf(ResultSet rows) throws SQLException {
        return new SqlRow(rows, conversation.get().dialect().types());
    }

    private static <T extends @Nullable Object> T map(SqlRow row, Function<SqlRow, T> mapper) throws SQLException {
        try {
            return mapper.apply(row);
        } catch (SqlRow.Unreadable e) {
            throw e.failure;
        }
    }

    private Map<String, @Nullable Object> boundArguments() {
        List<String> unbound = sql.parameters().stream()
                .filter(parameter -> !arguments.containsKey(parameter))
                .toList();
        if (!unbound.isEmpty()) {
            throw new IllegalStateException(
                    "No value is bound to " + String.join(", ", unbound) + ". Call bind first.\n  " + text);
        }
        return arguments;
    }

    private Prepared prepare() {
        ParameterizedSql.Expanded expanded = sql.expand(boundArguments());
        List<Parameter> parameters = new ArrayList<>();
        for (int slot = 0; slot < expanded.values().size(); slot++) {
            parameters.add(new Parameter(SqlType.OTHER, slot));
        }
        return new Prepared(
                conversation.get().dialect().nativeSql(expanded.text(), parameters, page),
                argumentsOf(expanded.values()));
    }

    /** For parameters of no stated type, which are bound by the class of each value. */
    static Arguments argumentsOf(List<@Nullable Object> values) {
        return slot -> stored(values.get((Integer) slot));
    }

    private static @Nullable Object stored(@Nullable Object value) {
        return value instanceof Enum<?> constant ? constant.name() : value;
    }

    private record Prepared(RenderedSql sql, Arguments arguments) {}
}

package dev.precept.core.cache;

import static java.util.Objects.requireNonNull;

import dev.precept.dbal.connection.ResultReader;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.type.TypeSystem;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a select as canonical values. They are read again as a result set, with a dialect whose codecs pass values
 * through, so whatever reads rows from a database reads these too.
 */
public final class KeptRows {
    /** The first rows describe the columns. */
    private static final int LABELS = 0;

    private static final int TYPES = 1;
    private static final int JDBC_TYPES = 2;
    private static final int USES = 3;
    private static final int HEAD = 4;

    private static final TypeSystem AS_THEY_ARE = new PassingTypes();

    private final List<@Nullable Object[]> rows;
    private final Dialect dialect;
    private final boolean recalled;

    private KeptRows(List<@Nullable Object[]> rows, Dialect real, boolean recalled) {
        Grammar grammar = real.grammar();
        this.rows = rows;
        this.recalled = recalled;
        this.dialect = new Dialect(
                real.name(),
                real.syntax(),
                new Grammar(grammar.names(), AS_THEY_ARE, grammar.functions(), grammar.clauses()),
                real.definitions(),
                real.errors(),
                real.connections(),
                real.keys(),
                real.procedures());
    }

    /** Reads all that a plan needs of a result, or nothing if that cannot be kept. */
    static @Nullable KeptRows read(ResultSet result, Dialect dialect, CacheableSelect.Planner planner)
            throws SQLException {
        ResultSetMetaData columns = result.getMetaData();
        int width = columns.getColumnCount();
        ColumnUse use = new ColumnUse(planner.plan(dialect, result), width);
        if (use.isAmbiguous()) {
            return null;
        }
        Object[] labels = new Object[width];
        Object[] types = new Object[width];
        Object[] jdbcTypes = new Object[width];
        for (int i = 0; i < width; i++) {
            labels[i] = columns.getColumnLabel(i + 1);
            types[i] = dialect.types().typeOf(columns, i + 1).name();
            jdbcTypes[i] = columns.getColumnType(i + 1);
        }
        List<@Nullable Object[]> rows = new ArrayList<>(List.of(labels, types, jdbcTypes, use.describe()));
        while (result.next()) {
            @Nullable Object[] row = new Object[width];
            for (int i = 0; i < width; i++) {
                SqlType type = use.type(i);
                if (type != null) {
                    row[i] = dialect.codec(type).read(result, i + 1);
                } else if (use.isTested(i) && result.getObject(i + 1) != null) {
                    row[i] = true;
                }
            }
            rows.add(row);
        }
        return new KeptRows(rows, dialect, false);
    }

    /** Takes up rows from a store, unless they were read by another plan for the same SQL. */
    static @Nullable KeptRows recall(List<@Nullable Object[]> rows, Dialect dialect, CacheableSelect.Planner planner) {
        KeptRows kept = new KeptRows(rows, dialect, true);
        ColumnUse use = new ColumnUse(kept.read(result -> planner.plan(kept.dialect, result)), rows.get(USES).length);
        return !use.isAmbiguous() && Arrays.equals(use.describe(), rows.get(USES)) ? kept : null;
    }

    boolean canBeKept(int mostRows) {
        return rows.size() - HEAD <= mostRows
                && rows.stream().flatMap(Arrays::stream).allMatch(PlainValues::isPlain);
    }

    List<@Nullable Object[]> contents() {
        return rows;
    }

    /** Whether they come from the cache, and no statement has run. */
    public boolean areRecalled() {
        return recalled;
    }

    /** Returns the dialect that the rows must be read with. */
    public Dialect dialect() {
        return dialect;
    }

    /** Returns what a reader makes of the rows. */
    public <T extends @Nullable Object> T read(ResultReader<T> reader) {
        Class<?>[] faces = {ResultSet.class, ResultSetMetaData.class};
        try {
            return reader.read(
                    (ResultSet) Proxy.newProxyInstance(KeptRows.class.getClassLoader(), faces, new Replay()));
        } catch (SQLException e) {
            throw new PersistenceException("Cannot read a cached result: " + e.getMessage(), e);
        }
    }

    /** One pass over the rows, which is also their metadata. */
    private final class Replay implements InvocationHandler {
        private int position = HEAD - 1;

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws SQLException {
            int index = arguments != null && arguments[0] instanceof Integer column ? column - 1 : -1;
            return switch (method.getName()) {
                case "next" -> ++position < rows.size();
                case "getObject" ->
                    rows.get(position)[index] instanceof byte[] bytes ? bytes.clone() : rows.get(position)[index];
                case "getMetaData" -> proxy;
                case "getColumnCount" -> rows.get(LABELS).length;
                case "getColumnLabel" -> rows.get(LABELS)[index];
                case "getColumnTypeName" -> rows.get(TYPES)[index];
                case "getColumnType" -> rows.get(JDBC_TYPES)[index];
                case "toString" -> "a cached result";
                default -> throw new SQLFeatureNotSupportedException("It cannot do " + method.getName() + ".");
            };
        }
    }

    private static final class PassingTypes extends TypeSystem implements Codec {
        @Override
        protected Codec knownCodec(SqlType type) {
            return this;
        }

        @Override
        public SqlType typeOf(ResultSetMetaData columns, int column) throws SQLException {
            return SqlType.valueOf(requireNonNull(columns.getColumnTypeName(column)));
        }

        @Override
        public @Nullable Object read(ResultSet row, int column) throws SQLException {
            return row.getObject(column);
        }

        @Override
        public void bind(PreparedStatement statement, int parameter, @Nullable Object value) throws SQLException {
            statement.setObject(parameter, value);
        }
    }
}

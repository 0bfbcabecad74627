package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.SqlType;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs one statement with many sets of arguments. */
final class Batches {

    private Batches() {}

    static int[] update(Execution execution, RenderedSql sql, List<? extends Arguments> rows) throws SQLException {
        int[] done = {};
        if (rows.size() > 1 && sql.isBatchable()) {
            try {
                return execution.changed(executeBatch(execution.prepare(sql, rows, null), sql, rows));
            } catch (BatchUpdateException e) {
                done = e.getUpdateCounts();
                if (done == null || done.length >= rows.size() || !execution.canResume(e)) {
                    throw e;
                }
                execution.changed(done);
            }
        }
        int[] counts = Arrays.copyOf(done, rows.size());
        for (int i = done.length; i < counts.length; i++) {
            counts[i] = execution.update(sql, rows.get(i));
        }
        return counts;
    }

    static List<Object> insert(
            Execution execution,
            Dialect dialect,
            RenderedSql sql,
            List<? extends Arguments> rows,
            Name column,
            SqlType type)
            throws SQLException {
        String[] returned = {dialect.grammar().names().stored(column)};
        PreparedStatement statement = execution.prepare(sql, rows, returned);
        Codec codec = dialect.codec(type);
        List<Object> keys = new ArrayList<>(rows.size());
        if (rows.size() > 1 && dialect.keys().returnsKeysOfBatches()) {
            executeBatch(statement, sql, rows);
            readKeys(statement, codec, keys);
        } else {
            for (Arguments row : rows) {
                sql.bind(statement, row);
                statement.executeUpdate();
                readKeys(statement, codec, keys);
            }
        }
        if (keys.size() < rows.size()) {
            throw new SQLException("The database generated no value for " + column + ". Make it an identity column.");
        }
        execution.changed(rows.size());
        return keys;
    }

    private static int[] executeBatch(PreparedStatement statement, RenderedSql sql, List<? extends Arguments> rows)
            throws SQLException {
        for (Arguments row : rows) {
            sql.bind(statement, row);
            statement.addBatch();
        }
        return statement.executeBatch();
    }

    private static void readKeys(PreparedStatement statement, Codec codec, List<Object> keys) throws SQLException {
        try (ResultSet generated = statement.getGeneratedKeys()) {
            while (generated.next()) {
                Object key = codec.read(generated, 1);
                if (key != null) {
                    keys.add(key);
                }
            }
        }
    }
}

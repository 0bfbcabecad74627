package dev.precept.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection in auto-commit mode that is not recorded and throws no checked exception. */
final class PlainConnection implements AutoCloseable {

    private final Connection connection;

    PlainConnection(TestDatabase database, String url) {
        try {
            connection = DriverManager.getConnection(url);
        } catch (SQLException e) {
            String remedy = database.isEmbedded()
                    ? ""
                    : " Run scripts/databases start, or unset " + database.urlVariable() + ".";
            // A driver's message may repeat the URL, with its password.
            String reason = String.valueOf(e.getMessage()).replace(url, "its URL");
            throw new IllegalStateException("Cannot connect to " + database + ": " + reason + "." + remedy);
        }
    }

    void execute(String... statements) {
        for (String sql : statements) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(sql);
            } catch (SQLException e) {
                throw failure(sql, e);
            }
        }
    }

    List<List<@Nullable Object>> rows(String query) {
        return read(query, results -> {
            List<@Nullable Object> row = new ArrayList<>();
            for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
                row.add(results.getObject(column));
            }
            return row;
        });
    }

    List<@Nullable String> column(String query) {
        return read(query, results -> results.getString(1));
    }

    @Nullable
    String catalog() {
        try {
            return connection.getCatalog();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private <T> List<T> read(String query, RowReader<T> reader) {
        try (Statement statement = connection.createStatement();
                ResultSet results = statement.executeQuery(query)) {
            List<T> rows = new ArrayList<>();
            while (results.next()) {
                rows.add(reader.read(results));
            }
            return rows;
        } catch (SQLException e) {
            throw failure(query, e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot close the sandbox's connection", e);
        }
    }

    private static IllegalStateException failure(String sql, SQLException cause) {
        return new IllegalStateException(cause.getMessage() + "\n  " + sql, cause);
    }

    private interface RowReader<T> {
        T read(ResultSet results) throws SQLException;
    }
}

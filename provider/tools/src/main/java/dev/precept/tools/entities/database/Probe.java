package dev.precept.tools.entities.database;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.Identifiers;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.tools.entities.source.Words;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;

/** Asks the driver and the rows what the schema leaves open. It only reads. */
final class Probe {
    private static final int TIMEOUT_SECONDS = 60;

    private final Connection connection;
    private final Identifiers names;
    private final boolean wideIntegers;

    private interface Reader<T> {
        T read(ResultSet rows) throws SQLException;
    }

    Probe(Connection connection) throws SQLException {
        DatabaseMetaData driver = connection.getMetaData();
        this.connection = connection;
        this.names = Dialects.of(connection).grammar().names();
        boolean hasBigint = false;
        try (ResultSet types = driver.getTypeInfo()) {
            while (types.next()) {
                hasBigint |= types.getInt("DATA_TYPE") == Types.BIGINT;
            }
        }
        this.wideIntegers = !hasBigint;
    }

    /** Whether the database has only one type of whole numbers, which then holds 64 bits. */
    boolean hasWideIntegers() {
        return wideIntegers;
    }

    /** Whether a sequence is really a table that stands in for one. */
    boolean isTable(QualifiedName sequence) throws SQLException {
        Name namespace = sequence.schema() != null ? sequence.schema() : sequence.catalog();
        String catalog = namespace == null ? connection.getCatalog() : namespace.text();
        try (ResultSet tables = connection
                .getMetaData()
                .getTables(catalog, null, sequence.name().text(), new String[] {"TABLE"})) {
            return tables.next();
        }
    }

    /** The class for a column that has no portable type: that of a domain's base type, and text for the rest. */
    Class<?> typeOf(Relation relation, Column column) throws SQLException {
        String select = "select " + names.write(column.name()) + " from " + names.write(relation.table.name());
        String definition = column.definition();
        if (definition == null || definition.isBlank()) {
            // A computed column of one of SQLite's views has no type but that of its values.
            Object value = query(
                    select + " where " + names.write(column.name()) + " is not null",
                    rows -> rows.next() ? rows.getObject(1) : "");
            return value instanceof Number ? BigDecimal.class : value instanceof byte[] ? byte[].class : String.class;
        }
        return query(select + " where 1 = 0", rows -> classOf(rows.getMetaData()));
    }

    private static Class<?> classOf(ResultSetMetaData column) throws SQLException {
        return switch (String.valueOf(column.getColumnTypeName(1)).toLowerCase(Locale.ROOT)) {
            case "_text", "_varchar", "character varying array" -> String[].class;
            case "_int2", "smallint array" -> Short[].class;
            case "_int4", "integer array" -> Integer[].class;
            case "_int8", "bigint array" -> Long[].class;
            case "_float8", "double precision array" -> Double[].class;
            case "_bool", "boolean array" -> Boolean[].class;
            case "_uuid", "uuid array" -> UUID[].class;
            case "money" -> String.class;
            case "year" -> Short.class;
            case "uuid" -> UUID.class;
            case "bool" -> Boolean.class;
            case "timetz" -> OffsetTime.class;
            case "timestamptz" -> OffsetDateTime.class;
            default ->
                switch (column.getColumnType(1)) {
                    case Types.BOOLEAN -> Boolean.class;
                    case Types.TINYINT, Types.SMALLINT -> Short.class;
                    case Types.INTEGER -> Integer.class;
                    case Types.BIGINT -> Long.class;
                    case Types.REAL -> Float.class;
                    case Types.FLOAT, Types.DOUBLE -> Double.class;
                    case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
                    case Types.DATE -> LocalDate.class;
                    case Types.TIME -> LocalTime.class;
                    case Types.TIMESTAMP -> LocalDateTime.class;
                    case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> byte[].class;
                    default -> String.class;
                };
        };
    }

    /**
     * Columns that tell the present rows apart and are never null; none if there are no such. Few rows prove little, so
     * one that is called like an id is tried first, and then ever more from the left.
     */
    List<Column> keyOf(Relation relation) throws SQLException {
        List<Column> comparable =
                relation.table.columns().stream().filter(Probe::isComparable).toList();
        String from = " from " + names.write(relation.table.name());
        List<Column> filled = new ArrayList<>();
        long total = query(
                "select count(*)"
                        + comparable.stream()
                                .map(column -> ", count(" + names.write(column.name()) + ")")
                                .collect(Collectors.joining())
                        + from,
                rows -> {
                    rows.next();
                    for (int i = 0; i < comparable.size(); i++) {
                        if (rows.getLong(i + 2) == rows.getLong(1)) {
                            filled.add(comparable.get(i));
                        }
                    }
                    return rows.getLong(1);
                });
        for (Column column : filled) {
            if (isCalledId(relation, column) && isDistinct(List.of(column), from, total)) {
                return List.of(column);
            }
        }
        List<Column> required =
                filled.stream().filter(column -> !column.nullable()).toList();
        if (total < 2 || filled.isEmpty() || !isDistinct(filled, from, total)) {
            return total >= 2 ? List.of() : required.isEmpty() ? filled : required;
        }
        int size = 1;
        while (size < filled.size() && !isDistinct(filled.subList(0, size), from, total)) {
            size++;
        }
        return List.copyOf(filled.subList(0, size));
    }

    /** Whether some columns tell the present rows apart, and cannot be null. */
    boolean isKey(Relation relation, List<Column> columns) throws SQLException {
        String from = " from " + names.write(relation.table.name());
        return columns.stream().noneMatch(Column::nullable)
                && isDistinct(
                        columns, from, query("select count(*)" + from, rows -> rows.next() ? rows.getLong(1) : 0L));
    }

    /** {@code id}, or {@code actor_id} in {@code actor_info}. */
    private static boolean isCalledId(Relation relation, Column column) {
        String name = Words.pascal(column.name().text());
        return name.endsWith("Id")
                && Words.pascal(relation.table.name().name().text()).startsWith(name.substring(0, name.length() - 2));
    }

    private static boolean isComparable(Column column) {
        SqlType type = column.sqlType();
        boolean untyped = column.definition() == null || column.definition().isBlank();
        return !type.isLarge() && type != SqlType.REAL && type != SqlType.DOUBLE && (type != SqlType.OTHER || untyped);
    }

    private boolean isDistinct(List<Column> columns, String from, long total) throws SQLException {
        String list = columns.stream().map(column -> names.write(column.name())).collect(Collectors.joining(", "));
        return total < 2
                || query(
                        "select count(*) from (select distinct " + list + from + ") d",
                        rows -> rows.next() && rows.getLong(1) == total);
    }

    private <T> T query(String sql, Reader<T> reader) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(TIMEOUT_SECONDS);
            statement.setMaxRows(1);
            try (ResultSet rows = statement.executeQuery(sql)) {
                return reader.read(rows);
            }
        }
    }
}

package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Tells whether the columns that a query of a table gives can hold what is mapped to them. Sizes are not compared. */
public record Fitness(Dialect dialect) {

    /** Returns a sentence for each column that is missing, or of an unfit kind of type. */
    public List<String> problemsOf(Table table, ResultSetMetaData actual) throws SQLException {
        List<String> problems = new ArrayList<>();
        for (Column column : table.columns()) {
            String subject = "The column " + table.name() + "." + column.name();
            int position = positionOf(column, actual);
            if (position == 0) {
                problems.add(subject + " is missing.");
            } else if (column.definition() == null
                    && (column.type().spellings().isEmpty()
                            || !column.allowedValues().isEmpty())
                    && !fits(column, actual, position)) {
                problems.add(subject + " is " + typeName(actual, position) + ", but its mapping needs "
                        + dialect.definitions().type(column) + ".");
            }
        }
        return problems;
    }

    private int positionOf(Column column, ResultSetMetaData actual) throws SQLException {
        // Folding may change a name's length, as it does for a German sharp s.
        String wanted = dialect.grammar().names().stored(column.name()).toUpperCase(Locale.ROOT);
        for (int position = 1; position <= actual.getColumnCount(); position++) {
            if (actual.getColumnLabel(position).toUpperCase(Locale.ROOT).equals(wanted)) {
                return position;
            }
        }
        return 0;
    }

    /** PostgreSQL's driver names an array by an underscore before its elements' type. */
    private static String typeName(ResultSetMetaData actual, int position) throws SQLException {
        String name = actual.getColumnTypeName(position).toLowerCase(Locale.ROOT);
        return actual.getColumnType(position) == Types.ARRAY ? name.replaceFirst("^_(.*)", "$1 array") : name;
    }

    private boolean fits(Column column, ResultSetMetaData actual, int position) throws SQLException {
        SqlType mapped = column.sqlType();
        String name = typeName(actual, position);
        ColumnType element = column.type().element();
        if (element != null && dialect.definitions().type(column).endsWith(" array")) {
            return name.endsWith(" array")
                    && fits(
                            element.sqlType(),
                            new TypeReader(dialect.definitions().typeNames())
                                    .read(name.replaceFirst(" array$", ""))
                                    .portable()
                                    .sqlType());
        } else if (name.endsWith(" array")) {
            return mapped == SqlType.OTHER;
        }
        return fits(
                mapped, name.matches("jsonb?") ? SqlType.JSON : dialect.types().typeOf(actual, position));
    }

    /** A type that only this database has gets the benefit of the doubt. */
    private static boolean fits(SqlType mapped, SqlType actual) {
        if (mapped == actual || mapped == SqlType.OTHER || actual == SqlType.OTHER) {
            return true;
        }
        return switch (mapped) {
            case BOOLEAN -> actual.isIntegral() || actual == SqlType.DECIMAL;
            case TINYINT -> actual.isNumeric() || actual == SqlType.BOOLEAN;
            case SMALLINT, INTEGER, BIGINT, DECIMAL -> actual.isNumeric();
            case REAL, DOUBLE -> actual.isNumeric() && !actual.isIntegral();
            case CHAR, VARCHAR -> actual.isText() || actual == SqlType.UUID || actual == SqlType.JSON;
            case JSON, ARRAY -> actual.isText() || actual == SqlType.JSON;
            case CLOB -> actual.isText() || actual == SqlType.BLOB || actual == SqlType.JSON;
            case VARBINARY, BLOB -> actual.isBinary();
            case UUID -> actual.isText() || actual.isBinary();
            case TIME, TIME_WITH_ZONE -> actual.isTemporal() && actual != SqlType.DATE;
            default -> actual.isTemporal() && actual != SqlType.TIME && actual != SqlType.TIME_WITH_ZONE;
        };
    }
}

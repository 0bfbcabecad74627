package dev.precept.dbal.dialect;

import dev.precept.dbal.spi.CatalogRow;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the result of a catalog's query. */
public final class CatalogRows {

    private CatalogRows() {}

    /** Returns all the rows, as text. */
    public static List<CatalogRow> read(ResultSet results) throws SQLException {
        ResultSetMetaData columns = results.getMetaData();
        List<CatalogRow> rows = new ArrayList<>();
        while (results.next()) {
            Map<String, String> values = new HashMap<>();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                String value = results.getString(i);
                if (value != null) {
                    values.put(columns.getColumnLabel(i).toLowerCase(Locale.ROOT), value);
                }
            }
            rows.add(new CatalogRow(values));
        }
        return rows;
    }
}

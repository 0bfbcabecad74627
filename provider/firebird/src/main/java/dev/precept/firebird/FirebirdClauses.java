package dev.precept.firebird;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.spi.Clauses;
import dev.precept.dbal.spi.Gap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Firebird's clauses. */
final class FirebirdClauses extends Clauses {
    FirebirdClauses() {
        super(
                Set.of(
                        Gap.ROW_VALUES,
                        Gap.INTERSECT_AND_EXCEPT,
                        Gap.MULTISET_OPERATIONS,
                        Gap.LONG_LISTS,
                        Gap.PARENTHESIZED_OPERANDS,
                        Gap.GROUPED_LOCKS,
                        Gap.JOINED_LOCKS,
                        Gap.SUBQUERIES_AS_GROUPING_KEYS,
                        Gap.RECURSIVE_UNION,
                        Gap.WINDOW_FRAMES,
                        Gap.TIME_ZONE,
                        Gap.INOUT_PARAMETERS,
                        Gap.HUGE_LISTS),
                2000);
    }

    @Override
    public String lock(boolean shared, List<String> aliases, int waitMillis) {
        if (waitMillis == SKIP_LOCKED) {
            throw new IllegalArgumentException("Firebird cannot skip locked rows. Give the lock a timeout instead.");
        }
        return " with lock";
    }

    @Override
    public Name rowId() {
        return Name.of("rdb$db_key");
    }

    @Override
    public String noTable() {
        return " from rdb$database";
    }

    /** The driver sends the rows of a batch one by one. */
    @Override
    public int rowsPerStatement() {
        return 32;
    }

    /** The parameters of a block take the columns' own types, where a union would need one for all of its rows. */
    @Override
    public String insertRows(String table, List<String> columns, List<List<String>> rows) {
        StringJoiner parameters = new StringJoiner(", ", "execute block (", ") as begin ");
        StringBuilder inserts = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            StringJoiner values = new StringJoiner(", ", " values (", "); ");
            for (int column = 0; column < columns.size(); column++) {
                String name = "p" + row + "_" + column;
                parameters.add(name + " type of column " + table + "." + columns.get(column) + " = "
                        + rows.get(row).get(column));
                values.add(":" + name);
            }
            inserts.append("insert into " + table + " (" + String.join(", ", columns) + ")" + values);
        }
        return parameters + inserts.toString() + "end";
    }
}

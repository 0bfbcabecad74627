package dev.precept.dbal.spi;

import java.util.List;
import java.util.stream.Collectors;

/** The parts of an upsert, each a placeholder for the template that {@link Clauses#upsert} returns. */
public record UpsertParts(String table, List<Cell> inserted, List<Cell> keys, List<Cell> updated) {

    /** Spells {@code (a, b) values (1, 2)}. */
    public String row() {
        return " (" + join(inserted, "%1$s", ", ") + ") values (" + join(inserted, "%2$s", ", ") + ")";
    }

    /** Spells an insert with the clause ON CONFLICT. */
    public String onConflict() {
        return "insert into " + table + row() + " on conflict (" + join(keys, "%1$s", ", ") + ") do "
                + (updated.isEmpty() ? "nothing" : "update set " + join(updated, "%1$s = excluded.%1$s", ", "));
    }

    /** Spells each cell by a format over its column and its value. */
    public static String join(List<Cell> cells, String format, String separator) {
        return cells.stream()
                .map(cell -> format.formatted(cell.column(), cell.value()))
                .collect(Collectors.joining(separator));
    }

    /** A column and its value. */
    public record Cell(String column, String value) {}
}

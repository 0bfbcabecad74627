package dev.precept.core.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.core.write.Step.Phase;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Rows in memory, which run a plan and check every constraint after every step. */
final class StrictDatabase {

    private final Schema schema;
    private final Map<String, List<Object[]>> rows = new HashMap<>();
    private int nextKey = 1000;

    StrictDatabase(Table... tables) {
        schema = new Schema(List.of(tables), List.of());
        for (Table table : tables) {
            rows.put(table.name().key(), new ArrayList<>());
        }
    }

    StrictDatabase with(Table table, Object[]... existing) {
        Arrays.stream(existing).map(Object[]::clone).forEach(rowsIn(table)::add);
        return this;
    }

    /** Runs the changes, and returns one line for each batch, such as {@code insert parent 1 2}. */
    List<String> flush(RowChange... changes) {
        return flush(List.of(changes));
    }

    List<String> flush(List<RowChange> changes) {
        List<String> lines = new ArrayList<>();
        for (Batch batch : new Planner(schema, false).plan(changes)) {
            Step first = batch.steps().get(0);
            StringBuilder line = new StringBuilder(
                    first.toString().split(" ")[1] + " " + first.table().name());
            for (Step step : batch.steps()) {
                run(step);
                schema.tables().forEach(table -> check(table, step));
                line.append(' ').append(step.before[0]);
            }
            lines.add(line.toString());
        }
        return lines;
    }

    Set<List<Object>> rowsOf(Table table) {
        return rowsIn(table).stream().map(Arrays::asList).collect(Collectors.toSet());
    }

    static Set<List<Object>> setOf(Object[]... expected) {
        return Arrays.stream(expected).map(Arrays::asList).collect(Collectors.toSet());
    }

    private List<Object[]> rowsIn(Table table) {
        return rows.get(table.name().key());
    }

    private void run(Step step) {
        List<Object[]> table = rows.get(step.table().name().key());
        List<Object[]> found = new ArrayList<>();
        if (step.phase == Phase.INSERT) {
            Object[] row = new Object[step.after.length];
            step.written.stream().filter(i -> !step.generatesAt(i)).forEach(i -> row[i] = valueOf(step.after[i]));
            if (step.generates() != null) {
                step.generates().resolve(nextKey);
                row[0] = nextKey++;
            }
            table.add(row);
            return;
        }
        table.stream().filter(row -> matches(step, row)).forEach(found::add);
        if (step.expect != RowChange.Expect.ANY) {
            assertThat(found.size()).as(() -> "rows found by " + step).isEqualTo(1);
        }
        if (step.phase == Phase.DELETE) {
            table.removeAll(found);
        }
        found.forEach(row -> step.written.stream().forEach(i -> row[i] = valueOf(step.after[i])));
    }

    private static boolean matches(Step step, Object[] row) {
        ColumnSet key = step.shape.key();
        for (int i = 0; i < key.size(); i++) {
            if (!Objects.equals(row[key.get(i)], valueOf(step.before[key.get(i)]))) {
                return false;
            }
        }
        return !step.checksVersion() || row[step.shape.version()].equals(step.before[step.shape.version()]);
    }

    private static Object valueOf(Object value) {
        assertThat(value).isNotSameAs(RowChange.UNKNOWN);
        return value instanceof GeneratedKey key ? key.value() : value;
    }

    private void check(Table table, Step step) {
        for (Object[] row : rowsIn(table)) {
            for (int i = 0; i < row.length; i++) {
                assertThat(row[i] != null || table.columns().get(i).nullable())
                        .as(() -> "null after " + step)
                        .isTrue();
            }
        }
        List<List<Name>> keys = new ArrayList<>(List.of(table.primaryKey()));
        table.uniqueKeys().forEach(key -> keys.add(key.columns()));
        for (List<Name> key : keys) {
            List<List<Object>> values = valuesOf(table, key);
            assertThat(key.isEmpty() || new HashSet<>(values).size() == values.size())
                    .as(() -> key + " after " + step)
                    .isTrue();
        }
        for (ForeignKey key : table.foreignKeys()) {
            List<List<Object>> targets = valuesOf(schema.table(key.target()).orElseThrow(), key.targetColumns());
            assertThat(targets.containsAll(valuesOf(table, key.columns())))
                    .as(() -> key.columns() + " after " + step)
                    .isTrue();
        }
    }

    private List<List<Object>> valuesOf(Table table, List<Name> columns) {
        return rowsIn(table).stream()
                .map(row -> columns.stream()
                        .map(name ->
                                row[table.columns().indexOf(table.column(name).orElseThrow())])
                        .toList())
                .filter(values -> !values.contains(null))
                .toList();
    }
}

package dev.precept.jpa.monitor;

import dev.precept.dbal.connection.Routes;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.event.StatementEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one statement. It refers to nothing of the application's.
 *
 * @param end when it ended, counted from the start of its recording
 * @param failure the first line of its message, which holds no values
 * @param values one line for each of the first sets of values, if they were asked for
 */
record Run(
        String sql,
        String connection,
        Duration end,
        Duration duration,
        int batchSize,
        long changedRows,
        @Nullable String failure,
        List<String> callers,
        List<String> values) {

    private static final int MOST_VALUES = 20;
    private static final int LONGEST_VALUE = 200;

    static Run of(StatementEvent event, Duration end, List<String> callers, boolean withValues) {
        DatabaseException failure = event.failure();
        List<String> values = new ArrayList<>();
        if (withValues) {
            List<List<@Nullable Object>> sets = event.values();
            sets.stream().filter(set -> !set.isEmpty()).limit(MOST_VALUES).forEach(set -> values.add(spell(set)));
            if (values.size() == MOST_VALUES && sets.size() > MOST_VALUES) {
                values.add("and " + Words.number(sets.size() - MOST_VALUES) + " more");
            }
        }
        return new Run(
                event.sql(),
                event.connection(),
                end,
                event.duration(),
                event.batchSize(),
                event.changedRows(),
                failure == null
                        ? null
                        : String.valueOf(failure.getMessage())
                                .lines()
                                .findFirst()
                                .orElse(""),
                callers,
                values);
    }

    private static String spell(List<@Nullable Object> values) {
        return values.stream().map(Run::spellOne).collect(Collectors.joining(", "));
    }

    private static String spellOne(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return "<" + Words.count(bytes.length, "byte") + ">";
        } else if (value instanceof Object[] array) {
            return spellOne(Arrays.asList(array));
        } else if (value instanceof Collection<?> list) {
            String first = list.stream().limit(MOST_VALUES).map(Run::spellOne).collect(Collectors.joining(", "));
            return "[" + first + (list.size() > MOST_VALUES ? ", ... " + Words.number(list.size()) + " in all]" : "]");
        }
        String text = String.valueOf(value);
        if (text.codePointCount(0, text.length()) > LONGEST_VALUE) {
            text = text.substring(0, text.offsetByCodePoints(0, LONGEST_VALUE)) + "...";
        }
        return value instanceof String ? "'" + text.replace("'", "''") + "'" : text;
    }

    String caller() {
        return callers.get(0);
    }

    /** What is out of the ordinary about it. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!connection.equals(Routes.DEFAULT)) {
            notes.add("on " + connection);
        }
        if (batchSize > 1) {
            notes.add("batch of " + Words.number(batchSize));
        }
        if (changedRows >= 0) {
            notes.add(Words.count(changedRows, "row"));
        }
        if (failure != null) {
            notes.add("failed");
        }
        return notes;
    }
}

package dev.precept.core.cache;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.Reach;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.sql.Arguments;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows of one session's selects, under their SQL and arguments. Pages, filters and their values are part of
 * those, and objects are built from the rows anew each time.
 */
final class Results {
    /** A larger result would push much else out, and spare little. */
    private static final int MOST_ROWS = 5_000;

    private final Contents contents;
    private final Reads reads;
    private final Writes writes;

    Results(Contents contents, Reads reads, Writes writes) {
        this.contents = contents;
        this.reads = reads;
        this.writes = writes;
    }

    @Nullable
    KeptRows rows(CacheableSelect select, CacheRetrieveMode retrieve, CacheStoreMode store) {
        RenderedSql sql = select.sql();
        Reach reach = sql.reach();
        if (reach.varies() || sql.lock() != null) {
            return null;
        }
        Set<String> under = reach.beyondTables() || reach.tables().stream().anyMatch(contents::isView)
                ? contents.names.underAnyQuery()
                : contents.names.underQuery(reach.tables());
        Conversation conversation = select.conversation().of(sql);
        String key = keyOf(conversation.name(), sql, select.arguments());
        if (key == null || writes.concern(under)) {
            return null;
        }
        Dialect dialect = conversation.dialect();
        Dated known = retrieve == CacheRetrieveMode.USE
                ? contents.asking(() -> Optional.ofNullable(current(key, under)))
                        .orElse(null)
                : null;
        KeptRows kept = known == null ? null : KeptRows.recall(known.rows(), dialect, select.planner());
        if (kept != null) {
            return kept;
        }
        return conversation
                .query(sql, select.arguments(), select.timeout(), rows -> {
                    KeptRows read = KeptRows.read(rows, dialect, select.planner());
                    Time time = reads.snapshot();
                    if (read != null && time != null && store != CacheStoreMode.BYPASS && read.canBeKept(MOST_ROWS)) {
                        contents.trying(() -> {
                            if (Contents.vouch(contents.stamps.read(under), under, time)) {
                                contents.store.put(Map.of(key, new Dated(time, "", read.contents())));
                            }
                        });
                    }
                    return Optional.ofNullable(read);
                })
                .orElse(null);
    }

    private @Nullable Dated current(String key, Set<String> under) {
        Dated known = contents.store.values(List.of(key)).get(key);
        // Even without a value, because reading a stamp makes it, and it vouches only for what is read after that.
        Map<String, Stamp> read = contents.stamps.read(under);
        return known != null && Contents.vouch(read, under, known.time()) && reads.mayTake(known.time()) ? known : null;
    }

    private static @Nullable String keyOf(String connection, RenderedSql sql, Arguments arguments) {
        RenderedSql resolved = sql.resolve(arguments);
        List<@Nullable Object[]> parts = new ArrayList<>();
        parts.add(new Object[] {connection, resolved.text()});
        for (Object value : resolved.values(arguments)) {
            // Some databases take a whole list as one parameter.
            Collection<?> elements = value instanceof Collection<?> list ? list : Collections.singleton(value);
            parts.add(new Object[] {elements.size()});
            elements.forEach(element -> parts.add(element instanceof Object[] row ? row : new Object[] {element}));
        }
        parts.add(sql.uncutBounds(arguments).toArray());
        return PlainValues.write(parts);
    }
}

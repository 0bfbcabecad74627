package dev.precept.core.flush;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.context.Entry;
import dev.precept.core.write.RowChange;
import dev.precept.core.write.RowLayout;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the shared cache what one write is about to do. */
final class CacheNotices {
    private final CacheAccess cache;
    private final Map<Entry, @Nullable Object[]> inserts;

    CacheNotices(CacheAccess cache) {
        this.cache = cache;
        this.inserts = cache.isOn() ? new LinkedHashMap<>() : Map.of();
    }

    void inserting(Entry entry, @Nullable Object[] columns) {
        if (cache.isOn()) {
            inserts.put(entry, columns);
            if (entry.hasKey()) {
                cache.changing(entry.mapping(), entry.key());
            } else {
                cache.inserting(entry.mapping());
            }
        }
    }

    void updating(Entry entry, @Nullable Object[] before, @Nullable Object[] after) {
        cache.updating(entry.mapping(), entry.key(), before, after);
    }

    void deleting(Entry entry) {
        cache.deleting(entry.mapping(), entry.key());
    }

    /** The rows of collections may be entities too, or hold columns that entities map. */
    void writingElements(List<RowChange> changes) {
        if (!cache.isOn()) {
            return;
        }
        Set<RowLayout> updated = new HashSet<>();
        Set<RowLayout> others = new HashSet<>();
        changes.forEach(change -> (change instanceof RowChange.Update ? updated : others).add(change.layout()));
        updated.forEach(layout -> cache.writing(layout.table(), layout.columns()));
        others.forEach(layout -> cache.writing(layout.table()));
    }

    /** Inserts count only now: their keys may be new, and a transaction can outlive an insert that fails. */
    void written() {
        inserts.forEach((entry, columns) -> cache.inserted(entry.mapping(), entry.key(), columns));
    }
}

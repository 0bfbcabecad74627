package dev.precept.core.load;

import static java.util.Objects.requireNonNull;

import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.LazyType;
import dev.precept.core.proxy.Proxies;
import dev.precept.core.translate.KeyedSelect;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Loads the lazy fields of one session's enhanced entities, with their {@link Siblings}, when they are read. */
final class LazyValues implements BiConsumer<Object, String> {
    private final Loader loader;
    private final LazyLoading lazy;
    private final PersistenceContext context;
    private final boolean onSets;
    private final Map<Attribute, Siblings<Entry>> waiting = new HashMap<>();

    LazyValues(Loader loader, LazyLoading lazy, PersistenceContext context, boolean onSets) {
        this.loader = loader;
        this.lazy = lazy;
        this.context = context;
        this.onSets = onSets;
    }

    /** Has a field loaded here when it is read, and returns what it holds until then. */
    Object defer(Entry entry, Attribute attribute, LazyType type) {
        type.setHook(entry.entity(), this);
        if (onSets) {
            siblings(attribute).add(entry, lazy.currentLoad());
        }
        return type.placeholder();
    }

    private Siblings<Entry> siblings(Attribute attribute) {
        return waiting.computeIfAbsent(
                attribute,
                unused -> new Siblings<>(entry -> entry.is(Entry.Status.LOADING)
                        || (entry.hasSnapshot()
                                && LazyType.isPlaceholder(attribute.accessor().get(entry.entity())))));
    }

    @Override
    public void accept(Object entity, String name) {
        Entry entry = context.entryOf(entity);
        if (entry == null || !entry.hasSnapshot()) {
            throw lazy.notLoaded(Proxies.classOf(entity).getSimpleName() + "." + name);
        }
        Attribute attribute = entry.mapping().require(name);
        lazy.whileManaged(entry, () -> attribute + " of " + entry, () -> {
            lazy.loadWithSiblings(List.of(entry), siblings(attribute), batch -> load(batch, attribute));
            if (LazyType.isPlaceholder(attribute.accessor().get(entity))) {
                throw new EntityNotFoundException(
                        "Cannot load " + attribute + " of " + entry + ": there is no such row. It was deleted.");
            }
        });
    }

    void load(Collection<Entry> entries, BiPredicate<Entry, Attribute> wanted) {
        Map<Attribute, List<Entry>> missing = new LinkedHashMap<>();
        for (Entry entry : entries) {
            List<Attribute> leaves =
                    entry.hasSnapshot() ? entry.mapping().leaves().list() : List.of();
            for (int i = 0; i < leaves.size(); i++) {
                if (leaves.get(i).lazyType() != null
                        && wanted.test(entry, leaves.get(i))
                        && LazyType.isPlaceholder(entry.snapshot()[i])) {
                    missing.computeIfAbsent(leaves.get(i), unused -> new ArrayList<>())
                            .add(entry);
                }
            }
        }
        missing.forEach((attribute, owners) -> load(owners, attribute));
    }

    /** Reads what is stored, into each field and each snapshot that holds the placeholder. */
    private void load(Collection<Entry> entries, Attribute attribute) {
        Map<Object, Entry> byKey = new HashMap<>();
        entries.stream().filter(Entry::hasSnapshot).forEach(entry -> byKey.put(entry.key(), entry));
        Loader.byClass(byKey.values()).forEach((entity, keys) -> {
            KeyedSelect values = loader.translator().values(entity, attribute);
            values.inChunks(keys, select -> {
                for (Object result : loader.list(select, ReadOptions.DEFAULT).rows()) {
                    @Nullable Object[] row = (Object[]) requireNonNull(result);
                    // The database may spell a key another way. Such an entity is asked for alone when it is read.
                    Entry entry = byKey.get(keys.size() == 1 ? keys.get(0) : row[0]);
                    if (entry != null) {
                        fill(entry, attribute, row[1]);
                    }
                }
            });
        });
    }

    private static void fill(Entry entry, Attribute attribute, @Nullable Object stored) {
        int leaf = entry.mapping().leaves().indexOf(attribute);
        if (LazyType.isPlaceholder(attribute.accessor().get(entry.entity()))) {
            attribute.set(entry.entity(), stored);
            entry.snapshot()[leaf] = requireNonNull(attribute.lazyType()).copy(stored);
        } else if (LazyType.isPlaceholder(entry.snapshot()[leaf])) {
            entry.snapshot()[leaf] = stored;
        }
    }

    void clear() {
        waiting.clear();
    }
}

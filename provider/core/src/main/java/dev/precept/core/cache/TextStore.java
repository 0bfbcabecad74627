package dev.precept.core.cache;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A store in another product's caches. An entity's key there includes its mapping, so nodes that map it differently
 * share its stamps and not its values.
 */
final class TextStore implements Store {
    private final TextCache stamps;
    private final TextCache values;
    private final String place;
    private final Map<EntityMapping, String> mappings = new ConcurrentHashMap<>();

    TextStore(TextCache stamps, TextCache values, String place) {
        this.stamps = stamps;
        this.values = values;
        this.place = place;
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public Map<String, Stamp> stamps(Collection<String> names) {
        Map<String, Stamp> found = new HashMap<>();
        stamps.getAll(new HashSet<>(names)).forEach((name, text) -> found.put(name, stamp(text)));
        return found;
    }

    @Override
    public boolean replace(String name, @Nullable Stamp read, Stamp next) {
        return stamps.replace(name, read == null ? null : text(read), text(next));
    }

    private static String text(Stamp stamp) {
        Time changed = stamp.changed();
        StringBuilder text = new StringBuilder(changed == null ? "?" : changed.epoch() + ":" + changed.count());
        stamp.writers().forEach(writer -> text.append(' ').append(writer));
        return text.toString();
    }

    private static Stamp stamp(String text) {
        List<String> words = List.of(text.split(" "));
        String[] time = words.get(0).split(":", -1);
        return new Stamp(
                words.get(0).equals("?") ? null : new Time(Long.parseLong(time[0]), Long.parseLong(time[1])),
                words.stream().skip(1).map(Long::valueOf).toList());
    }

    @Override
    public <K> Map<K, Dated> values(Collection<K> keys) {
        Map<String, K> byName = new HashMap<>();
        for (K key : keys) {
            String name = nameOf(key);
            if (name != null) {
                byName.put(name, key);
            }
        }
        Map<K, Dated> found = new HashMap<>();
        values.getAll(byName.keySet()).forEach((name, text) -> {
            try {
                List<@Nullable Object[]> rows = PlainValues.read(text);
                @Nullable Object[] head = rows.get(0);
                if (head[0] instanceof Long epoch
                        && head[1] instanceof Long count
                        && head[2] instanceof String label
                        && rows.size() > 1) {
                    found.put(byName.get(name), new Dated(new Time(epoch, count), label, rows.subList(1, rows.size())));
                }
            } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException ignored) {
                // What cannot be read is missing, and the next reader replaces it.
            }
        });
        return found;
    }

    @Override
    public void put(Map<?, Dated> entries) {
        Map<String, String> texts = new HashMap<>();
        entries.forEach((key, value) -> {
            List<@Nullable Object[]> rows = new ArrayList<>();
            rows.add(new Object[] {value.time().epoch(), value.time().count(), value.label()});
            rows.addAll(value.rows());
            String name = nameOf(key);
            String text = PlainValues.write(rows);
            if (name != null && text != null) {
                texts.put(name, text);
            }
        });
        if (!texts.isEmpty()) {
            values.putAll(texts);
        }
    }

    @Override
    public void dropValues() {
        // Those of other places lie among them. They expire.
    }

    @Override
    public Store apart(String name) {
        return new TextStore(stamps, values, place + "|" + name);
    }

    private @Nullable String nameOf(Object key) {
        List<Object> parts = new ArrayList<>(List.of(place));
        if (key instanceof Address address) {
            parts.add(mappings.computeIfAbsent(address.root(), TextStore::describe));
            for (int i = 0; i < address.root().identifier().columns().size(); i++) {
                parts.add(Keys.part(address.key(), i));
            }
        } else {
            parts.add(key);
        }
        String text = PlainValues.write(List.<@Nullable Object[]>of(parts.toArray()));
        return text == null ? null : digest(text);
    }

    /** All that decides which values stand where in the rows of a hierarchy. */
    private static String describe(EntityMapping root) {
        List<Object> facts = new ArrayList<>(root.identifier().columns());
        for (EntityMapping entity : root.withDescendants().stream()
                .sorted(Comparator.comparing(EntityMapping::name))
                .toList()) {
            facts.add(entity.name() + " " + entity.storage());
            for (Attribute leaf : entity.leaves().list()) {
                facts.add(leaf + (leaf.lazyType() == null ? "" : " lazy"));
            }
            for (Column column : entity.leaves().columns()) {
                facts.add(column);
            }
        }
        return digest(facts.toString());
    }

    private static String digest(String text) {
        // Not through a charset, which would give different broken surrogates the same bytes.
        ByteBuffer bytes = ByteBuffer.allocate(2 * text.length());
        bytes.asCharBuffer().put(text);
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes.array()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}

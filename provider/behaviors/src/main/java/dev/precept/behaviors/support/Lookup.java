package dev.precept.behaviors.support;

import dev.precept.Precept;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads values of the rows that have any of many keys. It flushes nothing, and no filter hides a row from it. */
public final class Lookup {

    private Lookup() {}

    /**
     * The rows for some keys, each as its key followed by the further items. Each part of a key is compared by itself, so
     * there may be rows for mixtures of the keys too.
     *
     * @param paths the parts of a key, in the entity called {@code e}
     * @param items JPQL to select beside the key
     * @param rest JPQL that follows the condition
     */
    public static List<List<@Nullable Object>> rows(
            EntityManager em,
            String entity,
            List<String> paths,
            List<? extends List<? extends @Nullable Object>> keys,
            List<String> items,
            String rest) {
        return Precept.of(em).filters().callWithoutAny(() -> visibleRows(em, entity + " e", paths, keys, items, rest));
    }

    /**
     * As {@link #rows}, but under the filters that are on.
     *
     * @param from JPQL that declares {@code e}, with any joins
     */
    public static List<List<@Nullable Object>> visibleRows(
            EntityManager em,
            String from,
            List<String> paths,
            List<? extends List<? extends @Nullable Object>> keys,
            List<String> items,
            String rest) {
        String select = Stream.concat(paths.stream().map(path -> "e." + path), items.stream())
                .collect(Collectors.joining(", ", "select ", " from " + from + " where "));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (var batch : Statements.inBatches(keys)) {
            List<String> conditions = new ArrayList<>();
            Map<String, Set<Object>> arguments = new HashMap<>();
            for (int part = 0; part < paths.size(); part++) {
                Set<String> alternatives = new TreeSet<>();
                for (var key : batch) {
                    Object value = key.get(part);
                    alternatives.add("e." + paths.get(part) + (value == null ? " is null" : " in :k" + part));
                    if (value != null) {
                        arguments
                                .computeIfAbsent("k" + part, name -> new LinkedHashSet<>())
                                .add(value);
                    }
                }
                conditions.add("(" + String.join(" or ", alternatives) + ")");
            }
            TypedQuery<Object[]> query = em.createQuery(
                            select + String.join(" and ", conditions) + " " + rest, Object[].class)
                    .setFlushMode(FlushModeType.COMMIT);
            arguments.forEach(query::setParameter);
            query.getResultList().forEach(row -> rows.add(Arrays.asList(row)));
        }
        return rows;
    }

    /** A text that is the same for keys of equal values, whether those come from an entity or from a row. */
    public static String text(List<? extends @Nullable Object> key) {
        StringBuilder text = new StringBuilder();
        for (Object part : key) {
            String one = part == null ? null : text(part);
            text.append(one == null ? "-" : one.length() + ":" + one);
        }
        return text.toString();
    }

    private static String text(Object value) {
        if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros().toString();
        }
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        if (value instanceof Date date) {
            return Long.toString(millis(date));
        }
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) value).toString();
        }
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    @SuppressWarnings("JavaUtilDate") // Applications map it.
    private static long millis(Date date) {
        return date.getTime();
    }
}

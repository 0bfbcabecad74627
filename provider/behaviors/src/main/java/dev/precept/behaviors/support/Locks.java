package dev.precept.behaviors.support;

import dev.precept.Precept;
import dev.precept.event.UnitOfWork;
import dev.precept.mapping.DerivedRows;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.MappedEntity;
import jakarta.persistence.Id;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/**
 * Locks on texts, as rows of a table beside an entity's, each with a number. They last until the transaction ends.
 *
 * <p>A transaction that reads from a snapshot, as MySQL's do by default, does not see what a racer has committed. A locking
 * read would, but it also locks the gaps of an index, and so deadlocks writers that have nothing in common. A row that the
 * transaction has written is current in its snapshot, so the number that it holds tells of the racer.
 */
public final class Locks {
    private final String entity;
    private final DraftAttribute id;
    private final DraftAttribute holder;
    private final DraftAttribute tally;

    /** Adds the table, unless another behavior has. */
    public Locks(DraftUnit mapping, DraftClass owner) {
        this.entity = Drafts.companionName(owner, "lock");
        DraftClass table = mapping.entities().stream()
                .filter(other -> other.name().equals(entity)
                        && other.annotation(DerivedRows.class).isPresent())
                .findFirst()
                .orElseGet(() -> add(mapping, owner));
        this.id = table.attribute("id");
        this.holder = table.attribute("holder");
        this.tally = table.attribute("tally");
    }

    private static DraftClass add(DraftUnit mapping, DraftClass owner) {
        DraftClass table = Drafts.companion(mapping, owner, "lock").annotate(DerivedRows.class);
        table.addAttribute("id", long.class).annotate(Id.class);
        table.addAttribute("holder", long.class);
        table.addAttribute("tally", long.class);
        return table;
    }

    /**
     * The numbers of some texts as the transaction sees them, which are 0 at first. Their rows are made before they are read,
     * since SQLite lets a transaction wait for other writers only if it has read nothing.
     */
    public Map<String, Long> peek(UnitOfWork work, Collection<String> texts) {
        write(work, zeros(texts), Set.of());
        return read(work, texts);
    }

    private static Map<String, Long> zeros(Collection<String> texts) {
        return texts.stream().distinct().collect(Collectors.toMap(text -> text, text -> 0L));
    }

    private Map<String, Long> read(UnitOfWork work, Collection<String> texts) {
        Map<String, Long> ids = new HashMap<>();
        texts.forEach(text -> ids.put(text, idOf(text)));
        List<List<Long>> keys = ids.values().stream().map(List::of).toList();
        Map<Object, Long> stored = new HashMap<>();
        for (var row : Lookup.rows(work.entityManager(), entity, List.of("id"), keys, List.of("e.tally"), "")) {
            stored.put(row.get(0), (Long) row.get(1));
        }
        ids.replaceAll((text, key) -> stored.getOrDefault(key, 0L));
        return ids;
    }

    /** Waits for the locks, and returns the numbers that their last holders left. */
    public Map<String, Long> lock(UnitOfWork work, Collection<String> texts) {
        write(work, zeros(texts), Set.of("holder"));
        return read(work, texts);
    }

    /** Leaves numbers for the next holders of some locks. */
    public void leave(UnitOfWork work, Map<String, Long> numbers) {
        write(work, numbers, Set.of("tally"));
    }

    /** All transactions write in the order of the ids, so that none waits for one that waits for it. */
    private void write(UnitOfWork work, Map<String, Long> numbers, Set<String> overwritten) {
        MappedEntity table = Precept.of(work.entityManager().getEntityManagerFactory())
                .mapping()
                .entity(entity);
        Map<Long, Object> rows = new TreeMap<>();
        numbers.forEach((text, number) -> {
            long key = idOf(text);
            Object row = table.newInstance();
            id.set(row, key);
            // A write that changes nothing does not count as one.
            holder.set(row, ThreadLocalRandom.current().nextLong());
            tally.set(row, number);
            rows.put(key, row);
        });
        work.upsertAll(List.copyOf(rows.values()), overwritten);
    }

    private static long idOf(String text) {
        UUID digest = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
        return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    }
}

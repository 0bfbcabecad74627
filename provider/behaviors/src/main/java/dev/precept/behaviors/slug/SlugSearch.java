package dev.precept.behaviors.slug;

import dev.precept.behaviors.support.Locks;
import dev.precept.behaviors.support.Lookup;
import dev.precept.behaviors.support.Undo;
import dev.precept.event.Change;
import dev.precept.event.UnitOfWork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds free slugs for the entities of one write, on sets. A slug is locked before it is used, so a racer that wants it
 * waits for this transaction. The first of each family is locked before any other, which lines such racers up.
 */
final class SlugSearch {
    private static final int LONGEST_LOOKAHEAD = 4096;

    private final SlugAttribute slug;
    private final UnitOfWork work;
    private final Memory memory;
    private final Map<String, Family> families = new LinkedHashMap<>();
    private final Set<String> byHand = new HashSet<>();
    private final Set<String> freed = new HashSet<>();
    private final Set<String> stored = new HashSet<>();

    /** The keys that the latest look asked about. */
    private final Set<String> seen = new HashSet<>();

    /** The keys that are taken although a query of this transaction may not show them. */
    static final class Memory {
        final Set<String> unwritten = new HashSet<>();
        final Set<String> ofRacers = new HashSet<>();
    }

    /** The entities that want the same slug, and the first suffix that may still be free for them. */
    private static final class Family {
        final List<@Nullable Object> scope;
        final String built;
        final Deque<Object> waiting = new ArrayDeque<>();
        int next;

        Family(List<@Nullable Object> scope, String built) {
            this.scope = scope;
            this.built = built;
        }
    }

    private record Candidate(Family family, String text, String key) {}

    SlugSearch(SlugAttribute slug, UnitOfWork work) {
        this.slug = slug;
        this.work = work;
        this.memory = work.transactionState(Memory.class, Memory::new);
    }

    /** Asks for a slug, from what was built. */
    void want(Object entity, String built) {
        if (slug.locks == null) {
            give(entity, slug.numbered(built, 0));
            return;
        }
        List<@Nullable Object> scope = slug.scope(entity, null);
        families.computeIfAbsent(Lookup.text(SlugAttribute.row(scope, built)), key -> new Family(scope, built))
                .waiting
                .add(entity);
    }

    private void give(Object entity, String text) {
        Undo.of(work).note(entity, slug.attribute, text);
        work.set(entity, slug.name(), text);
    }

    /** Keeps others from a slug that the application set. */
    void keep(Object entity, String text) {
        byHand.add(slug.key(slug.scope(entity, null), text));
    }

    /** Says that this write takes a slug from its row. */
    void free(Change<Object> change, String text) {
        freed.add(slug.key(slug.scope(change.entity(), change), text));
    }

    void run() {
        Locks locks = slug.locks;
        if (locks == null) {
            return;
        }
        Set<String> firsts = new HashSet<>(byHand);
        memory.unwritten.addAll(byHand);
        families.values().forEach(family -> firsts.add(candidate(family, 0).key()));
        lock(locks, firsts);
        Set<String> locked = new HashSet<>(firsts);
        for (int lookahead = 8; !families.isEmpty(); lookahead = Math.min(lookahead * 8, LONGEST_LOOKAHEAD)) {
            look(lookahead / families.size());
            List<Candidate> chosen = choose();
            // Only a look that follows the lock shows all that was committed before it.
            Set<String> unlocked = new HashSet<>();
            for (Candidate candidate : chosen) {
                if (!seen.contains(candidate.key())) {
                    continue;
                }
                if (locked.contains(candidate.key())) {
                    memory.unwritten.add(candidate.key());
                    give(candidate.family().waiting.remove(), candidate.text());
                } else {
                    unlocked.add(candidate.key());
                }
            }
            lock(locks, unlocked);
            locked.addAll(unlocked);
            families.values().removeIf(family -> family.waiting.isEmpty());
        }
    }

    /** Asks the database about the slugs that would be chosen now, and about some that follow them. */
    private void look(int lookahead) {
        List<Candidate> asked = new ArrayList<>(choose());
        families.values().forEach(family -> asked.addAll(free(family, family.waiting.size() + lookahead, Set.of())));
        seen.clear();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Candidate candidate : asked) {
            if (seen.add(candidate.key())) {
                rows.add(SlugAttribute.row(candidate.family().scope, candidate.text()));
            }
        }
        stored.addAll(slug.stored(work, rows));
        stored.removeAll(freed);
    }

    /** A slug that is not known to be taken for each waiting entity. Two families may overlap, as "a" and "a 1" do. */
    private List<Candidate> choose() {
        List<Candidate> chosen = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        for (Family family : families.values()) {
            for (Candidate candidate : free(family, family.waiting.size(), keys)) {
                chosen.add(candidate);
                keys.add(candidate.key());
            }
        }
        return chosen;
    }

    private List<Candidate> free(Family family, int count, Set<String> except) {
        List<Candidate> free = new ArrayList<>();
        for (int number = family.next; free.size() < count; number++) {
            Candidate candidate = candidate(family, number);
            String key = candidate.key();
            if (stored.contains(key) || memory.unwritten.contains(key) || memory.ofRacers.contains(key)) {
                family.next += number == family.next ? 1 : 0;
            } else if (!except.contains(key)) {
                free.add(candidate);
            }
        }
        return free;
    }

    private Candidate candidate(Family family, int number) {
        String text = slug.numbered(family.built, number);
        return new Candidate(family, text, slug.key(family.scope, text));
    }

    /** A lock whose number is ahead of the one that this transaction could see was held by a racer that has committed. */
    private void lock(Locks locks, Set<String> keys) {
        if (keys.isEmpty()) {
            return;
        }
        Map<String, Long> visible = locks.peek(work, keys);
        Map<String, Long> current = locks.lock(work, keys);
        current.forEach((key, number) -> {
            if (!number.equals(visible.get(key))) {
                memory.ofRacers.add(key);
            }
        });
        current.replaceAll((key, number) -> number + 1);
        locks.leave(work, current);
    }
}

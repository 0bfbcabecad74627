package dev.precept.core.context;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Entries by their keys, in one array with linear probing, so that an entry costs no further object. */
final class EntryTable {
    private static final int FIRST_BITS = 2;
    private static final int LARGE = 256;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private @Nullable Entry[] slots = new Entry[1 << FIRST_BITS];
    private int shift = Integer.SIZE - FIRST_BITS;
    private int size;

    @Nullable
    Entry get(Object key) {
        return slots[slotOf(key, key.hashCode())];
    }

    /** Files an entry under its key, and returns true, unless that key is taken. */
    boolean add(Entry entry) {
        int slot = slotOf(entry.key(), entry.keyHash());
        if (slots[slot] != null) {
            return false;
        }
        slots[slot] = entry;
        if (++size > slots.length - slots.length / 3) {
            grow();
        }
        return true;
    }

    /** Files an entry under its key, in the place of any other. */
    void put(Entry entry) {
        if (!add(entry)) {
            slots[slotOf(entry.key(), entry.keyHash())] = entry;
        }
    }

    /** Takes an entry out, unless another has its place. */
    void remove(Entry entry) {
        int gap = slotOf(entry.key(), entry.keyHash());
        if (!entry.equals(slots[gap])) {
            return;
        }
        size--;
        int mask = slots.length - 1;
        // Each entry that probed past the gap moves back into it.
        for (int slot = (gap + 1) & mask; slots[slot] != null; slot = (slot + 1) & mask) {
            int home = home(requireNonNull(slots[slot]).keyHash());
            if (((slot - home) & mask) >= ((slot - gap) & mask)) {
                slots[gap] = slots[slot];
                gap = slot;
            }
        }
        slots[gap] = null;
    }

    /** The slot that holds a key, or else the free one where it belongs. */
    private int slotOf(Object key, int hash) {
        int mask = slots.length - 1;
        for (int slot = home(hash); ; slot = (slot + 1) & mask) {
            Entry entry = slots[slot];
            if (entry == null || (entry.keyHash() == hash && entry.key().equals(key))) {
                return slot;
            }
        }
    }

    private int home(int hash) {
        return (hash * GOLDEN_RATIO) >>> shift;
    }

    private void grow() {
        @Nullable Entry[] old = slots;
        // Each move looks at an entry, which in a large table misses the processor's cache.
        int bits = old.length < LARGE ? 1 : 2;
        slots = new Entry[old.length << bits];
        shift -= bits;
        for (Entry entry : old) {
            if (entry != null) {
                int slot = home(entry.keyHash());
                while (slots[slot] != null) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}

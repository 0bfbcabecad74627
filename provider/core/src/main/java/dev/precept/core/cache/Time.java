package dev.precept.core.cache;

/**
 * A reading of the cache's logical clock. No machine's own clock has a part in it.
 *
 * @param epoch drawn at random when a store has no clock, so that a lost clock cannot give its readings again
 */
record Time(long epoch, long count) {

    /** Readings of different epochs have no order, so each may be the later one. */
    boolean mayBeAfter(Time other) {
        return epoch != other.epoch || count > other.count;
    }
}

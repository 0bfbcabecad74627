package dev.precept.jpa.factory;

import dev.precept.jpa.settings.Property;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Timeout;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options of one find, refresh or lock, as the lock mode and the hints that they stand for. Options of other
 * providers are ignored.
 */
record CallOptions(LockModeType lockMode, Map<String, Object> hints) {

    private static final String LOCK_MODE = "lock mode";

    /**
     * Reads options, beside a lock mode that was given apart from them, if one was.
     *
     * @throws IllegalArgumentException if they contradict each other
     */
    static CallOptions of(@Nullable LockModeType lockMode, Object @Nullable [] options) {
        Map<String, Object> chosen = new HashMap<>();
        for (Object option : options == null ? new Object[0] : options) {
            if (option instanceof LockModeType) {
                choose(chosen, LOCK_MODE, option);
            } else if (option instanceof PessimisticLockScope) {
                choose(chosen, Property.LOCK_SCOPE.key(), option);
            } else if (option instanceof CacheRetrieveMode) {
                choose(chosen, Property.CACHE_RETRIEVE_MODE.key(), option);
            } else if (option instanceof CacheStoreMode) {
                choose(chosen, Property.CACHE_STORE_MODE.key(), option);
            } else if (option instanceof Timeout timeout) {
                choose(chosen, Property.LOCK_TIMEOUT.key(), timeout.milliseconds());
            }
        }
        LockModeType mode =
                (LockModeType) chosen.getOrDefault(LOCK_MODE, Objects.requireNonNullElse(lockMode, LockModeType.NONE));
        chosen.remove(LOCK_MODE);
        // Where there is no lock to wait for, a timeout limits the statement.
        if (!mode.name().startsWith("PESSIMISTIC")
                && chosen.get(Property.LOCK_TIMEOUT.key()) instanceof Integer millis
                && millis > 0) {
            chosen.put(Property.QUERY_TIMEOUT.key(), millis);
        }
        return new CallOptions(mode, chosen);
    }

    private static void choose(Map<String, Object> chosen, String name, Object value) {
        Object earlier = chosen.put(name, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new IllegalArgumentException("The options contradict each other: both " + earlier + " and " + value
                    + " are given as the " + name + ".");
        }
    }
}

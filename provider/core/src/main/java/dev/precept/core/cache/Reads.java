package dev.precept.core.cache;

import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.connection.Conversation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one session may take from the cache, and what it gives. Both depend on when it took its connection. */
final class Reads {

    /** So many offers are stored by one call, as each may cross the network. */
    private static final int BATCH = 256;

    private record Offer(CachedEntity value, boolean refresh) {}

    private final Contents contents;
    private final Conversation conversation;
    private final Writes writes;
    private final Map<EntityMapping, Map<Object, Offer>> offers = new LinkedHashMap<>();
    private int offered;
    private boolean connected;

    /** When the session took its connection, if the store told. No snapshot on that connection can be older. */
    private @Nullable Time start;

    Reads(Contents contents, Conversation conversation, Writes writes) {
        this.contents = contents;
        this.conversation = conversation;
        this.writes = writes;
    }

    void connectionChanged(boolean taken) {
        storeOffers();
        connected = taken;
        start = taken
                ? contents.asking(() -> Optional.of(contents.stamps.now())).orElse(null)
                : null;
        if (!taken) {
            writes.connectionGivenBack();
        }
    }

    /** The time up to which all commits show in what is read now; null if that is not known, as on a replica. */
    @Nullable
    Time snapshot() {
        return start == null || conversation.mayShowOlderState() ? null : start;
    }

    /** A value that is newer than the session's connection is withheld, as it might not fit what that reads. */
    boolean mayTake(Time time) {
        return !connected || (start != null && !time.mayBeAfter(start));
    }

    Map<Object, CachedEntity> get(EntityMapping entity, List<Object> keys) {
        Map<Object, CachedEntity> taken = new HashMap<>();
        contents.trying(() -> contents.find(entity, keys).forEach((key, found) -> {
            if (found.value().entity().isA(entity)
                    && mayTake(found.since())
                    && !isWritten(found.value().entity(), key)) {
                taken.put(key, found.value().copy());
            }
        }));
        return taken;
    }

    private boolean isWritten(EntityMapping entity, Object key) {
        return !writes.isEmpty() && writes.concern(contents.under(entity, key));
    }

    void offer(CachedEntity value, boolean refresh) {
        if (snapshot() != null && !isWritten(value.entity(), value.key())) {
            offers.computeIfAbsent(value.entity(), unused -> new LinkedHashMap<>())
                    .put(value.key(), new Offer(value.copy(), refresh));
            if (++offered == BATCH) {
                storeOffers();
            }
        }
    }

    void storeOffers() {
        Time time = start;
        if (offered > 0 && time != null) {
            contents.trying(() -> offers.forEach((entity, some) -> store(entity, some, time)));
        }
        offers.clear();
        offered = 0;
    }

    private void store(EntityMapping entity, Map<Object, Offer> some, Time time) {
        Map<Object, Contents.Found> known = contents.find(entity, some.keySet());
        List<CachedEntity> fresh = new ArrayList<>();
        some.forEach((key, offer) -> {
            Contents.Found found = known.get(key);
            if (found == null) {
                fresh.add(offer.value());
            } else if (offer.refresh()
                    && !found.value().is(entity, key, offer.value().columns())) {
                if (found.since().mayBeAfter(time)) {
                    // There is no telling which of the two is right.
                    contents.evict(entity, key);
                } else {
                    fresh.add(offer.value());
                }
            }
        });
        contents.put(fresh, time);
    }

    void missing(EntityMapping entity, List<Object> keys) {
        if (!conversation.isConfinedToReplica()) {
            contents.trying(() -> contents.find(entity, keys).forEach((key, found) -> {
                if (found.value().entity().isA(entity)) {
                    contents.evict(entity, key);
                }
            }));
        }
    }
}

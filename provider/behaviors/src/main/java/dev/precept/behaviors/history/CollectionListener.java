package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNull;

import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Leaf;
import dev.precept.event.CollectionChange;
import dev.precept.event.FlushEvent;
import dev.precept.event.UnitOfWork;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** The events that only a history with collections needs. Each costs every flush a further look for changes. */
final class CollectionListener extends Installed<HistoryTable> {
    private final Recorder recorder;

    CollectionListener(Recorder recorder) {
        this.recorder = recorder;
    }

    void follow(HistoryTable table) {
        put(table.entityClass(), table);
    }

    boolean isNeeded() {
        return !all().isEmpty();
    }

    @Override
    public void postFlush(UnitOfWork work) {
        recorder.finishCreations(work);
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        Set<Object> entities = Collections.newSetFromMap(new IdentityHashMap<>());
        for (CollectionChange<Object> change : flush.collectionChanges()) {
            if (tableOf(change.owner()).records(change)) {
                entities.add(change.owner());
            }
        }
        flush.inserts().forEach(change -> entities.remove(change.entity()));
        flush.deletes().forEach(change -> entities.add(change.entity()));
        StoredElements earlier = Unfinished.of(flush.unitOfWork()).earlier;
        for (Object entity : entities) {
            earlier.want(
                    tableOf(entity),
                    entity.getClass(),
                    Leaf.values(tableOf(entity).idLeaves(), entity));
        }
        earlier.read(flush.entityManager());
    }

    private HistoryTable tableOf(Object entity) {
        return requireNonNull(find(entity.getClass()));
    }
}

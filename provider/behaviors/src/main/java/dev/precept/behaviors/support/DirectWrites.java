package dev.precept.behaviors.support;

import dev.precept.event.EntityEvent;
import dev.precept.extension.UnitSetup;
import dev.precept.jpql.ParsedQuery;
import java.util.function.Predicate;

/** Refuses an upsert or an insert statement, which write rows that no flush tells of, where that would break a behavior. */
public final class DirectWrites {
    private DirectWrites() {}

    /**
     * Has inserts into some entities fail.
     *
     * @param what completes "would pass ... by"
     */
    public static void refuseInserts(UnitSetup unit, Predicate<Class<?>> entities, String what) {
        unit.rewriteQueries(query -> {
            Class<?> type = query.kind() == ParsedQuery.Kind.INSERT ? query.entityClass() : null;
            if (type != null && entities.test(type)) {
                throw new IllegalArgumentException("An insert into " + type.getSimpleName() + " would pass " + what
                        + " by. Call persist for each new entity.");
            }
            return query;
        });
    }

    public static IllegalArgumentException upsertRefusal(EntityEvent<?> event, String what) {
        return new IllegalArgumentException("Cannot upsert a "
                + event.entityClass().getSimpleName() + ": that would pass " + what + " by. Call merge.");
    }
}

package dev.precept.core.load;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.type.AdaptedType;
import dev.precept.core.type.EnumeratedType;
import dev.precept.mapping.ChangeTracking.Policy;

/**
 * Tells whether a query's entities may be filled between its rows, while they are still in the processor's cache. That
 * gives what filling them afterwards would, if no later row or statement can bring anything that they refer to, and if
 * no more of the application's code runs than constructors.
 */
final class EarlyFill {

    /** So many rows are read between two fills. A shorter result is not worth the question. */
    static final int ROWS = 128;

    private EarlyFill() {}

    static boolean suits(ResultPlan plan) {
        return plan.items().size() == 1
                && plan.items().get(0) instanceof ResultItem.Entity item
                && item.fetches().isEmpty()
                && suits(item.key().entity());
    }

    private static boolean suits(EntityMapping entity) {
        for (Attribute leaf : entity.leaves().list()) {
            if ((leaf.mapping() instanceof BasicMapping basic && !isBuiltIn(basic.type()))
                    || (leaf.mapping() instanceof ReferenceMapping to
                            && to.target().root() == entity.root())) {
                return false;
            }
        }
        boolean isToldWhomToNotify = entity.tracking() == Policy.NOTIFY && entity.weaving() == null;
        return !entity.hasSubtypes()
                && entity.identifier().isPlain()
                && !entity.leaves().runsUserCode()
                && !isToldWhomToNotify
                && Needs.needsNothing(entity);
    }

    private static boolean isBuiltIn(BasicType type) {
        return type.isPlain() || type instanceof EnumeratedType || type instanceof AdaptedType;
    }
}

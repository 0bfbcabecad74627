package dev.precept.jpa.upkeep;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.type.BasicTypes;
import dev.precept.event.EntityEvent;
import dev.precept.extension.DeletionRule;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.Filters;
import dev.precept.mapping.DeletionMark;

/** Checks each {@link DeletionMark}, hands it to a {@link Marking}, and has new entities start unmarked. */
final class DeletionMarks extends AttributeListener {
    private static final DeletionRule RULE = () -> DeletionMark.FILTER;

    private final Marking marking;
    private final Clocks clocks;

    DeletionMarks(Model model, Clocks clocks, Marking marking) {
        super(model, Upkeep.MARK);
        this.marking = marking;
        this.clocks = clocks;
    }

    @Override
    void prepare(EntityMapping entity, Attribute mark, UnitSetup unit) {
        if (!isPlain(entity, mark) || !(isFlag(mark) || clocks.isMoment(mark.javaType()))) {
            throw new Mistake("It cannot be a @DeletionMark.", "Use a boolean, or a class with a date and a time.");
        }
        if (entity.supertype() != null || of(entity.javaType()).size() > 1) {
            throw new Mistake(
                    "A hierarchy has one @DeletionMark, in its topmost entity.", "Keep one in " + entity.root() + ".");
        }
        if (!((BasicMapping) mark.mapping()).column().updatable()) {
            throw new Mistake(
                    "A @DeletionMark that is never updated would lose each removal.", "Make its column updatable.");
        }
        if (isFlag(mark)) {
            marking.addFlag(entity.javaType(), mark.path(), marked(mark), RULE);
        } else {
            marking.addTime(entity.javaType(), mark.path(), mark.javaType(), RULE);
        }
    }

    private static boolean isFlag(Attribute mark) {
        return BasicTypes.boxed(mark.javaType()) == Boolean.class;
    }

    private static boolean marked(Attribute mark) {
        return mark.annotations().get(Upkeep.MARK).flag("value", true);
    }

    @Override
    public void prePersist(EntityEvent<Object> event) {
        Attribute mark = of(event.entityClass()).get(0);
        // An object that was removed once still bears the mark, which the application cannot clear without a field.
        boolean unseen = mark.accessor().isBeside()
                && event.entityManager().unwrap(Filters.class).isEnabled(DeletionMark.FILTER);
        if (unseen || (isFlag(mark) && event.unitOfWork().get(event.entity(), mark.path()) == null)) {
            event.unitOfWork().set(event.entity(), mark.path(), isFlag(mark) ? !marked(mark) : null);
        }
    }
}

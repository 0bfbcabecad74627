package dev.precept.jpa.upkeep;

import static java.util.Objects.requireNonNull;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.type.BasicTypes;
import dev.precept.event.Change;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.Filters;
import dev.precept.jpql.ParsedQuery;
import dev.precept.mapping.DeletionMark;

/** Turns the deletes of entities that have a {@link DeletionMark} into updates. */
final class DeletionMarks extends AttributeListener {
    private final Model model;
    private final Clocks clocks;

    DeletionMarks(Model model, Clocks clocks) {
        super(model, Upkeep.MARK);
        this.model = model;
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
        String path = "this." + mark.path();
        String unmarked = path + (isFlag(mark) ? " = " + !marked(mark) : " is null");
        String marking = path + " = " + (isFlag(mark) ? marked(mark) : clocks.nowInJpql(mark.javaType()));
        unit.filter(DeletionMark.FILTER).where(entity.javaType(), unmarked).enabledByDefault();
        unit.rewriteQueries(query -> query.kind() == ParsedQuery.Kind.DELETE
                        && entity.javaType().isAssignableFrom(requireNonNull(query.entityClass()))
                ? query.where(unmarked).set(marking)
                : query);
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

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        UnitOfWork work = flush.unitOfWork();
        for (Change<Object> change : flush.deletes()) {
            Class<?> type = change.entityClass();
            Attribute mark = of(type).get(0);
            flush.updateInsteadOfDelete(change.entity());
            keepReferences(change);
            if (isFlag(mark)) {
                work.set(change.entity(), mark.path(), marked(mark));
            } else if (work.get(change.entity(), mark.path()) == null) {
                work.set(change.entity(), mark.path(), clocks.valueAt(clocks.now(work, type), work, type, mark.path()));
            }
        }
    }

    /** An orphan's reference to its owner is cleared as a rule, but its row stays, and the column may be required. */
    private void keepReferences(Change<Object> change) {
        UnitOfWork work = change.unitOfWork();
        for (Attribute leaf : model.require(change.entityClass()).leaves().list()) {
            if (leaf.mapping() instanceof ReferenceMapping reference
                    && reference.link() instanceof Link.InOwner
                    && work.get(change.entity(), leaf.path()) == null) {
                Object target = change.oldValue(leaf.path());
                if (target != null
                        && (appliesTo(reference.target().javaType())
                                || work.entityManager().contains(target))) {
                    work.set(change.entity(), leaf.path(), target);
                }
            }
        }
    }
}

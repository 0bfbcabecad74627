package dev.precept.jpa.criteria;

import dev.precept.core.type.BasicTypes;
import jakarta.persistence.criteria.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Anything that a query can select: an expression or a compound of them. */
abstract class Selectable<X> implements Selection<X> {

    private Class<?> javaType;
    private @Nullable String alias;

    Selectable(Class<?> javaType) {
        this.javaType = BasicTypes.boxed(javaType);
    }

    static Selectable<?> own(@Nullable Selection<?> selection) {
        if (selection instanceof Selectable<?> own) {
            return own;
        }
        throw foreign(selection, "selection");
    }

    static IllegalArgumentException foreign(@Nullable Object object, String role) {
        return new IllegalArgumentException("The " + role + " is "
                + (object == null ? "null" : "a " + object.getClass().getName())
                + ". Pass one that was made with this unit's CriteriaBuilder.");
    }

    abstract dev.precept.core.query.Selection lowerSelection(Lowering lowering);

    /** Notes, in an expression that is built step by step, one more term whose value it may take. */
    void mayTake(Selectable<?> outcome) {
        javaType = JavaTypes.common(javaType, outcome.javaType);
    }

    @Override
    @SuppressWarnings("unchecked") // X stands for that class.
    public Class<? extends X> getJavaType() {
        return (Class<? extends X>) javaType;
    }

    @Override
    public Selection<X> alias(String name) {
        if (alias != null && !alias.equals(name)) {
            throw new IllegalStateException("This selection has the alias '" + alias + "', which cannot become '" + name
                    + "'. Build a second expression for the second alias.");
        }
        alias = name;
        return this;
    }

    @Override
    public @Nullable String getAlias() {
        return alias;
    }

    @Override
    public boolean isCompoundSelection() {
        return false;
    }

    @Override
    public List<Selection<?>> getCompoundSelectionItems() {
        throw new IllegalStateException(
                "This selection is a single expression, which has no items. Ask isCompoundSelection first.");
    }
}

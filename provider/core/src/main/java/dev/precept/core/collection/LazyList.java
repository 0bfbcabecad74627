package dev.precept.core.collection;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A lazy list, which also serves attributes that are declared as {@code Collection}. */
public final class LazyList extends AbstractList<@Nullable Object>
        implements LazyCollection, RandomAccess, Serializable {
    @Serial
    private static final long serialVersionUID = 1L;

    private final Contents<List<@Nullable Object>> contents;
    private final boolean bag;
    private final boolean addsUnloaded;

    /**
     * Makes a list.
     *
     * @param bag whether it holds entities, and their order is not stored
     * @param addsUnloaded whether {@code add} need not load it, as adding to it writes nothing
     */
    public LazyList(Contents.Source source, boolean bag, boolean addsUnloaded) {
        this.bag = bag;
        this.contents = new Contents<>(source);
        this.addsUnloaded = addsUnloaded;
    }

    @Override
    public Contents<?> contents() {
        return contents;
    }

    @Override
    public int size() {
        return contents.get().size();
    }

    @Override
    public @Nullable Object get(int index) {
        return contents.get().get(index);
    }

    @Override
    public @Nullable Object set(int index, @Nullable Object element) {
        return contents.get().set(index, element);
    }

    @Override
    public boolean add(@Nullable Object element) {
        if (addsUnloaded && !contents.isLoaded()) {
            contents.addLater(element);
            return true;
        }
        return contents.get().add(element);
    }

    @Override
    public void add(int index, @Nullable Object element) {
        contents.get().add(index, element);
    }

    @Override
    public boolean addAll(Collection<?> elements) {
        if (addsUnloaded && !contents.isLoaded()) {
            new ArrayList<>(elements).forEach(this::add);
            return !elements.isEmpty();
        }
        return contents.get().addAll(elements);
    }

    @Override
    public @Nullable Object remove(int index) {
        return contents.get().remove(index);
    }

    @Override
    public boolean removeIf(Predicate<? super @Nullable Object> filter) {
        return contents.get().removeIf(filter);
    }

    @Override
    public void clear() {
        contents.get().clear();
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
        return contents.get().iterator();
    }

    @Override
    public ListIterator<@Nullable Object> listIterator(int index) {
        return contents.get().listIterator(index);
    }

    @Override
    public List<@Nullable Object> subList(int from, int to) {
        return contents.get().subList(from, to);
    }

    /**
     * Two bags differ unless they are one, as Hibernate's do. Generated methods such as Lombok's depend on that: they
     * would go from an entity to its elements and back without end.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return (bag && other instanceof LazyList list && list.bag) ? this == other : super.equals(other);
    }

    @Override
    public int hashCode() {
        return bag ? System.identityHashCode(this) : super.hashCode();
    }

    @Serial
    private Object writeReplace() {
        return contents.serialForm(this);
    }
}

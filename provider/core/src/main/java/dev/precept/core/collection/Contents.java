package dev.precept.core.collection;

import static java.util.Objects.requireNonNull;

import dev.precept.core.proxy.NotLoadedException;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ordinary collection behind a lazy one, or the way to get it. */
public final class Contents<C> implements Serializable {
    @Serial
    private static final long serialVersionUID = 1L;

    /** Where the elements come from. */
    public interface Source {
        /** Has {@link Contents#fill} called, or throws. */
        void load();

        /** Hears that an element was added without loading. */
        void noteAddition();

        /** Names the owner and the attribute. */
        String describe();

        /** True only if no stored element can equal this one. */
        boolean surelyLacks(@Nullable Object element);
    }

    private transient @Nullable Source source;
    private transient @Nullable C value;
    private @Nullable String description;
    private @Nullable ArrayList<@Nullable Object> added;
    private transient @Nullable Set<@Nullable Object> addedOnce;

    Contents(Source source) {
        this.source = source;
    }

    public boolean isLoaded() {
        return value != null;
    }

    /** Where the elements will come from; null once they have. */
    public @Nullable Source source() {
        return source;
    }

    /** The collection, loaded if it was not. */
    public C get() {
        if (value == null) {
            if (source == null) {
                throw NotLoadedException.of(requireNonNull(description), "it was serialized before it was loaded");
            }
            source.load();
        }
        return requireNonNull(value);
    }

    /** Takes the collection, which must be of the lazy one's kind, and lets go of the source. */
    @SuppressWarnings("unchecked") // The kind comes from the mapping, for both of them.
    public void fill(Object collection) {
        value = (C) collection;
        source = null;
    }

    /** Makes the collection unloaded again. */
    public void reset(Source newSource) {
        source = newSource;
        value = null;
        forgetAdded();
    }

    /** The elements that were added without loading. */
    public List<@Nullable Object> added() {
        return added == null ? List.of() : added;
    }

    public void forgetAdded() {
        added = null;
        addedOnce = null;
    }

    /** Adds an element without loading. Only the other side of the association can store it. */
    public void addLater(@Nullable Object element) {
        if (added == null) {
            added = new ArrayList<>();
        }
        added.add(element);
        if (source != null) {
            source.noteAddition();
        }
    }

    /** The same, unless that very object was added before. Returns whether it is new. */
    boolean addLaterOnce(@Nullable Object element) {
        if (addedOnce == null) {
            addedOnce = Collections.newSetFromMap(new IdentityHashMap<>());
        }
        if (!addedOnce.add(element)) {
            return false;
        }
        addLater(element);
        return true;
    }

    /** What to serialize for the lazy collection: if it is loaded, the ordinary one. */
    Object serialForm(LazyCollection lazy) {
        if (source != null) {
            description = source.describe();
        }
        return value != null ? value : lazy;
    }
}

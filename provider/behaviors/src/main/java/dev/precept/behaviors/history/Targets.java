package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNull;

import dev.precept.behaviors.support.Lookup;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entities that one reference had in a revision, found again by their ids. */
final class Targets {
    private final String entity;
    private final Map<String, Object> byId = new HashMap<>();

    /** Finds those that exist, and that no filter hides. */
    Targets(EntityManager em, List<Copy> reference, List<List<@Nullable Object>> ids) {
        this.entity = requireNonNull(reference.get(0).target());
        int inOwner = reference.get(0).leaf().attribute().length() + 1;
        List<String> paths = reference.stream()
                .map(copy -> copy.leaf().path().substring(inOwner))
                .toList();
        for (var row : Lookup.visibleRows(em, entity + " e", paths, ids, List.of("e"), "")) {
            byId.put(Lookup.text(row.subList(0, paths.size())), requireNonNull(row.get(paths.size())));
        }
    }

    boolean has(List<@Nullable Object> id) {
        return id.get(0) == null || byId.containsKey(Lookup.text(id));
    }

    /** The entity of an id, or null for none. */
    @Nullable
    Object get(List<@Nullable Object> id, long revision, String attribute) {
        if (!has(id)) {
            throw new EntityNotFoundException("Cannot revert to revision " + revision + ": its " + attribute + ", "
                    + entity + "#" + Copy.shown(id)
                    + ", is gone. Restore that first, or set the values that you want from the revision.");
        }
        return byId.get(Lookup.text(id));
    }
}

package dev.precept.behaviors.history;

import static java.util.Objects.requireNonNull;

import dev.precept.behaviors.Revision;
import dev.precept.behaviors.SoftDelete;
import dev.precept.behaviors.Tree;
import dev.precept.behaviors.Versioned;
import dev.precept.behaviors.support.Drafts;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Locks;
import dev.precept.behaviors.support.Lookup;
import dev.precept.behaviors.trash.SoftDeletes;
import dev.precept.event.CollectionChange;
import dev.precept.filter.TenantColumn;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.MappedUnit;
import dev.precept.mapping.Stamped;
import jakarta.persistence.Column;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of an entity's revisions: its id, three columns that describe the write, and a copy of each recorded value. */
public final class HistoryTable {
    private static final String NUMBER = "revision";

    final Locks locks;

    /** The attribute that marks a soft-deleted row. */
    final @Nullable String mark;

    final String name;
    final DraftAttribute number;
    final DraftAttribute kind;
    final DraftAttribute time;
    final List<Copy> ids = new ArrayList<>();
    final List<Copy> copies = new ArrayList<>();
    final List<ElementTable> collections = new ArrayList<>();

    private final DraftClass table;

    HistoryTable(DraftUnit mapping, DraftClass entity, Versioned versioned) {
        this.mark = Drafts.inherited(entity, SoftDelete.class)
                .map(SoftDelete::value)
                .orElse(null);
        List<DraftClass> below = mapping.entities().stream()
                .filter(other -> other.javaType() != entity.javaType()
                        && entity.javaType().isAssignableFrom(other.javaType()))
                .toList();
        this.locks = new Locks(mapping, entity);
        this.table = Drafts.companion(mapping, entity, "history");
        this.name = table.name();
        for (Leaf leaf : Leaf.ofId(mapping, entity)) {
            Copy id = Copy.add(mapping, table, leaf.path(), entity, leaf);
            id.column().annotate(Id.class).annotate(Column.class, "nullable", false);
            ids.add(id);
        }
        this.number = table.addAttribute(NUMBER, long.class).annotate(Id.class);
        this.kind = table.addAttribute("revisionKind", String.class)
                .annotate(Column.class, Map.of("length", 16, "nullable", false));
        this.time = table.addAttribute("revisionTime", Instant.class)
                .annotate(Column.class, Map.of("secondPrecision", 6, "nullable", false));
        Set<String> unmatched = new TreeSet<>(List.of(versioned.exclude()));
        List<String> excluded = new ArrayList<>(unmatched);
        if (mark != null) {
            excluded.addAll(List.of(mark, SoftDeletes.DELETION));
        }
        if (Drafts.inherited(entity, Tree.class).isPresent()) {
            // They move with other nodes, and a revert must not bring them back.
            excluded.addAll(List.of("treeRoot", "treeLeft", "treeRight", "treeLevel"));
        }
        for (DraftClass owner : Stream.concat(Stream.of(entity), below.stream()).toList()) {
            boolean top = owner.javaType() == entity.javaType();
            String prefix = top ? "" : owner.name() + "_";
            for (DraftAttribute attribute : top ? Drafts.attributes(owner) : owner.attributes()) {
                for (Leaf leaf : Leaf.of(mapping, attribute)) {
                    unmatched.removeIf(leaf::isWithin);
                    if (excluded.stream().noneMatch(leaf::isWithin) && isRecorded(leaf)) {
                        Copy copy = Copy.add(mapping, table, prefix + leaf.path(), owner, leaf);
                        copies.add(copy);
                        if (top && leaf.last().annotation(TenantColumn.class).isPresent()) {
                            copy.column().annotate(TenantColumn.class);
                        }
                    }
                }
                for (Leaf way : Leaf.attributesIn(mapping, attribute)) {
                    unmatched.removeIf(way::isWithin);
                    if (excluded.stream().noneMatch(way::isWithin) && isOwnCollection(way.last())) {
                        String column = prefix + way.path().replace('.', '_');
                        DraftClass elements = Drafts.companion(mapping, entity, "history_" + column);
                        collections.add(new ElementTable(
                                mapping, this, elements, owner, way, table.addAttribute(column, Integer.class)));
                    }
                }
            }
        }
        if (!unmatched.isEmpty()) {
            entity.reject("@Versioned excludes " + unmatched + ", which it does not have.", "Correct the names.");
        }
    }

    /** What moves with every write says nothing about one. */
    private static boolean isRecorded(Leaf leaf) {
        DraftAttribute first = leaf.steps().get(0);
        return !Drafts.isId(first)
                && first.annotation(Version.class).isEmpty()
                && leaf.last()
                        .annotation(Stamped.class)
                        .filter(Stamped::onUpdate)
                        .isEmpty();
    }

    private static boolean isOwnCollection(DraftAttribute attribute) {
        return attribute.element().isPresent()
                && attribute
                        .annotation(OneToMany.class)
                        .map(OneToMany::mappedBy)
                        .or(() -> attribute.annotation(ManyToMany.class).map(ManyToMany::mappedBy))
                        .orElse("")
                        .isEmpty();
    }

    Class<?> entityClass() {
        return ids.get(0).owner();
    }

    Class<?> rowClass() {
        return table.javaType();
    }

    /** What is recorded of the entities of a class. */
    List<Copy> copiesOf(Class<?> type) {
        return copies.stream()
                .filter(copy -> copy.owner().isAssignableFrom(type))
                .toList();
    }

    List<ElementTable> collectionsOf(Class<?> type) {
        return collections.stream()
                .filter(collection -> collection.owner.isAssignableFrom(type))
                .toList();
    }

    /** Whether a change of a collection makes a revision: it is not excluded, and not the inverse side. */
    boolean records(CollectionChange<?> change) {
        return collectionsOf(change.owner().getClass()).stream()
                .anyMatch(recorded -> recorded.collection.path().equals(change.attribute()));
    }

    /** The attributes that tell one revision from another. */
    List<DraftAttribute> key() {
        return Stream.concat(ids.stream().map(Copy::column), Stream.of(number)).toList();
    }

    List<@Nullable Object> keyOfRow(Object row) {
        List<@Nullable Object> key = idOfRow(row);
        key.add(number.get(row));
        return key;
    }

    List<Leaf> idLeaves() {
        return ids.stream().map(Copy::leaf).toList();
    }

    List<@Nullable Object> idOfRow(Object row) {
        return Copy.values(ids, row);
    }

    /** A revision, with a value for each of some copies. */
    Object newRow(MappedUnit mapping, List<@Nullable Object> id, List<Copy> recorded, List<@Nullable Object> values) {
        Object row = mapping.entity(rowClass()).newInstance();
        Copy.set(ids, row, id);
        Copy.set(recorded, row, values);
        return row;
    }

    void describe(Object row, long place, Revision.Kind what, Instant when) {
        number.set(row, place);
        kind.set(row, what.name());
        time.set(row, when);
    }

    /** The highest number of each entity that has revisions, by the text of its id. */
    Map<String, Long> latest(EntityManager em, List<List<@Nullable Object>> keys) {
        List<String> paths = ids.stream().map(id -> id.column().name()).toList();
        Map<String, Long> latest = new HashMap<>();
        for (var row : Lookup.rows(
                em, name, paths, keys, List.of("max(e." + NUMBER + ")"), "group by e." + String.join(", e.", paths))) {
            latest.merge(
                    Lookup.text(row.subList(0, paths.size())), requireNonNull((Long) row.get(paths.size())), Math::max);
        }
        return latest;
    }
}

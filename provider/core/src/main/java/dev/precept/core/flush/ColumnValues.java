package dev.precept.core.flush;

import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.context.Values;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Keys;
import dev.precept.core.model.LazyType;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.proxy.Proxies;
import dev.precept.core.proxy.ProxyHook;
import dev.precept.core.write.GeneratedKey;
import dev.precept.core.write.RowChange;
import jakarta.persistence.PersistenceException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the canonical column values of objects' state, for one write. Keys still to be generated are placeholders. */
final class ColumnValues {
    private final PersistenceContext context;
    private final Map<Entry, Object> provisionalKeys = new LinkedHashMap<>(2);

    ColumnValues(PersistenceContext context) {
        this.context = context;
    }

    /** The keys that entities without one will have once the rows are written. */
    Map<Entry, Object> provisionalKeys() {
        return provisionalKeys;
    }

    Object keyOf(Entry entry) {
        if (entry.hasKey()) {
            return entry.key();
        }
        Object key = provisionalKeys.get(entry);
        if (key == null) {
            Identifier identifier = entry.mapping().identifier();
            key = identifier.generated() != null && identifier.leaves().size() == 1
                    ? new GeneratedKey(identifier.columns().get(0))
                    : identifier.deriveKey(entry.entity(), this::keyOf);
            if (key == null) {
                throw new PersistenceException("Cannot flush " + entry + ": its id is not complete. Set "
                        + sourcesOf(identifier) + ", and persist what that refers to.");
            }
            provisionalKeys.put(entry, key);
        }
        return key;
    }

    private static List<Attribute> sourcesOf(Identifier identifier) {
        return Stream.concat(
                        identifier.attributes().stream(),
                        identifier.derivations().stream().map(Identifier.Derivation::reference))
                .toList();
    }

    @Nullable
    Object keyOf(EntityMapping mapping, Object entity) {
        Object plain = mapping.identifier().isPlain() ? mapping.identifier().keyOf(entity) : null;
        if (plain != null) {
            return plain;
        }
        Entry entry = context.entryOf(entity);
        return entry == null ? mapping.identifier().keyOf(entity) : keyOf(entry);
    }

    boolean isRemoved(Object entity) {
        Entry entry = context.entryOf(entity);
        return entry != null && entry.is(Entry.Status.REMOVED);
    }

    /** The values of all columns of some leaves. */
    @Nullable
    Object[] of(Leaves leaves, @Nullable Object[] state) {
        @Nullable Object[] row = new Object[leaves.columns().size()];
        for (int i = 0; i < state.length; i++) {
            put(leaves.get(i).mapping(), state[i], row, leaves.firstColumn(i));
        }
        return row;
    }

    /** Puts the values of a mapping's own columns into a row. */
    void put(Mapping mapping, @Nullable Object flat, @Nullable Object[] row, int offset) {
        if (mapping instanceof BasicMapping basic) {
            boolean unloaded = basic.type() instanceof LazyType && LazyType.isPlaceholder(flat);
            row[offset] = unloaded ? RowChange.UNKNOWN : basic.type().toDatabase(flat);
        } else if (mapping instanceof EmbeddedMapping embedded) {
            @Nullable Object[] values = of(embedded.leaves(), Values.leavesOf(embedded, flat));
            System.arraycopy(values, 0, row, offset, values.length);
        } else if (flat != null
                && mapping instanceof ReferenceMapping reference
                && reference.link() instanceof Link.InOwner link) {
            putReference(link.target(), reference.target(), flat, row, offset);
        }
    }

    /** Puts the values of columns that refer to an entity into a row. */
    void putReference(JoinColumns columns, EntityMapping mapping, Object entity, @Nullable Object[] row, int offset) {
        Object key = keyOf(mapping, entity);
        for (int i = 0; i < columns.columns().size(); i++) {
            if (columns.toKey()) {
                row[offset + i] = key == null ? null : Keys.part(key, i);
            } else {
                row[offset + i] = valueOf(columns.referenced().get(i), mapping, entity, key);
            }
        }
    }

    private @Nullable Object valueOf(Column column, EntityMapping mapping, Object entity, @Nullable Object key) {
        int part = indexOf(column, mapping.identifier().columns());
        if (part >= 0) {
            return key == null ? null : Keys.part(key, part);
        }
        ProxyHook hook = Proxies.hookOf(entity);
        if (hook != null) {
            hook.load();
        }
        Leaves leaves = mapping.leaves();
        for (int i = 0; i < leaves.size(); i++) {
            List<Column> columns = leaves.get(i).mapping().columns();
            int index = indexOf(column, columns);
            if (index >= 0) {
                @Nullable Object[] values = new Object[columns.size()];
                Attribute leaf = leaves.get(i);
                put(leaf.mapping(), leaf.lazyType() != null ? leaf.get(entity) : leaves.read(entity)[i], values, 0);
                return values[index];
            }
        }
        throw new PersistenceException("A join column refers to " + column.table() + "." + column.name()
                + ", which no attribute of " + mapping + " maps. Map that column.");
    }

    private static int indexOf(Column column, List<Column> columns) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).sameAs(column)) {
                return i;
            }
        }
        return -1;
    }
}

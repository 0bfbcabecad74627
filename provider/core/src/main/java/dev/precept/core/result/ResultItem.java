package dev.precept.core.result;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.LazyType;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that is read from each row. Columns are counted from 1, as in JDBC. An item reads its own columns, and leaves
 * it to its reader what they become: managed objects, or maps.
 */
public sealed interface ResultItem {

    /** A basic value. */
    record Value(int column, BasicType type) implements ResultItem {
        public @Nullable Object read(Dialect dialect, ResultSet row) throws SQLException {
            return type.fromDatabase(dialect.codec(type.sqlType()).read(row, column));
        }
    }

    /**
     * The class of an entity, told by a column. Text is compared without trailing spaces.
     *
     * @param entities by the canonical value of {@code sqlType}, {@link #unpadded}
     */
    record Type(int column, SqlType sqlType, Map<Object, EntityMapping> entities) implements ResultItem {

        public static Object unpadded(Object value) {
            return value instanceof String text ? text.stripTrailing() : value;
        }

        /** The entity that the column stands for; null if its value is. */
        public @Nullable EntityMapping read(Dialect dialect, ResultSet row) throws SQLException {
            Object value = dialect.codec(sqlType).read(row, column);
            if (value == null) {
                return null;
            }
            EntityMapping entity = entities.get(unpadded(value));
            if (entity == null) {
                throw new PersistenceException("A row has the discriminator '" + value + "', which is none of "
                        + entities + ". Add its class to the persistence unit, or correct the row.");
            }
            return entity;
        }
    }

    /** The {@linkplain Keys key} of an entity, from its key columns. */
    record Key(EntityMapping entity, List<Integer> columns) implements ResultItem {
        public @Nullable Object read(Dialect dialect, ResultSet row) throws SQLException {
            List<Column> mapped = entity.identifier().columns();
            if (mapped.size() == 1) {
                Object value = dialect.codec(mapped.get(0).type()).read(row, columns.get(0));
                return value == null ? null : Keys.of(value);
            }
            @Nullable Object[] parts = new Object[mapped.size()];
            for (int i = 0; i < parts.length; i++) {
                parts[i] = dialect.codec(mapped.get(i).type()).read(row, columns.get(i));
            }
            return Keys.ofParts(parts);
        }

        /** The class of a row that has this key, or null if the row does not tell it. */
        public @Nullable EntityMapping readClass(@Nullable Type type, Dialect dialect, ResultSet row)
                throws SQLException {
            if (type == null) {
                return entity.hasSubtypes() ? null : entity;
            }
            EntityMapping concrete = type.read(dialect, row);
            if (concrete == null) {
                throw new PersistenceException("Cannot load a " + entity + ": its discriminator is null. "
                        + "Set that column to the @DiscriminatorValue of the row's class.");
            }
            return concrete;
        }
    }

    /** The id of an entity as users see it, for instance an instance of its id class. */
    record Id(Key key) implements ResultItem {}

    /**
     * An entity that need not be loaded, or null if its key is.
     *
     * @param type its class, if the entity has subtypes and the row tells it
     */
    record Reference(Key key, @Nullable Type type) implements ResultItem {}

    /**
     * A managed, loaded entity, or null if its key is. Compared by identity.
     *
     * <p>If the columns lack one of a row's leaves, and the entity is not loaded yet, it is loaded by its key
     * afterwards. So a key alone is a valid item.
     */
    final class Entity implements ResultItem {
        private final Key key;
        private final @Nullable Type type;
        private final Map<Attribute, List<Integer>> columns;
        private final List<Fetch> fetches;
        private final int @Nullable [] declaredLayout;
        private final Map<EntityMapping, Optional<int[]>> layouts = new ConcurrentHashMap<>();

        /**
         * Describes an entity's columns.
         *
         * @param type its class; null if that is the key's entity, which must then have no subtypes to be read from
         *     these columns
         * @param columns for each {@linkplain EntityMapping#leaves() leaf} of the entity and its descendants that is
         *     basic or a direct reference, its columns
         */
        public Entity(Key key, @Nullable Type type, Map<Attribute, List<Integer>> columns, List<Fetch> fetches) {
            this.key = key;
            this.type = type;
            this.columns = Map.copyOf(columns);
            this.fetches = List.copyOf(fetches);
            this.declaredLayout = computeLayout(key.entity()).orElse(null);
        }

        public Key key() {
            return key;
        }

        public @Nullable Type type() {
            return type;
        }

        public List<Fetch> fetches() {
            return fetches;
        }

        /** The canonical values of the columns of a class's leaves, and perhaps spare room; null if one is not selected. */
        public @Nullable Object @Nullable [] read(EntityMapping concrete, Dialect dialect, ResultSet row)
                throws SQLException {
            int[] layout = layout(concrete);
            if (layout == null) {
                return null;
            }
            Leaves leaves = concrete.leaves();
            Codec[] codecs = leaves.codecs(dialect);
            @Nullable Object[] values = new Object[leaves.fitsOverColumns() ? leaves.size() : layout.length];
            for (int i = 0; i < layout.length; i++) {
                if (layout[i] > 0) {
                    values[i] = codecs[i].read(row, layout[i]);
                }
            }
            return values;
        }

        /** For each column of a class's leaves, where to read it, or 0 if it is not needed; null if one is missing. */
        public int @Nullable [] layout(EntityMapping concrete) {
            if (concrete == key.entity()) {
                return declaredLayout;
            }
            Optional<int[]> known = layouts.get(concrete);
            return (known != null ? known : layouts.computeIfAbsent(concrete, this::computeLayout)).orElse(null);
        }

        private Optional<int[]> computeLayout(EntityMapping concrete) {
            Leaves leaves = concrete.leaves();
            int[] layout = new int[leaves.columns().size()];
            for (int leaf = 0; leaf < leaves.size(); leaf++) {
                Mapping mapping = leaves.get(leaf).mapping();
                if ((mapping instanceof BasicMapping basic && !(basic.type() instanceof LazyType))
                        || (mapping instanceof ReferenceMapping reference && reference.direct())) {
                    List<Integer> positions = columns.get(leaves.get(leaf));
                    if (positions == null) {
                        return Optional.empty();
                    }
                    for (int i = 0; i < positions.size(); i++) {
                        layout[leaves.firstColumn(leaf) + i] = positions.get(i);
                    }
                }
            }
            return Optional.of(layout);
        }
    }

    /**
     * An embeddable, or null if all its leaves are.
     *
     * @param leaves an item for each leaf that is not a collection; a reference is a {@link Reference} if it is lazy,
     *     and an {@link Entity}, whose key is enough, if not
     */
    record Embedded(EmbeddedMapping mapping, Map<Attribute, ResultItem> leaves) implements ResultItem {}

    /** An object made from other items once they are loaded: by a constructor, or as a map entry, array or tuple. */
    record Combination(List<ResultItem> parts, Function<@Nullable Object[], @Nullable Object> combiner)
            implements ResultItem {}
}

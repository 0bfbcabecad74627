package dev.precept.core.translate.values;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.translate.tables.TypeCodes;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a value in a query is: its Java class, its columns, and how a Java value turns into them. */
public sealed interface ValueType {

    Class<?> javaType();

    List<SqlType> columnTypes();

    /** Whether users may pass this value for a parameter of this type. */
    boolean accepts(Object value);

    /**
     * One canonical value for each column. This is more lenient than {@link #accepts}, for the sake of constants.
     *
     * @throws IllegalArgumentException if the value has no form in this type
     */
    @Nullable
    Object[] encode(@Nullable Object value);

    private static IllegalArgumentException misfit(Object value, Class<?> type) {
        return new IllegalArgumentException("This " + BasicTypes.classOf(value).getSimpleName()
                + " cannot stand for a value of type " + type.getSimpleName() + ".");
    }

    private static List<SqlType> typesOf(List<Column> columns) {
        return columns.stream().map(Column::type).toList();
    }

    private static @Nullable Object[] partsOf(@Nullable Object key, EntityMapping entity) {
        @Nullable Object[] parts = new Object[entity.identifier().columns().size()];
        for (int i = 0; key != null && i < parts.length; i++) {
            parts[i] = Keys.part(key, i);
        }
        return parts;
    }

    /** A value in one column. */
    record Basic(BasicType type) implements ValueType {
        public static final Basic UNKNOWN = new Basic(Untyped.INSTANCE);

        /** The usual type of a class, or {@link #UNKNOWN}. */
        public static Basic of(Class<?> javaType) {
            BasicType type = usual(javaType);
            return type == null ? UNKNOWN : new Basic(type);
        }

        // Written out, because linking a record's own methods would slow the first query by tens of milliseconds.
        @Override
        public boolean equals(Object other) {
            return other instanceof Basic that && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return type.hashCode();
        }

        static @Nullable BasicType usual(Class<?> javaType) {
            return javaType == Object.class ? null : BasicTypes.of(javaType);
        }

        @Override
        public Class<?> javaType() {
            return type.javaType();
        }

        public SqlType sqlType() {
            return type.sqlType();
        }

        public boolean isUnknown() {
            return type == Untyped.INSTANCE;
        }

        /** Whether this is a number that is stored as itself, with no converter. */
        public boolean isPlainNumber() {
            return Numbers.isNumber(javaType()) && equals(of(javaType()));
        }

        /** The class that this value has in arithmetic: its own, or else its column's; {@code Object} if neither. */
        public Class<?> numberClass() {
            if (!sqlType().isNumeric()) {
                return Object.class;
            }
            return isPlainNumber() ? javaType() : sqlType().javaClass();
        }

        @Override
        public List<SqlType> columnTypes() {
            return List.of(sqlType());
        }

        @Override
        public boolean accepts(Object value) {
            if (javaType().isInstance(value)) {
                return true;
            }
            if (value instanceof Number) {
                return Numbers.isNumber(javaType());
            }
            if (value instanceof String || value instanceof Character || value instanceof char[]) {
                return isText(javaType());
            }
            // Date and Calendar stand for whichever part of a moment the column holds.
            boolean legacy = value instanceof java.util.Date
                    || value instanceof Calendar
                    || java.util.Date.class.isAssignableFrom(javaType())
                    || javaType() == Calendar.class;
            return legacy
                    && sqlType().isTemporal()
                    && of(BasicTypes.classOf(value)).sqlType().isTemporal();
        }

        private static boolean isText(Class<?> type) {
            return type == String.class || type == Character.class || type == char[].class || type == Character[].class;
        }

        @Override
        public @Nullable Object[] encode(@Nullable Object value) {
            return new @Nullable Object[] {toDatabase(value)};
        }

        /** The single column's value. */
        public @Nullable Object toDatabase(@Nullable Object value) {
            if (value == null || javaType().isInstance(value)) {
                return type.toDatabase(value);
            }
            Object adapted = adapt(value);
            if (adapted != null) {
                return type.toDatabase(adapted);
            }
            Object own = Untyped.INSTANCE.toDatabase(value);
            Object stored = own == null ? null : Coercion.to(sqlType(), own);
            if (stored == null) {
                throw misfit(value, javaType());
            }
            return stored;
        }

        /** The value in the attribute's own class, so that a converter sees it; null if it has no such form. */
        private @Nullable Object adapt(Object value) {
            if (value instanceof Number && Numbers.isNumber(javaType())) {
                return Numbers.convert(value, javaType());
            }
            if (value instanceof String text && javaType() == Character.class && text.length() == 1) {
                return text.charAt(0);
            }
            if (value instanceof String text && javaType() == char[].class) {
                return text.toCharArray();
            }
            return value instanceof Character && javaType() == String.class ? value.toString() : null;
        }
    }

    /** An entity, by its key. */
    record Entity(EntityMapping entity) implements ValueType {
        @Override
        public Class<?> javaType() {
            return entity.javaType();
        }

        @Override
        public List<SqlType> columnTypes() {
            return typesOf(entity.identifier().columns());
        }

        @Override
        public boolean accepts(Object value) {
            return entity.root().javaType().isInstance(value);
        }

        @Override
        public @Nullable Object[] encode(@Nullable Object value) {
            if (value != null && !accepts(value)) {
                return new Id(entity).encode(value);
            }
            return partsOf(value == null ? null : entity.identifier().keyOf(value), entity);
        }
    }

    /** The id of an entity, where no single attribute holds it. */
    record Id(EntityMapping entity) implements ValueType {
        @Override
        public Class<?> javaType() {
            return entity.identifier().javaType();
        }

        @Override
        public List<SqlType> columnTypes() {
            return typesOf(entity.identifier().columns());
        }

        @Override
        public boolean accepts(Object value) {
            return javaType().isInstance(value);
        }

        @Override
        public @Nullable Object[] encode(@Nullable Object value) {
            if (value == null || accepts(value)) {
                return partsOf(value == null ? null : entity.identifier().keyOfId(value), entity);
            }
            List<Attribute> attributes = entity.identifier().attributes();
            if (attributes.size() == 1 && attributes.get(0).mapping() instanceof BasicMapping basic) {
                return new Basic(basic.type()).encode(value);
            }
            throw misfit(value, javaType());
        }
    }

    /** An embeddable, by its columns. */
    record Embedded(EmbeddedMapping mapping) implements ValueType {
        @Override
        public Class<?> javaType() {
            return mapping.javaType();
        }

        @Override
        public List<SqlType> columnTypes() {
            return typesOf(mapping.columns());
        }

        @Override
        public boolean accepts(Object value) {
            return javaType().isInstance(value);
        }

        @Override
        public @Nullable Object[] encode(@Nullable Object value) {
            if (value != null && !accepts(value)) {
                throw misfit(value, javaType());
            }
            Leaves leaves = mapping.leaves();
            @Nullable Object[] state = leaves.read(value);
            @Nullable Object[] parts = new Object[mapping.columns().size()];
            for (int i = 0; i < state.length; i++) {
                Mapping leaf = leaves.get(i).mapping();
                if (leaf instanceof BasicMapping basic) {
                    parts[leaves.firstColumn(i)] = basic.type().toDatabase(state[i]);
                } else if (leaf instanceof ReferenceMapping reference && reference.direct()) {
                    @Nullable Object[] key = new Entity(reference.target()).encode(state[i]);
                    System.arraycopy(key, 0, parts, leaves.firstColumn(i), key.length);
                } else if (state[i] != null && !leaf.columns().isEmpty()) {
                    throw new IllegalArgumentException(leaves.get(i) + " does not refer to a primary key, so a "
                            + javaType().getSimpleName() + " cannot be one argument. Name its attributes one by one.");
                }
            }
            return parts;
        }
    }

    /** The class of an entity. An instance of an entity stands for its class. */
    record EntityClass(TypeCodes codes, Model model) implements ValueType {
        @Override
        public Class<?> javaType() {
            return Class.class;
        }

        @Override
        public List<SqlType> columnTypes() {
            return List.of(codes.sqlType());
        }

        @Override
        public boolean accepts(Object value) {
            return model.entity(value instanceof Class<?> type ? type : value.getClass()) != null;
        }

        @Override
        public @Nullable Object[] encode(@Nullable Object value) {
            if (value == null) {
                return new Object[1];
            }
            return new Object[] {codes.code(model.require(value instanceof Class<?> type ? type : value.getClass()))};
        }
    }

    /** Several values in parentheses. An argument for it is an {@code Object[]}. */
    record Row(List<ValueType> elements) implements ValueType {
        @Override
        public Class<?> javaType() {
            return Object[].class;
        }

        @Override
        public List<SqlType> columnTypes() {
            return elements.stream()
                    .flatMap(element -> element.columnTypes().stream())
                    .toList();
        }

        @Override
        public boolean accepts(Object value) {
            return value instanceof Object[] array && array.length == elements.size();
        }

        @Override
        public @Nullable Object[] encode(@Nullable Object value) {
            if (value != null && !accepts(value)) {
                throw misfit(value, javaType());
            }
            List<@Nullable Object> parts = new ArrayList<>();
            for (int i = 0; i < elements.size(); i++) {
                Collections.addAll(parts, elements.get(i).encode(value == null ? null : ((Object[]) value)[i]));
            }
            return parts.toArray();
        }
    }
}

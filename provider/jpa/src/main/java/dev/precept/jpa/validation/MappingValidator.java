package dev.precept.jpa.validation;

import dev.precept.core.context.Elements;
import dev.precept.core.context.Entry;
import dev.precept.core.context.Values;
import dev.precept.core.flush.EntityChange;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Leaves;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.text.JsonText;
import dev.precept.dbal.type.SqlType;
import dev.precept.jpa.event.LastCheck;
import dev.precept.validation.InvalidValuesException;
import dev.precept.validation.ValueViolation;
import dev.precept.validation.ValueViolation.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Holds the values that are about to be written against the lengths, precisions and nulls of the mapping. */
public final class MappingValidator implements LastCheck {
    private static final int SHOWN = 50;

    private final Model model;
    private final Map<Column, ColumnType> types = new ConcurrentHashMap<>();

    public MappingValidator(Model model) {
        this.model = model;
    }

    @Override
    public @Nullable RuntimeException objectTo(List<EntityChange> changes) {
        List<ValueViolation> all = new ArrayList<>();
        StringBuilder lines = new StringBuilder();
        for (EntityChange change : changes) {
            for (ValueViolation violation : change.kind() == EntityChange.Kind.DELETE
                    ? List.<ValueViolation>of()
                    : new Inspection(change).run()) {
                all.add(violation);
                if (all.size() <= SHOWN) {
                    lines.append("\n  " + change.entry() + ": " + violation.attribute() + " " + violation.message());
                }
            }
        }
        if (all.isEmpty()) {
            return null;
        }
        String more = all.size() > SHOWN ? "\n  and " + (all.size() - SHOWN) + " more" : "";
        return new InvalidValuesException(
                "Cannot flush, because values do not fit their columns:" + lines + more
                        + "\nCorrect the values, or widen the mapping and the columns.",
                all);
    }

    /** A column that is defined in SQL has a size that only the database knows. */
    private ColumnType typeOf(Column column) {
        return types.computeIfAbsent(
                column,
                unused -> model.schema()
                        .table(column.table())
                        .flatMap(table -> table.column(column.name()))
                        .filter(stored -> stored.definition() == null)
                        .map(stored -> stored.type())
                        .orElse(ColumnType.of(SqlType.OTHER)));
    }

    /** The look at one entity. */
    private final class Inspection {
        private final EntityChange change;
        private final Entry entry;
        private final EntityMapping entity;
        private final List<ValueViolation> found = new ArrayList<>();
        private final Set<String> reported = new HashSet<>();

        Inspection(EntityChange change) {
            this.change = change;
            this.entry = change.entry();
            this.entity = entry.mapping();
        }

        List<ValueViolation> run() {
            @Nullable Object[] before = change.before();
            if (before == null) {
                Leaves id = entity.identifier().leaves();
                @Nullable Object[] parts = id.read(entry.entity());
                for (int i = 0; i < parts.length; i++) {
                    // What is missing from an id is yet to be generated.
                    if (parts[i] != null) {
                        check(id.get(i).path(), id.get(i).mapping(), parts[i], true, false);
                    }
                }
            }
            for (int i = 0; i < entity.leaves().size(); i++) {
                Attribute leaf = entity.leaves().get(i);
                Object value = change.state()[i];
                if (!(leaf.mapping() instanceof CollectionMapping)
                        && i != entity.versionLeaf()
                        && (before == null
                                ? value != null || hasRow(leaf)
                                : !Values.same(leaf.mapping(), before[i], value))) {
                    // A subclass's column is nullable in a shared table, whatever its attribute says.
                    boolean required = !leaf.optional() && entity.attributes().contains(leaf);
                    check(leaf.path(), leaf.mapping(), value, before == null, required);
                }
            }
            change.collections()
                    .forEach(collection -> checkElements(entity.leaves().get(collection.leaf()), collection.after()));
            return found;
        }

        /** A secondary table gets no row if all its values are null. */
        private boolean hasRow(Attribute leaf) {
            List<Column> columns = leaf.mapping().columns();
            if (columns.isEmpty() || !entity.tableOf(columns.get(0)).secondary()) {
                return true;
            }
            for (int i = 0; i < entity.leaves().size(); i++) {
                if (change.state()[i] != null
                        && entity.leaves().get(i).mapping().columns().stream()
                                .anyMatch(column ->
                                        column.table().equals(columns.get(0).table()))) {
                    return true;
                }
            }
            return false;
        }

        private void checkElements(Attribute attribute, Elements elements) {
            CollectionMapping collection = (CollectionMapping) attribute.mapping();
            for (int i = 0; i < elements.size(); i++) {
                // A null element gets no row where its columns cannot say it.
                if (elements.value(i) != null) {
                    check(attribute.path(), collection.element(), elements.value(i), true, false);
                    if (collection.index() instanceof CollectionMapping.Key key) {
                        check(attribute.path(), key.mapping(), elements.key(i), true, false);
                    }
                }
            }
        }

        private void check(String path, Mapping mapping, @Nullable Object flat, boolean inserts, boolean required) {
            if (mapping instanceof EmbeddedMapping embedded) {
                @Nullable Object[] parts = Values.leavesOf(embedded, flat);
                for (int i = 0; i < parts.length; i++) {
                    Attribute leaf = embedded.leaves().get(i);
                    check(leaf.path(), leaf.mapping(), parts[i], inserts, false);
                }
                return;
            }
            Object value = mapping instanceof BasicMapping basic ? basic.type().toDatabase(flat) : flat;
            for (Column column : mapping.columns()) {
                if (inserts ? column.insertable() : column.updatable()) {
                    if (value == null && (required || !column.nullable())) {
                        report(path, Kind.NULL, 0, "must not be null");
                    } else if (value != null && !(mapping instanceof ReferenceMapping)) {
                        checkSize(path, value, typeOf(column));
                    }
                }
            }
        }

        private void checkSize(String path, Object value, ColumnType type) {
            ColumnType element = type.element();
            if (element != null && value instanceof String json && JsonText.parse(json) instanceof List<?> items) {
                boolean decimal = element.sqlType() == SqlType.DECIMAL;
                for (Object item : items) {
                    if (item != null) {
                        checkSize(path, decimal ? new BigDecimal(item.toString()) : item, element);
                    }
                }
            } else if (value instanceof String text
                    && (type.sqlType() == SqlType.VARCHAR || type.sqlType() == SqlType.CHAR)) {
                limit(path, Kind.LENGTH, text.codePointCount(0, text.length()), type.length(), "characters");
            } else if (value instanceof byte[] bytes && type.sqlType() == SqlType.VARBINARY) {
                limit(path, Kind.LENGTH, bytes.length, type.length(), "bytes");
            } else if (value instanceof BigDecimal number
                    && type.sqlType() == SqlType.DECIMAL
                    && number.signum() != 0) {
                int most = type.precision() - type.scale();
                long digits = (long) number.precision() - number.scale();
                if (digits == most) {
                    // The database rounds it, which may carry into a further digit.
                    digits = (long) number.setScale(type.scale(), RoundingMode.HALF_UP)
                                    .precision()
                            - type.scale();
                }
                limit(path, Kind.PRECISION, digits, most, "digits before the point");
            }
        }

        private void limit(String path, Kind kind, long actual, int most, String units) {
            if (actual > most) {
                report(path, kind, most, "has " + actual + " " + units + ", but at most " + most + " fit");
            }
        }

        /** Once for a reference with several columns, and for a collection with several like elements. */
        private void report(String path, Kind kind, int limit, String message) {
            if (reported.add(path + " " + message)) {
                found.add(new ValueViolation(entry.entity(), path, kind, limit, message));
            }
        }
    }
}

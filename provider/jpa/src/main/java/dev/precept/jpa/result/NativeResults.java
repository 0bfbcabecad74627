package dev.precept.jpa.result;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.type.BasicTypes;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition.ColumnResult;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition.ConstructorResult;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition.EntityResult;
import dev.precept.query.ResultMap;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the rows of native SQL are to become. The plan for reading them is made once their columns are known. */
public sealed interface NativeResults {

    /** Each column as the driver gives it. */
    static NativeResults plain(Model model) {
        return new OfClass(model, Object.class);
    }

    /** The class of each result. */
    Class<?> type();

    /**
     * The same results as the given class.
     *
     * @throws IllegalArgumentException if they cannot be of that class
     */
    NativeResults as(Class<?> resultClass);

    ResultPlan plan(ResultColumns columns);

    /** Tells of each entity in a result that the SQL is declared to lock in the database, and how. */
    default void forEachLocked(@Nullable Object result, BiConsumer<Object, LockModeType> action) {}

    private static IllegalArgumentException mismatch(Class<?> actual, Class<?> wanted) {
        return new IllegalArgumentException(
                "The query's results are of " + actual.getTypeName() + ", which is no " + wanted.getTypeName() + ".");
    }

    /** Rows as an entity, a basic value, an array, a tuple, a map, a record, or an object whose constructor takes all columns. */
    record OfClass(Model model, Class<?> type) implements NativeResults {

        @Override
        public NativeResults as(Class<?> resultClass) {
            if (BasicTypes.boxed(resultClass).isAssignableFrom(BasicTypes.boxed(type))) {
                return this;
            }
            if (type != Object.class) {
                throw mismatch(type, resultClass);
            }
            return new OfClass(model, resultClass);
        }

        @Override
        public ResultPlan plan(ResultColumns columns) {
            if (type == Object.class) {
                return new ResultPlan(values(columns), false);
            }
            ResultItem item = item(columns);
            return new ResultPlan(List.of(item), EntityColumns.joinsCollection(item));
        }

        private ResultItem item(ResultColumns columns) {
            EntityMapping entity = model.entity(type);
            if (entity != null) {
                return EntityColumns.withJoins(entity, columns, "");
            }
            if (type == Object[].class) {
                return new ResultItem.Combination(values(columns), Object[]::clone);
            }
            if (type == Tuple.class) {
                RowTuple.Heading heading = heading(columns);
                return new ResultItem.Combination(values(columns), values -> new RowTuple(heading, values.clone()));
            }
            if (type == List.class) {
                return new ResultItem.Combination(values(columns), values -> Arrays.asList(values.clone()));
            }
            if (type == Map.class || type == ResultMap.class) {
                return byLabel(columns);
            }
            ResultItem record = type.isRecord() ? record(columns) : null;
            if (record != null) {
                return record;
            }
            if (BasicTypes.of(type) == null && type != Number.class) {
                List<ConstructedResult.Argument> all = IntStream.rangeClosed(1, columns.count())
                        .mapToObj(column -> new ConstructedResult.Argument(column, null))
                        .toList();
                return ConstructedResult.item(type, all, columns);
            }
            if (columns.count() != 1) {
                throw new PersistenceException("A result of " + type.getTypeName()
                        + " takes one column, but the query selects " + columns + ".");
            }
            return columns.value(1, type);
        }

        /** Null if the columns are for another constructor than the record's own. */
        private @Nullable ResultItem record(ResultColumns columns) {
            List<@Nullable String> labels = new ArrayList<>();
            IntStream.rangeClosed(1, columns.count()).forEach(column -> labels.add(columns.label(column)));
            RecordLayout layout = new RecordLayout(type, labels, Collections.nCopies(labels.size(), Object.class));
            boolean overloaded = Arrays.stream(type.getDeclaredConstructors())
                            .anyMatch(constructor -> constructor.getParameterCount() == columns.count())
                    && type.getDeclaredConstructors().length > 1;
            if (overloaded && !layout.missing().isEmpty()) {
                return null;
            }
            if (!layout.fits()) {
                throw new PersistenceException(type.getName() + " has no column for " + layout.missing() + " among "
                        + columns + ". Label the columns like the components, or select just those, in their order.");
            }
            List<ResultItem> parts = new ArrayList<>();
            labels.forEach(label -> parts.add(columns.value(parts.size() + 1, layout.wanted(parts.size()))));
            return new ResultItem.Combination(parts, layout::create);
        }

        /** A label in capitals is taken for one that the database has folded, so that keys are the same on all. */
        private static ResultItem byLabel(ResultColumns columns) {
            List<String> keys = new ArrayList<>();
            for (int column = 1; column <= columns.count(); column++) {
                String label = columns.label(column);
                String key = label.equals(label.toUpperCase(Locale.ROOT)) ? label.toLowerCase(Locale.ROOT) : label;
                if (keys.contains(key)) {
                    throw new PersistenceException("A map cannot hold two columns named '" + key + "', among " + columns
                            + ". Give one another label.");
                }
                keys.add(key);
            }
            return new ResultItem.Combination(values(columns), values -> {
                ResultMap map = new ResultMap();
                for (int i = 0; i < values.length; i++) {
                    map.put(keys.get(i), values[i]);
                }
                return map;
            });
        }

        private static List<ResultItem> values(ResultColumns columns) {
            return IntStream.rangeClosed(1, columns.count())
                    .<ResultItem>mapToObj(column -> columns.value(column, Object.class))
                    .toList();
        }

        private static RowTuple.Heading heading(ResultColumns columns) {
            return RowTuple.Heading.of(IntStream.rangeClosed(1, columns.count())
                    .<TupleElement<?>>mapToObj(column -> new RowTuple.Element<>(Object.class, columns.label(column)))
                    .toList());
        }
    }

    /** Rows as a result set mapping describes them. */
    record Mapped(Model model, ResultSetMappingDefinition mapping, boolean alwaysArray) implements NativeResults {

        @Override
        public Class<?> type() {
            List<Class<?>> types = new ArrayList<>();
            mapping.entities().forEach(entity -> types.add(entity.entityClass()));
            mapping.constructors().forEach(constructor -> types.add(constructor.targetClass()));
            mapping.columns().forEach(column -> types.add(typeOf(column)));
            return types.size() == 1 && !alwaysArray ? types.get(0) : Object[].class;
        }

        private static Class<?> typeOf(ColumnResult column) {
            return BasicTypes.boxed(Objects.requireNonNullElse(column.type(), Object.class));
        }

        @Override
        public NativeResults as(Class<?> resultClass) {
            if (resultClass == Object[].class && type() != Object[].class) {
                return new Mapped(model, mapping, true);
            }
            if (type() != Object.class && !BasicTypes.boxed(resultClass).isAssignableFrom(type())) {
                throw mismatch(type(), resultClass);
            }
            return this;
        }

        @Override
        public ResultPlan plan(ResultColumns columns) {
            List<ResultItem> items = new ArrayList<>();
            Map<Integer, Integer> taken = new HashMap<>();
            for (EntityResult entity : mapping.entities()) {
                items.add(
                        new EntityColumns(model.require(entity.entityClass()), entity, columns, taken).item(List.of()));
            }
            for (ConstructorResult constructor : mapping.constructors()) {
                List<ConstructedResult.Argument> arguments = constructor.columns().stream()
                        .map(column -> new ConstructedResult.Argument(position(column, columns), column.type()))
                        .toList();
                items.add(ConstructedResult.item(constructor.targetClass(), arguments, columns));
            }
            for (ColumnResult column : mapping.columns()) {
                items.add(columns.value(position(column, columns), typeOf(column)));
            }
            return new ResultPlan(
                    alwaysArray ? List.of(new ResultItem.Combination(items, Object[]::clone)) : items, false);
        }

        @Override
        public void forEachLocked(@Nullable Object result, BiConsumer<Object, LockModeType> action) {
            for (int i = 0; i < mapping.entities().size(); i++) {
                LockModeType mode = mapping.entities().get(i).lockMode();
                Object entity = result instanceof Object[] row ? row[i] : result;
                // OPTIMISTIC is the annotation's default, and says only that the SQL takes no lock.
                if (entity != null && mode.name().startsWith("PESSIMISTIC")) {
                    action.accept(entity, mode);
                }
            }
        }

        private int position(ColumnResult column, ResultColumns columns) {
            List<Integer> found = columns.named(column.name());
            if (found.isEmpty()) {
                throw columns.missing(column.name(), "the result set mapping '" + mapping.name() + "'");
            }
            return found.get(0);
        }
    }
}

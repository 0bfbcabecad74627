package dev.precept.tools.query;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicType;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.query.Selected;
import dev.precept.core.translate.SelectPlan;
import dev.precept.core.type.BasicTypes;
import dev.precept.tools.command.TextTable;
import dev.precept.tools.fixtures.text.Notation;
import dev.precept.tools.fixtures.text.Paths;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EmbeddableType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.sql.Blob;
import java.sql.Clob;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query's results as text. An entity is spread over a column for each attribute that is no collection. */
final class ResultTable {
    private static final int BYTES_SHOWN = 16;

    /** An item of the select clause, or the attribute at a path from it. */
    private record Column(
            String heading, int item, @Nullable EntityMapping entity, String path) {}

    private final List<Column> columns = new ArrayList<>();
    private final int items;
    private final Model model;
    private final EntityManagerFactory factory;

    ResultTable(SelectPlan plan, Model model, EntityManagerFactory factory) {
        this.items = plan.items().size();
        this.model = model;
        this.factory = factory;
        for (int i = 0; i < items; i++) {
            Selected item = plan.items().get(i);
            String name = Objects.requireNonNullElse(item.alias(), String.valueOf(i + 1));
            EntityMapping entity = model.entity(item.javaType());
            if (entity == null) {
                columns.add(new Column(name, i, null, ""));
            } else {
                spread(items == 1 ? "" : name + ".", i, entity);
            }
        }
    }

    private void spread(String heading, int item, EntityMapping entity) {
        Paths.of(entity.attributes()).forEach((path, leaf) -> {
            if (!(leaf.mapping() instanceof CollectionMapping)) {
                columns.add(new Column(heading + path, item, entity, path));
            }
        });
    }

    String of(List<?> results) {
        TextTable table = new TextTable(columns.stream().map(Column::heading).toList());
        for (Object result : results) {
            table.add(columns.stream()
                    .map(column -> text(value(column, items == 1 ? result : ((Object[]) result)[column.item()])))
                    .toList());
        }
        return table.toString();
    }

    private @Nullable Object value(Column column, @Nullable Object item) {
        EntityMapping entity = column.entity();
        if (entity == null || item == null) {
            return item;
        }
        factory.getPersistenceUnitUtil().load(item);
        return Attribute.valueAt(entity.attributes(), column.path(), item);
    }

    private String text(@Nullable Object value) {
        if (value == null) {
            return "null";
        } else if (value instanceof Class<?> type) {
            return type.getSimpleName();
        } else if (value instanceof TimeZone zone) {
            return zone.getID();
        }
        BasicType basic = BasicTypes.of(
                value instanceof Blob ? Blob.class : value instanceof Clob ? Clob.class : BasicTypes.classOf(value));
        if (basic != null) {
            return basic.sqlType().isBinary()
                    ? hex((byte[]) requireNonNull(basic.toDatabase(value)))
                    : String.valueOf(new Notation(basic).write(value).text());
        } else if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> text(Array.get(value, i)))
                    .collect(joining(", ", "[", "]"));
        }
        EntityMapping entity = model.entity(value.getClass());
        if (entity != null) {
            return entity.describe(entity.identifier().keyOf(value));
        }
        return factory.getMetamodel().getEmbeddables().stream()
                .filter(type -> type.getJavaType() == value.getClass())
                .findAny()
                .map(type -> embedded(type, value))
                .orElseGet(value::toString);
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, BYTES_SHOWN))
                + (bytes.length > BYTES_SHOWN ? "... (" + bytes.length + " bytes)" : "");
    }

    private String embedded(EmbeddableType<?> type, Object value) {
        return type.getSingularAttributes().stream()
                .map(attribute -> attribute.getName() + "=" + text(read(attribute.getJavaMember(), value)))
                .collect(joining(", ", "{", "}"));
    }

    private static @Nullable Object read(Member member, Object holder) {
        try {
            ((AccessibleObject) member).setAccessible(true);
            return member instanceof Field field ? field.get(holder) : ((Method) member).invoke(holder);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + member + ".", e);
        }
    }
}

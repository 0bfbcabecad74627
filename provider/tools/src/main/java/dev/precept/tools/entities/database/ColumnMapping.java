package dev.precept.tools.entities.database;

import dev.precept.core.annotation.Annotation;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.type.SqlType;
import dev.precept.tools.entities.source.Marks;
import dev.precept.type.Json;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** The Java type and the annotations of one column. */
final class ColumnMapping {
    private static final Pattern COMPUTED = Pattern.compile("(?is)(.*\\s)?(generated always )?as ?\\(.*");

    /** All that MariaDB keeps of the type JSON, beside a long text. */
    private static final Pattern JSON_CHECK = Pattern.compile("check \\(json_valid\\(`[^`]+`\\)\\)");

    private ColumnMapping() {}

    /** A name as an annotation must hold it. */
    static String written(Name name) {
        return Name.parse(name.toString()).equals(name) && !name.text().contains(".")
                ? name.toString()
                : '"' + name.text() + '"';
    }

    /** An annotation with the name of a table, and with its schema unless that is the default one. */
    static Annotation located(Annotation annotation, String member, QualifiedName name) {
        Annotation named = annotation.with(member, written(name.name()));
        Name schema = name.schema() != null ? name.schema() : name.catalog();
        return schema == null ? named : named.with("schema", written(schema));
    }

    static boolean isFilledByDatabase(Column column) {
        return column.identity()
                || COMPUTED.matcher(column.definition() + " " + column.options())
                        .matches();
    }

    /** Whether a column's values could be the constants of an enum. */
    static boolean isEnumerable(Column column) {
        return !column.allowedValues().isEmpty()
                && column.allowedValues().stream()
                        .allMatch(value ->
                                value instanceof String text && text.matches("\\w+") && SourceVersion.isName(text));
    }

    /** The class that holds every value of a column whose type is portable. Ids are not expected to outgrow a long. */
    static Class<?> typeOf(Column column, boolean key, boolean wideIntegers) {
        SqlType type = column.sqlType();
        if (!column.type().unsigned()) {
            return type == SqlType.INTEGER && wideIntegers ? Long.class : type.javaClass();
        }
        return switch (type) {
            case TINYINT -> Short.class;
            case SMALLINT -> Integer.class;
            case INTEGER -> Long.class;
            case BIGINT -> key ? Long.class : BigInteger.class;
            default -> type.javaClass();
        };
    }

    /** {@code @Column}, with whatever differs from the defaults, after {@code @Lob} or {@code @Json} if one is due. */
    static List<Annotation> annotations(Relation relation, Column column) {
        if (JSON_CHECK.matcher(column.options()).matches()) {
            return annotations(relation, column.withOptions("").withDefinition("json"));
        }
        Annotation mapped = Marks.of("Column").with("name", written(column.name()));
        boolean key = relation.key.contains(column);
        if (!relation.view) {
            mapped = described(
                    sized(mapped, isWidened(relation, column) ? column.withDefinition(spelled(column)) : column),
                    column);
            mapped = column.nullable() || key ? mapped : mapped.with("nullable", false);
        }
        if (!key && String.valueOf(column.definition()).matches("(?i)jsonb?")) {
            return List.of(Marks.of(Json.class.getName()), mapped);
        }
        return column.sqlType().isLarge() ? List.of(Marks.of("Lob"), mapped) : List.of(mapped);
    }

    /** A {@code @JoinColumn} with whatever it does not take from the column that it refers to. */
    static Annotation joined(Annotation mapped, Relation relation, Column column, Column target) {
        String own = spelled(column);
        boolean alike =
                own.equals(spelled(target)) && !(isWidened(relation, column) && relation.isKey(List.of(column)));
        return described(alike ? mapped : mapped.with("columnDefinition", own), column);
    }

    /** Whether a column's Java type would by default get a larger column. */
    private static boolean isWidened(Relation relation, Column column) {
        return column.sqlType() == SqlType.INTEGER && relation.types.get(column.name()) == Long.class;
    }

    private static String spelled(Column column) {
        ColumnType type = column.type();
        if (column.definition() != null && !column.identity()) {
            return column.definition();
        }
        String name = type.sqlType().name().toLowerCase(Locale.ROOT);
        return switch (type.sqlType()) {
            case CHAR, VARCHAR -> type.length() == Integer.MAX_VALUE ? "text" : name + "(" + type.length() + ")";
            case DECIMAL -> name + "(" + type.precision() + "," + type.scale() + ")";
            default -> name + (type.unsigned() ? " unsigned" : "");
        };
    }

    private static Annotation described(Annotation mapped, Column column) {
        String options =
                ((Defaults.exists(column) ? "default " + Defaults.sqlOf(column) : "") + " " + column.options()).strip();
        Annotation full = options.isEmpty() ? mapped : mapped.with("options", options);
        return column.comment() == null ? full : full.with("comment", column.comment());
    }

    private static Annotation sized(Annotation mapped, Column column) {
        ColumnType type = column.type();
        ColumnType usual = ColumnType.of(type.sqlType());
        String definition = column.definition();
        if (definition == null && (type.unsigned() || type.sqlType() == SqlType.CHAR)) {
            definition = spelled(column);
        } else if (definition == null && !column.allowedValues().isEmpty() && !isEnumerable(column)) {
            definition = "enum("
                    + column.allowedValues().stream()
                            .map(value -> "'" + value.toString().replace("'", "''") + "'")
                            .collect(Collectors.joining(", "))
                    + ")";
        }
        if (definition != null && !definition.isBlank() && (!column.identity() || type.unsigned())) {
            return mapped.with("columnDefinition", definition);
        } else if (type.equals(usual)) {
            return mapped;
        } else if (type.sqlType() == SqlType.DECIMAL) {
            return mapped.with("precision", type.precision()).with("scale", type.scale());
        } else if (type.sqlType().isTemporal()) {
            return mapped.with("secondPrecision", type.precision());
        }
        return type.length() == usual.length() ? mapped : mapped.with("length", type.length());
    }
}

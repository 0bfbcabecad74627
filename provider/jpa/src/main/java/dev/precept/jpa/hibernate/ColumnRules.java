package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.model.BasicType;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.RecastType;
import dev.precept.dbal.type.SqlType;
import java.sql.Types;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates what is said about a column and the type of its values. */
final class ColumnRules {
    /** The length that Hibernate gives to its "long" types. */
    private static final int LONG = 32_600;

    private static final String TYPES = "dev.precept.type.";

    // The type codes that Hibernate adds to those of java.sql.Types.
    private static final int UUID = 3000;
    private static final int JSON = 3001;
    private static final int TIMESTAMP_UTC = 3003;
    private static final int JSON_ARRAY = 3018;
    private static final int LONG32VARCHAR = 4001;
    private static final int LONG32NVARCHAR = 4002;
    private static final int LONG32VARBINARY = 4003;
    private static final int ENUM = 6000;
    private static final int NAMED_ENUM = 6001;
    private static final int NAMED_ORDINAL_ENUM = 6003;

    private ColumnRules() {}

    static void addTo(Rules rules) {
        rules.translate("JdbcTypeCode", "value", ColumnRules::typeCode);
        rules.translate("Formula", "value", ColumnRules::formula);
        rules.translate("ColumnDefault", "value", ColumnRules::columnDefault);
        rules.translate("FractionalSeconds", "value", (site, annotation) -> {
            if (site.isBasic()) {
                site.suggest("Column", "secondPrecision", annotation.number("value", 0));
            } else {
                site.accept(annotation, "It has none in Hibernate either, unless it is on a basic attribute.");
            }
        });
        rules.translate("Check", "name constraints", ColumnRules::check);
        rules.translate("Comment", "value on", ColumnRules::comment);
    }

    private static void formula(Site site, Annotation annotation) {
        if (!site.isBasic() || site.isIdOrVersion()) {
            site.refuse(
                    annotation,
                    "on anything but a plain basic attribute",
                    "Map a generated column, or a column of a view.");
        } else if (site.has(Site.HIBERNATE + "Generated")) {
            site.refuse(annotation, "with @Generated", "Remove @Generated, and refresh the entity after a flush.");
        } else {
            site.add(
                    Site.MAPPING + "Formula",
                    Map.of("value", RowRules.sql(site, annotation, annotation.textOrEmpty("value"))));
        }
    }

    private static void columnDefault(Site site, Annotation annotation) {
        if (site.annotations().get("GeneratedValue").textOrEmpty("strategy").equals("IDENTITY")) {
            site.accept(annotation, "An identity column has its own default.");
        } else if (site.isCollection() || site.isEmbedded()) {
            site.refuse(
                    annotation,
                    "on a collection or an embeddable",
                    "Put the default in the columnDefinition of a @Column.");
        } else {
            site.suggest(GeneratorRules.FILLED, "onInsert", false);
            site.set(GeneratorRules.FILLED, "defaultValue", annotation.textOrEmpty("value"));
        }
    }

    private static void check(Site site, Annotation annotation) {
        var check = new Annotation(
                "CheckConstraint",
                Map.of("name", annotation.textOrEmpty("name"), "constraint", annotation.textOrEmpty("constraints")),
                annotation.origin());
        if (site.isEntity() || site.isBasic()) {
            site.append(site.isEntity() ? "Table" : "Column", "check", check);
        } else {
            site.refuse(
                    annotation,
                    "on anything but an entity or a basic attribute",
                    "Use the member check of the @Table, @JoinTable or @JoinColumn.");
        }
    }

    private static void comment(Site site, Annotation annotation) {
        if (annotation.text("on") == null && (site.isEntity() || site.isBasic())) {
            site.suggest(site.isEntity() ? "Table" : "Column", "comment", annotation.textOrEmpty("value"));
        } else {
            site.accept(annotation, "To have it in the schema, use the member comment of the standard annotation.");
        }
    }

    private static void typeCode(Site site, Annotation annotation) {
        int code = annotation.number("value", 0);
        if (code == JSON && site.isEmbedded() && !site.isIdOrVersion()) {
            jsonEmbeddable(site, annotation);
        } else if (site.isEmbedded() || site.types().stream().anyMatch(site.classes::isEmbeddable)) {
            site.refuse(
                    annotation,
                    "on embeddables, but for JSON of a single one,",
                    "Take @Embeddable off the class, and name its JSON properties as its columns were.");
        } else if (site.isToOne()
                || (site.isCollection() && (code == JSON || code == Types.ARRAY || !isListOfValues(site)))) {
            site.refuse(
                    annotation,
                    "on this collection or association",
                    "Use an AttributeConverter, or move it to the target's id.");
        } else if (code == JSON || code == JSON_ARRAY) {
            boolean jackson = site.classes.find("com.fasterxml.jackson.databind.ObjectMapper") != null
                    || site.classes.find("tools.jackson.databind.ObjectMapper") != null;
            site.add(TYPES + "Json", Map.of("jackson", jackson));
        } else if (code == Types.ARRAY) {
            site.add(TYPES + "ArrayColumn");
        } else if (code == ENUM || code == NAMED_ENUM) {
            site.suggest("Enumerated", "value", "STRING");
        } else if (code == Types.CLOB || code == Types.NCLOB || code == Types.BLOB) {
            site.add("Lob");
        } else {
            storedAs(site, annotation, code);
        }
    }

    private static void jsonEmbeddable(Site site, Annotation annotation) {
        if (site.classes.hasMemberWith(
                site.classes.find(site.type()),
                "ManyToOne",
                "OneToOne",
                "OneToMany",
                "ManyToMany",
                "ElementCollection",
                Site.HIBERNATE + "Formula",
                Site.HIBERNATE + "TenantId")) {
            site.refuse(
                    annotation,
                    "on an embeddable with an association, a collection, a formula or a tenant",
                    "Move that to the entity.");
        }
        Embeddings.refuseInside(
                site,
                "in an embeddable that is stored as JSON",
                "Remove it, or move that attribute to the entity.",
                "CreationTimestamp UpdateTimestamp CurrentTimestamp Generated GeneratedColumn ColumnDefault Immutable Check");
        site.remove("Embedded");
        site.add(TYPES + "Json", Map.of("byColumns", true));
    }

    private static boolean isListOfValues(Site site) {
        return site.has("ElementCollection") && !site.type().endsWith("Map");
    }

    private static void storedAs(Site site, Annotation annotation, int code) {
        String type = sqlType(code);
        if (type == null) {
            site.refuse(
                    annotation,
                    "with the code " + code,
                    code == NAMED_ORDINAL_ENUM
                            ? "Give the column a type of text and use @Enumerated(STRING), or write a dev.precept.type.CustomType."
                            : "Write an AttributeConverter, or a dev.precept.type.CustomType.");
            return;
        }
        Class<?> plain = site.plainClass();
        if (plain != null && !canHold(SqlType.valueOf(type), plain)) {
            site.refuse(
                    annotation,
                    "with " + type + " for the class " + plain.getSimpleName(),
                    "Give it an AttributeConverter to a class that such a column holds.");
            return;
        }
        site.add(TYPES + "StoredAs", Map.of("value", type));
        if (code == Types.LONGVARCHAR || code == Types.LONGNVARCHAR || code == Types.LONGVARBINARY) {
            site.suggest("Column", "length", LONG);
        } else if (code == LONG32VARCHAR || code == LONG32NVARCHAR || code == LONG32VARBINARY) {
            site.suggest("Column", "length", Integer.MAX_VALUE);
        }
    }

    /** False only where the binder would object too. The usual column of a Date or a Calendar depends on more. */
    private static boolean canHold(SqlType column, Class<?> plain) {
        BasicType usual = BasicTypes.of(plain);
        return usual == null
                || Date.class.isAssignableFrom(plain)
                || Calendar.class.isAssignableFrom(plain)
                || RecastType.of(usual, column) != null;
    }

    private static @Nullable String sqlType(int code) {
        return switch (code) {
            case Types.BIT, Types.BOOLEAN -> "BOOLEAN";
            case Types.TINYINT -> "TINYINT";
            case Types.SMALLINT -> "SMALLINT";
            case Types.INTEGER -> "INTEGER";
            case Types.BIGINT -> "BIGINT";
            case Types.REAL -> "REAL";
            case Types.DOUBLE -> "DOUBLE";
            case Types.NUMERIC, Types.DECIMAL -> "DECIMAL";
            case Types.CHAR, Types.NCHAR -> "CHAR";
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR, LONG32VARCHAR, LONG32NVARCHAR ->
                "VARCHAR";
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, LONG32VARBINARY -> "VARBINARY";
            case Types.DATE -> "DATE";
            case Types.TIME -> "TIME";
            case Types.TIME_WITH_TIMEZONE -> "TIME_WITH_ZONE";
            case Types.TIMESTAMP -> "TIMESTAMP";
            case Types.TIMESTAMP_WITH_TIMEZONE, TIMESTAMP_UTC -> "TIMESTAMP_WITH_ZONE";
            case UUID -> "UUID";
            default -> null;
        };
    }
}

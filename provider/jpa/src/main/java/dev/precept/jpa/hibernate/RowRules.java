package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates what decides which rows are seen, and how they are written. */
final class RowRules {
    /** The filter that all restrictions are conditions of. */
    static final String RESTRICTION = "restriction";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(?!alias\\})[\\w-]+\\}");
    private static final Pattern SUBQUERY = Pattern.compile("\\bselect\\b", Pattern.CASE_INSENSITIVE);

    private RowRules() {}

    static void addTo(Rules rules) {
        rules.translate(
                "SQLRestriction Where",
                "value clause",
                (site, annotation) -> restriction(site, annotation, "whereSql"));
        rules.translate(
                "SQLJoinTableRestriction WhereJoinTable",
                "value clause",
                (site, annotation) -> restriction(site, annotation, "joinTableWhereSql"));
        String ofFilters = "name condition deduceAliasInjectionPoints aliases";
        rules.translate("Filter", ofFilters, (site, annotation) -> filter(site, annotation, "whereSql"));
        rules.translate(
                "FilterJoinTable", ofFilters, (site, annotation) -> filter(site, annotation, "joinTableWhereSql"));
        rules.translate(
                "FilterDef", "name defaultCondition parameters autoEnabled applyToLoadByKey", FilterDefinitions::check);
        rules.translate("SoftDelete", "columnName options comment strategy converter", SoftDeletes::check);
        rules.translate("SQLDelete", "sql callable verify check table", RowRules::delete);
        rules.translate("Immutable", "", RowRules::immutable);
        rules.translate("DynamicInsert", "value", (site, annotation) -> {
            if (annotation.flag("value", true) && isOnEntity(site, annotation)) {
                site.add(Site.MAPPING + "OmitNulls");
            }
        });
        rules.translate("View", "query", (site, annotation) -> {
            if (isOnEntity(site, annotation)) {
                site.add(Site.MAPPING + "View", Map.of("value", annotation.textOrEmpty("query")));
            }
        });
        rules.translate("Cache", "usage region includeLazy include", RowRules::cache);
        rules.translate("NaturalId", "mutable", (site, annotation) -> {
            if (site.file.annotations().has("Embeddable")) {
                site.refuse(annotation, "in an embeddable", "Move it to the embedded attribute.");
            }
            site.add(Site.MAPPING + "NaturalId", annotation.members());
        });
        rules.translate("TenantId", "", (site, annotation) -> {
            if (!site.isBasic() || site.has("Version")) {
                site.refuse(
                        annotation,
                        "on a version, or anything but a basic attribute",
                        "Declare a filter for the tenant, and set the attribute yourself.");
            }
            site.add("dev.precept.filter.TenantColumn");
            site.suggest("Column", "nullable", false);
        });
    }

    /** A user's SQL, unless it has a placeholder that Hibernate would fill. */
    static String sql(Site site, Annotation annotation, String text) {
        Matcher placeholder = PLACEHOLDER.matcher(text.replaceAll("'[^']*'", ""));
        if (placeholder.find()) {
            site.refuse(
                    annotation,
                    "with " + placeholder.group(),
                    "Write the schema's name in its place, or for a table's alias nothing.");
        }
        return text;
    }

    private static void restriction(Site site, Annotation annotation, String member) {
        String text = annotation.textOrEmpty(annotation.has("clause") ? "clause" : "value");
        if (!text.isBlank()) {
            condition(
                    site,
                    annotation,
                    Map.of("name", RESTRICTION, member, sql(site, annotation, text), "enabledByDefault", true));
        }
    }

    private static void filter(Site site, Annotation annotation, String member) {
        String name = annotation.textOrEmpty("name");
        String usual = site.classes.defaultCondition(name);
        String text = annotation.text("condition") != null ? annotation.text("condition") : usual;
        site.refuseMember(
                annotation,
                "aliases",
                "Name the columns without an alias. Each that is mapped is found in its own table.");
        if (!annotation.flag("deduceAliasInjectionPoints", true)
                && text != null
                && SUBQUERY.matcher(text).find()) {
            // Hibernate then leaves a bare name to the subquery's table, where Precept ties it to the filtered row.
            site.refuse(
                    annotation,
                    "with a subquery and no deduceAliasInjectionPoints",
                    "Name each column of the subquery's own tables by an alias, and then remove that member.");
        }
        if (usual == null || text == null || text.isBlank()) {
            site.refuse(
                    annotation,
                    "without a @FilterDef and a condition",
                    "Define the filter '" + name + "' on a class of the unit.");
        } else {
            condition(
                    site,
                    annotation,
                    Map.of(
                            "name",
                            name,
                            member,
                            annotation.allNested("aliases").isEmpty() ? sql(site, annotation, text) : text));
        }
    }

    private static void condition(Site site, Annotation annotation, Map<String, Object> members) {
        if (site.isMember() ? !site.isCollection() : site.has("Embeddable")) {
            site.refuse(
                    annotation,
                    "on anything but an entity or a collection",
                    "Move it to the entity whose rows it is to hide.");
        }
        site.add("dev.precept.filter.Filter", members);
    }

    private static void delete(Site site, Annotation annotation) {
        if (site.isMember()) {
            site.refuse(annotation, "on a collection", "Map the collection's rows as an entity.");
        } else if (isOnEntity(site, annotation)) {
            String plain = "Write a plain statement. Its row count is checked if the entity has a version.";
            site.refuseMember(annotation, "callable", plain, "false");
            if (site.classes.hasMemberWith(site.file, "Version")) {
                site.refuseMember(annotation, "check", plain, "NONE", "COUNT");
                site.refuseMember(
                        annotation,
                        "verify",
                        plain,
                        "org.hibernate.jdbc.Expectation",
                        "org.hibernate.jdbc.Expectation$RowCount");
            } else {
                site.refuseMember(annotation, "check", plain, "NONE");
                site.refuseMember(
                        annotation,
                        "verify",
                        plain,
                        "org.hibernate.jdbc.Expectation",
                        "org.hibernate.jdbc.Expectation$None");
            }
            site.refuseMember(
                    annotation,
                    "table",
                    "Leave it out. Only the entity's own table can have one.",
                    "",
                    site.annotations().get("Table").textOrEmpty("name"));
            site.add(Site.MAPPING + "DeleteSql", Map.of("value", sql(site, annotation, annotation.textOrEmpty("sql"))));
        }
    }

    private static void immutable(Site site, Annotation annotation) {
        if (site.isCollection()) {
            site.set(Site.MAPPING + "InsertOnly", "elements", true);
        } else if (!site.isMember() && site.has("Embeddable")) {
            site.accept(annotation, "It has none on an embeddable in Hibernate either.");
        } else if (site.isMember()
                || ((site.isEntity() || site.has("MappedSuperclass")) && isOnEntity(site, annotation))) {
            // On any other class, ImmutableClasses finds it.
            site.add(Site.MAPPING + "InsertOnly");
        }
    }

    private static void cache(Site site, Annotation annotation) {
        if (site.isMember()) {
            site.accept(annotation, "The shared cache holds entities, and no collections.");
        } else {
            site.add(
                    "Cacheable",
                    Map.of("value", !annotation.textOrEmpty("usage").equals("NONE")));
        }
    }

    private static boolean isOnEntity(Site site, Annotation annotation) {
        if (!site.isEntity()) {
            site.accept(annotation, "It has none in Hibernate either, unless it is on the entity itself.");
        }
        return site.isEntity();
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Translates the annotations of values that the application does not give: ids, times, and what the database fills. */
final class GeneratorRules {
    static final String FILLED = Site.MAPPING + "FilledByDatabase";

    static final String OWN_GENERATOR = "Implement dev.precept.mapping.IdGenerator, and name it in @GeneratedBy.";

    /** Tells the binder that a counterpart holds in an entity's row alone. Hibernate generates nothing for an element. */
    private static final String ROW_ONLY = "rowOnly";

    private static final List<String> RANDOM_UUIDS = List.of("uuid2", "org.hibernate.id.UUIDGenerator");

    private GeneratorRules() {}

    static void addTo(Rules rules) {
        rules.translate(
                "CreationTimestamp",
                "source",
                (site, annotation) -> timestamp(site, annotation, Set.of("INSERT"), "VM"));
        rules.translate(
                "UpdateTimestamp",
                "source",
                (site, annotation) -> timestamp(site, annotation, Set.of("INSERT", "UPDATE"), "VM"));
        rules.translate(
                "CurrentTimestamp",
                "event timing source",
                (site, annotation) -> timestamp(site, annotation, events(annotation, "timing", "ALWAYS"), "DB"));
        rules.translate("Generated", "event value sql writable", GeneratorRules::generated);
        rules.translate("GeneratedColumn", "value", GeneratorRules::generatedColumn);
        rules.translate("UuidGenerator", "style algorithm", GeneratorRules::uuid);
        rules.translate("GenericGenerator", "name type strategy parameters", GeneratorRules::generic);
    }

    /** The writes that an annotation is for. Hibernate 6 has an older member beside {@code event}. */
    private static Set<String> events(Annotation annotation, String older, String byDefault) {
        if (annotation.has("event") && !annotation.has(older)) {
            return Set.copyOf(annotation.texts("event"));
        }
        String timing = annotation.has(older) ? annotation.textOrEmpty(older) : byDefault;
        return timing.equals("ALWAYS") ? Set.of("INSERT", "UPDATE") : Set.of(timing);
    }

    private static void timestamp(Site site, Annotation annotation, Set<String> events, String usualSource) {
        boolean database = (annotation.has("source") ? annotation.textOrEmpty("source") : usualSource).equals("DB");
        boolean updates = events.contains("UPDATE");
        if (site.has("Version") && updates && !database) {
            site.accept(annotation, "A version that is a time follows each update without it.");
        } else if (site.isIdOrVersion() || !site.isBasic()) {
            site.refuse(
                    annotation,
                    "on anything but a plain basic attribute",
                    "Remove it from a version, and set an id in a @PrePersist callback.");
        } else if (!events.contains("INSERT")) {
            site.refuse(annotation, "without the event INSERT", "Set the time in a @PreUpdate callback.");
        } else {
            site.add(
                    Site.MAPPING + "Stamped",
                    Map.of("onUpdate", updates, "replace", true, "database", database, "bulk", false, ROW_ONLY, true));
            if (!updates) {
                site.add(Site.MAPPING + "InsertOnly", Map.of(ROW_ONLY, true));
            }
        }
    }

    private static void generated(Site site, Annotation annotation) {
        String sql = annotation.text("sql");
        if (sql != null) {
            site.refuseMember(
                    annotation, "writable", "Remove either that or the sql, as Hibernate demands too.", "false");
            site.set(FILLED, "sql", RowRules.sql(site, annotation, sql));
        }
        Set<String> events = events(annotation, "value", "INSERT");
        fill(site, annotation, events.contains("INSERT"), events.contains("UPDATE"));
        site.set(FILLED, "written", annotation.flag("writable", false));
        site.set(FILLED, ROW_ONLY, true);
    }

    private static void generatedColumn(Site site, Annotation annotation) {
        fill(site, annotation, true, true);
        // MariaDB has no computed column that is required.
        site.set("Column", "nullable", true);
        String others = site.annotations().get("Column").textOrEmpty("options");
        site.set(
                "Column",
                "options",
                ("generated always as (" + annotation.textOrEmpty("value") + ") stored " + others).strip());
    }

    private static void fill(Site site, Annotation annotation, boolean onInsert, boolean onUpdate) {
        if (site.isIdOrVersion() || !site.isBasic()) {
            site.refuse(
                    annotation,
                    "on anything but a plain basic attribute",
                    "Use @GeneratedValue or @GeneratedBy for an id, and let Precept count a version. Otherwise refresh the entity.");
        }
        site.set(FILLED, "onInsert", onInsert);
        site.set(FILLED, "onUpdate", onUpdate);
    }

    private static void uuid(Site site, Annotation annotation) {
        site.refuseMember(annotation, "algorithm", OWN_GENERATOR, "org.hibernate.id.uuid.UuidValueGenerator");
        site.refuseMember(annotation, "style", OWN_GENERATOR, "AUTO", "RANDOM", "TIME", "VERSION_6", "VERSION_7");
        if (!site.has("Id")) {
            site.refuse(annotation, "on anything but an id", "Set the value in a @PrePersist callback.");
        }
        int version = switch (annotation.textOrEmpty("style")) {
            case "TIME" -> 1;
            case "VERSION_6" -> 6;
            case "VERSION_7" -> 7;
            default -> 4;
        };
        site.add(Site.MAPPING + "GeneratedUuid", Map.of("version", version));
    }

    private static void generic(Site site, Annotation annotation) {
        boolean random = RANDOM_UUIDS.contains(annotation.textOrEmpty(annotation.has("type") ? "type" : "strategy"));
        boolean used =
                site.annotations().get("GeneratedValue").texts("generator").equals(annotation.texts("name"));
        if (random && used && annotation.allNested("parameters").isEmpty()) {
            site.add(Site.MAPPING + "GeneratedUuid", Map.of("version", 4));
        } else {
            site.refuse(
                    annotation,
                    "for anything but random UUIDs, beside its id,",
                    "Use a strategy of @GeneratedValue with @SequenceGenerator or @TableGenerator, or else @GeneratedBy.");
        }
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.mapping.DeletionMark;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gives the entities that have Hibernate's {@code SoftDelete} an attribute for its column, as a {@link DeletionMark}. */
final class SoftDeletes {
    private static final String UNSPECIFIED = Site.HIBERNATE + "SoftDelete$UnspecifiedConversion";

    private SoftDeletes() {}

    static void check(Site site, Annotation annotation) {
        site.refuseMember(
                annotation, "strategy", "Use DELETED, ACTIVE or TIMESTAMP.", "DELETED", "ACTIVE", "TIMESTAMP");
        String converter = annotation.textOrEmpty("converter");
        if (!converter.equals(UNSPECIFIED) && Flags.counterpartOf(converter).startsWith("org.hibernate.")) {
            site.refuse(annotation, "with " + converter, "Write an AttributeConverter of your own.");
        }
        if (site.isMember() && (!ownsTable(site) || site.has("OneToMany"))) {
            site.refuse(
                    annotation,
                    "on anything but an entity, an element collection or the owning side of a many-to-many",
                    "Move it to one of those.");
        } else if (!site.isMember() && site.classes.isSubentity(site.file)) {
            site.refuse(annotation, "on a subclass", "Move it to the topmost entity.");
        }
    }

    /** Hibernate also marks the rows of an entity's join tables and collection tables, which have a column for that. */
    static void markCollection(Site site) {
        Annotation stated = site.annotations().find(Site.HIBERNATE + "SoftDelete");
        if (ownsTable(site)) {
            stated = stated != null ? stated : site.classes.softDeleteAround(site.file);
            if (stated != null) {
                markRows(site, stated);
            }
        }
    }

    private static boolean ownsTable(Site site) {
        boolean inTarget = site.association().text("mappedBy") != null
                || (site.has("OneToMany") && site.has("JoinColumn") && !site.has("JoinTable"));
        return site.isCollection() && !inTarget;
    }

    private static void markRows(Site site, Annotation stated) {
        boolean active = stated.textOrEmpty("strategy").equals("ACTIVE");
        String converter = stated.textOrEmpty("converter");
        List<?> noAndYes =
                converter.isEmpty() || converter.equals(UNSPECIFIED) ? List.of(false, true) : Flags.valuesOf(converter);
        if (noAndYes.isEmpty()) {
            site.refuse(
                    stated,
                    "with a converter of your own, for the table of a collection,",
                    "Use one of Hibernate's converters, or map the rows of that table as an entity.");
            return;
        }
        Map<String, Object> members = new HashMap<>(stated.members());
        members.keySet().retainAll(Set.of("options", "comment"));
        members.put("column", columnOf(stated));
        members.put("timed", stated.textOrEmpty("strategy").equals("TIMESTAMP"));
        members.put("live", noAndYes.get(active ? 1 : 0));
        members.put("marked", noAndYes.get(active ? 0 : 1));
        site.add(DeletionMark.class.getName(), members);
    }

    private static String columnOf(Annotation stated) {
        return Objects.requireNonNullElse(
                stated.text("columnName"), stated.textOrEmpty("strategy").equals("ACTIVE") ? "active" : "deleted");
    }

    static void addMarks(DraftUnit unit, Classes classes) {
        for (DraftClass entity : unit.entities()) {
            Annotation stated = entity.parent().isPresent()
                    ? null
                    : classes.softDelete(classes.find(entity.javaType().getName()));
            if (stated != null) {
                addMark(entity, stated);
            }
        }
    }

    private static void addMark(DraftClass entity, Annotation stated) {
        boolean timed = stated.textOrEmpty("strategy").equals("TIMESTAMP");
        boolean active = stated.textOrEmpty("strategy").equals("ACTIVE");
        Map<String, Object> column = new HashMap<>(stated.members());
        column.keySet().retainAll(Set.of("options", "comment"));
        column.put("name", columnOf(stated));
        column.put("nullable", timed);
        String converter = stated.textOrEmpty("converter");
        entity.addAttribute("deletionMark", timed ? Instant.class : Boolean.class)
                .annotate(DeletionMark.class, "value", !active)
                .annotate(Column.class, column)
                .annotate(
                        Convert.class,
                        timed || converter.isEmpty() || converter.equals(UNSPECIFIED)
                                ? Map.of("disableConversion", true)
                                : Map.of("converter", Flags.counterpartOf(converter)));
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.mapping.DeletionMark;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gives the entities that have Hibernate's {@code SoftDelete} an attribute for its column, as a {@link DeletionMark}. */
final class SoftDeletes {
    private static final String UNSPECIFIED = Site.HIBERNATE + "SoftDelete$UnspecifiedConversion";
    private static final String AS_ENTITY = "Map the rows of the collection's table as an entity with @SoftDelete.";

    private SoftDeletes() {}

    static void check(Site site, Annotation annotation) {
        site.refuseMember(
                annotation, "strategy", "Use DELETED, ACTIVE or TIMESTAMP.", "DELETED", "ACTIVE", "TIMESTAMP");
        String converter = annotation.textOrEmpty("converter");
        if (!converter.equals(UNSPECIFIED) && Flags.counterpartOf(converter).startsWith("org.hibernate.")) {
            site.refuse(annotation, "with " + converter, "Write an AttributeConverter of your own.");
        }
        if (site.isMember()) {
            site.refuse(annotation, "on a collection", AS_ENTITY);
        } else if (site.classes.isSubentity(site.file)) {
            site.refuse(annotation, "on a subclass", "Move it to the topmost entity.");
        }
    }

    /** Hibernate also marks the rows of an entity's join tables and collection tables, which have a column for that. */
    static void checkCollection(Site site) {
        boolean inTarget = site.association().text("mappedBy") != null
                || (site.has("OneToMany") && site.has("JoinColumn") && !site.has("JoinTable"));
        Annotation around = site.isCollection() && !inTarget ? site.classes.softDelete(site.file) : null;
        if (around != null && !site.has(around.type())) {
            site.refuse(around, "for the table of a collection", AS_ENTITY);
        }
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
        column.put("name", Objects.requireNonNullElse(stated.text("columnName"), active ? "active" : "deleted"));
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

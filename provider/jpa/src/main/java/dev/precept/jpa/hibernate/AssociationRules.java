package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import java.util.Map;
import java.util.stream.Stream;

/** Translates what is said about associations and collections. */
final class AssociationRules {
    private static final String NULL_IF_MISSING = Site.MAPPING + "NullIfMissing";

    private AssociationRules() {}

    static void addTo(Rules rules) {
        rules.translate("OnDelete", "action", AssociationRules::onDelete);
        rules.translate("Cascade", "value", AssociationRules::cascade);
        rules.translate("NotFound", "action", AssociationRules::notFound);
        rules.translate("Fetch", "value", (site, annotation) -> eagerIf(site, annotation, "JOIN"));
        rules.translate("LazyCollection LazyToOne", "value", (site, annotation) -> eagerIf(site, annotation, "FALSE"));
        rules.translate(
                "Bag", "", (site, annotation) -> site.accept(annotation, "A list without @OrderColumn is a bag."));
        rules.translate("SortNatural", "", (site, annotation) -> {
            if (site.type().startsWith("java.util.Sorted")) {
                site.accept(annotation, "A sorted collection has its natural order without it.");
            } else {
                site.refuse(annotation, "on a " + site.type(), "Declare a SortedSet or a SortedMap.");
            }
        });
    }

    private static void onDelete(Site site, Annotation annotation) {
        boolean applies = site.isMember()
                ? site.isToOne() || site.isCollection()
                : site.classes.lineage(site.file).stream()
                        .skip(1)
                        .anyMatch(above -> above.annotations()
                                .get("Inheritance")
                                .textOrEmpty("strategy")
                                .equals("JOINED"));
        if (applies) {
            site.add(Site.MAPPING + "OnDelete", Map.of("value", annotation.textOrEmpty("action")));
        } else {
            site.accept(annotation, "There is no foreign key here.");
        }
    }

    private static void cascade(Site site, Annotation annotation) {
        String association = site.association().type();
        if (association.isEmpty() || association.equals("ElementCollection")) {
            site.accept(annotation, "Only an association cascades.");
            return;
        }
        for (String operation : annotation.texts("value")) {
            switch (operation) {
                case "ALL", "PERSIST", "MERGE", "REMOVE", "REFRESH", "DETACH" ->
                    site.append(association, "cascade", operation);
                case "DELETE" -> site.append(association, "cascade", "REMOVE");
                case "DELETE_ORPHAN" -> site.set(association, "orphanRemoval", true);
                case "REPLICATE" -> site.accept(annotation, "An EntityManager does not replicate.");
                default ->
                    site.refuse(
                            annotation,
                            "of " + operation,
                            "Cascade PERSIST and MERGE for SAVE_UPDATE, and lock each entity for LOCK.");
            }
        }
    }

    /** Loading by a join is tuning, but that it happens at once is not: a detached entity then has the target. */
    private static void eagerIf(Site site, Annotation annotation, String eager) {
        if (annotation.textOrEmpty("value").equals(eager) && (site.isToOne() || site.isCollection())) {
            site.set(site.association().type(), "fetch", "EAGER");
        } else {
            site.accept(annotation, "Loading works on sets without it.");
        }
    }

    private static void notFound(Site site, Annotation annotation) {
        if (!hasOwnColumns(site)) {
            site.accept(annotation, "A target that is stored elsewhere is null, or no element, if it is missing.");
            return;
        }
        site.set(site.association().type(), "fetch", "EAGER");
        if (annotation.textOrEmpty("action").equals("IGNORE")) {
            site.add(NULL_IF_MISSING);
        }
        site.suggest(
                site.has("JoinColumns") ? "JoinColumns" : "JoinColumn",
                "foreignKey",
                new Annotation("ForeignKey", Map.of("value", "NO_CONSTRAINT"), annotation.origin()));
    }

    private static boolean hasOwnColumns(Site site) {
        return site.isToOne()
                && site.association().text("mappedBy") == null
                && Stream.of("JoinTable", "Id", "MapsId", "PrimaryKeyJoinColumn")
                        .noneMatch(site::has);
    }

    /** In Hibernate, an eager reference to a row that is restricted or soft-deleted is null. */
    static void allowHiddenTarget(Site site) {
        Annotation association = site.association();
        if (hasOwnColumns(site)
                && !association.textOrEmpty("fetch").equals("LAZY")
                && site.classes.isRestricted(
                        association.has("targetEntity") ? association.textOrEmpty("targetEntity") : site.type())) {
            site.add(NULL_IF_MISSING);
        }
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.jpa.mapping.annotation.ClassFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Judges the members of an embeddable or a superclass where it is used, since that decides what they can do. */
final class Embeddings {
    /** The annotations that end up in the standard's {@code Column}, which an override replaces. */
    private static final List<String> OF_COLUMNS =
            List.of("GeneratedColumn", "FractionalSeconds", "Check", "Comment", "JdbcTypeCode");

    private Embeddings() {}

    /** A field or a getter, by its key in the class file. */
    private record Member(ClassFile file, String key, Annotations annotations) {
        Site site(Classes classes, Annotations said) {
            // What is wrong with the member itself is reported at the member.
            return new Site(file, key, said, classes, new Findings());
        }

        boolean isNamed(String attribute) {
            int open = key.indexOf("()");
            return open < 0
                    ? key.equals(attribute)
                    : key.substring(0, open).replaceFirst("^(get|is)", "").equalsIgnoreCase(attribute);
        }
    }

    static void check(Site site) {
        if (site.isCollection()) {
            refuseInside(
                    site,
                    "in the embeddable of a collection",
                    "Remove it, or make that class an entity.",
                    "Formula TenantId Immutable");
        } else if (site.has("EmbeddedId")) {
            refuseInside(
                    site,
                    "in an embedded id",
                    "Move that attribute to the entity, or set it in a @PrePersist callback.",
                    "Formula Generated GeneratedColumn UpdateTimestamp");
        }
        for (Annotation override : site.annotations().all("AttributeOverride")) {
            keepAcross(site, override);
        }
    }

    /** Refuses some of Hibernate's annotations, separated by spaces, at any depth in the embeddables of a member. */
    static void refuseInside(Site site, String how, String remedy, String names) {
        refuseInside(site, site, how, remedy, names.split(" ", -1), new HashSet<>());
    }

    private static void refuseInside(
            Site site, Site holder, String how, String remedy, String[] names, Set<String> seen) {
        for (Member member : membersOf(holder)) {
            String label = member.file().className() + "." + member.key().replaceFirst("\\(.*", "()");
            if (seen.add(label)) {
                for (String name : names) {
                    Annotation found = member.annotations().find(Site.HIBERNATE + name);
                    if (found != null) {
                        site.refuse(found, how + ", on " + label + ",", remedy);
                    }
                }
                refuseInside(site, member.site(site.classes, member.annotations()), how, remedy, names, seen);
            }
        }
    }

    /** In Hibernate an override replaces the standard's {@code Column}, and its own annotations still hold. */
    private static void keepAcross(Site site, Annotation override) {
        String path = override.textOrEmpty("name");
        Annotation column = override.nested("column");
        for (Member member : at(site, site.isCollection() ? path.replaceFirst("^(key|value)\\.", "") : path)) {
            Site overridden = member.site(
                    site.classes,
                    member.annotations()
                            .without(one -> one.type().equals("Column"))
                            .then(new Annotation("Column", column.members(), column.origin())));
            for (String name : OF_COLUMNS) {
                member.annotations().all(Site.HIBERNATE + name).forEach(one -> Rules.ALL.apply(overridden, one));
            }
            Annotation kept = overridden.annotations().get("Column");
            if (!kept.members().equals(column.members())) {
                site.replace(override, override.with("column", kept));
            }
        }
    }

    private static List<Member> at(Site holder, String path) {
        int dot = path.indexOf('.');
        List<Member> found = new ArrayList<>();
        for (Member member : membersOf(holder)) {
            if (dot < 0 && member.isNamed(path)) {
                found.add(member);
            } else if (dot >= 0 && member.isNamed(path.substring(0, dot))) {
                found.addAll(at(member.site(holder.classes, member.annotations()), path.substring(dot + 1)));
            }
        }
        return found;
    }

    /** Those of a class, or of the embeddables that a member's type names, with the inherited ones. */
    private static List<Member> membersOf(Site holder) {
        List<ClassFile> files = new ArrayList<>();
        if (!holder.isMember()) {
            files.addAll(holder.classes.lineage(holder.file));
        }
        for (String type : holder.types()) {
            if (holder.classes.isEmbeddable(type)) {
                files.addAll(holder.classes.lineage(holder.classes.find(type)));
            }
        }
        List<Member> members = new ArrayList<>();
        for (ClassFile file : files) {
            for (Map<String, Annotations> some : List.of(file.fields(), file.methods())) {
                some.forEach((key, annotations) -> {
                    // A record repeats the annotations of a field on the method of its name.
                    boolean maps = !key.contains("(") || key.matches("(get|is)[^(]+\\(\\).*");
                    if (maps && !annotations.has("Transient")) {
                        members.add(new Member(file, key, annotations));
                    }
                });
            }
        }
        return members;
    }
}

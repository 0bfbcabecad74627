package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What becomes of each annotation of Hibernate 6 and 7, by its simple name. */
final class Rules {
    /** What is done with one annotation, and the members that this takes care of. Null stands for all. */
    record Rule(@Nullable Set<String> members, BiConsumer<Site, Annotation> action) {}

    static final Rules ALL = new Rules();

    private final Map<String, Rule> byName = new HashMap<>();

    private Rules() {
        Verdicts.addTo(this);
        ColumnRules.addTo(this);
        GeneratorRules.addTo(this);
        RowRules.addTo(this);
        AssociationRules.addTo(this);
    }

    /** Has an action translate annotations. Any member but those named is refused. Spaces separate names. */
    void translate(String names, String members, BiConsumer<Site, Annotation> action) {
        put(names, new Rule(Set.of(members.split(" ", -1)), action));
    }

    void accept(String names, String reason) {
        put(names, new Rule(null, (site, annotation) -> site.accept(annotation, reason)));
    }

    void refuse(String names, String remedy) {
        put(names, new Rule(null, (site, annotation) -> site.refuse(annotation, "", remedy)));
    }

    /** For annotations that only hold repeated ones, which stand beside them. */
    void unpack(String names) {
        translate(names, "value", (site, annotation) -> {});
    }

    private void put(String names, Rule rule) {
        for (String name : names.strip().split("\\s+", -1)) {
            if (byName.put(name, rule) != null) {
                throw new IllegalStateException("There are two rules for " + name + ".");
            }
        }
    }

    /** The rule of an annotation. One that is nested in another, as overrides for dialects are, has that one's. */
    @Nullable
    Rule of(String simpleName) {
        return byName.getOrDefault(simpleName, byName.get(simpleName.replaceFirst("[$.].*", "")));
    }

    void apply(Site site, Annotation annotation) {
        Rule rule = of(annotation.type().substring(Site.HIBERNATE.length()));
        if (rule == null) {
            site.refuse(annotation, "", "Precept does not know this annotation of Hibernate. Remove it.");
            return;
        }
        for (String member : new TreeSet<>(annotation.members().keySet())) {
            if (rule.members() != null && !rule.members().contains(member)) {
                site.refuse(annotation, "with the member " + member, "Precept does not know that member. Remove it.");
            }
        }
        rule.action().accept(site, annotation);
    }
}

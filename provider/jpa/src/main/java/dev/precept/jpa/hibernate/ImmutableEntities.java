package dev.precept.jpa.hibernate;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.extension.UnitSetup;
import dev.precept.jpql.ParsedQuery;
import dev.precept.jpql.QueryRewriter;
import java.util.HashSet;
import java.util.Set;

/** Refuses a bulk update of an entity that has Hibernate's {@code Immutable}, as Hibernate 7 does unless told otherwise. */
record ImmutableEntities(Set<Class<?>> classes) implements QueryRewriter {
    private static final String MODE = "hibernate.query.immutable_entity_update_query_handling_mode";

    static void guard(Model model, UnitSetup unit) {
        Set<Class<?>> classes = new HashSet<>();
        for (EntityMapping entity : model.entities()) {
            // That of a mapped superclass is among these too, but has no effect, and so no counterpart.
            if (entity.annotations().has(Site.HIBERNATE + "Immutable")
                    && entity.annotations().has(Site.MAPPING + "InsertOnly")) {
                entity.withDescendants().forEach(one -> classes.add(one.javaType()));
            }
        }
        if (!classes.isEmpty() && !String.valueOf(unit.properties().get(MODE)).matches("(?i)\\s*(allow|warning)\\s*")) {
            unit.rewriteQueries(new ImmutableEntities(classes));
        }
    }

    @Override
    public ParsedQuery rewrite(ParsedQuery query) {
        Class<?> target = query.originalKind() == ParsedQuery.Kind.UPDATE ? query.entityClass() : null;
        if (target != null && classes.contains(target)) {
            throw new IllegalArgumentException("Cannot update " + target.getName()
                    + ", which is @Immutable. Remove that annotation, or set " + MODE + " to allow.");
        }
        return query;
    }
}

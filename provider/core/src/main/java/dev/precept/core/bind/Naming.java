package dev.precept.core.bind;

import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.mistake.Mistake;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.mapping.NamingRule;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns what users write, and the names of their classes and attributes, into names of database objects. A name is first
 * a logical one, by which the mapping refers to the object and from which default names are made. Naming rules then give
 * the physical one.
 */
final class Naming {
    private final MappingDraft draft;
    private final MappingDraft.Defaults defaults;

    /** By identity, since equal physical names may come from different logical ones. */
    private final IdentityHashMap<Name, Name> logicalNames = new IdentityHashMap<>();

    Naming(MappingDraft draft) {
        this.draft = draft;
        this.defaults = draft.defaults();
    }

    /** Two names joined by an underscore, delimited if either is. */
    static Name joined(Name first, Name second) {
        return new Name(first.text() + "_" + second.text(), first.delimited() || second.delimited());
    }

    Name name(String written) {
        return defaults.delimited() ? new Name(written, true) : Name.parse(written);
    }

    Name name(@Nullable String written, Name otherwise) {
        return written == null || written.isBlank() ? otherwise : name(written);
    }

    @Nullable
    Name optional(@Nullable String written) {
        return written == null || written.isBlank() ? null : name(written);
    }

    boolean hasOptions() {
        return !draft.options().isEmpty();
    }

    /** The settings of an entity. */
    EntityOptions options(Class<?> entity) {
        return draft.options().getOrDefault(entity, EntityOptions.DEFAULT);
    }

    /** The name in the database of something that an entity's mapping calls for. */
    Name physical(NamingRule.Kind kind, Name logical, Class<?> entity) {
        return renamed(kind, logical, entity, draft.namingRules());
    }

    Name renamed(NamingRule.Kind kind, Name logical, Class<?> entity, List<NamingRule> rules) {
        Boolean delimited = options(entity).delimited();
        Name name = logical;
        if (delimited != null && !delimited) {
            name = Name.parse(name.text());
        }
        for (NamingRule rule : rules) {
            String text = rule.rename(kind, name, entity);
            if (text == null || text.isBlank()) {
                throw new Mistake(
                        "A naming rule gave no name for " + name + ".", "Return the text of the name to keep it.");
            }
            name = new Name(text, name.delimited());
        }
        if (delimited != null && delimited) {
            name = new Name(name.text(), true);
        }
        if (name.equals(logical)) {
            return logical;
        }
        logicalNames.put(name, logical);
        return name;
    }

    /** The physical name of a table or a sequence, with those of its catalog and schema. */
    QualifiedName physical(NamingRule.Kind kind, Namespace namespace, Name logical, Class<?> entity) {
        Namespace complete = namespace.or(defaults.namespace());
        return new QualifiedName(
                optionalPhysical(NamingRule.Kind.SCHEMA, complete.catalog(), entity),
                optionalPhysical(NamingRule.Kind.SCHEMA, complete.schema(), entity),
                physical(kind, logical, entity));
    }

    @Nullable
    Name optionalPhysical(NamingRule.Kind kind, @Nullable String written, Class<?> entity) {
        Name logical = optional(written);
        return logical == null ? null : physical(kind, logical, entity);
    }

    /** The logical name that a physical one was made from. */
    Name logical(Name physical) {
        return logicalNames.isEmpty() ? physical : logicalNames.getOrDefault(physical, physical);
    }

    /** Whether the mapping means an object, by either of its names. */
    boolean means(Name written, Name physical) {
        return physical.matches(written) || logical(physical).matches(written);
    }
}

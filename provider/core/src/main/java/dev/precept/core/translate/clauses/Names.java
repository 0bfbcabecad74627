package dev.precept.core.translate.clauses;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.Path;
import dev.precept.core.query.StandardFunction;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.text.Spelling;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds out what a name means that is not a variable. */
final class Names {
    private final Scope scope;
    private final Translation translation;

    Names(Scope scope) {
        this.scope = scope;
        this.translation = scope.translation();
    }

    /** Whether a path can start with this name. */
    boolean startsPath(String name) {
        return scope.variable(name) != null || rootWith(name) != null;
    }

    /** A root's attribute, a select item, an entity type, or a constant of whichever enum it turns out to meet. */
    Term bare(Path.Identifier identifier) {
        String name = identifier.name();
        Variable root = rootWith(name);
        if (root != null) {
            if (!root.equals(scope.variable(Scope.THIS))) {
                translation.extension("An attribute without its variable", identifier.span());
            }
            return scope.paths().member(root.term(), name, false);
        }
        Term item = scope.resultVariable(name);
        if (item != null) {
            if (!scope.allowsWindows()) {
                translation.extension("A result variable outside order by", identifier.span());
            }
            return item;
        }
        EntityMapping entity = translation.findEntity(name);
        if (entity != null) {
            return new Constants(scope).entityType(entity);
        }
        if (identifier.mayNameThePresent()) {
            translation.extension("This name for the present", identifier.span());
            return present(name);
        }
        return constantOfMet(null, identifier);
    }

    private Term present(String name) {
        return name.endsWith("instant")
                ? Term.Value.of(Instant.class, type -> SqlExpression.Call.of(SqlFunction.CURRENT_INSTANT, type))
                : scope.expressions()
                        .term(new Expression.Call(StandardFunction.valueOf(name.toUpperCase(Locale.ROOT))));
    }

    /** A constant of the enum that it turns out to meet, which must have the simple name if one is given. */
    private Term constantOfMet(@Nullable String enumName, Path.Identifier identifier) {
        String name = identifier.name();
        return new Term.Open(Object.class, met -> {
            translation.at(identifier.span());
            if (enumName != null
                    && (met == null || !met.javaType().getSimpleName().equals(enumName))) {
                throw unknown(enumName);
            }
            if (met == null || !met.javaType().isEnum()) {
                throw unknown(name);
            }
            translation.extension("An enum's constant without its class", identifier.span());
            return new Constants(scope)
                    .literal(new JavaNames(translation).enumConstant(met.javaType(), name))
                    .meet(met);
        });
    }

    /** The root that has this attribute: {@code this} if it does, or else the nearest. */
    private @Nullable Variable rootWith(String name) {
        Variable implicit = scope.variable(Scope.THIS);
        if (implicit != null && has(implicit, name)) {
            return implicit;
        }
        return scope.visibleRoots().stream()
                .filter(root -> has(root, name))
                .findFirst()
                .orElse(null);
    }

    private static boolean has(Variable variable, String attribute) {
        return variable.term() instanceof Term.Items items
                ? items.byName().containsKey(attribute)
                : variable.term() instanceof Term.Entity entity
                        && entity.entity().attribute(attribute) != null;
    }

    /** The enum constant or entity class that a dotted name spells out; null if it is an ordinary path. */
    @Nullable
    Term qualifiedConstant(Path.Member member) {
        String qualifier = member.parent().dotted();
        String head = member.head();
        if (qualifier == null || head == null || scope.variable(head) != null) {
            return null;
        }
        Variable root = rootWith(head);
        // A package may share its name with an attribute, but then a class's name is still in the way.
        if (root != null && qualifier.equals(qualifier.toLowerCase(Locale.ROOT))) {
            return null;
        }
        EntityMapping entity = translation.findEntity(qualifier + "." + member.name());
        if (entity != null) {
            return new Constants(scope).entityType(entity);
        }
        JavaNames java = new JavaNames(translation);
        Class<?> type = java.findClass(qualifier);
        if (type == null) {
            boolean simpleName = root == null && qualifier.equals(head) && Character.isUpperCase(head.charAt(0));
            return simpleName ? constantOfMet(head, new Path.Identifier(member.name(), member.span())) : null;
        }
        translation.at(member.span());
        return new Constants(scope)
                .literal(type.isEnum() ? java.enumConstant(type, member.name()) : java.constant(type, member));
    }

    private InvalidQueryException unknown(String name) {
        List<String> known = new ArrayList<>(scope.variableNames());
        List<Variable> roots = scope.visibleRoots();
        roots.add(scope.variable(Scope.THIS));
        for (Variable root : roots) {
            if (root != null && root.term() instanceof Term.Entity entity) {
                entity.entity().attributes().forEach(attribute -> known.add(attribute.name()));
            }
        }
        known.addAll(translation.entityNames());
        String suggestion = Spelling.suggestion(name, known);
        return translation.problem("'" + name + "' is not a variable, an attribute, an entity or an enum's package."
                + (suggestion.isEmpty() ? " Declare it in the from clause." : suggestion));
    }
}

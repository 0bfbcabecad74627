package dev.precept.core.translate.clauses;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Path;
import dev.precept.core.translate.tables.Association;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.text.Spelling;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;

/** Resolves paths: variables, attributes, downcasts, and the keys and positions of collections. */
public final class Paths {
    /** A path's term, with the condition under which its downcasts hold. */
    record Resolved(Term term, SqlPredicate guard) {}

    private final Scope scope;
    private final Translation translation;

    Paths(Scope scope) {
        this.scope = scope;
        this.translation = scope.translation();
    }

    /** A path as an expression. Where a downcast fails, the predicate around it is false, or else it is null. */
    Term term(Path path) {
        Resolved resolved = resolve(path, false);
        List<SqlPredicate> guards = scope.guards();
        if (guards != null && !resolved.guard().isAlways()) {
            guards.add(resolved.guard());
            return resolved.term();
        }
        return nullUnlessGuarded(resolved);
    }

    Term nullUnlessGuarded(Resolved resolved) {
        if (resolved.guard().isAlways() || resolved.term() instanceof Term.Plural) {
            return resolved.term();
        }
        Term.Value value = scope.values().of(resolved.term());
        List<SqlExpression> columns = new ArrayList<>();
        for (SqlExpression column : scope.values().columns(value)) {
            SqlExpression.Case.When when = new SqlExpression.Case.When(resolved.guard(), column);
            columns.add(new SqlExpression.Case(null, List.of(when), null, column.type()));
        }
        return new Term.Value(SqlExpression.Row.of(columns), value.type());
    }

    /**
     * Follows a path.
     *
     * @param optional whether rows in which the path breaks off stay in the result
     */
    Resolved resolve(Path path, boolean optional) {
        if (path instanceof Path.Identifier identifier) {
            return identifier(identifier);
        }
        if (path instanceof Path.Member member) {
            Term constant = new Names(scope).qualifiedConstant(member);
            if (constant != null) {
                return new Resolved(constant, SqlPredicate.always());
            }
            Resolved parent = resolve(member.parent(), optional);
            if (parent.term() instanceof Term.Open open) {
                // Only what cannot be resolved stays open, and closing it says so.
                open.meet(null);
            }
            translation.at(member.span());
            boolean mayBreakOff = optional || !parent.guard().isAlways();
            return new Resolved(member(parent.term(), member.name(), mayBreakOff), parent.guard());
        }
        if (path instanceof Path.Treat treat) {
            return treat(resolve(treat.path(), optional), treat.subtype());
        }
        if (path instanceof Path.Key key) {
            return new Resolved(index(key.map(), true), SqlPredicate.always());
        }
        Path map = ((Path.Value) path).map();
        collectionOf(map, "value");
        return resolve(map, optional);
    }

    private Resolved identifier(Path.Identifier identifier) {
        translation.at(identifier.span());
        Variable variable = scope.variable(identifier.name());
        if (variable != null) {
            variable.countUses(1);
            return new Resolved(variable.term(), variable.guard());
        }
        return new Resolved(new Names(scope).bare(identifier), SqlPredicate.always());
    }

    /** One step along a path. */
    Term member(Term parent, String name, boolean optional) {
        if (parent instanceof Term.Entity entity) {
            return termOf(attribute(entity.entity(), name), entity.tables());
        }
        if (parent instanceof Term.Embedded embedded) {
            String owner = embedded.mapping().javaType().getSimpleName();
            return termOf(attribute(embedded.mapping().attributes(), owner, name), embedded.holder());
        }
        if (parent instanceof Term.Reference reference) {
            EntityMapping target = reference.mapping().target();
            Attribute attribute = attribute(target, name);
            boolean inForeignKey = reference.mapping().direct()
                    && target.identifier().attributes().contains(attribute);
            return termOf(
                    attribute,
                    inForeignKey ? scope.joins().idOf(reference) : scope.joins().join(reference, optional));
        }
        if (parent instanceof Term.Items items) {
            Term item = items.byName().get(name);
            if (item == null) {
                throw translation.problem("The subquery has no item '" + name + "'. It has "
                        + items.byName().keySet() + "; name any other with 'as'.");
            }
            return item;
        }
        if (parent instanceof Term.Plural plural) {
            throw translation.problem("A path cannot go on from the collection " + plural.attribute()
                    + ". Join it, and take '" + name + "' from the join's variable.");
        }
        if (parent instanceof Term.Value value && value.sql().type() == SqlType.JSON) {
            throw translation.problem("A path cannot go on to '" + name + "' inside a value that is stored as JSON."
                    + " Use the database's JSON functions, by name or in native SQL, or give it a column of its own.");
        }
        throw translation.problem("A basic value has no attributes, so '" + name + "' cannot follow it.");
    }

    /** Follows a dotted path that the model gives; the empty path leads to the term itself. */
    public Term follow(Term start, String dottedPath) {
        Term term = start;
        for (String name : dottedPath.isEmpty() ? new String[0] : dottedPath.split("\\.", -1)) {
            term = member(term, name, true);
        }
        return term;
    }

    private static Term termOf(Attribute attribute, Columns holder) {
        return Term.of(attribute.mapping(), attribute, holder);
    }

    private Attribute attribute(EntityMapping entity, String name) {
        if (entity.attribute(name) == null) {
            for (EntityMapping subtype : entity.withDescendants()) {
                if (subtype.attribute(name) != null) {
                    throw translation.problem("Unknown attribute '" + name + "' of " + entity.name() + ". Its subclass "
                            + subtype.name() + " has it: write treat(... as " + subtype.name() + ")." + name + ".");
                }
            }
        }
        return attribute(entity.attributes(), entity.name(), name);
    }

    /** The attribute with a name, or a problem that suggests the nearest. */
    private Attribute attribute(List<Attribute> attributes, String owner, String name) {
        Attribute attribute = Attribute.find(attributes, name);
        if (attribute == null) {
            List<String> known = attributes.stream().map(Attribute::name).toList();
            String suggestion = Spelling.suggestion(name, known);
            throw translation.problem("Unknown attribute '" + name + "' of " + owner + "."
                    + (suggestion.isEmpty() ? " It has " + String.join(", ", known) + "." : suggestion));
        }
        return attribute;
    }

    Resolved treat(Resolved treated, EntityName name) {
        Term.Entity entity = entity(treated.term(), "treat");
        EntityMapping subtype = subtype(entity.entity(), name);
        return new Resolved(
                new Term.Entity(subtype, entity.tables()),
                SqlPredicate.and(treated.guard(), entity.tables().isA(subtype)));
    }

    EntityMapping subtype(EntityMapping entity, EntityName name) {
        EntityMapping subtype = translation.entity(name);
        if (!subtype.isA(entity)) {
            throw translation.problem(
                    "Cannot treat " + entity.name() + " as " + subtype.name() + ", which is not a subclass of it.");
        }
        return subtype;
    }

    /** The term as an entity with its tables, which are joined if need be without dropping any row. */
    Term.Entity entity(Term term, String operator) {
        if (term instanceof Term.Reference reference) {
            return new Term.Entity(scope.joins().join(reference, true));
        }
        if (term instanceof Term.Entity entity) {
            return entity;
        }
        if (term instanceof Term.Open open) {
            open.meet(null);
        }
        throw translation.problem(operator + "(...) needs an entity: a variable, or a path to a to-one association.");
    }

    /** The map key, or else the list position, of the element that a variable stands for. */
    Term index(Expression variable, boolean mapKey) {
        Association association = collectionOf(variable, mapKey ? "key" : "index");
        CollectionMapping.Index index = ((CollectionMapping) association.mapping()).index();
        if (index == null || (mapKey && index instanceof CollectionMapping.Position)) {
            throw translation.problem(
                    mapKey
                            ? "This variable is not joined to a map, so it has no key."
                            : "This variable is not joined to a list with an @OrderColumn, so it has no index.");
        }
        return index(association, index);
    }

    /** The position or key of an association's element. */
    public Term index(Association association, CollectionMapping.Index index) {
        if (index instanceof CollectionMapping.Position position) {
            return new Term.Value(association.row().column(position.column()), ValueType.Basic.of(Integer.class));
        }
        if (index instanceof CollectionMapping.Key key) {
            return Term.of(key.mapping(), null, association.row());
        }
        String path = ((CollectionMapping.KeyAttribute) index).path();
        Term element = Term.elementOf(association);
        return path.isEmpty() ? id(element) : follow(element, path);
    }

    private Association collectionOf(Expression expression, String operator) {
        if (expression instanceof Path.Treat treat) {
            return collectionOf(treat.path(), operator);
        }
        if (expression instanceof Path.Identifier identifier) {
            translation.at(identifier.span());
            Variable variable = scope.variable(identifier.name());
            Association association = variable == null ? null : variable.association();
            if (variable != null && association != null && association.mapping() instanceof CollectionMapping) {
                variable.countUses(1);
                return association;
            }
        }
        throw translation.problem(operator + "(...) needs the variable of a join to a collection.");
    }

    /** The id of an entity. */
    Term id(Term term) {
        Term.Value key = scope.values().of(term);
        if (!(key.type() instanceof ValueType.Entity type)) {
            throw translation.problem("id(...) needs an entity: a variable, or a path to a to-one association.");
        }
        Identifier identifier = type.entity().identifier();
        if (identifier.idClass() != null) {
            return new Term.Value(key.sql(), new ValueType.Id(type.entity()));
        }
        Columns columns = new Columns.Known(identifier.columns(), scope.values().columns(key));
        Term id = termOf(identifier.attributes().get(0), columns);
        return id instanceof Term.Reference ? id(id) : id;
    }
}

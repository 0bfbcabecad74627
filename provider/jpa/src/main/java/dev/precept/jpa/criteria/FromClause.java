package dev.precept.jpa.criteria;

import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Join;
import dev.precept.core.query.Path;
import dev.precept.core.query.Path.Treat;
import dev.precept.core.query.Root;
import dev.precept.core.query.Source;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import jakarta.persistence.metamodel.Attribute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Lowers the roots of one query with their joins. It is opened before the query's other clauses, which use its
 * variables, and closed after them, because how they use a join decides whether that is narrowed to a subtype.
 */
final class FromClause {

    private final Lowering lowering;
    private final List<? extends FromTerm<?, ?>> roots;
    private final Map<Variable, String> names = new HashMap<>();

    FromClause(Lowering lowering, List<? extends FromTerm<?, ?>> roots) {
        this.lowering = lowering;
        this.roots = roots;
        for (FromTerm<?, ?> root : roots) {
            if (!root.isCorrelated()) {
                names.put(root.variable(), lowering.declare(root.variable()));
            }
            for (JoinTerm<?, ?> join : root.variable().family()) {
                names.put(join.variable(), lowering.declare(join.variable()));
            }
        }
    }

    /** The clause, after which its variables are out of scope. */
    List<Root> close() {
        Map<Variable, Join> joins = new HashMap<>();
        Map<Variable, Set<String>> needs = new HashMap<>();
        for (FromTerm<?, ?> root : roots) {
            for (JoinTerm<?, ?> join : root.variable().family()) {
                List<String> references = lowering.references();
                int before = references.size();
                joins.put(join.variable(), lowerJoin(join.variable()));
                needs.put(join.variable(), new HashSet<>(references.subList(before, references.size())));
            }
        }
        List<Root> clause = new ArrayList<>(roots.size());
        Set<String> undeclared = new HashSet<>(names.values());
        List<Variable> waiting = new ArrayList<>();
        for (FromTerm<?, ?> root : roots) {
            Variable variable = root.variable();
            List<Join> own = new ArrayList<>();
            undeclared.remove(names.get(variable));
            variable.family().forEach(join -> waiting.add(join.variable()));
            for (Variable join : takeReady(waiting, needs, undeclared)) {
                own.add(narrowed(Objects.requireNonNull(joins.get(join)), join));
            }
            Source source = root.isCorrelated() ? lowering.reference(variable.declared()) : entityOf(variable);
            clause.add(new Root(source, names.get(variable), own));
        }
        if (!waiting.isEmpty()) {
            lowering.reject("The on conditions of two joins refer to each other. Move one of them to where.");
        }
        names.keySet().forEach(lowering::forget);
        return clause;
    }

    /** Joins have no order of their own, so each waits until all that it refers to is declared. */
    private List<Variable> takeReady(List<Variable> waiting, Map<Variable, Set<String>> needs, Set<String> undeclared) {
        List<Variable> ready = new ArrayList<>();
        int next = 0;
        while (next < waiting.size()) {
            String name = names.get(waiting.get(next));
            if (Objects.requireNonNull(needs.get(waiting.get(next))).stream()
                    .allMatch(need -> need.equals(name) || !undeclared.contains(need))) {
                ready.add(waiting.remove(next));
                undeclared.remove(name);
                next = 0;
            } else {
                next++;
            }
        }
        return ready;
    }

    private Join lowerJoin(Variable variable) {
        Variable.Link link = variable.link();
        Attribute<?, ?> attribute = link.attribute();
        Source source = attribute == null
                ? entityOf(variable)
                : new Path.Member(link.parent().lower(lowering), attribute.getName());
        Expression on = lowering.ofOptional(variable.on());
        return new Join(Kind.valueOf(link.joinType().name()), link.fetch(), source, names.get(variable), on);
    }

    /**
     * A join that is only ever seen as one subtype is JPQL's {@code join treat(...)}. Any other keeps all its rows, and
     * so does a fetch, which must not leave a collection incomplete.
     */
    private Join narrowed(Join join, Variable variable) {
        Class<?> subtype = variable.onlySubtype();
        if (subtype == null || join.fetch() || lowering.isUsedUntreated(variable)) {
            return join;
        }
        EntityName entity = EntityName.of(subtype);
        Source source = join.source() instanceof Path path ? new Treat(path, entity) : entity;
        return new Join(join.kind(), false, source, join.alias(), join.on());
    }

    private static EntityName entityOf(Variable variable) {
        return EntityName.of(variable.type().getJavaType());
    }
}

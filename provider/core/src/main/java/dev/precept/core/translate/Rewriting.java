package dev.precept.core.translate;

import dev.precept.core.jpql.Jpql;
import dev.precept.core.jpql.Piece;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Ordering;
import dev.precept.core.query.Path;
import dev.precept.core.query.Predicate;
import dev.precept.core.query.Query;
import dev.precept.core.query.Range;
import dev.precept.core.query.Root;
import dev.precept.core.query.Selection;
import dev.precept.core.query.Statement;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.Unit;
import dev.precept.jpql.ParsedQuery;
import dev.precept.jpql.QueryRewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement on its way through rewriters. Their edits are text, so that the query tree stays free to change. */
final class Rewriting implements ParsedQuery {
    private final Statement original;
    private final Statement statement;
    private final Unit unit;

    private Rewriting(Statement original, Statement statement, Unit unit) {
        this.original = original;
        this.statement = statement;
        this.unit = unit;
    }

    static Statement apply(Origin origin, Unit unit) {
        Statement rewritten = origin.statement();
        for (QueryRewriter rewriter : both(unit.custom().rewriters(), origin.rewriters())) {
            if (!(rewriter.rewrite(new Rewriting(origin.statement(), rewritten, unit)) instanceof Rewriting answer)) {
                throw new IllegalArgumentException("The rewriter "
                        + rewriter.getClass().getName() + " must return the query that it is given, or an edit of it.");
            }
            rewritten = answer.statement;
        }
        return rewritten;
    }

    @Override
    public Kind kind() {
        return kindOf(statement);
    }

    @Override
    public Kind originalKind() {
        return kindOf(original);
    }

    private static Kind kindOf(Statement statement) {
        if (statement instanceof Query) {
            return Kind.SELECT;
        }
        if (statement instanceof Statement.Insert) {
            return Kind.INSERT;
        }
        return statement instanceof Statement.Update ? Kind.UPDATE : Kind.DELETE;
    }

    @Override
    public @Nullable Class<?> entityClass() {
        Root root = root();
        EntityMapping entity =
                root == null ? null : new Scope(unit.translation(Map.of()), null).entityOf(root.source());
        return entity == null ? null : entity.javaType();
    }

    private @Nullable Root root() {
        if (statement instanceof Statement.Update update) {
            return new Root(update.target(), update.alias(), List.of());
        } else if (statement instanceof Statement.Delete delete) {
            return new Root(delete.target(), delete.alias(), List.of());
        } else if (statement instanceof Statement.Insert insert) {
            return new Root(insert.target(), null, List.of());
        }
        return statement instanceof Query.Select select && !select.from().isEmpty()
                ? select.from().get(0)
                : null;
    }

    @Override
    public boolean isFilterEnabled(String filter) {
        return unit.filters().contains(unit.custom().filter(filter).name());
    }

    @Override
    public boolean assigns(String path) {
        List<Path> targets = List.of();
        if (statement instanceof Statement.Update update) {
            targets = update.assignments().stream()
                    .map(Statement.Assignment::target)
                    .toList();
        } else if (statement instanceof Statement.Insert insert) {
            targets = insert.attributes();
        }
        return targets.stream().anyMatch(target -> (path + ".").startsWith(withoutVariable(target) + "."));
    }

    /** The variable may be left out of an assignment, and is found in any letter case. */
    private String withoutVariable(Path target) {
        String variable =
                Objects.requireNonNullElse(Objects.requireNonNull(root()).alias(), "this") + ".";
        String path = String.valueOf(target.dotted());
        return path.regionMatches(true, 0, variable, 0, variable.length()) ? path.substring(variable.length()) : path;
    }

    @Override
    public ParsedQuery select(String items) {
        Query.Select old = statement instanceof Statement.Update update
                ? rowsOf(update.where())
                : statement instanceof Statement.Delete delete ? rowsOf(delete.where()) : single("select");
        return with(piece(items).selectedFrom(old));
    }

    private Query.Select rowsOf(@Nullable Expression where) {
        List<Root> from = List.of(Objects.requireNonNull(root()));
        return new Query.Select(false, List.of(), from, where, List.of(), null, List.of(), Range.ALL);
    }

    @Override
    public ParsedQuery join(String joins) {
        Query.Select old = single("join");
        List<Root> from = new ArrayList<>(old.from());
        Root first = from.get(0);
        from.set(
                0,
                new Root(
                        first.source(),
                        first.alias(),
                        both(first.joins(), piece(joins).joins())));
        return with(old, from, old.where(), old.orderBy());
    }

    @Override
    public ParsedQuery where(String condition) {
        Expression added = piece(condition).expression();
        if (statement instanceof Statement.Update old) {
            return with(new Statement.Update(old.target(), old.alias(), old.assignments(), and(old.where(), added)));
        } else if (statement instanceof Statement.Delete old) {
            return with(new Statement.Delete(old.target(), old.alias(), and(old.where(), added)));
        }
        Query.Select old = single("where");
        return with(old, old.from(), and(old.where(), added), old.orderBy());
    }

    @Override
    public ParsedQuery orderBy(String orderings) {
        List<Ordering> order =
                orderings.isBlank() ? List.of() : piece(orderings).orderings();
        if (statement instanceof Query.Combination old) {
            return with(old.withOrder(order, old.range()));
        }
        Query.Select old = single("orderBy");
        return with(old, old.from(), old.where(), order);
    }

    @Override
    public ParsedQuery set(String assignments) {
        if (statement instanceof Statement.Insert old) {
            List<Path> targets = new ArrayList<>(old.attributes());
            List<Selection.Item> values = new ArrayList<>();
            for (Statement.Assignment assignment : piece(assignments).assignments()) {
                targets.add((Path) piece(withoutVariable(assignment.target())).expression());
                values.add(new Selection.Item(assignment.value(), null));
            }
            return with(new Statement.Insert(old.target(), targets, selectingAlso(old.rows(), values)));
        } else if (statement instanceof Statement.Update old) {
            return with(new Statement.Update(
                    old.target(),
                    old.alias(),
                    both(old.assignments(), piece(assignments).assignments()),
                    old.where()));
        } else if (statement instanceof Statement.Delete old) {
            return with(new Statement.Update(
                    old.target(), old.alias(), piece(assignments).assignments(), old.where()));
        }
        throw misfit("set", "an insert, an update or a delete");
    }

    private static Query selectingAlso(Query rows, List<Selection.Item> items) {
        if (rows instanceof Query.Combination old) {
            return new Query.Combination(
                    old.operator(),
                    old.all(),
                    selectingAlso(old.left(), items),
                    selectingAlso(old.right(), items),
                    old.orderBy(),
                    old.range());
        }
        Query.Select old = (Query.Select) rows;
        return old.withItems(old.distinct(), both(old.items(), items));
    }

    @Override
    public ParsedQuery count() {
        if (statement instanceof Query query && !(query instanceof Query.Count)) {
            return with(new Query.Count(query));
        }
        throw misfit("count", "a select, or is a count already");
    }

    private Query.Select single(String edit) {
        if (statement instanceof Query.Select select && root() != null) {
            return select;
        }
        throw misfit(edit, "a single select");
    }

    private static IllegalArgumentException misfit(String edit, String needed) {
        return new IllegalArgumentException("A rewriter calls " + edit + "(...), but the statement is not " + needed
                + ". Have it ask for kind() and entityClass() first.");
    }

    private Piece piece(String text) {
        Root root = root();
        return Jpql.piece(text, root == null ? null : root.alias());
    }

    private ParsedQuery with(Query.Select old, List<Root> from, @Nullable Expression where, List<Ordering> orderBy) {
        return with(new Query.Select(
                old.distinct(), old.items(), from, where, old.groupBy(), old.having(), orderBy, old.range()));
    }

    private ParsedQuery with(Statement other) {
        return new Rewriting(original, other, unit);
    }

    private static Expression and(@Nullable Expression old, Expression added) {
        return old == null ? added : new Predicate.And(List.of(old, added));
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

package dev.precept.core.translate.clauses;

import dev.precept.core.query.Expression;
import dev.precept.core.query.Path;
import dev.precept.core.query.Predicate;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.SqlExpression;
import java.util.ArrayList;
import java.util.List;

/** Translates any expression: operators here, and the other kinds by handing them on. */
public final class Expressions {
    private final Scope scope;
    private final Translation translation;
    private final Values values;

    Expressions(Scope scope) {
        this.scope = scope;
        this.translation = scope.translation();
        this.values = scope.values();
    }

    public Term term(Expression expression) {
        return scope.isComputedKey(expression) ? scope.oncePerGroup(() -> byKind(expression)) : byKind(expression);
    }

    private Term byKind(Expression expression) {
        if (expression instanceof Path path) {
            return scope.paths().term(path);
        }
        if (expression instanceof Expression.Literal literal) {
            return new Constants(scope).literal(literal.value());
        }
        if (expression instanceof Expression.Parameter parameter) {
            return new Constants(scope).parameter(parameter);
        }
        if (expression instanceof Expression.Null none) {
            return new Constants(scope).nullOf(none.type());
        }
        if (expression instanceof Expression.EntityLiteral literal) {
            return new Constants(scope).entityType(translation.entity(literal.entity()));
        }
        if (expression instanceof Predicate) {
            return new Term.Value(new Conditions(scope).condition(expression), ValueType.Basic.of(Boolean.class));
        }
        if (expression instanceof Expression.Arithmetic arithmetic) {
            return arithmetic(arithmetic);
        }
        if (expression instanceof Expression.Negation negation) {
            Term.Value operand = values.number(term(negation.operand()), Double.class);
            return new Term.Value(new SqlExpression.Negation(operand.sql()), operand.type());
        }
        if (expression instanceof Expression.Aggregate aggregate) {
            return scope.withGuards(null, () -> new Aggregates(scope).term(aggregate));
        }
        if (expression instanceof Expression.Over over) {
            return new Windows(over, scope).term();
        }
        if (expression instanceof Expression.Case choice) {
            return new Choices(scope).caseOf(choice);
        }
        if (expression instanceof Expression.Subquery subquery) {
            return Subquery.term(subquery.query(), scope);
        }
        if (expression instanceof Expression.Row row) {
            return row(terms(row.elements()));
        }
        if (expression instanceof Expression.Call call) {
            return new Functions(scope).call(call.function(), call.arguments());
        }
        if (expression instanceof Expression.Trim trim) {
            return new Functions(scope).trim(trim);
        }
        if (expression instanceof Expression.Extract extract) {
            return new Functions(scope).extract(extract);
        }
        if (expression instanceof Expression.DatabaseCall call) {
            return new NamedCalls(call, scope).term();
        }
        if (expression instanceof Expression.Cast cast) {
            return new Casts(scope).cast(term(cast.operand()), cast.type());
        }
        if (expression instanceof Expression.Retype retype) {
            return new Casts(scope).retype(term(retype.operand()), BasicTypes.boxed(retype.type()));
        }
        throw translation.problem("all, any and some can only be one side of a comparison.");
    }

    List<Term> terms(List<Expression> expressions) {
        return expressions.stream().map(this::term).toList();
    }

    private Term arithmetic(Expression.Arithmetic arithmetic) {
        List<Term.Value> operands = operands(term(arithmetic.left()), term(arithmetic.right()));
        Class<?> left = operands.get(0).type().javaType();
        Class<?> right = operands.get(1).type().javaType();
        // Beside a value of unknown type, only a floating number decides the result's.
        Class<?> promoted = Numbers.promote(left, right);
        boolean unknown = (left == Object.class || right == Object.class) && !Numbers.isFloating(promoted);
        return Term.Value.of(
                unknown ? Object.class : promoted,
                type -> new SqlExpression.Arithmetic(
                        operands.get(0).sql(),
                        arithmetic.operator(),
                        operands.get(1).sql(),
                        type));
    }

    /** Two numbers, of which a parameter is expected to be like the other. */
    List<Term.Value> operands(Term left, Term right) {
        if (left instanceof Term.Open open && open.javaType() == Object.class) {
            Term.Value second = values.number(right, Double.class);
            return List.of(values.number(left, second.type().javaType()), second);
        }
        Term.Value first = values.number(left, Double.class);
        return List.of(first, values.number(right, first.type().javaType()));
    }

    /** A row stays open while any element is, so that each can take the type of its counterpart. */
    private Term row(List<Term> elements) {
        Term.Open row = new Term.Open(Object.class, met -> {
            List<ValueType> counterparts = met instanceof ValueType.Row other ? other.elements() : List.of();
            List<SqlExpression> columns = new ArrayList<>();
            List<ValueType> types = new ArrayList<>();
            for (int i = 0; i < elements.size(); i++) {
                Term.Value value = values.of(elements.get(i), i < counterparts.size() ? counterparts.get(i) : null);
                columns.addAll(values.columns(value));
                types.add(value.type());
            }
            return new Term.Value(SqlExpression.Row.of(columns), new ValueType.Row(types));
        });
        return elements.stream().anyMatch(Term.Open.class::isInstance) ? row : values.of(row);
    }
}

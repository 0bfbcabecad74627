package dev.precept.core.translate.clauses;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Ordering;
import dev.precept.core.query.Range;
import dev.precept.core.translate.values.ParameterUse;
import dev.precept.core.translate.values.Slot;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns terms into typed SQL values, and brings values that meet to a common type. */
public final class Values {
    private final Scope scope;
    private final Translation translation;

    Values(Scope scope) {
        this.scope = scope;
        this.translation = scope.translation();
    }

    /** A term that meets nothing. */
    public Term.Value of(Term term) {
        return of(term, null);
    }

    /** A term as a value. Only a constant or a parameter takes on the type that it meets. */
    public Term.Value of(Term term, @Nullable ValueType met) {
        if (term instanceof Term.Value value) {
            return value;
        }
        if (term instanceof Term.Open open) {
            return open.meet(met);
        }
        if (term instanceof Term.Entity entity) {
            return key(entity.entity(), entity.tables().key());
        }
        if (term instanceof Term.Reference reference) {
            ReferenceMapping mapping = reference.mapping();
            return key(
                    mapping.target(),
                    mapping.direct()
                            ? reference.holder().columns(mapping.columns())
                            : scope.joins().join(reference, true).key());
        }
        if (term instanceof Term.Embedded embedded) {
            List<SqlExpression> columns =
                    embedded.holder().columns(embedded.mapping().columns());
            return new Term.Value(SqlExpression.Row.of(columns), new ValueType.Embedded(embedded.mapping()));
        }
        if (term instanceof Term.Plural plural) {
            throw translation.problem(plural.attribute() + " is a collection, and a single value is needed here."
                    + " Join it, or use size, is empty or member of.");
        }
        if (term instanceof Term.Items) {
            throw translation.problem("This stands for a row of a subquery. Name one of its items.");
        }
        throw translation.problem("entry(...) can only be selected. Use key(...) or value(...) here.");
    }

    static Term.Value key(EntityMapping entity, List<SqlExpression> columns) {
        return new Term.Value(SqlExpression.Row.of(columns), new ValueType.Entity(entity));
    }

    /** The columns of a value, one by one. */
    public List<SqlExpression> columns(Term.Value value) {
        List<SqlExpression> columns =
                value.sql() instanceof SqlExpression.Subquery subquery && !(value.type() instanceof ValueType.Row)
                        ? Subquery.byColumn(subquery.query(), translation)
                        : SqlExpression.Row.partsOf(value.sql());
        if (columns.size() != value.type().columnTypes().size()) {
            throw translation.problem("A subquery with several items can only be compared. Select one value.");
        }
        return columns;
    }

    /** The keys that sort by a term: one for each column of its value. */
    List<SortKey> sortKeys(Term term, Ordering ordering) {
        SortKey.Nulls nulls = switch (ordering.nulls()) {
            case UNSPECIFIED -> SortKey.Nulls.DEFAULT;
            case FIRST -> SortKey.Nulls.FIRST;
            case LAST -> SortKey.Nulls.LAST;
        };
        return columns(of(term)).stream()
                .map(column -> new SortKey(column, ordering.descending(), nulls))
                .toList();
    }

    /** The page that a limit and an offset ask for. */
    public Page page(Range range) {
        return range.isAll() ? Page.ALL : new Page(bound(range.offset()), bound(range.limit()));
    }

    private @Nullable SqlExpression bound(@Nullable Expression bound) {
        if (bound instanceof Expression.Parameter parameter) {
            ValueType type = ValueType.Basic.of(Integer.class);
            translation.use(new ParameterUse(parameter.key(), parameter.type(), type, false, false));
            return new SqlExpression.Parameter(SqlType.INTEGER, new Slot.Bound(parameter.key(), type));
        }
        return bound instanceof Expression.Literal literal ? SqlExpression.Literal.of(literal.value()) : null;
    }

    /** Terms that are compared with each other. Constants and parameters take the type of the first that has one. */
    List<Term.Value> compared(List<Term> terms) {
        List<Term> closed = new ArrayList<>(terms);
        closed.replaceAll(term -> term instanceof Term.Open ? term : of(term));
        int lead = lead(closed);
        Term.Value leader = of(closed.get(lead));
        closed.set(lead, leader);
        List<Term.Value> values = new ArrayList<>();
        for (Term term : closed) {
            Term.Value value = of(term, leader.type());
            requireComparable(leader.type(), value.type());
            values.add(value);
        }
        return values;
    }

    /** Which of the terms knows its type best. */
    private static int lead(List<Term> terms) {
        int lead = 0;
        for (int i = 1; i < terms.size(); i++) {
            if (certainty(terms.get(i)) > certainty(terms.get(lead))) {
                lead = i;
            }
        }
        return lead;
    }

    private static int certainty(Term term) {
        if (term instanceof Term.Open open) {
            return open.javaType() == Object.class ? 0 : 2;
        }
        return ((Term.Value) term).type().equals(ValueType.Basic.UNKNOWN) ? 1 : 3;
    }

    public void requireComparable(ValueType left, ValueType right) {
        List<SqlType> leftColumns = left.columnTypes();
        List<SqlType> rightColumns = right.columnTypes();
        boolean comparable = leftColumns.size() == rightColumns.size();
        for (int i = 0; comparable && i < leftColumns.size(); i++) {
            comparable =
                    !clash(leftColumns.get(i), rightColumns.get(i)) && !clash(rightColumns.get(i), leftColumns.get(i));
        }
        if (left instanceof ValueType.Entity one && right instanceof ValueType.Entity other) {
            comparable = one.entity().root() == other.entity().root();
        }
        if (!comparable) {
            throw translation.problem("Values of type " + left.javaType().getSimpleName() + " and "
                    + right.javaType().getSimpleName() + " do not go together. Use like types, or cast one of them.");
        }
    }

    private static boolean clash(SqlType one, SqlType other) {
        return (one.isNumeric() && other.isText())
                || (one.isTemporal() && (other.isNumeric() || other.isText()))
                || (one == SqlType.BOOLEAN && (other.isNumeric() || other.isText() || other.isTemporal()));
    }

    /**
     * The type of a choice between terms, as in a case or a union.
     *
     * @param terms values and open terms
     * @param met what the choice itself meets, which counts if none of the terms has a mapping
     */
    public @Nullable ValueType common(List<Term> terms, @Nullable ValueType met) {
        ValueType common = null;
        for (Term term : terms) {
            if (term instanceof Term.Value value && !value.type().equals(ValueType.Basic.UNKNOWN)) {
                common = common == null ? value.type() : wider(common, value.type());
            }
        }
        common = common == null && !ValueType.Basic.UNKNOWN.equals(met) ? met : common;
        for (Term term : terms) {
            if (term instanceof Term.Open open && open.javaType() != Object.class) {
                if (common == null) {
                    common = open.meet(null).type();
                } else if (Numbers.isNumber(open.javaType()) && isPlainNumber(common)) {
                    common = wider(common, ValueType.Basic.of(open.javaType()));
                } else if (open.javaType() == String.class && common.equals(ValueType.Basic.of(Character.class))) {
                    common = ValueType.Basic.of(String.class);
                }
            }
        }
        return common;
    }

    private ValueType wider(ValueType left, ValueType right) {
        requireComparable(left, right);
        if (left instanceof ValueType.Entity one && right instanceof ValueType.Entity other) {
            EntityMapping common = one.entity();
            while (!other.entity().isA(common)) {
                common = Objects.requireNonNull(common.supertype());
            }
            return new ValueType.Entity(common);
        }
        if (isPlainNumber(left) && isPlainNumber(right) && !left.equals(right)) {
            return ValueType.Basic.of(Numbers.promote(left.javaType(), right.javaType()));
        }
        return left.javaType() == Character.class && right.javaType() == String.class ? right : left;
    }

    static boolean isPlainNumber(@Nullable ValueType type) {
        return type instanceof ValueType.Basic basic && basic.isPlainNumber();
    }

    /**
     * An operand of arithmetic. A constant keeps its own class.
     *
     * @param guess the class for a parameter of which nothing is known
     */
    Term.Value number(Term term, Class<?> guess) {
        Class<?> own = term instanceof Term.Open open && Numbers.isNumber(open.javaType()) ? open.javaType() : guess;
        Term.Value value = of(term, ValueType.Basic.of(own));
        if (value.type().equals(ValueType.Basic.UNKNOWN)) {
            return value;
        }
        if (!(value.type() instanceof ValueType.Basic basic) || basic.numberClass() == Object.class) {
            throw translation.problem("A number is needed here, not a value of type "
                    + value.type().javaType().getSimpleName() + ".");
        }
        return new Term.Value(value.sql(), ValueType.Basic.of(basic.numberClass()));
    }

    /** A position, a length or a number of digits, which some databases take in no other type. */
    SqlExpression integer(Term term) {
        SqlExpression sql = number(term, Integer.class).sql();
        return sql.type() == SqlType.INTEGER ? sql : new SqlExpression.Cast(sql, SqlType.INTEGER);
    }

    /** An operand of a string function. Other basic values are cast. */
    SqlExpression text(Term term) {
        SqlExpression sql = basic(term, ValueType.Basic.of(String.class)).sql();
        return sql.type().isText() || sql.type() == SqlType.OTHER ? sql : new SqlExpression.Cast(sql, SqlType.VARCHAR);
    }

    /** A value that must have a single column. */
    Term.Value basic(Term term, @Nullable ValueType met) {
        Term.Value value = of(term, met);
        if (value.type().columnTypes().size() != 1) {
            throw translation.problem("A basic value is needed here, not a "
                    + value.type().javaType().getSimpleName() + ". Name one of its attributes.");
        }
        return value;
    }
}

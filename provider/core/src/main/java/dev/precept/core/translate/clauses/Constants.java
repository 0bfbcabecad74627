package dev.precept.core.translate.clauses;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.Expression;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.tables.TypeCodes;
import dev.precept.core.translate.values.ParameterUse;
import dev.precept.core.translate.values.Slot;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.BasicTypes;
import dev.precept.core.type.Numbers;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Translates literals and parameters, which take the mapping of the attribute that they meet. */
final class Constants {
    private final Translation translation;

    Constants(Scope scope) {
        this.translation = scope.translation();
    }

    Term.Open literal(Object value) {
        EntityMapping entity =
                value instanceof Class<?> type ? translation.model().entity(type) : null;
        return entity != null ? entityType(entity) : literal(value, BasicTypes.classOf(value));
    }

    Term.Open nullOf(Class<?> type) {
        return literal(null, BasicTypes.boxed(type));
    }

    private Term.Open literal(@Nullable Object value, Class<?> own) {
        return new Term.Open(own, met -> inline(value, typeFor(own, met)));
    }

    Term.Open entityType(EntityMapping entity) {
        return new Term.Open(Class.class, met -> {
            if (met != null && !(met instanceof ValueType.EntityClass)) {
                throw translation.problem(
                        "The entity name " + entity.name() + " can only be compared with type(...) of an entity.");
            }
            ValueType own = new ValueType.EntityClass(TypeCodes.of(entity), translation.model());
            return inline(entity.javaType(), met == null ? own : met);
        });
    }

    private Term.Value inline(@Nullable Object value, ValueType type) {
        @Nullable Object[] parts;
        try {
            parts = type.encode(value);
        } catch (IllegalArgumentException e) {
            throw translation.problem("The constant " + value + " does not fit. " + e.getMessage());
        }
        return byColumn(type, (sqlType, i) -> new SqlExpression.Literal(sqlType, parts[i]));
    }

    Term.Open parameter(Expression.Parameter parameter) {
        Class<?> own = translation.classOf(parameter);
        return new Term.Open(own == Number.class ? Object.class : own, met -> {
            ValueType type = typeFor(own, met);
            boolean adaptive = met == null || met.equals(ValueType.Basic.UNKNOWN) || Values.isPlainNumber(met);
            translation.use(new ParameterUse(parameter.key(), parameter.type(), type, false, adaptive));
            return byColumn(
                    type,
                    (sqlType, i) -> new SqlExpression.Parameter(sqlType, new Slot.Argument(parameter.key(), type, i)));
        });
    }

    /** Whether the parameter's argument may be a collection. */
    static boolean mayHoldMany(Expression.Parameter parameter) {
        Class<?> type = parameter.type();
        return type == Object.class || Collection.class.isAssignableFrom(type) || Object[].class.isAssignableFrom(type);
    }

    /** The condition that a value is one of the arguments of some parameters, or in one of their collections. */
    SqlPredicate among(Term.Value value, List<Expression.Parameter> parameters) {
        for (Expression.Parameter parameter : parameters) {
            translation.use(new ParameterUse(parameter.key(), parameter.type(), value.type(), true, false));
        }
        List<ParameterKey> keys =
                parameters.stream().map(Expression.Parameter::key).toList();
        return new SqlPredicate.InMany(value.sql(), new Slot.Elements(keys, value.type()));
    }

    /** How many elements the argument has, whatever their type; null if it is null. */
    SqlExpression size(Expression.Parameter parameter) {
        translation.use(new ParameterUse(parameter.key(), parameter.type(), ValueType.Basic.UNKNOWN, false, false));
        return new SqlExpression.Parameter(SqlType.INTEGER, new Slot.Size(parameter.key()));
    }

    private ValueType typeFor(Class<?> own, @Nullable ValueType met) {
        if (met == null || met.equals(ValueType.Basic.UNKNOWN)) {
            return translation.typeOf(own);
        }
        Class<?> expected = met.javaType();
        if (own.isEnum() && !expected.isAssignableFrom(own)) {
            throw translation.problem(
                    "A " + own.getSimpleName() + " cannot stand for a value of type " + expected.getSimpleName() + ".");
        }
        // Beside a whole number, 1.5 must stay 1.5. Beside a decimal or a float it means the nearest such value.
        boolean wouldBeCut =
                Values.isPlainNumber(met) && Numbers.isWhole(expected) && Numbers.wider(expected, own) != expected;
        return wouldBeCut ? ValueType.Basic.of(own) : met;
    }

    private static Term.Value byColumn(ValueType type, BiFunction<SqlType, Integer, SqlExpression> column) {
        List<SqlExpression> columns = new ArrayList<>();
        for (SqlType sqlType : type.columnTypes()) {
            columns.add(column.apply(sqlType, columns.size()));
        }
        return new Term.Value(SqlExpression.Row.of(columns), type);
    }
}

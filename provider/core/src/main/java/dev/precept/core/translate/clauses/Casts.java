package dev.precept.core.translate.clauses;

import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.type.SqlType;

/** Gives values another type. */
final class Casts {
    private final Translation translation;
    private final Values values;

    Casts(Scope scope) {
        this.translation = scope.translation();
        this.values = scope.values();
    }

    /** Converts a value in the database. */
    Term cast(Term term, Class<?> javaType) {
        Term.Value value = values.basic(term, null);
        ValueType.Basic type = ValueType.Basic.of(javaType);
        if (type.isUnknown()) {
            throw translation.problem("Cannot cast to " + javaType.getName() + ", which is not a basic type.");
        }
        SqlExpression sql = value.sql();
        return new Term.Value(sql.type() == type.sqlType() ? sql : new SqlExpression.Cast(sql, type.sqlType()), type);
    }

    /** Changes how a value is read, and converts it in the database only where reading alone would not do. */
    Term retype(Term term, Class<?> javaType) {
        ValueType.Basic type = ValueType.Basic.of(javaType);
        if (type.isUnknown()) {
            return term;
        }
        Term.Value value = values.basic(term, null);
        if (javaType.isAssignableFrom(value.type().javaType())) {
            return value;
        }
        SqlType from = value.sql().type();
        SqlType to = type.sqlType();
        boolean readable = (from.isText() && to.isText())
                || (from.isNumeric() && to.isNumeric() && (from.isIntegral() || !to.isIntegral()));
        return readable ? new Term.Value(value.sql(), type) : cast(value, javaType);
    }
}

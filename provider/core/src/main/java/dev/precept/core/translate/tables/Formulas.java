package dev.precept.core.translate.tables;

import dev.precept.core.model.Column;
import dev.precept.dbal.sql.SqlExpression;

/** Translates the SQL of attributes that have no column. */
public interface Formulas {
    /** The expression that a column with a formula stands for, in one use of its entity. */
    SqlExpression compute(Column column, EntityTables row);
}

package dev.precept.dbal.spi;

/** Something that the SQL tree allows and a database lacks. The renderer emulates each gap that a dialect names. */
public enum Gap {
    /** NULLS FIRST and NULLS LAST. */
    NULL_PRECEDENCE,
    /** Comparing a value with ALL or ANY of a subquery. */
    QUANTIFIERS,
    /** Comparing a row with ALL or ANY of a subquery. */
    ROW_QUANTIFIERS,
    /** Rows such as {@code (a, b)} as values, in any condition. */
    ROW_VALUES,
    /** INTERSECT and EXCEPT. A dialect that names this also names {@link #MULTISET_OPERATIONS}. */
    INTERSECT_AND_EXCEPT,
    /** Lists of more than 1,000 values. */
    LONG_LISTS,
    /** INTERSECT ALL and EXCEPT ALL. */
    MULTISET_OPERATIONS,
    /** Parentheses around an operand of a set operation. */
    PARENTHESIZED_OPERANDS,
    /** A page in the subquery of IN, ALL or ANY. */
    PAGED_SUBQUERIES,
    /** Heeding the whole condition of a subquery's outer join when it refers to the query around it. */
    CORRELATED_OUTER_JOINS,
    /** A right answer to INTERSECT and EXCEPT when one operand holds a null and another cannot. */
    MIXED_NULLABILITY,
    /** The right rows when an outer join's condition has IN or EXISTS, or equates an integer with a fraction. */
    LOOKUPS_IN_OUTER_JOINS,
    /** A right answer to ALL or ANY once the optimizer has pushed negations into it, or has searched an index by it. */
    OPTIMIZED_QUANTIFIERS,
    /** Skipping rows of a DISTINCT whose items the optimizer finds to be constant. */
    DISTINCT_OFFSETS,
    /** Testing NOT EXISTS or NOT IN for each row before DISTINCT or a grouping skips the equal ones in an index. */
    MERGED_ANTIJOINS,
    /** Heeding a null among the booleans that the subquery of IN gives. */
    NULLS_AMONG_BOOLEANS,
    /** Reading, as it was before, the table that the statement changes. */
    TARGET_IN_SUBQUERY,
    /** Assignments that all see the row as it was before the update. */
    SIMULTANEOUS_ASSIGNMENT,
    /** A batch of inserts that take their rows from a query. */
    BATCHED_INSERT_SELECT,
    /** Using a grouping's key inside a larger expression, or in HAVING. */
    GROUPING_KEYS_IN_EXPRESSIONS,
    /** Locking through DISTINCT, a grouping or a window. */
    GROUPED_LOCKS,
    /** Locking the optional side of an outer join. */
    OUTER_JOIN_LOCKS,
    /** Locking more than one table, or through any join. */
    JOINED_LOCKS,
    /** Row locks of any kind: the whole database is locked for writing instead. */
    ROW_LOCKS,
    /** Finding a grouping's key again, in the results or in HAVING, if it holds a subquery. */
    SUBQUERIES_AS_GROUPING_KEYS,
    /** UNION without ALL in a recursive query. The emulation does not end where the rows form a cycle. */
    RECURSIVE_UNION,
    /** The frame of a window. Those that can be said without one are emulated, and the others refused. */
    WINDOW_FRAMES,
    /** Knowing its own time zone. The template of the present instant is given the JVM's minute, to tell the zone by. */
    TIME_ZONE,
    /** INOUT parameters of procedures. Such an argument is passed to an input, and read from an output. */
    INOUT_PARAMETERS,
    /** Room for tens of thousands of values. Whole numbers are searched for in strings, and over 50,000 others refused. */
    HUGE_LISTS,
    /** Testing HAVING for each group before DISTINCT drops the equal ones. */
    DISTINCT_AFTER_HAVING,
    /** The right row of a query with groups or windows, in the condition of a join in a subquery among its results. */
    JOINS_IN_LATE_SUBQUERIES
}

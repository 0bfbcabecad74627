package dev.precept.core.write;

import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import java.util.List;

/**
 * SQL without parameters that goes into each statement of a layout.
 *
 * @param onDelete if there are any, a delete is written as an update with these
 * @param only the rows that an update or a delete can find
 */
public record Additions(
        List<Assignment> onInsert, List<Assignment> onUpdate, List<Assignment> onDelete, SqlPredicate only) {}

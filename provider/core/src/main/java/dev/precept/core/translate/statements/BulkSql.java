package dev.precept.core.translate.statements;

import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A translated bulk insert, update or delete.
 *
 * @param keys if there is one, it runs first, and gives the key of each affected entity, followed by values for the
 *     steps that run row by row; if not, the last step's count is the statement's
 */
public record BulkSql(EntityMapping target, @Nullable SqlSelect keys, List<Step> steps) {

    /** One statement on one table, run once for all keys or once for each. */
    public record Step(QualifiedName table, SqlStatement statement, boolean rowByRow) {}

    public BulkSql {
        steps = List.copyOf(steps);
    }
}

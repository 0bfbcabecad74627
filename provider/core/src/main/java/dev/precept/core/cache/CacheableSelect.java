package dev.precept.core.cache;

import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.BoundSelect;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.sql.Arguments;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * A select whose rows may be kept.
 *
 * @param conversation where it runs, unless its tables lie elsewhere
 * @param timeout in milliseconds; 0 for none
 */
public record CacheableSelect(
        Conversation conversation, RenderedSql sql, Arguments arguments, int timeout, Planner planner) {

    /** Describes a select that was translated from JPQL, Criteria or the mapping. */
    public static CacheableSelect of(Conversation conversation, BoundSelect select, int timeout) {
        return new CacheableSelect(
                conversation, select.sql(), select.arguments(), timeout, (dialect, rows) -> select.plan());
    }

    /** Tells how rows will be read. For native SQL that depends on their columns. */
    @FunctionalInterface
    public interface Planner {
        /** Returns the plan for a result, of which it reads no row. */
        ResultPlan plan(Dialect dialect, ResultSet rows) throws SQLException;
    }
}

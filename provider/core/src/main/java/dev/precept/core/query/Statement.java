package dev.precept.core.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole query: one that reads, or a bulk insert, update or delete. */
public sealed interface Statement permits Query, Statement.Insert, Statement.Update, Statement.Delete {

    /** A bulk insert of a query's rows, whose items give the attributes their values. */
    record Insert(EntityName target, List<Path> attributes, Query rows) implements Statement {
        public Insert {
            attributes = List.copyOf(attributes);
        }
    }

    /** A bulk update. Without an alias, the target is {@code this}. */
    record Update(
            EntityName target,
            @Nullable String alias,
            List<Assignment> assignments,
            @Nullable Expression where) implements Statement {
        public Update {
            assignments = List.copyOf(assignments);
        }
    }

    /** One item of an update's set clause. */
    record Assignment(Path target, Expression value) {
        /** Stands for counting up the version, whose attribute only the translator knows. */
        public static final Assignment NEXT_VERSION =
                new Assignment(new Path.Identifier("{version}"), new Expression.Literal(1));
    }

    /** A bulk delete. Without an alias, the target is {@code this}. */
    record Delete(
            EntityName target,
            @Nullable String alias,
            @Nullable Expression where) implements Statement {}
}

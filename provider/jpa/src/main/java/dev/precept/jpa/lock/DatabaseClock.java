package dev.precept.jpa.lock;

import static java.util.Objects.requireNonNull;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.type.SqlType;
import java.time.Instant;
import java.time.OffsetDateTime;

/** Reads the present instant off the database's clock. */
final class DatabaseClock {
    private DatabaseClock() {}

    static Instant read(Conversation conversation) {
        SqlType type = SqlType.TIMESTAMP_WITH_ZONE;
        RenderedSql sql = conversation
                .dialect()
                .render(SqlSelect.builder()
                        .select(SqlExpression.Call.of(SqlFunction.CURRENT_INSTANT, type))
                        .build());
        return conversation.query(sql, Arguments.NONE, rows -> {
            rows.next();
            return ((OffsetDateTime)
                            requireNonNull(conversation.dialect().codec(type).read(rows, 1)))
                    .toInstant();
        });
    }
}

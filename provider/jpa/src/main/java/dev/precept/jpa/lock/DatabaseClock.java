package dev.precept.jpa.lock;

import static java.util.Objects.requireNonNull;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.type.SqlType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** Reads the present instant off the database's clock. */
final class DatabaseClock {
    /** Every zone is a multiple of this from UTC. */
    private static final long QUARTER_HOUR = Duration.ofMinutes(15).toSeconds();

    private DatabaseClock() {}

    static Instant read(Conversation conversation) {
        RenderedSql sql;
        try {
            sql = render(conversation, SqlFunction.CURRENT_INSTANT, SqlType.TIMESTAMP_WITH_ZONE);
        } catch (IllegalArgumentException withoutZones) {
            sql = render(conversation, SqlFunction.CURRENT_TIMESTAMP, SqlType.TIMESTAMP);
            return instantOf((LocalDateTime) value(conversation, sql, SqlType.TIMESTAMP), Instant.now());
        }
        return ((OffsetDateTime) value(conversation, sql, SqlType.TIMESTAMP_WITH_ZONE)).toInstant();
    }

    /** The instant of a local time whose zone is unknown. Our own clock tells only the offset, and may be minutes off. */
    static Instant instantOf(LocalDateTime local, Instant roughly) {
        Instant shifted = local.toInstant(ZoneOffset.UTC);
        long ahead = shifted.getEpochSecond() - roughly.getEpochSecond();
        return shifted.minusSeconds(Math.round((double) ahead / QUARTER_HOUR) * QUARTER_HOUR);
    }

    private static RenderedSql render(Conversation conversation, SqlFunction clock, SqlType type) {
        return conversation
                .dialect()
                .render(SqlSelect.builder()
                        .select(SqlExpression.Call.of(clock, type))
                        .build());
    }

    private static Object value(Conversation conversation, RenderedSql sql, SqlType type) {
        return conversation.query(sql, Arguments.NONE, rows -> {
            rows.next();
            return requireNonNull(conversation.dialect().codec(type).read(rows, 1));
        });
    }
}

package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Counts the versions of one hierarchy: numbers from zero, or times that the column holds exactly. */
final class Versions {
    private static final int MICROSECONDS = 6;
    private static final int MILLISECONDS = 3;

    private final BasicMapping mapping;
    private final QualifiedName table;
    private final int mappedDigits;

    /** The smallest step of a time, or 0 until the database has been asked. */
    private volatile long tickNanos;

    Versions(EntityMapping entity, Schema schema) {
        this.mapping = (BasicMapping) requireNonNull(entity.version()).mapping();
        this.table = entity.tableOf(mapping.column()).name();
        int digits = schema.table(table).stream()
                .flatMap(declared -> declared.columns().stream())
                .filter(column -> column.name().equals(mapping.column().name()))
                .map(column -> column.type())
                .mapToInt(ColumnType::precision)
                .findFirst()
                .orElse(MICROSECONDS);
        Class<?> type = mapping.type().javaType();
        boolean coarse = type == java.util.Date.class || type == java.util.Calendar.class;
        this.mappedDigits = Math.min(digits, coarse ? MILLISECONDS : MICROSECONDS);
    }

    /** The version after the given one, or the first if that is null. A number wraps around. */
    @Nullable
    Object next(@Nullable Object version, Conversation conversation) {
        if (mapping.type().sqlType().isTemporal() && tickNanos == 0) {
            // An existing column may keep fewer digits than the mapping says, and would never match a finer version.
            int digits = Math.min(
                    mappedDigits,
                    conversation.secondDigits(table, mapping.column().name()));
            tickNanos = (long) Math.pow(10, 9 - digits);
        }
        Object stored = mapping.type().toDatabase(version);
        long number = stored instanceof Number last ? last.longValue() + 1 : 0;
        Object next = switch (mapping.type().sqlType()) {
            case TINYINT -> Byte.valueOf((byte) number);
            case SMALLINT -> Short.valueOf((short) number);
            case INTEGER -> Integer.valueOf((int) number);
            case BIGINT -> Long.valueOf(number);
            case DECIMAL -> BigDecimal.valueOf(number);
            case TIMESTAMP -> later(LocalDateTime.now(ZoneId.systemDefault()), (LocalDateTime) stored);
            case TIMESTAMP_WITH_ZONE ->
                later(utc(Instant.now()), stored == null ? null : utc(((OffsetDateTime) stored).toInstant()))
                        .atOffset(ZoneOffset.UTC);
            default ->
                throw new PersistenceException("A version cannot be a "
                        + mapping.type().javaType().getName() + ". Make it a whole number or a timestamp.");
        };
        return mapping.type().fromDatabase(next);
    }

    private static LocalDateTime utc(Instant instant) {
        return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }

    /** The present, or one tick after the last version if the clock has not passed it. */
    private LocalDateTime later(LocalDateTime now, @Nullable LocalDateTime last) {
        LocalDateTime next = truncate(now);
        return last == null || next.isAfter(last) ? next : truncate(last).plus(tickNanos, ChronoUnit.NANOS);
    }

    private LocalDateTime truncate(LocalDateTime time) {
        return time.minusNanos(time.getLong(ChronoField.NANO_OF_SECOND) % tickNanos);
    }
}

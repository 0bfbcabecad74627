package dev.precept.jpa.criteria;

import static dev.precept.jpa.criteria.Operation.call;

import dev.precept.core.query.Expression.Extract;
import dev.precept.core.query.StandardFunction;
import dev.precept.dbal.spi.DateField;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.TemporalField;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;

/** The builder's functions of dates and times. */
interface TimeBuilder extends CriteriaBuilder {

    @Override
    default Expression<Date> currentDate() {
        return call(Date.class, StandardFunction.CURRENT_DATE);
    }

    @Override
    default Expression<Time> currentTime() {
        return call(Time.class, StandardFunction.CURRENT_TIME);
    }

    @Override
    default Expression<Timestamp> currentTimestamp() {
        return call(Timestamp.class, StandardFunction.CURRENT_TIMESTAMP);
    }

    @Override
    default Expression<LocalDate> localDate() {
        return call(LocalDate.class, StandardFunction.LOCAL_DATE);
    }

    @Override
    default Expression<LocalTime> localTime() {
        return call(LocalTime.class, StandardFunction.LOCAL_TIME);
    }

    @Override
    default Expression<LocalDateTime> localDateTime() {
        return call(LocalDateTime.class, StandardFunction.LOCAL_DATETIME);
    }

    @Override
    default <N, T extends Temporal> Expression<N> extract(TemporalField<N, T> field, Expression<T> temporal) {
        DateField part = fieldNamed(String.valueOf(field));
        Term<?> source = Term.required(temporal);
        return new Operation<>(part.type().javaClass(), lowering -> new Extract(part, lowering.of(source)));
    }

    /** The API's fields tell what they are only by their text. */
    private static DateField fieldNamed(String name) {
        for (DateField field : DateField.values()) {
            if (field.name().equalsIgnoreCase(name)) {
                return field;
            }
        }
        throw new IllegalArgumentException("Cannot extract '" + name
                + "'. Use a constant of LocalDateField, LocalTimeField or LocalDateTimeField.");
    }
}

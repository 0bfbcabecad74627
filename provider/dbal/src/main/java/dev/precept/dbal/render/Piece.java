package dev.precept.dbal.render;

import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate.InMany;
import dev.precept.dbal.type.Codec;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** A part of a rendered statement. The text of the last three kinds is known only once the arguments are. */
sealed interface Piece {

    /** Finished SQL. */
    record Text(String sql) implements Piece {}

    /** A question mark. */
    record Bound(Parameter parameter, Codec codec) implements Piece {}

    /** A parameter that is written as a literal. */
    record Inlined(Parameter parameter) implements Piece {}

    /** A parameter in a cast that depends on its value. */
    record Sized(Parameter parameter) implements Piece {}

    /** A test against a list; inside a grouping, its values are written as literals. */
    record Listed(InMany test, boolean inlined) implements Piece {}

    /** The slot of a parameter that the renderer made up, which carries its own value. */
    record Constant(Object value) {}

    /** The slot of a parameter that the renderer made up, whose value is the JVM's time at each execution. */
    enum Clock {
        MINUTE;

        OffsetDateTime read() {
            return OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
        }
    }
}

package dev.precept.dbal.dialect;

import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call of a stored procedure. Arguments are passed in their order, unless the procedure has a parameter of the same
 * name for each.
 *
 * @param name the name as a user wrote it, with any schema and quotes
 */
public record ProcedureCall(String name, List<Argument> arguments) {

    /** Copies the list. */
    public ProcedureCall {
        arguments = List.copyOf(arguments);
    }

    /** Returns the name in its parts. */
    public QualifiedName qualifiedName() {
        return QualifiedName.parse(name);
    }

    /** One argument, whose value is canonical and matters only when it goes in. */
    public record Argument(
            @Nullable String name,
            Mode mode,
            SqlType type,
            @Nullable Object value) {}

    /** The direction of an argument. */
    public enum Mode {
        IN,
        OUT,
        INOUT,
        /** Rows come out. Where a database has no such parameters, the next result set takes its place. */
        CURSOR;

        /** Tells whether a value goes in. */
        public boolean isInput() {
            return this == IN || this == INOUT;
        }

        /** Tells whether a single value comes out. */
        public boolean isOutput() {
            return this == OUT || this == INOUT;
        }
    }
}

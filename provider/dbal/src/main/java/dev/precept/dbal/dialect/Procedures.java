package dev.precept.dbal.dialect;

import dev.precept.dbal.dialect.ProcedureCall.Argument;
import dev.precept.dbal.dialect.ProcedureCall.Mode;
import dev.precept.dbal.dialect.ProcedureResult.Outcome;
import dev.precept.dbal.dialect.ProcedureResult.Rows;
import dev.precept.dbal.dialect.ProcedureResult.UpdateCount;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.type.Coercion;
import dev.precept.dbal.type.SqlType;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How one database's stored procedures are called. This class uses JDBC's callable statements. */
public class Procedures {

    /** How the database's statements are written. */
    protected final Grammar grammar;

    /** Creates the standard way to call. */
    public Procedures(Grammar grammar) {
        this.grammar = grammar;
    }

    /** Calls a procedure and reads all that it gives. */
    public <T> ProcedureResult<T> call(
            Connection connection, ProcedureCall call, Runner runner, ProcedureResult.Reader<T> reader)
            throws SQLException {
        List<Argument> arguments = call.arguments();
        if (grammar.clauses().lacks(Gap.INOUT_PARAMETERS)
                && arguments.stream().anyMatch(argument -> argument.mode() == Mode.INOUT)) {
            return callInHalves(connection, call, runner, reader);
        }
        List<Integer> passed = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).mode() != Mode.CURSOR) {
                passed.add(i);
            }
        }
        if (passed.size() > 1 && arguments.get(passed.get(0)).name() != null) {
            sortByName(passed, arguments, parameterNames(connection, call.qualifiedName()));
        }
        String marks = String.join(", ", Collections.nCopies(passed.size(), "?"));
        String sql = "{call " + grammar.names().write(call.qualifiedName()) + "(" + marks + ")}";
        try (CallableStatement statement = connection.prepareCall(sql)) {
            for (int i = 0; i < passed.size(); i++) {
                pass(statement, i + 1, arguments.get(passed.get(i)));
            }
            List<Outcome<T>> outcomes = outcomes(statement, runner.execute(statement, sql), reader);
            List<@Nullable Object> outputs = cursors(arguments, outcomes);
            for (int i = 0; i < passed.size(); i++) {
                Argument argument = arguments.get(passed.get(i));
                if (argument.mode().isOutput()) {
                    outputs.set(passed.get(i), output(statement, i + 1, argument.type()));
                }
            }
            return new ProcedureResult<>(outcomes, outputs);
        }
    }

    /** Passes each INOUT argument as an input and an output. By name, that is the next output that no argument names. */
    private <T> ProcedureResult<T> callInHalves(
            Connection connection, ProcedureCall call, Runner runner, ProcedureResult.Reader<T> reader)
            throws SQLException {
        List<Argument> arguments = call.arguments();
        List<String> unnamed = new ArrayList<>();
        if (arguments.get(0).name() != null) {
            unnamed.addAll(parameterNames(connection, call.qualifiedName()));
            arguments.forEach(argument -> unnamed.removeIf(name -> name.equalsIgnoreCase(argument.name())));
        }
        List<Argument> halves = new ArrayList<>();
        arguments.stream()
                .filter(argument -> argument.mode().isInput())
                .forEach(argument ->
                        halves.add(new Argument(argument.name(), Mode.IN, argument.type(), argument.value())));
        int next = halves.size();
        for (Argument argument : arguments) {
            if (argument.mode() == Mode.INOUT) {
                halves.add(new Argument(unnamed.isEmpty() ? null : unnamed.remove(0), Mode.OUT, argument.type(), null));
            } else if (argument.mode() != Mode.IN) {
                halves.add(argument);
            }
        }
        ProcedureResult<T> result = call(connection, new ProcedureCall(call.name(), halves), runner, reader);
        List<@Nullable Object> outputs = new ArrayList<>();
        for (Argument argument : arguments) {
            outputs.add(argument.mode() == Mode.IN ? null : result.outputs().get(next++));
        }
        // The driver shows the outputs once more, as a row.
        return new ProcedureResult<>(
                result.outcomes().stream()
                        .filter(outcome -> !(outcome instanceof Rows<T>))
                        .toList(),
                outputs);
    }

    /** Puts indexes of arguments in the order of the procedure's parameters, if each has the name of one. */
    protected static void sortByName(List<Integer> indexes, List<Argument> arguments, List<String> parameterNames) {
        List<String> declared =
                parameterNames.stream().map(Procedures::lowerCase).toList();
        if (indexes.stream()
                .allMatch(index ->
                        declared.contains(lowerCase(arguments.get(index).name())))) {
            indexes.sort(Comparator.comparing(
                    index -> declared.indexOf(lowerCase(arguments.get(index).name()))));
        }
    }

    private List<String> parameterNames(Connection connection, QualifiedName procedure) throws SQLException {
        Name namespace = grammar.names().namespaceOf(procedure);
        String holder = namespace == null ? null : grammar.names().stored(namespace);
        boolean schemas = connection.getMetaData().supportsSchemasInProcedureCalls();
        String catalog = schemas || holder == null ? connection.getCatalog() : holder;
        String name = grammar.names().stored(procedure.name());
        List<String> names = new ArrayList<>();
        try (ResultSet rows =
                connection.getMetaData().getProcedureColumns(catalog, schemas ? holder : null, name, "%")) {
            while (rows.next()) {
                if (name.equalsIgnoreCase(rows.getString("PROCEDURE_NAME"))) {
                    names.add(String.valueOf(rows.getString("COLUMN_NAME")));
                }
            }
        }
        return names;
    }

    private void pass(CallableStatement statement, int position, Argument argument) throws SQLException {
        if (argument.mode().isOutput()) {
            statement.registerOutParameter(position, jdbcType(argument.type()).getVendorTypeNumber());
        }
        if (argument.mode().isInput()) {
            grammar.types().nativeCodec(argument.type()).bind(statement, position, argument.value());
        }
    }

    private @Nullable Object output(CallableStatement statement, int position, SqlType type) throws SQLException {
        // As text, a date is not taken through the JVM's time zone.
        return grammar.types()
                .fromStored(Coercion.to(
                        type, type.isTemporal() ? statement.getString(position) : statement.getObject(position)));
    }

    private static <T> List<Outcome<T>> outcomes(
            PreparedStatement statement, boolean startsWithRows, ProcedureResult.Reader<T> reader) throws SQLException {
        List<Outcome<T>> outcomes = new ArrayList<>();
        int resultSets = 0;
        for (boolean isRows = startsWithRows; ; isRows = statement.getMoreResults()) {
            if (isRows) {
                try (ResultSet rows = statement.getResultSet()) {
                    outcomes.add(new Rows<>(reader.read(resultSets++, rows)));
                }
            } else if (statement.getUpdateCount() < 0) {
                return outcomes;
            } else if (resultSets == 0 || statement.getUpdateCount() > 0) {
                // A count of nothing after rows is only the status of the call itself.
                outcomes.add(new UpdateCount<>(statement.getUpdateCount()));
            }
        }
    }

    /** Returns a place for each argument's output, in which the cursors have the result sets in their order. */
    private static <T> List<@Nullable Object> cursors(List<Argument> arguments, List<Outcome<T>> outcomes) {
        List<Object> resultSets = new ArrayList<>();
        for (Outcome<T> outcome : outcomes) {
            if (outcome instanceof Rows<T> rows) {
                resultSets.add(rows.rows());
            }
        }
        List<@Nullable Object> outputs = new ArrayList<>();
        for (Argument argument : arguments) {
            outputs.add(argument.mode() == Mode.CURSOR && !resultSets.isEmpty() ? resultSets.remove(0) : null);
        }
        return outputs;
    }

    private static JDBCType jdbcType(SqlType type) {
        return switch (type) {
            case TIME_WITH_ZONE -> JDBCType.TIME;
            case TIMESTAMP_WITH_ZONE -> JDBCType.TIMESTAMP;
            case UUID -> JDBCType.OTHER;
            default -> JDBCType.valueOf(type.name());
        };
    }

    private static String lowerCase(@Nullable String name) {
        return name == null ? "" : name.toLowerCase(Locale.ROOT);
    }

    /** Executes the statement of a call, with the caller's log and timeout. */
    @FunctionalInterface
    public interface Runner {

        /** Executes a statement, and tells whether its first result is a result set. */
        boolean execute(PreparedStatement statement, String sql) throws SQLException;
    }

    /** The provider of a dialect for which callable statements will not do. */
    public interface Provider {
        /** Returns its way to call. */
        Procedures procedures(Grammar grammar);
    }
}

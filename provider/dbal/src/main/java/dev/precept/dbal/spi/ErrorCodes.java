package dev.precept.dbal.spi;

import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one database's errors mean. This class knows the standard's SQL states. */
public class ErrorCodes {

    /** Creates the standard reading. */
    public ErrorCodes() {}

    /** Classifies an error. */
    public Kind kindOf(SQLException error) {
        String state = stateOf(error);
        if (state.startsWith("08")
                || error instanceof SQLNonTransientConnectionException
                || error instanceof SQLTransientConnectionException
                || error instanceof SQLRecoverableException) {
            return Kind.CONNECTION;
        } else if (state.startsWith("22")) {
            return Kind.DATA;
        }
        return switch (state) {
            case "23505" -> Kind.UNIQUE;
            case "23503" -> Kind.FOREIGN_KEY;
            case "23502" -> Kind.NOT_NULL;
            case "23514" -> Kind.CHECK;
            case "42S01", "42S11" -> Kind.EXISTS;
            case "42S02", "42S22" -> Kind.MISSING;
            case "40001" -> Kind.SERIALIZATION;
            case "57014" -> Kind.QUERY_TIMEOUT;
            default -> error instanceof SQLTimeoutException ? Kind.QUERY_TIMEOUT : Kind.OTHER;
        };
    }

    /** Returns as much of the driver's message as holds none of the application's values, which may be nothing. */
    public String describe(SQLException error) {
        String state = stateOf(error);
        return state.startsWith("22") || state.startsWith("23") ? "" : upTo("\n", messageOf(error));
    }

    /** Reads which rule was broken, from an error of one of the kinds that are about constraints or data. */
    public Violation violation(SQLException error) {
        return Violation.UNKNOWN;
    }

    /**
     * Reads a violation from a message by the first pattern that is found in it. A pattern has any of the groups
     * {@code constraint}, {@code table} and {@code columns}, which are separated by commas. A name may be in quotes.
     */
    protected static Violation find(String message, String... patterns) {
        for (String pattern : patterns) {
            Matcher found = Pattern.compile(pattern).matcher(message);
            if (found.find()) {
                String constraint = group(found, "constraint");
                String table = group(found, "table");
                String columns = group(found, "columns");
                return new Violation(
                        constraint == null ? null : unquoted(constraint),
                        table == null ? null : unquoted(table),
                        columns == null ? List.of() : names(columns));
            }
        }
        return Violation.UNKNOWN;
    }

    private static @Nullable String group(Matcher found, String name) {
        return found.pattern().pattern().contains("(?<" + name + ">") ? found.group(name) : null;
    }

    private static List<String> names(String list) {
        return Pattern.compile(" *([\"`'])(?:(?!\\1).|\\1\\1)*+\\1(?=,|$)|[^,]+")
                .matcher(list)
                .results()
                .map(name -> unquoted(name.group().strip()))
                .toList();
    }

    private static String unquoted(String name) {
        if (!name.matches("([\"`']).+\\1")) {
            return name;
        }
        String quote = name.substring(0, 1);
        return name.substring(1, name.length() - 1).replace(quote + quote, quote);
    }

    /** Tells whether the error of a query, or of a change, undid more than that statement, even behind a savepoint. */
    public boolean endsTransaction(SQLException error, boolean reading) {
        Kind kind = kindOf(error);
        return kind == Kind.DEADLOCK || kind == Kind.SERIALIZATION || kind == Kind.CONNECTION;
    }

    /**
     * Names the transaction that a change has waited for, if the change failed because that one committed, left nothing
     * behind, and would succeed now. It is run again until it fails for the same transaction twice. By default this is
     * null, for a database that does so itself.
     */
    public @Nullable String rivalOf(SQLException error) {
        return null;
    }

    /** Tells whether every error ends the transaction, unless it is rolled back to a savepoint. */
    public boolean needsSavepoints() {
        return false;
    }

    /** Returns the SQL state, or an empty string. */
    protected static String stateOf(SQLException error) {
        return error.getSQLState() == null ? "" : error.getSQLState();
    }

    /** Returns the message, or an empty string. */
    protected static String messageOf(SQLException error) {
        return error.getMessage() == null ? "" : error.getMessage();
    }

    /** Returns the text before the first occurrence of a mark, or all of it. */
    protected static String upTo(String mark, String text) {
        int end = text.indexOf(mark);
        return end < 0 ? text : text.substring(0, end);
    }
}

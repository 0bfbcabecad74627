package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.ViolationLookup;
import dev.precept.dbal.dialect.ViolationLookup.NotUndoneException;
import dev.precept.dbal.dialect.ViolationLookup.Refusal;
import dev.precept.dbal.dialect.ViolationLookup.Rerun;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.spi.ErrorCodes;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns drivers' exceptions into portable ones. */
final class Failures {
    private static final int LONGEST_SQL = 4000;

    private Failures() {}

    static DatabaseException of(
            SQLException failure,
            ErrorCodes codes,
            @Nullable String sql,
            Violation violation,
            boolean usable,
            boolean showValues) {
        SQLException error = unwrap(failure);
        Kind kind = codes.kindOf(error);
        String detail = codes.describe(error).strip();
        String state = error.getSQLState() == null ? "" : " (SQL state " + error.getSQLState() + ")";
        String explanation = summary(kind) + place(violation) + (detail.isEmpty() ? "" : ": " + detail) + state;
        String shown = sql != null && sql.length() > LONGEST_SQL ? sql.substring(0, LONGEST_SQL) + " ..." : sql;
        return new DatabaseException(kind, explanation, shown, usable, cause(error, codes, showValues), violation);
    }

    /** Finds the rule that was broken, on the connection that failed if the message is not enough. */
    static Violation violation(
            SQLException failure,
            @Nullable String sql,
            List<Rerun> reruns,
            @Nullable Dialect dialect,
            @Nullable Connection connection)
            throws NotUndoneException {
        if (dialect == null) {
            return Violation.UNKNOWN;
        }
        SQLException error = unwrap(failure);
        Violation said = stated(error, dialect.errors(), sql);
        try {
            return connection != null && dialect.errors() instanceof ViolationLookup lookup
                    ? lookup.complete(said, new Refusal(error, sql, reruns, dialect, connection))
                    : said;
        } catch (NotUndoneException e) {
            throw e;
        } catch (SQLException | RuntimeException e) {
            Database.warn("Cannot look up the key that a statement broke.", e);
            return said;
        }
    }

    /** Finds the rule that a commit broke. */
    static Violation violationAtCommit(
            SQLException failure, @Nullable Dialect dialect, @Nullable Connection connection) {
        try {
            return violation(failure, "commit", List.of(), dialect, connection);
        } catch (NotUndoneException e) {
            throw new IllegalStateException("A commit has no statement to try again.", e);
        }
    }

    /** Where the database names no table, it is the one that the statement writes, unless another may refer to that. */
    private static Violation stated(SQLException error, ErrorCodes codes, @Nullable String sql) {
        Kind kind = codes.kindOf(error);
        if (!EnumSet.of(Kind.UNIQUE, Kind.FOREIGN_KEY, Kind.NOT_NULL, Kind.CHECK, Kind.DATA)
                .contains(kind)) {
            return Violation.UNKNOWN;
        }
        Violation said = codes.violation(error);
        if (said.table() != null
                || sql == null
                || (kind == Kind.DATA && said.columns().isEmpty())) {
            return said;
        }
        String name = "(?:(?:\"[^\"]*\")+|(?:`[^`]*`)+|\\[[^]]+]|[\\p{L}\\d_$]+)";
        String comments = "(?:\\s+|/\\*.*?\\*/|--[^\\n]*)*+";
        String verb = kind == Kind.FOREIGN_KEY ? "insert" : "(?:insert|replace|merge|update)";
        String manner = "(?:\\s+or\\s+\\w+|\\s+ignore\\b)?(?:\\s+into\\b)?";
        Matcher target = Pattern.compile("(?is)" + comments + verb + manner + "\\s*(?:" + name + "\\.)*(" + name + ")")
                .matcher(sql);
        if (!target.lookingAt()) {
            return said;
        }
        String quote = target.group(1).substring(0, 1);
        Name table = Name.parse(target.group(1));
        return new Violation(
                said.constraint(),
                table.delimited() ? table.text().replace(quote + quote, quote) : table.text(),
                said.columns());
    }

    private static String place(Violation violation) {
        StringJoiner place = new StringJoiner(", ", " (", ")").setEmptyValue("");
        if (violation.constraint() != null) {
            place.add("constraint " + violation.constraint());
        }
        if (violation.table() != null) {
            place.add("table " + violation.table());
        }
        return place.toString();
    }

    /** An error that gives no reason for a refusal counts as one only if the connection has outlived it. */
    static DatabaseException ofCommit(
            SQLException failure,
            ErrorCodes codes,
            Violation violation,
            @Nullable Connection connection,
            boolean showValues) {
        Kind said = codes.kindOf(failure);
        boolean vague = said == Kind.OTHER || said == Kind.QUERY_TIMEOUT;
        boolean lost =
                said == Kind.CONNECTION || (vague && (connection == null || !ConnectionFailures.isAlive(connection)));
        Kind kind = lost ? Kind.COMMIT_UNKNOWN : said;
        String detail = kind == Kind.COMMIT_UNKNOWN
                ? ""
                : ": " + codes.describe(failure).strip();
        return new DatabaseException(
                kind,
                summary(kind) + place(violation) + detail,
                "commit",
                false,
                cause(failure, codes, showValues),
                violation);
    }

    /** The driver's exception, or a copy if it says more than is known to hold no values. */
    private static SQLException cause(SQLException error, ErrorCodes codes, boolean showValues) {
        Kind kind = codes.kindOf(error);
        String harmless = codes.describe(error);
        if (showValues || kind == Kind.CONNECTION || !Redaction.anyMessage(error, text -> !harmless.contains(text))) {
            return error;
        }
        return Redaction.copy(
                error,
                (harmless.isBlank() ? summary(kind) : harmless.strip())
                        + " (precept.log.values=true shows the driver's own exception)");
    }

    /** A batch's own exception may quote the statement with its values, and says less than the one inside it. */
    static SQLException unwrap(SQLException failure) {
        if (failure instanceof BatchUpdateException) {
            if (failure.getNextException() != null) {
                return failure.getNextException();
            } else if (failure.getCause() instanceof SQLException cause) {
                return cause;
            }
        }
        return failure;
    }

    private static String summary(Kind kind) {
        return switch (kind) {
            case UNIQUE -> "A unique key already holds this value";
            case FOREIGN_KEY -> "A row would refer to one that does not exist";
            case NOT_NULL -> "A required column has no value";
            case CHECK -> "A value breaks a check constraint";
            case DATA -> "A value does not fit its column or its operation";
            case LOCK_TIMEOUT -> "Another transaction held a lock for longer than this one would wait";
            case QUERY_TIMEOUT -> "The statement was cancelled, or ran for longer than its timeout";
            case DEADLOCK -> "The transaction was ended to break a deadlock, and can be run again";
            case SERIALIZATION -> "The transaction conflicted with another, and can be run again";
            case CONNECTION -> "The connection to the database is broken";
            case COMMIT_UNKNOWN ->
                "The connection broke during the commit, so it is unknown whether the transaction was committed. "
                        + "Read its rows before running it again.";
            case MISSING -> "The database lacks something that the statement names";
            case EXISTS, OTHER -> "The statement failed";
        };
    }
}

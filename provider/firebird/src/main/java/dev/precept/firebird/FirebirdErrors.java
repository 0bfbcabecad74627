package dev.precept.firebird;

import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import dev.precept.dbal.spi.ErrorCodes;
import java.sql.DataTruncation;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Firebird's errors, whose SQL states say too little. */
final class FirebirdErrors extends ErrorCodes {
    private static final Pattern RIVAL = Pattern.compile("concurrent transaction number is (\\d+)");

    @Override
    public Kind kindOf(SQLException error) {
        return switch (error.getErrorCode()) {
            case 335544665, 335544349 -> Kind.UNIQUE;
            case 335544466 -> Kind.FOREIGN_KEY;
            case 335544347 -> messageOf(error).contains("*** null ***") ? Kind.NOT_NULL : Kind.CHECK;
            case 335544558 -> Kind.CHECK;
            case 335544794 -> Kind.QUERY_TIMEOUT;
            case 335544345, 335544510 -> Kind.LOCK_TIMEOUT;
            case 335544856, 335544528, 335544721, 335544726, 335544727 -> Kind.CONNECTION;
            default -> {
                String message = messageOf(error);
                if (message.startsWith("Unsupported set conversion")) {
                    yield Kind.DATA;
                }
                yield message.contains(" already exists")
                        ? Kind.EXISTS
                        : message.contains(" is not defined") || message.contains(" does not exist")
                                ? Kind.MISSING
                                : super.kindOf(error);
            }
        };
    }

    /** A deadlock and a conflict with a snapshot read the same, but come again with the same number. */
    @Override
    public @Nullable String rivalOf(SQLException error) {
        Matcher rival = RIVAL.matcher(messageOf(error));
        return kindOf(error) == Kind.SERIALIZATION && rival.find() ? rival.group(1) : null;
    }

    /** Values follow the names, or stand in quotes in errors about data. */
    @Override
    public String describe(SQLException error) {
        if (error instanceof DataTruncation) {
            return "The value is too long";
        } else if (error.getErrorCode() == 335544663) {
            return "A recursion went deeper than Firebird's 1,024 levels. If its rows form a cycle, which UNION does not"
                    + " end here, limit the depth by a condition";
        }
        String message = upTo(", value \"", upTo("; Problematic key value", upTo(" [SQLState:", messageOf(error))));
        if (message.startsWith("Unsupported set conversion")) {
            return upTo(", reason:", message);
        } else if (message.contains("request size limit exceeded")) {
            return "The statement is too large for Firebird. If it has a long list of values, pass that in parts";
        }
        return stateOf(error).startsWith("22") ? upTo("\"", message) : message;
    }

    @Override
    public Violation violation(SQLException error) {
        Violation found = find(
                describe(error),
                "constraint \"(?<constraint>.+?)\" on table \"(?<table>.+?)\"(?:;|$)",
                "unique index \"(?<constraint>.+?)\"(?:;|$)",
                "CHECK constraint (?<constraint>.*?) on view or table (?<table>[^;]+)",
                "for column \"(?<table>.+?)\"\\.(?<columns>\".+?\")(?:;|$)");
        if (kindOf(error) != Kind.UNIQUE) {
            return found;
        }
        String key = messageOf(error).replaceAll("(?s) = (?:x?'(?:[^']|'')*+'?|[^,)]*)", "");
        return new Violation(
                found.constraint(),
                found.table(),
                find(key, "key value is \\((?<columns>\"[^\"]+\"(?:, \"[^\"]+\")*)\\)")
                        .columns());
    }
}

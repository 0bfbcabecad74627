package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.script.SqlScanner;
import dev.precept.dbal.script.SqlSyntax;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The comments of a table and its columns, as SQL comments in the statement that SQLite keeps. A mark tells them from the
 * remarks of whoever wrote a table by hand. Their form is a stored format, which the manual states.
 */
public final class TextComments {
    private static final String START = "/* precept:comment ";
    private static final String END = " */";
    private static final String ESCAPED = "\\\\u(\\p{XDigit}{4})";

    private TextComments() {}

    /** Writes any text as a comment of one line, which nothing in the text can end. */
    static String write(String text) {
        StringBuilder sql = new StringBuilder(START);
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            if (needsEscape(text, at)) {
                sql.append("\\u").append(HexFormat.of().toHexDigits(text.charAt(at)));
            } else {
                sql.appendCodePoint(text.codePointAt(at));
            }
        }
        return sql.append(END).toString();
    }

    /** An opening mark counts too, since some tools that run scripts nest comments. */
    private static boolean needsEscape(String text, int at) {
        int point = text.codePointAt(at);
        return switch (Character.getType(point)) {
            case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR, Character.SURROGATE ->
                true;
            default -> point == '\\' || text.startsWith("*/", at) || text.startsWith("/*", at - 1);
        };
    }

    /** Gives a table the comments in its statement. Its own stands before the first column, and a column's after its name. */
    public static void read(String statement, SqlSyntax syntax, Table.Builder table) {
        if (!statement.contains(START)) {
            return;
        }
        List<Column> columns = new ArrayList<>(table.build().columns());
        SqlScanner scanner = new SqlScanner(statement, syntax);
        int depth = 0;
        int element = 0;
        boolean begun = false;
        while (scanner.next()) {
            String comment = depth == 1 ? textOf(scanner.text()) : null;
            if (comment != null && !begun) {
                table.comment(comment);
            } else if (comment != null && element < columns.size()) {
                columns.set(element, columns.get(element).withComment(comment));
            }
            begun |= depth == 1 && scanner.isSignificant();
            element += depth == 1 && scanner.isSymbol(',') ? 1 : 0;
            depth += scanner.isSymbol('(') ? 1 : scanner.isSymbol(')') ? -1 : 0;
        }
        table.columns(columns);
    }

    private static @Nullable String textOf(String token) {
        if (!token.startsWith(START) || !token.endsWith(END) || token.length() <= START.length() + END.length()) {
            return null;
        }
        return Pattern.compile(ESCAPED)
                .matcher(token.substring(START.length(), token.length() - END.length()))
                .replaceAll(
                        code -> Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(code.group(1)))));
    }
}

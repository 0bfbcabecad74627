package dev.precept.dbal.script;

import dev.precept.dbal.spi.TextForm;

/** Steps through SQL text one token at a time, knowing no grammar beyond words, quotes and comments. */
public final class SqlScanner {

    /** What a token is. */
    public enum Kind {
        /** A keyword, a plain name or a number. */
        WORD,
        /** A string or a delimited name, whose content means nothing to a caller. */
        QUOTED,
        COMMENT,
        SPACE,
        /** Any other single character. */
        SYMBOL
    }

    private final String sql;
    private final SqlSyntax syntax;
    private Kind kind = Kind.SPACE;
    private int start;
    private int end;
    private boolean unclosed;

    public SqlScanner(String sql, SqlSyntax syntax) {
        this.sql = sql;
        this.syntax = syntax;
    }

    /** Moves to the next token, and says whether there is one. */
    public boolean next() {
        start = end;
        if (start >= sql.length()) {
            return false;
        }
        kind = scan(sql.charAt(start));
        return true;
    }

    /** Makes the next token start at the given offset. */
    public void resumeAt(int offset) {
        end = offset;
    }

    public Kind kind() {
        return kind;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public String text() {
        return sql.substring(start, end);
    }

    /** Whether the token is neither white space nor a comment. */
    public boolean isSignificant() {
        return kind != Kind.SPACE && kind != Kind.COMMENT;
    }

    public boolean isSymbol(char symbol) {
        return kind == Kind.SYMBOL && sql.charAt(start) == symbol;
    }

    /** Whether the token is a quote or a comment that the text ends inside. */
    public boolean isUnclosed() {
        return unclosed;
    }

    private Kind scan(char first) {
        end = start + 1;
        if (Character.isWhitespace(first)) {
            while (Character.isWhitespace(charAt(end))) {
                end++;
            }
            return Kind.SPACE;
        }
        if (startsLineComment(first)) {
            while (end < sql.length() && charAt(end) != '\n' && charAt(end) != '\r') {
                end++;
            }
            return Kind.COMMENT;
        }
        if (sql.startsWith("/*", start)) {
            return blockComment();
        }
        if (first == '\'' || first == '"') {
            return quoted(first, syntax.has(TextForm.BACKSLASH_ESCAPES));
        }
        if (first == '`' && syntax.has(TextForm.BACKTICKS)) {
            return quoted(first, false);
        }
        if (first == '[' && syntax.has(TextForm.BRACKETS)) {
            return until("]");
        }
        if ((first == 'e' || first == 'E') && charAt(end) == '\'' && syntax.has(TextForm.ESCAPE_STRINGS)) {
            end++;
            return quoted('\'', true);
        }
        if (first == '$' && syntax.has(TextForm.DOLLAR_QUOTES)) {
            return dollar();
        }
        return isWordPart(first) ? word() : Kind.SYMBOL;
    }

    private boolean startsLineComment(char first) {
        if (first == '-' && charAt(end) == '-') {
            boolean spaced = charAt(end + 1) <= ' ' || start == 0 || sql.charAt(start - 1) == '\n';
            return spaced || !syntax.has(TextForm.SPACED_DASH_COMMENTS);
        }
        return (first == '#' && syntax.has(TextForm.HASH_COMMENTS))
                || (first == '/' && charAt(end) == '/' && syntax.has(TextForm.SLASH_COMMENTS));
    }

    private Kind blockComment() {
        end = start + 2;
        boolean runs = syntax.has(TextForm.EXECUTABLE_COMMENTS) && (charAt(end) == '!' || sql.startsWith("M!", end));
        int depth = 1;
        while (depth > 0 && end < sql.length()) {
            if (sql.startsWith("*/", end)) {
                depth--;
                end += 2;
            } else if (sql.startsWith("/*", end) && syntax.has(TextForm.NESTED_COMMENTS)) {
                depth++;
                end += 2;
            } else {
                end++;
            }
        }
        unclosed = depth > 0;
        return runs ? Kind.QUOTED : Kind.COMMENT;
    }

    private Kind quoted(char quote, boolean backslashEscapes) {
        while (end < sql.length()) {
            char c = sql.charAt(end++);
            if ((c == '\\' && backslashEscapes) || (c == quote && charAt(end) == quote)) {
                end++;
            } else if (c == quote) {
                return Kind.QUOTED;
            }
        }
        end = sql.length();
        unclosed = true;
        return Kind.QUOTED;
    }

    private Kind dollar() {
        int tagEnd = end;
        while (isWordPart(charAt(tagEnd))) {
            tagEnd++;
        }
        if (charAt(tagEnd) != '$' || Character.isDigit(charAt(end))) {
            return Kind.SYMBOL;
        }
        end = tagEnd + 1;
        return until(sql.substring(start, end));
    }

    private Kind until(String closer) {
        int found = sql.indexOf(closer, end);
        unclosed = found < 0;
        end = unclosed ? sql.length() : found + closer.length();
        return Kind.QUOTED;
    }

    private Kind word() {
        // Where a dollar sign can open a quote, one inside a name must not be taken for that.
        while (isWordPart(charAt(end)) || (charAt(end) == '$' && syntax.has(TextForm.DOLLAR_QUOTES))) {
            end++;
        }
        return Kind.WORD;
    }

    private static boolean isWordPart(char c) {
        return c == '_' || Character.isLetterOrDigit(c);
    }

    private char charAt(int offset) {
        return offset < sql.length() ? sql.charAt(offset) : '\0';
    }
}

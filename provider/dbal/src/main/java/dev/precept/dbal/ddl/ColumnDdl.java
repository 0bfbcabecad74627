package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the definitions of columns. */
final class ColumnDdl {
    private static final Pattern GENERATES_VALUES =
            Pattern.compile("(?i)serial|\\b(identity|auto_?increment|default|generated)\\b");
    private static final Pattern NEEDS_FOLDING = Pattern.compile("\\R|--|#|//");

    private final String database;
    private final Grammar grammar;
    private final Definitions definitions;
    private final SqlSyntax syntax;

    ColumnDdl(Dialect dialect) {
        this.database = dialect.name().toLowerCase(Locale.ROOT);
        this.grammar = dialect.grammar();
        this.definitions = dialect.definitions();
        this.syntax = dialect.syntax();
    }

    /**
     * Returns a user's SQL with a space before it, or nothing if it is blank. Outside its strings it comes on one line,
     * and so without its comments.
     */
    String fragment(String sql) {
        if (!NEEDS_FOLDING.matcher(sql).find()) {
            return sql.isBlank() ? "" : " " + sql.strip();
        }
        String line = Ddl.oneLine(sql, syntax);
        return line.isEmpty() ? "" : " " + line;
    }

    String write(Column column) {
        String definition = column.definition();
        boolean required = !column.nullable()
                && (definition == null || !definition.toLowerCase(Locale.ROOT).contains("not null"));
        String constraints = defaultValue(column)
                + (needsIdentityClause(column) ? definitions.identity() : "")
                + (required ? " not null" : "");
        // At the end of a statement, a tool that runs scripts might drop the comment.
        String comment = textComment(column.comment());
        return grammar.names().write(column.name())
                + (comment.isEmpty() ? "" : " " + comment)
                + definitions.column(fragment(withoutStored(column, type(column))), collation(column), constraints)
                + inlineComment(column.comment())
                + fragment(withoutStored(column, column.options()));
    }

    /** H2 stores every computed column, and takes no word for that. */
    private String withoutStored(Column column, String sql) {
        return database.equals("h2") && StoredForms.formulaOf(column) != null
                ? sql.replaceFirst("(?i)(?<=\\))\\s*stored\\b", "")
                : sql;
    }

    /** Returns the clause of the default value, if there is one. */
    String defaultValue(Column column) {
        String sql = column.defaultValue();
        return sql == null ? "" : definitions.defaultValue(fragment(sql).strip());
    }

    /** Returns the type, or the definition that stands in its place. */
    String type(Column column) {
        if (column.definition() != null) {
            return column.definition();
        }
        String spelling = column.type().spellings().get(database);
        if (spelling != null) {
            return spelling;
        }
        return isEnum(column) ? "enum (" + allowedValues(column) + ")" : definitions.type(column);
    }

    /** Returns the clauses for the character set and the collation, where the database has them. */
    String collation(Column column) {
        String charset = definitions.has(Trait.STORAGE_OPTIONS) ? column.charset() : null;
        String collation = definitions.has(Trait.COLLATIONS) ? column.collation() : null;
        return (charset == null ? "" : " character set " + definitions.collation(grammar, charset))
                + (collation == null ? "" : " collate " + definitions.collation(grammar, collation));
    }

    /** A definition may say by itself where the values come from. */
    static boolean needsIdentityClause(Column column) {
        return column.identity()
                && (column.definition() == null
                        || !GENERATES_VALUES.matcher(column.definition()).find());
    }

    /** Returns the column's checks, after one for its allowed values unless its type lists them. */
    List<Check> checksOf(Column column) {
        if (column.allowedValues().isEmpty() || column.definition() != null || isEnum(column)) {
            return column.checks();
        }
        List<Check> checks = new ArrayList<>(column.checks());
        checks.add(0, Check.of(grammar.names().write(column.name()) + " in (" + allowedValues(column) + ")"));
        return checks;
    }

    String inlineComment(@Nullable String comment) {
        return comment != null && !comment.isEmpty() && definitions.has(Trait.INLINE_COMMENTS)
                ? " comment " + grammar.types().quote(comment)
                : "";
    }

    /** Returns a comment as SQLite keeps it, which has no clause for one, or else nothing. */
    String textComment(@Nullable String comment) {
        return comment != null && !comment.isEmpty() && definitions.has(Trait.REBUILT_TABLES)
                ? TextComments.write(comment)
                : "";
    }

    /** An enum type tells its values apart without regard to case or to spaces at their ends. */
    boolean isEnum(Column column) {
        if (!definitions.has(Trait.ENUM_COLUMNS)
                || column.sqlType() != SqlType.VARCHAR
                || column.type().spellings().containsKey(database)) {
            return false;
        }
        Set<String> distinct = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Object value : column.allowedValues()) {
            String text = value.toString();
            if (text.isEmpty() || !text.equals(text.strip()) || !distinct.add(text)) {
                return false;
            }
        }
        return !distinct.isEmpty();
    }

    /** Strings are sorted, because an enum type sorts in the order of its definition. */
    private String allowedValues(Column column) {
        List<String> values = new ArrayList<>();
        for (Object value : column.allowedValues()) {
            values.add(
                    value instanceof String text
                            ? grammar.types().quote(text)
                            : grammar.types().literal(value));
        }
        if (column.sqlType().isText()) {
            values.sort(null);
        }
        return String.join(",", values);
    }
}

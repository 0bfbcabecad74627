package dev.precept.dbal.script;

import dev.precept.dbal.spi.TextForm;
import java.util.Set;

/** How a database marks quoted text and comments, beyond the standard's forms. */
public record SqlSyntax(Set<TextForm> forms) {

    public static final SqlSyntax STANDARD = new SqlSyntax(Set.of());
    public static final SqlSyntax H2 = new SqlSyntax(
            Set.of(TextForm.NESTED_COMMENTS, TextForm.SLASH_COMMENTS, TextForm.DOLLAR_QUOTES, TextForm.BACKTICKS));
    public static final SqlSyntax SQLITE = new SqlSyntax(Set.of(TextForm.BACKTICKS, TextForm.BRACKETS));
    public static final SqlSyntax POSTGRESQL =
            new SqlSyntax(Set.of(TextForm.NESTED_COMMENTS, TextForm.DOLLAR_QUOTES, TextForm.ESCAPE_STRINGS));
    public static final SqlSyntax MYSQL = new SqlSyntax(Set.of(
            TextForm.BACKSLASH_ESCAPES,
            TextForm.BACKTICKS,
            TextForm.HASH_COMMENTS,
            TextForm.SPACED_DASH_COMMENTS,
            TextForm.EXECUTABLE_COMMENTS));

    public SqlSyntax {
        forms = Set.copyOf(forms);
    }

    boolean has(TextForm form) {
        return forms.contains(form);
    }
}

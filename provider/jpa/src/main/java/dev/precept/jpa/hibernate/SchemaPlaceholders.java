package dev.precept.jpa.hibernate;

import dev.precept.core.draft.MappingDraft;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.script.SqlScanner;
import org.jspecify.annotations.Nullable;

/** Fills {@code {h-schema}}, {@code {h-catalog}} and {@code {h-domain}} in native SQL with the unit's defaults. */
public final class SchemaPlaceholders {
    /** What each of them starts with. */
    public static final String START = "{h-";

    private SchemaPlaceholders() {}

    /** Quotes and comments are left alone. */
    public static String fill(String sql, MappingDraft.Defaults defaults, Dialect dialect) {
        String catalog = prefix(defaults.namespace().catalog(), defaults, dialect);
        String schema = prefix(defaults.namespace().schema(), defaults, dialect);
        var filled = new StringBuilder();
        var scanner = new SqlScanner(sql, dialect.syntax());
        while (scanner.next()) {
            if (scanner.isSymbol('{') && sql.startsWith(START, scanner.start())) {
                int end = Math.max(sql.indexOf('}', scanner.start()) + 1, scanner.end());
                filled.append(
                        switch (sql.substring(scanner.start(), end)) {
                            case "{h-schema}" -> schema;
                            case "{h-catalog}" -> catalog;
                            case "{h-domain}" -> catalog + schema;
                            default ->
                                throw new IllegalArgumentException("The SQL has an unknown placeholder. Write"
                                        + " {h-schema}, {h-catalog} or {h-domain}.\n  " + sql);
                        });
                scanner.resumeAt(end);
            } else {
                filled.append(scanner.text());
            }
        }
        return filled.toString();
    }

    private static String prefix(@Nullable String written, MappingDraft.Defaults defaults, Dialect dialect) {
        if (written == null || written.isBlank()) {
            return "";
        }
        return dialect.grammar().names().write(defaults.delimited() ? new Name(written, true) : Name.parse(written))
                + ".";
    }
}

package dev.precept.dbal.script;

import dev.precept.dbal.spi.TextForm;
import java.util.Set;

/** How a database marks quoted text and comments, beyond the standard's forms. */
public record SqlSyntax(Set<TextForm> forms) {

    public SqlSyntax {
        forms = Set.copyOf(forms);
    }

    boolean has(TextForm form) {
        return forms.contains(form);
    }
}

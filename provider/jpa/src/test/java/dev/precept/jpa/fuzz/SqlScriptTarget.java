package dev.precept.jpa.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.script.SqlScript;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.dbal.text.TextFile;
import dev.precept.dbal.vendor.Dialects;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Any script is split into parts of its text, in every database's syntax, or is refused with a line. */
public final class SqlScriptTarget {
    private SqlScriptTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String script;
        try {
            script = TextFile.decode(input, StandardCharsets.UTF_8);
        } catch (IOException refusal) {
            assertThat(refusal).hasMessageStartingWith("line ");
            return;
        }
        for (SqlSyntax syntax : List.of(
                Dialects.named("H2", null).syntax(),
                Dialects.named("SQLite", null).syntax(),
                Dialects.named("PostgreSQL", null).syntax(),
                Dialects.named("MySQL", null).syntax())) {
            try {
                int end = 0;
                for (SqlScript.Command command : SqlScript.split(script, syntax)) {
                    int start = script.indexOf(command.sql(), end);
                    assertThat(start).isNotNegative();
                    end = start + command.sql().length();
                }
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).hasMessageContaining("line ");
            }
        }
    }
}

package dev.precept.jpa.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.url.Dsn;
import dev.precept.dbal.url.JdbcUrl;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** Any text is a JDBC URL with its login, or is refused. A password that it is given shows nowhere. Nothing is opened. */
public final class DsnTarget {
    private static final String SECRET = "s3cr3t";

    private DsnTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, StandardCharsets.UTF_8);
        ClassLoader loader = DsnTarget.class.getClassLoader();
        Dsn.withoutPasswords(text);
        try {
            JdbcUrl url = Dsn.parse(text, loader).url();
            assertThat(url.shareable().text()).startsWith("jdbc:");
            assertThat(url.toString()).startsWith("jdbc:");
            url.driverArtifact();
        } catch (IllegalArgumentException refusal) {
            Refusals.requireOwn(refusal);
        }

        String password = SECRET + text;
        String dsn = "pgsql://ada:"
                + URLEncoder.encode(password, StandardCharsets.UTF_8).replace("+", "%20") + "@localhost/shop";
        assertThat(Dsn.parse(dsn, loader))
                .isEqualTo(new Dsn(new JdbcUrl("jdbc:postgresql://localhost/shop"), "ada", password));
        assertThat(Dsn.withoutPasswords("pgsql://ada:" + password + "@localhost/shop"))
                .doesNotContain(SECRET);
    }
}

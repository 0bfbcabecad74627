package dev.precept.tck;

import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.PatternSyntaxException;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherFactory;

/** The program behind {@code tck-runner/run}. */
public final class TckRun {

    private static final int FAILED = 1;
    private static final int MISUSED = 2;

    private TckRun() {}

    /** Takes the database, the TCK's SQL folder and the file of provider properties; then options and patterns. */
    public static void main(String[] arguments) throws IOException {
        int status;
        try {
            status = run(List.of(arguments));
        } catch (PatternSyntaxException e) {
            System.err.println("tck-runner: a pattern is no regular expression. " + e.getMessage());
            status = MISUSED;
        }
        // The TCK leaves factories open.
        System.exit(status);
    }

    private static int run(List<String> arguments) throws IOException {
        TckDatabase database = TckDatabase.valueOf(arguments.get(0).toUpperCase(Locale.ROOT));
        List<String> options = arguments.subList(3, arguments.size());
        List<String> patterns =
                options.stream().filter(option -> !option.startsWith("--")).toList();

        // The TCK is to see the provider as it is, without what the project's own tests add to it.
        Launcher launcher = LauncherFactory.create(LauncherConfig.builder()
                .enableLauncherSessionListenerAutoRegistration(false)
                .build());
        TestPlan plan = launcher.discover(TckTests.matching(patterns));
        if (!plan.containsTests()) {
            System.err.println("tck-runner: no test's name matches " + String.join(" or ", patterns));
            return MISUSED;
        }

        String url;
        try (Sandbox sandbox = Sandbox.emptied(TestDatabase.valueOf(database.name()))) {
            database.createSchema(sandbox, Path.of(arguments.get(1)));
            url = sandbox.url();
        }
        TckSettings settings = TckSettings.apply(database, url, Path.of(arguments.get(2)), options.contains("--cache"));

        PrintStream console = System.out;
        try (TckLog log = TckLog.divertTo(Path.of("tck.log"))) {
            Report report = new Report(console, log, options.contains("--verbose"));
            launcher.execute(plan, settings, report);
            return report.hasFailures() ? FAILED : 0;
        }
    }
}

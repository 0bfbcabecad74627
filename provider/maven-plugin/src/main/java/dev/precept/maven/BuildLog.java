package dev.precept.maven;

import dev.precept.tools.command.Face;
import dev.precept.tools.command.Screen;
import dev.precept.tools.progress.Progress;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/** Notes go to Maven's log. Results go past it, so that {@code mvn -q} prints them alone. */
record BuildLog(Log log, Screen screen) implements Face {
    private static final Pattern DASHED = Pattern.compile("-(\\w)");

    @Override
    public void print(String text) {
        screen.aboveBar(() -> System.out.println(text));
    }

    @Override
    public void note(String text) {
        screen.aboveBar(() -> text.lines().forEach(log::info));
    }

    @Override
    public Progress progress() {
        return screen.progress();
    }

    @Override
    public String option(String name) {
        return "-Dprecept."
                + DASHED.matcher(name).replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
    }

    @Override
    public String command(String words) {
        return "'precept:" + words.replace(' ', '-') + "'";
    }

    @Override
    public @Nullable String askPassword(String prompt) {
        return screen.askPassword(prompt);
    }
}

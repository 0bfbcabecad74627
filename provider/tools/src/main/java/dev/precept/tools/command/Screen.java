package dev.precept.tools.command;

import dev.precept.tools.progress.Progress;
import dev.precept.tools.progress.ProgressBar;
import java.io.Console;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The bars and prompts of either face, which only a person at a terminal sees. */
public final class Screen implements AutoCloseable {
    /** For a pipe, a file or a batch job. */
    public static final Screen NONE = new Screen(null);

    private final @Nullable Console console;
    private final @Nullable ProgressBar bar;

    private Screen(@Nullable Console console) {
        this.console = console;
        this.bar = console == null ? null : new ProgressBar(console.writer(), System::nanoTime);
    }

    /** Some JDKs after 21 give a console for redirected streams too, and have a method to tell. */
    @SuppressWarnings("SystemConsoleNull") // The older ones give null.
    public static Screen ofProcess() {
        Console console = System.console();
        try {
            return console != null
                            && (boolean) Console.class.getMethod("isTerminal").invoke(console)
                    ? new Screen(console)
                    : NONE;
        } catch (ReflectiveOperationException olderJdk) {
            return new Screen(console);
        }
    }

    /** SQL that goes to a file or a pipe must not lose the letters that the locale lacks. */
    public Charset charset() {
        return console == null ? StandardCharsets.UTF_8 : console.charset();
    }

    public Progress progress() {
        return bar == null ? Progress.NONE : bar;
    }

    /** Takes the bar away while whole lines are written. */
    public void aboveBar(Runnable writing) {
        if (bar != null) {
            bar.erase();
        }
        writing.run();
        if (bar != null) {
            bar.redraw();
        }
    }

    public @Nullable String askPassword(String prompt) {
        char[] password = console == null ? null : console.readPassword("%s", prompt);
        return password == null ? null : new String(password);
    }

    /** Takes away the bar of a task that failed. */
    @Override
    public void close() {
        if (bar != null) {
            bar.erase();
        }
    }
}

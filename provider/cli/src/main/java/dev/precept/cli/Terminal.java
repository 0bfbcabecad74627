package dev.precept.cli;

import dev.precept.tools.command.Face;
import dev.precept.tools.command.Screen;
import dev.precept.tools.progress.Progress;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Results go to standard output, and all else to standard error. */
record Terminal(PrintWriter out, PrintWriter err, Screen screen) implements Face {

    static Terminal ofProcess() {
        Screen screen = Screen.ofProcess();
        return new Terminal(
                new PrintWriter(System.out, true, screen.charset()),
                new PrintWriter(System.err, true, screen.charset()),
                screen);
    }

    @Override
    public void print(String text) {
        screen.aboveBar(() -> out.println(text));
    }

    @Override
    public void note(String text) {
        screen.aboveBar(() -> err.println(text));
    }

    @Override
    public Progress progress() {
        return screen.progress();
    }

    @Override
    public String option(String name) {
        return "--" + name;
    }

    @Override
    public @Nullable String askPassword(String prompt) {
        return screen.askPassword(prompt);
    }
}

package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.tools.command.Screen;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;

/** What one call of the tool gave. */
record Run(int exit, String out, String err) {

    static Run of(Map<String, String> environment, List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), Screen.NONE);
        int exit = Main.run(terminal, environment, arguments.toArray(String[]::new));
        return new Run(exit, out.toString(), err.toString());
    }

    static Run of(String... arguments) {
        return of(Map.of(), List.of(arguments));
    }

    Run exits(int expected) {
        assertThat(exit).as("the exit code, after%n%s%s", out, err).isEqualTo(expected);
        return this;
    }

    Run succeeds() {
        return exits(0);
    }
}

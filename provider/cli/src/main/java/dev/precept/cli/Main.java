package dev.precept.cli;

import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.Workspace;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments into a command, runs it, and exits with its code. */
public final class Main {

    private Main() {}

    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "%4$s: %5$s%n");
        // Otherwise that driver prints each error before the tool does.
        System.getProperties().putIfAbsent("mariadb.logging.disable", "true");
        System.exit(run(Terminal.ofProcess(), System.getenv(), arguments));
    }

    /** The tree of commands and their options. */
    public static CommandLine commands() {
        return new CommandLine(new Tool())
                .setCaseInsensitiveEnumValuesAllowed(true)
                // A JPQL parameter may well start with an at sign.
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(24);
    }

    static int run(Terminal terminal, Map<String, String> environment, String... arguments) {
        return commands()
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setParameterExceptionHandler((mistake, unused) -> refuse(mistake, terminal.err()))
                .setExecutionStrategy(parsed -> execute(parsed, terminal, environment))
                .execute(arguments);
    }

    private static int execute(ParseResult parsed, Terminal terminal, Map<String, String> environment) {
        int exitCode = new RunLast().execute(parsed);
        List<CommandLine> path = parsed.asCommandLineList();
        Object result = path.get(path.size() - 1).getExecutionResult();
        if (!(result instanceof Command command)) {
            return exitCode;
        }
        Tool tool = path.get(0).getCommand();
        try {
            Workspace.run(command, tool.target(environment), terminal);
            return 0;
        } catch (CommandException e) {
            terminal.note(String.valueOf(e.getMessage()));
            if (tool.verbose) {
                e.printStackTrace(terminal.err());
            }
            return e.outcome().exitCode();
        } finally {
            terminal.screen().close();
        }
    }

    private static int refuse(ParameterException mistake, PrintWriter err) {
        CommandLine command = mistake.getCommandLine();
        err.println(mistake.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(mistake, err)
                && !command.getSubcommands().isEmpty()) {
            err.print(command.getHelp().commandList());
        }
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return CommandException.Outcome.USAGE.exitCode();
    }
}

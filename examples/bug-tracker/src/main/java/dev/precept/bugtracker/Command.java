package dev.precept.bugtracker;

import static java.util.stream.Collectors.joining;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The commands: each reads its arguments, asks the {@link Tracker}, and puts the answer into words. */
enum Command {
    CREATE_PRODUCT("NAME", "Add a product"),
    CREATE_USER("NAME", "Add a user"),
    CREATE_BUG("REPORTER_ID ENGINEER_ID PRODUCT_ID[,...] DESCRIPTION", "Report a bug"),
    LIST_PRODUCTS("", "List the products"),
    SHOW_PRODUCT("ID", "Show a product"),
    SHOW_BUG("ID", "Show a bug"),
    RENAME_PRODUCT("ID NAME", "Rename a product"),
    CLOSE_BUG("ID", "Close a bug"),
    LIST_BUGS("", "List the 30 latest bugs, with engineer, reporter and products"),
    DASHBOARD("USER_ID", "List the open bugs that a user reported or is to fix"),
    OPEN_BUGS("", "Count the open bugs of each product"),
    LOAD_SAMPLES("", "Add the products, users and bugs of the fixtures");

    private final String parameters;
    private final String purpose;

    Command(String parameters, String purpose) {
        this.parameters = parameters;
        this.purpose = purpose;
    }

    /** The command that a line names, if the line has the right number of arguments for it. */
    static Command of(List<String> line) {
        Command command = Arrays.stream(values())
                .filter(candidate -> candidate.word().equals(line.get(0)))
                .findFirst()
                .orElseThrow(
                        () -> new Mistake("Unknown command '" + line.get(0) + "'. The commands are:\n" + overview()));
        if (line.size() != command.synopsis().split(" ", -1).length
                || line.stream().anyMatch(String::isBlank)) {
            throw new Mistake("Usage: " + command.synopsis() + "\nPut quotes round a text that has spaces.");
        }
        return command;
    }

    static String overview() {
        return Arrays.stream(values())
                .map(command -> "  " + command.synopsis() + "\n      " + command.purpose)
                .collect(joining("\n"));
    }

    String run(Tracker tracker, List<String> line) {
        List<String> arguments = line.subList(1, line.size());
        return switch (this) {
            case CREATE_PRODUCT ->
                "Created product " + tracker.createProduct(arguments.get(0)).getId();
            case CREATE_USER ->
                "Created user " + tracker.createUser(arguments.get(0)).getId();
            case CREATE_BUG -> {
                List<Long> products = Arrays.stream(arguments.get(2).split(",", -1))
                        .map(Command::id)
                        .toList();
                Bug bug = tracker.createBug(id(arguments.get(0)), id(arguments.get(1)), products, arguments.get(3));
                yield "Created bug " + bug.getId();
            }
            case LIST_PRODUCTS ->
                lines(tracker.products().stream().map(Command::describe).toList(), "No products");
            case SHOW_PRODUCT -> {
                Product product = tracker.find(Product.class, id(arguments.get(0)));
                yield describe(product) + ", added on " + product.getAdded();
            }
            case SHOW_BUG -> {
                Bug bug = tracker.find(Bug.class, id(arguments.get(0)));
                yield describe(bug) + "\n    created at " + bug.getCreated().truncatedTo(ChronoUnit.SECONDS)
                        + ", revision " + bug.getVersion();
            }
            case RENAME_PRODUCT -> {
                // begin rename
                Product product = tracker.find(Product.class, id(arguments.get(0)));
                product.rename(arguments.get(1));
                // end rename
                yield "Renamed product " + product.getId() + " to " + product.getName();
            }
            case CLOSE_BUG -> {
                Bug bug = tracker.find(Bug.class, id(arguments.get(0)));
                bug.close();
                yield "Closed bug " + bug.getId();
            }
            case LIST_BUGS ->
                lines(tracker.latestBugs().stream().map(Command::describe).toList(), "No bugs");
            case DASHBOARD -> {
                User user = tracker.find(User.class, id(arguments.get(0)));
                yield "Open bugs of " + user.getName() + ":\n"
                        + lines(
                                tracker.dashboard(user).stream()
                                        .map(Command::headline)
                                        .toList(),
                                "None");
            }
            case OPEN_BUGS ->
                lines(
                        tracker.openBugsPerProduct().stream()
                                .map(row -> row.product() + ": " + row.count())
                                .toList(),
                        "No open bugs");
            case LOAD_SAMPLES -> "Loaded " + tracker.loadSamples() + " entities";
        };
    }

    private String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private String synopsis() {
        return (word() + " " + parameters).strip();
    }

    private static long id(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new Mistake("An id is a whole number, which '" + text + "' is not.");
        }
    }

    private static String lines(List<String> lines, String ifEmpty) {
        return lines.isEmpty() ? ifEmpty : String.join("\n", lines);
    }

    private static String describe(Product product) {
        return "#" + product.getId() + " " + product.getName();
    }

    private static String describe(Bug bug) {
        return "%s\n    reported by %s, assigned to %s, in %s"
                .formatted(
                        headline(bug),
                        bug.getReporter().getName(),
                        bug.getEngineer().getName(),
                        bug.getProducts().stream()
                                .map(Product::getName)
                                .sorted()
                                .collect(joining(", ")));
    }

    private static String headline(Bug bug) {
        return "#" + bug.getId() + " [" + bug.getStatus() + "] " + bug.getDescription();
    }
}

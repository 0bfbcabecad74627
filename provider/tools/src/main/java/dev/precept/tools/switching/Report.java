package dev.precept.tools.switching;

import dev.precept.jpa.hibernate.Finding;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a check has found, in the sections in which it is printed. */
final class Report {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    /** Annotations, properties, hints and files: what the start lists too. */
    final Findings declared = new Findings();

    /** Uses of Hibernate's API, which no start can see. */
    final Findings code = new Findings();

    /** What may or may not matter to this application. */
    final Findings doubts = new Findings();

    /** What is judged last, since a setting anywhere may settle it. */
    final Origin origin = new Origin();

    private final Set<String> unreadable = new LinkedHashSet<>();

    /** Takes a sentence that starts with the file's place. The check goes on, and fails in the end. */
    void unreadable(String message) {
        unreadable.add(message);
    }

    boolean readAll() {
        return unreadable.isEmpty();
    }

    /**
     * Prints the sections and sums up.
     *
     * @param all whether to list what is accepted too
     * @param read a sentence on what was read
     * @throws CommandException if anything must change, or could not be read
     */
    void print(Face face, boolean all, String read) {
        List<Finding> refused =
                declared.list().stream().filter(Finding::refused).toList();
        List<Finding> accepted =
                declared.list().stream().filter(one -> !one.refused()).toList();
        List<String> sections = new ArrayList<>();
        section("Precept lacks these, and would give other results:", refused, sections);
        section("This code fails or does nothing without Hibernate:", code.list(), sections);
        section("These matter only if the application uses them:", doubts.list(), sections);
        section("These can stay:", all ? accepted : List.of(), sections);
        if (!sections.isEmpty()) {
            face.print(String.join(System.lineSeparator().repeat(2), sections));
        }
        int changes = refused.size() + code.list().size();
        String stay = all || accepted.isEmpty()
                ? ""
                : " " + count(accepted.size(), "setting", "settings") + " can stay; " + face.option("all")
                        + " lists them.";
        if (!readAll()) {
            var message = new StringBuilder(read + " The list is not complete, because of these files:");
            unreadable.forEach(one -> message.append("\n  ").append(oneLine(one)));
            throw new CommandException(Outcome.FAILED, message.toString());
        }
        if (changes > 0) {
            throw new CommandException(
                    Outcome.DRIFT, read + " " + count(changes, "thing", "things") + " must change." + stay);
        }
        face.note(read + " Nothing must change." + stay);
    }

    private static void section(String heading, List<Finding> findings, List<String> sections) {
        if (!findings.isEmpty()) {
            var text = new StringBuilder(heading);
            findings.forEach(one -> text.append(System.lineSeparator() + "  ").append(oneLine(one.toString())));
            sections.add(text.toString());
        }
    }

    /** A name or a value may hold a line break, or what a terminal takes for a command. */
    private static String oneLine(String text) {
        return CONTROL.matcher(text)
                .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }

    static String count(long number, String one, String several) {
        return number + " " + (number == 1 ? one : several);
    }
}

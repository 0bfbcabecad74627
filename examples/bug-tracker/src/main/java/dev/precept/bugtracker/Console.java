package dev.precept.bugtracker;

import jakarta.persistence.EntityManagerFactory;
import java.io.PrintStream;
import java.util.List;

/** Runs commands against one database, each in a transaction of its own. */
final class Console {

    private final EntityManagerFactory factory;
    private final PrintStream out;

    Console(EntityManagerFactory factory, PrintStream out) {
        this.factory = factory;
        this.out = out;
    }

    /** Prints the answer, and returns it. */
    String run(List<String> line) {
        Command command = Command.of(line);
        // begin transaction
        String answer = factory.callInTransaction(em -> command.run(new Tracker(em), line));
        // end transaction
        out.println(answer);
        return answer;
    }

    void playStory() {
        String editor = idIn(step("create-product", "Editor"));
        String compiler = idIn(step("create-product", "Compiler"));
        String ada = idIn(step("create-user", "Ada"));
        String grace = idIn(step("create-user", "Grace"));
        String crash = idIn(step("create-bug", ada, grace, editor + "," + compiler, "Crashes on an empty file"));
        step("create-bug", grace, ada, editor, "Undo forgets the last word");
        step("create-bug", ada, grace, compiler, "Blames the wrong line");
        step("list-products");
        step("rename-product", editor, "Text editor");
        step("show-product", editor);
        step("show-bug", crash);
        step("close-bug", crash);
        step("list-bugs");
        step("dashboard", ada);
        step("open-bugs");
        step("load-samples");
    }

    private String step(String... line) {
        List<String> words = List.of(line);
        out.println();
        out.println("$ run "
                + String.join(
                        " ",
                        words.stream()
                                .map(word -> word.contains(" ") ? '"' + word + '"' : word)
                                .toList()));
        return run(words);
    }

    private static String idIn(String answer) {
        return answer.substring(answer.lastIndexOf(' ') + 1);
    }
}

package dev.precept.monitor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The statements that one thread runs on one unit, from the profile's start until it is closed. It can be read before and
 * after that, by any thread. Of more than 10,000 statements, the later ones are only counted. Only Precept implements it,
 * and it may gain methods.
 */
public interface Profile extends AutoCloseable {

    /** Keeps the values of the statements from now on, and shows them on the page. They may be secret. */
    Profile withValues();

    /** How many statements have run or failed. A batch counts as one. */
    int count();

    /** The text of each statement, in order. */
    List<String> statements();

    /** One page that needs no other file and has no script: the statements with their times and calling lines. */
    String toHtml(String title);

    /** Writes {@link #toHtml the page} as UTF-8. It makes missing folders, and replaces a file that exists. */
    void writeHtml(Path file, String title) throws IOException;

    /** Stops the recording. */
    @Override
    void close();
}

package dev.precept.jpa.monitor;

import dev.precept.dbal.event.DatabaseEvent;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.dbal.event.StatementEvent;
import dev.precept.monitor.Profile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A profile, which is one of its unit's listeners until it is closed. Nothing blocks while its monitor is held. */
final class Recording implements Profile, DatabaseListener {
    private static final int MOST_RUNS = 10_000;
    private static final int MOST_CALLERS = 4;

    private final List<DatabaseListener> listeners;
    private final Thread thread = Thread.currentThread();
    private final long start = System.nanoTime();
    private final List<Run> runs = new ArrayList<>();
    private int count;
    private int commits;
    private int rollbacks;
    private Duration inStatements = Duration.ZERO;
    private Duration waiting = Duration.ZERO;
    private @Nullable Duration length;
    private boolean withValues;

    private Recording(List<DatabaseListener> listeners) {
        this.listeners = listeners;
    }

    static Recording start(List<DatabaseListener> listeners) {
        Recording recording = new Recording(listeners);
        listeners.add(recording);
        return recording;
    }

    @Override
    public boolean isListening() {
        return Thread.currentThread().equals(thread);
    }

    @Override
    public synchronized void connectionTaken(DatabaseEvent event) {
        if (length == null) {
            waiting = waiting.plus(event.duration());
        }
    }

    @Override
    public synchronized void statementEnded(StatementEvent event) {
        if (length == null) {
            count++;
            inStatements = inStatements.plus(event.duration());
            if (runs.size() < MOST_RUNS) {
                runs.add(Run.of(event, elapsed(), Callers.find(MOST_CALLERS), withValues));
            }
        }
    }

    @Override
    public synchronized void transactionEnded(DatabaseEvent event, boolean committed) {
        if (length == null) {
            commits += committed ? 1 : 0;
            rollbacks += committed ? 0 : 1;
        }
    }

    private Duration elapsed() {
        return length != null ? length : Duration.ofNanos(System.nanoTime() - start);
    }

    @Override
    public synchronized Profile withValues() {
        withValues = true;
        return this;
    }

    @Override
    public synchronized int count() {
        return count;
    }

    @Override
    public synchronized List<String> statements() {
        return runs.stream().map(Run::sql).toList();
    }

    @Override
    public String toHtml(String title) {
        return page().toHtml(Objects.requireNonNull(title, "title"));
    }

    private synchronized ProfilePage page() {
        return new ProfilePage(List.copyOf(runs), count, elapsed(), inStatements, waiting, commits, rollbacks);
    }

    @Override
    public void writeHtml(Path file, String title) throws IOException {
        // Unlike Files.writeString, this gets past half a surrogate pair in somebody's text.
        byte[] page = toHtml(title).getBytes(StandardCharsets.UTF_8);
        Path folder = file.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Files.write(file, page);
    }

    @Override
    public void close() {
        listeners.remove(this);
        synchronized (this) {
            length = elapsed();
        }
    }

    /** The statements, each with how often it ran and from where. */
    @Override
    public synchronized String toString() {
        StringJoiner text = new StringJoiner("\n");
        for (Group<String> statement : Group.by(Run::sql, runs)) {
            text.add("  " + statement.runs().size() + " x " + statement.key());
            List<Group<String>> lines = Group.by(Run::caller, statement.runs());
            for (Group<String> line : lines) {
                text.add("      at " + line.key()
                        + (lines.size() == 1
                                ? ""
                                : ", " + Words.count(line.runs().size(), "time")));
            }
        }
        if (count > runs.size()) {
            text.add("  and " + Words.number(count - runs.size()) + " more");
        }
        return text.toString();
    }
}

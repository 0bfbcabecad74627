package dev.precept.tools.progress;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A bar that redraws its own line, and goes when its task is over. It needs only the carriage return. */
public final class ProgressBar implements Progress {
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int CELLS = 24;

    /** A line that wraps cannot be redrawn. */
    private static final int LONGEST_LINE = 79;

    private final PrintWriter terminal;
    private final LongSupplier nanoTime;
    private String task = "";
    private long done;
    private long total;
    private long drawnAt;
    private int drawnLength;

    public ProgressBar(PrintWriter terminal, LongSupplier nanoTime) {
        this.terminal = terminal;
        this.nanoTime = nanoTime;
    }

    @Override
    public void at(String task, long done, long total) {
        boolean due = !task.equals(this.task) || done >= total || nanoTime.getAsLong() - drawnAt >= PAUSE;
        this.task = task;
        this.done = done;
        this.total = total;
        if (due) {
            erase();
            redraw();
        }
    }

    public void redraw() {
        if (done < total) {
            int full = (int) (CELLS * done / total);
            String line = "[" + "#".repeat(full) + ".".repeat(CELLS - full) + "] " + done + "/" + total + " " + task;
            drawnLength = Math.min(line.length(), LONGEST_LINE);
            drawnAt = nanoTime.getAsLong();
            terminal.append(line, 0, drawnLength).flush();
        }
    }

    public void erase() {
        if (drawnLength > 0) {
            terminal.append("\r" + " ".repeat(drawnLength) + "\r").flush();
            drawnLength = 0;
        }
    }
}

package dev.precept.migrations;

import dev.precept.migrations.layout.Version;

/** Says what is wrong between a migration and the history, and how to go on. */
final class Problems {

    private Problems() {}

    static String edited(Source source) {
        return source.name() + " was edited after it had been applied. Restore it and put the change in a new "
                + "migration, or accept the edit with 'migrations version " + source.version() + " --add'.";
    }

    static String missing(HistoryRow row) {
        return "The migration " + row.version() + " was applied, but is in none of the locations. Restore it, or "
                + "forget it with 'migrations version " + row.version() + " --delete'.";
    }

    static String incomplete(HistoryRow row) {
        String start =
                "The migration " + row.version() + (row.state().equals(HistoryRow.REVERTING) ? ", going down," : "");
        return (row.failure() == null
                        ? start + " is still running, or its process ended.\n"
                        : start + " failed: " + row.failure() + "\n")
                + wayOn(row);
    }

    static String wayOn(HistoryRow row) {
        Version version = row.version();
        boolean up = !row.state().equals(HistoryRow.REVERTING);
        int next = row.done() + 1;
        StringBuilder text = new StringBuilder(
                switch (row.done()) {
                    case 0 -> "No statement is known to have taken effect.";
                    case 1 -> "Its first statement took effect.";
                    default -> "Its first " + row.done() + " statements took effect.";
                });
        String resume = "'migrations execute " + version + (up ? " --up" : " --down") + " --resume-at " + next + "'";
        if (row.statement() != null) {
            boolean inDoubt = row.failure() == null;
            text.append(" Statement " + next + (inDoubt ? " may have too, so look whether it did:" : " did not:"))
                    .append("\n  " + row.statement());
            resume += inDoubt ? ", or --resume-at " + (next + 1) + " if that statement took effect" : "";
        }
        return text.append("\nTo go on, do one of these:")
                .append("\n  - mend the cause, and run the rest with " + resume)
                .append("\n  - do the rest by hand, then 'migrations version " + version
                        + (up ? " --add'" : " --delete'"))
                .append("\n  - undo its part by hand, then 'migrations version " + version
                        + (up ? " --delete'" : " --add'"))
                .toString();
    }
}

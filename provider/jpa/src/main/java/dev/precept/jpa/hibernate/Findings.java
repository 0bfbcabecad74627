package dev.precept.jpa.hibernate;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;

/** Collects findings, each once, so that all that stop a start are reported together. */
public final class Findings {
    private final List<Finding> all = new ArrayList<>();

    /** Notes what is not supported, and would change results. */
    public void refuse(String where, String what, String remedy) {
        add(new Finding(where, what, remedy, true));
    }

    /** Notes what has no effect, and needs none. */
    public void accept(String where, String what, String reason) {
        add(new Finding(where, what, reason, false));
    }

    private void add(Finding finding) {
        if (!all.contains(finding)) {
            all.add(finding);
        }
    }

    /** All, in the order in which they were found. */
    public List<Finding> list() {
        return List.copyOf(all);
    }

    /** Throws one exception that lists all that were refused, if any was. */
    public void throwIfRefused() {
        var lines = new StringBuilder();
        int count = 0;
        for (Finding finding : all) {
            if (finding.refused()) {
                lines.append("\n  ").append(finding);
                count++;
            }
        }
        if (count > 0) {
            throw new PersistenceException("The unit uses " + (count == 1 ? "a feature" : count + " features")
                    + " of Hibernate that Precept lacks, and would give other results:" + lines);
        }
    }
}

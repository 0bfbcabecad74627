package dev.precept.behaviors.translation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which languages stand in for one that is missing.
 *
 * @param last the one to try after all others
 */
record Fallback(String last) {
    static final int LONGEST_TAG = 35;

    /** The languages to try for one, the best first: {@code de-CH}, {@code de}, and the last. */
    List<String> chain(@Nullable String language) {
        Set<String> chain = new LinkedHashSet<>();
        String tag = language == null ? "" : language;
        while (!tag.isEmpty()) {
            chain.add(tag);
            // The text may come from a request, and what is longer than the column matches nothing.
            int end = Math.max(tag.lastIndexOf('-', LONGEST_TAG), tag.lastIndexOf('_', LONGEST_TAG));
            tag = tag.substring(0, Math.max(0, end));
        }
        chain.add(last);
        return List.copyOf(chain);
    }
}

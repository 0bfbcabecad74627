package dev.precept.behaviors;

import dev.precept.behaviors.search.FoldingAnalyzer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Cuts text into the words by which it is found. It gets what is stored and what is searched for, from all threads. */
@FunctionalInterface
public interface Analyzer {
    /** The words of a text, in its order. */
    List<Word> analyze(String text);

    /** Treats the start of a word as {@link #analyze} would treat its letters, without stemming or dropping it. */
    default String normalize(String prefix) {
        return prefix.toLowerCase(Locale.ROOT);
    }

    /** Folds case and accents, and drops punctuation and the most common English words. */
    static Analyzer standard() {
        return standard(FoldingAnalyzer.ENGLISH);
    }

    /** The same, with other words to drop. */
    static Analyzer standard(Set<String> stopWords) {
        return new FoldingAnalyzer(stopWords);
    }

    /**
     * A word as the index holds it.
     *
     * @param text what is stored and compared
     * @param position how many words come before it, dropped ones too. Synonyms share one
     */
    record Word(String text, int position) {}
}

package dev.precept.behaviors.search;

import dev.precept.behaviors.Analyzer;
import dev.precept.behaviors.support.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The index of one entity, as all threads share it. */
public final class SearchIndex {
    /** The length of the column, to which words are cut. */
    static final int LONGEST_WORD = 64;

    private static final Pattern UNSTORABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]");

    final String entity;
    /** The names of the entities that hold the index. */
    final String words;

    final String texts;
    /** For each field, its weight. */
    final Map<String, Double> fields;

    final boolean deferred;
    final Statistics statistics = new Statistics();
    /** The entity's ids, as the two tables hold them. */
    final Ids stored;

    private final Ids ids;
    private final Analyzer analyzer;

    SearchIndex(
            String entity,
            Ids ids,
            Ids stored,
            String words,
            String texts,
            Map<String, Double> fields,
            Analyzer analyzer,
            boolean deferred) {
        this.entity = entity;
        this.ids = ids;
        this.stored = stored;
        this.words = words;
        this.texts = texts;
        this.fields = fields;
        this.analyzer = analyzer;
        this.deferred = deferred;
    }

    public Ids ids() {
        return ids;
    }

    /** The words of a text, such that every database can store them. */
    List<Analyzer.Word> analyze(@Nullable String text) {
        List<Analyzer.Word> storable = new ArrayList<>();
        for (Analyzer.Word word : text == null ? List.<Analyzer.Word>of() : analyzer.analyze(text)) {
            String cut = storable(word.text());
            if (!cut.isEmpty()) {
                storable.add(new Analyzer.Word(cut, word.position()));
            }
        }
        return storable;
    }

    String normalize(String prefix) {
        return storable(analyzer.normalize(storable(prefix)));
    }

    private static String storable(String word) {
        return UNSTORABLE
                .matcher(word.substring(0, Math.min(word.length(), LONGEST_WORD)))
                .replaceAll("");
    }
}

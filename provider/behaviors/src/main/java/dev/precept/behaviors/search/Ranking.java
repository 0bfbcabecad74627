package dev.precept.behaviors.search;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Okapi BM25, worked out for each field and added up by the fields' weights. */
public final class Ranking {
    /** How soon repeating a word stops helping. */
    private static final double K1 = 1.2;
    /** How much a long text is held back. */
    private static final double B = 0.75;

    private Ranking() {}

    /** What is looked for, and where. The words of a phrase count one by one, and all that have a prefix count as one. */
    private record Sought(@Nullable String field, Clause.Term term) {}

    /** An entity's id with its score. One that matches only because it lacks something has 0. */
    public record Scored(Object id, double score) {}

    /** The ids that match a text, the best first. Equal ones keep their order. */
    public static List<Scored> of(SearchIndex index, EntityManager em, @Nullable String text, List<Object> matching) {
        Map<Object, Double> scores = matching.isEmpty() ? Map.of() : scores(index, em, text);
        return matching.stream()
                .map(id -> new Scored(id, scores.getOrDefault(id, 0.0)))
                .sorted(Comparator.comparingDouble(Scored::score).reversed())
                .toList();
    }

    private static Map<Object, Double> scores(SearchIndex index, EntityManager em, @Nullable String text) {
        Map<Object, Double> scores = new HashMap<>();
        Set<Sought> all = new LinkedHashSet<>();
        collect(QueryParser.parse(text, index), true, all);
        Map<String, Statistics.OfField> statistics = index.statistics.of(index, em);
        List<Sought> terms = List.copyOf(all);
        Map<List<Object>, List<Object[]>> byTermAndField = occurrences(index, em, terms).stream()
                .collect(Collectors.groupingBy(row -> List.of(((Number) row[0]).intValue(), row[1])));
        for (Sought sought : terms) {
            index.fields.forEach((field, weight) -> {
                List<Object[]> texts = byTermAndField.getOrDefault(List.of(terms.indexOf(sought), field), List.of());
                if (sought.field() == null || sought.field().equals(field)) {
                    add(index, texts, statistics.getOrDefault(field, new Statistics.OfField(0, 1)), weight, scores);
                }
            });
        }
        return scores;
    }

    private static void collect(Clause clause, boolean wanted, Set<Sought> into) {
        if (clause instanceof Clause.All all) {
            all.parts().forEach(part -> collect(part, wanted, into));
        } else if (clause instanceof Clause.Any any) {
            any.parts().forEach(part -> collect(part, wanted, into));
        } else if (clause instanceof Clause.Not not) {
            collect(not.part(), !wanted, into);
        } else if (wanted && clause instanceof Clause.Phrase phrase) {
            phrase.terms()
                    .forEach(term ->
                            into.add(new Sought(phrase.field(), new Clause.Term(0, term.words(), term.prefix()))));
        }
    }

    /** For each term and each text that has it: the term's number, the field, the length, how often, and the id. */
    private static List<Object[]> occurrences(SearchIndex index, EntityManager em, List<Sought> terms) {
        if (terms.isEmpty()) {
            return List.of();
        }
        List<String> values = new ArrayList<>();
        StringJoiner selects = new StringJoiner(" union all ");
        for (Sought sought : terms) {
            String condition = sought.term().condition("w", value -> {
                values.add(value);
                return "?" + values.size();
            });
            selects.add("select " + terms.indexOf(sought) + ", w.field, (select t.words from " + index.texts
                    + " t where "
                    + index.stored.equal("t", "w") + " and t.field = w.field), count(*), " + index.stored.items("w")
                    + " from " + index.words + " w where " + condition + " group by " + index.stored.items("w")
                    + ", w.field");
        }
        TypedQuery<Object[]> query = em.createQuery(selects.toString(), Object[].class);
        for (int i = 0; i < values.size(); i++) {
            query.setParameter(i + 1, values.get(i));
        }
        return query.getResultList();
    }

    private static void add(
            SearchIndex index,
            List<Object[]> texts,
            Statistics.OfField field,
            double weight,
            Map<Object, Double> scores) {
        double lacking = (double) Math.max(0, field.texts() - texts.size());
        double rarity = Math.log(1 + (lacking + 0.5) / (texts.size() + 0.5));
        for (Object[] text : texts) {
            double times = ((Number) text[3]).doubleValue();
            double length = text[2] instanceof Number words ? words.doubleValue() / field.meanLength() : 1;
            scores.merge(
                    requireNonNull(index.stored.in(text, 4)),
                    weight * rarity * times * (K1 + 1) / (times + K1 * (1 - B + B * length)),
                    Double::sum);
        }
    }
}

package dev.precept.behaviors.search;

import dev.precept.jpql.FunctionCall;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a query as the JPQL that {@code matches} stands for. Every word in it is a parameter. */
final class Condition {
    private final SearchIndex index;
    private final FunctionCall call;

    Condition(SearchIndex index, FunctionCall call) {
        this.index = index;
        this.call = call;
    }

    String of(Clause clause) {
        if (clause instanceof Clause.All all) {
            return joined(all.parts(), " and ");
        }
        if (clause instanceof Clause.Any any) {
            return any.parts().isEmpty() ? "1 = 0" : joined(any.parts(), " or ");
        }
        if (clause instanceof Clause.Not not) {
            return "not (" + of(not.part()) + ")";
        }
        return phrase((Clause.Phrase) clause);
    }

    private String joined(List<Clause> parts, String operator) {
        return parts.stream().distinct().map(this::of).collect(Collectors.joining(operator, "(", ")"));
    }

    /**
     * Starts from the longest word, which tends to be the rarest, and looks up each other at its distance. These are counted,
     * since a database would turn {@code exists} into joins, and weigh every order of them.
     */
    private String phrase(Clause.Phrase phrase) {
        Clause.Term start = Collections.max(
                phrase.terms(),
                Comparator.comparingInt(term -> term.words().get(0).length()));
        StringBuilder where = new StringBuilder(start.condition("pw", call::bind));
        if (phrase.field() != null) {
            where.append(" and pw.field = ").append(call.bind(phrase.field()));
        }
        for (Clause.Term term : phrase.terms()) {
            if (!term.equals(start)) {
                where.append(
                        " and (select count(*) from %s px where %s and %s and px.field = pw.field and px.place = pw.place + (%s)) > 0"
                                .formatted(
                                        index.words,
                                        term.condition("px", call::bind),
                                        index.stored.equal("px", "pw"),
                                        term.position() - start.position()));
            }
        }
        return index.ids().value("{0}") + " in (select " + index.stored.items("pw") + " from " + index.words
                + " pw where " + where + ")";
    }
}

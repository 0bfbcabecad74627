package dev.precept.jpa.randomquery;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random select. If it is ordered, then by all its items, so that each page has one right answer. */
final class Select {
    private record Key(Term term, boolean descending, boolean nullsFirst) {
        Comparator<Row> comparator() {
            Comparator<Object> values = descending ? (a, b) -> Kind.compare(b, a) : Kind::compare;
            return Comparator.comparing(
                    term::at, nullsFirst ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
        }

        Order criteria(Build c) {
            Nulls nulls = nullsFirst ? Nulls.FIRST : Nulls.LAST;
            return descending ? c.cb().desc(term.in(c), nulls) : c.cb().asc(term.in(c), nulls);
        }

        @Override
        public String toString() {
            return term + (descending ? " desc" : "") + (nullsFirst ? " nulls first" : " nulls last");
        }
    }

    private final Block block;
    private final boolean distinct;
    private final boolean aggregated;
    private final List<Term> items = new ArrayList<>();
    private final List<Term> grouping = new ArrayList<>();
    private final List<Key> ordering = new ArrayList<>();
    private final Term having;

    Select(Scope outer, List<Kind> kinds, boolean ordered) {
        Dice dice = outer.dice();
        block = new Block(outer, dice.below(3));
        distinct = dice.oneIn(4);
        aggregated = dice.oneIn(3);
        Values values = new Values(aggregated ? block.scope().withoutSubqueries() : block.scope());
        for (Kind kind : kinds) {
            if (aggregated && Kind.ORDERED.contains(kind) && !dice.oneIn(3)) {
                items.add(block.aggregate(kind, dice.below(2)));
            } else {
                Term item = dice.oneIn(3) ? values.stored(kind) : values.of(kind, dice.below(3));
                items.add(item);
                if (aggregated) {
                    grouping.add(item);
                }
            }
        }
        if (aggregated && dice.oneIn(4)) {
            grouping.add(dice.of(block.scope().own()));
        }
        having = !grouping.isEmpty() && dice.oneIn(2) ? having(dice) : null;
        if (ordered) {
            items.stream()
                    .filter(item -> !isWholeNumber(item))
                    .forEach(item ->
                            ordering.add(dice.below(ordering.size() + 1), new Key(item, dice.oneIn(2), dice.oneIn(2))));
        }
    }

    /** In an ordering or a grouping, JPQL reads one as the position of an item. */
    private static boolean isWholeNumber(Term term) {
        return term.jpql().matches("-?\\d+");
    }

    private Term having(Dice dice) {
        Term tested = dice.oneIn(3) ? dice.of(grouping) : block.aggregate(dice.of(Kind.ORDERED), 0);
        return Comparison.fitting(tested.kind(), dice)
                .term(tested, block.scope().constant(tested.kind()));
    }

    String jpql() {
        return clause(distinct ? "select distinct " : "select ", items)
                + block.jpql()
                + clause(
                        " group by ",
                        grouping.stream()
                                .map(key -> isWholeNumber(key) ? items.indexOf(key) + 1 : key)
                                .toList())
                + (having == null ? "" : " having " + having)
                + clause(" order by ", ordering);
    }

    private static String clause(String start, List<?> parts) {
        return parts.isEmpty() ? "" : parts.stream().map(Object::toString).collect(Collectors.joining(", ", start, ""));
    }

    CriteriaQuery<Object[]> criteria(CriteriaBuilder cb) {
        CriteriaQuery<Object[]> query = cb.createQuery(Object[].class);
        Build c = new Build(cb, query, new HashMap<>());
        block.build(c);
        query.select(cb.array(
                        items.stream().<Selection<?>>map(item -> item.in(c)).toList()))
                .distinct(distinct)
                .groupBy(
                        grouping.stream().<Expression<?>>map(term -> term.in(c)).toList())
                .orderBy(ordering.stream().map(key -> key.criteria(c)).toList());
        return having == null ? query : query.having(having.test(c));
    }

    List<List<Object>> results() {
        List<Row> rows = block.rows(Row.EMPTY);
        Stream<List<Object>> results = (aggregated ? groups(rows) : rows.stream())
                .filter(row -> having == null || having.holds(row))
                .sorted(ordering.stream().map(Key::comparator).reduce((a, b) -> 0, Comparator::thenComparing))
                .map(row -> valuesOf(items, row));
        return (distinct ? results.distinct() : results).toList();
    }

    private Stream<Row> groups(List<Row> rows) {
        if (grouping.isEmpty()) {
            return Stream.of(new Row(Map.of(), rows));
        }
        return rows.stream().collect(Collectors.groupingBy(row -> valuesOf(grouping, row))).values().stream()
                .map(group -> new Row(group.get(0).variables(), group));
    }

    private static List<Object> valuesOf(List<Term> terms, Row row) {
        return terms.stream().map(term -> Kind.plain(term.at(row))).toList();
    }
}

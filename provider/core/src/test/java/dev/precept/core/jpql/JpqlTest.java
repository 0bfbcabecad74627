package dev.precept.core.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.Query;
import dev.precept.core.query.Statement;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JpqlTest {

    private static Statement parse(String text) {
        return Jpql.parse(text, false);
    }

    private static Expression condition(String text) {
        return ((Query.Select) parse("from A a where " + text)).where();
    }

    private static void refused(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining(message);
    }

    @Test
    void layoutCommentsAndKeywordCaseDoNotChangeTheTree() {
        Statement plain = parse("select a.b from A a where a.c <> :x");
        Statement other = parse("SELECT\n\ta.b /* why */ From A AS a WHERE (a.c != :x)");

        assertThat(other).isEqualTo(plain).hasSameHashCodeAs(plain);
        assertThat(parse("select a.B from A a where a.c <> :x")).isNotEqualTo(plain);
    }

    @Test
    void thisInAPieceIsTheRootWhereverAVariableMayStand() {
        assertThat(Jpql.piece("object(this) = this.boss", "w").expression()).isEqualTo(condition("w = w.boss"));
    }

    @Test
    void operatorsBindFromArithmeticToOr() {
        assertThat(condition("not a.x = 1 + 2 * -a.y || 's' or a.p and a.q"))
                .isEqualTo(condition("(not (a.x = ((1 + (2 * (-a.y))) || 's'))) or (a.p and a.q)"));
        assertThat(condition("1 - 2 - 3")).isEqualTo(condition("(1 - 2) - 3"));
        assertThat(condition("a.x between 1 and 2 and a.y")).isEqualTo(condition("(a.x between 1 and 2) and a.y"));
    }

    @Test
    void intersectBindsTighterThanUnion() {
        assertThat(parse("from A union from B intersect from C except from D"))
                .isEqualTo(parse("((from A) union ((from B) intersect (from C))) except (from D)"));
    }

    @Test
    void aFinalOrderByOrdersTheWholeCombination() {
        Query.Combination query = (Query.Combination) parse("from A a order by a.x union from B b order by b.y");

        assertThat(query.orderBy()).hasSize(1);
        assertThat(((Query.Select) query.left()).orderBy()).hasSize(1);
        assertThat(((Query.Select) query.right()).orderBy()).isEmpty();
    }

    @Test
    void aLiteralHasTheClassThatItsFormGives() {
        Map<String, Object> literals = Map.ofEntries(
                Map.entry("-2147483648", Integer.MIN_VALUE),
                Map.entry("2147483648", 2147483648L),
                Map.entry("1_000L", 1000L),
                Map.entry(".5", 0.5),
                Map.entry("1E-2", 0.01),
                Map.entry("2d", 2.0),
                Map.entry("1.5F", 1.5F),
                Map.entry("1.50bd", new BigDecimal("1.50")),
                Map.entry("9BI", BigInteger.valueOf(9)),
                Map.entry("'it''s \\n'", "it's \\n"),
                Map.entry("TRUE", true),
                Map.entry("{t '10:15:30'}", LocalTime.of(10, 15, 30)),
                Map.entry("{ts '2020-01-02 03:04:05.5'}", LocalDateTime.of(2020, 1, 2, 3, 4, 5, 500_000_000)));

        literals.forEach((text, value) -> assertThat(condition(text)).isEqualTo(new Expression.Literal(value)));
    }

    @Test
    void keywordsServeAsNamesWhereNothingElseCouldBeMeant() {
        Query.Select query = (Query.Select)
                parse(
                        "select order.from, value, type from Order order join Group group on group.end = key order by order.size");

        assertThat(query.items()).hasSize(3);
        assertThat(query.from().get(0).alias()).isEqualTo("order");
        assertThat(query.from().get(0).joins().get(0).alias()).isEqualTo("group");
        assertThat(query.orderBy()).hasSize(1);
    }

    @Test
    void aSyntaxErrorIsMarkedInItsLine() {
        assertThatThrownBy(() -> parse("select a\nfrom A a where a.x is nul\norder by a.x"))
                .hasMessage("""
                        Expected 'null' or 'empty', but found 'nul'.
                          from A a where a.x is nul
                                                ^^^""");
    }

    @Test
    void anErrorInALongQueryShowsOnlyItsSurroundings() {
        String filler = " and a.x = 1".repeat(1000);

        assertThatThrownBy(() -> parse("from A a where true" + filler + " and #" + filler))
                .message()
                .contains("Unexpected character '#'")
                .hasSizeLessThan(300);
    }

    @Test
    void eachMistakeIsNamed() {
        refused("", "but the query ends");
        refused("merge into A", "Expected 'select', 'from', 'with', 'insert', 'update' or 'delete'");
        refused("select from A a", "Expected an expression, but found 'from'");
        refused("from A a where a.x = 'open", "never closed");
        refused("from A a where a.x = ?", "needs its number");
        refused("from A a where a.x = ?0", "numbered from 1");
        refused("from A a where a.x = ?1 or a.y = :y", "both named and positional");
        refused("from A a where a.x = 99999999999999999999", "not a number");
        refused("from A a where a.x = {d '2020-13-01'}", "not a valid date");
        refused("select lower(a.x, 1) from A a", "lower takes 1 argument, not 2");
    }

    @Test
    void endlessNestingIsRefusedBeforeTheStackEnds() {
        for (String step : List.of("(", "not ", "1 + ", "a.", "abs(", "treat(", "(select 1 from A b where ")) {
            refused("from A a where " + step.repeat(50_000) + "x", "levels deep");
        }
        refused("from A" + " union from A".repeat(50_000), "levels deep");
        refused("from A" + " ".repeat(2_000_000), "the limit is");
    }

    @Test
    void cuttingAQueryAnywhereGivesATreeOrAnExplanation() {
        String text =
                "select distinct new a.B(case a.x when 1 then trim(both 'x' from a.y) else cast(a.z as String) end),"
                        + " count(*) n from A a left outer join fetch treat(a.b as C) c, in(a.d) d where a.e not in (?1, 2.5e1)"
                        + " and a.f > all ((select key(g) from a.g g) union (select extract(year from {d '2020-01-01'}) from H))"
                        + " group by a having sum(a.i) > 0 order by n desc nulls last";
        int refusals = 0;
        for (int end = 0; end < text.length(); end++) {
            try {
                parse(text.substring(0, end));
            } catch (InvalidQueryException expected) {
                refusals++;
            }
        }

        assertThat(parse(text)).isInstanceOf(Query.Select.class);
        assertThat(refusals).isGreaterThan(text.length() / 2);
    }
}

package dev.precept.dbal.render;

import static dev.precept.dbal.fixture.Sql.asc;
import static dev.precept.dbal.fixture.Sql.col;
import static dev.precept.dbal.fixture.Sql.column;
import static dev.precept.dbal.fixture.Sql.eq;
import static dev.precept.dbal.fixture.Sql.keyedTable;
import static dev.precept.dbal.fixture.Sql.lit;
import static dev.precept.dbal.fixture.Sql.names;
import static dev.precept.dbal.fixture.Sql.number;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.slot;
import static dev.precept.dbal.fixture.Sql.source;
import static dev.precept.dbal.fixture.Sql.text;
import static dev.precept.dbal.fixture.Sql.tuple;
import static dev.precept.dbal.fixture.Sql.values;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.precept.dbal.connection.Cursor;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.fixture.Sql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.Page;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Aggregate;
import dev.precept.dbal.sql.SqlExpression.Arithmetic;
import dev.precept.dbal.sql.SqlExpression.Call;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.ItemRef;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlExpression.Row;
import dev.precept.dbal.sql.SqlExpression.Subquery;
import dev.precept.dbal.sql.SqlExpression.Window;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlPredicate.And;
import dev.precept.dbal.sql.SqlPredicate.Between;
import dev.precept.dbal.sql.SqlPredicate.Comparison;
import dev.precept.dbal.sql.SqlPredicate.Exists;
import dev.precept.dbal.sql.SqlPredicate.InList;
import dev.precept.dbal.sql.SqlPredicate.InMany;
import dev.precept.dbal.sql.SqlPredicate.InQuery;
import dev.precept.dbal.sql.SqlPredicate.IsNull;
import dev.precept.dbal.sql.SqlPredicate.IsTrue;
import dev.precept.dbal.sql.SqlPredicate.Not;
import dev.precept.dbal.sql.SqlPredicate.Or;
import dev.precept.dbal.sql.SqlPredicate.Quantified;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlQuery.SetOperation;
import dev.precept.dbal.sql.SqlQuery.With;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.sql.SqlStatement.Delete;
import dev.precept.dbal.sql.SqlStatement.Insert;
import dev.precept.dbal.sql.SqlStatement.InsertSelect;
import dev.precept.dbal.sql.SqlStatement.Update;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.TableSource.Join;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class QueriesTest {
    private static final Table TEAM =
            keyedTable("team", column("name", SqlType.VARCHAR)).build();
    private static final Table PLAYER = keyedTable(
                    "player",
                    column("team_id", SqlType.INTEGER),
                    column("score", SqlType.INTEGER),
                    column("fee", SqlType.DECIMAL),
                    column("fit", SqlType.BOOLEAN))
            .build();
    private static final ColumnRef ID = number("p.id");
    private static final ColumnRef SCORE = number("p.score");
    private static final ColumnRef TEAM_ID = number("p.team_id");

    private final Bench bench;

    QueriesTest(Sandbox sandbox) {
        bench = new Bench(sandbox);
    }

    @BeforeEach
    void fill() {
        bench.create(TEAM, PLAYER);
        bench.insert(TEAM, 1, "red");
        bench.insert(TEAM, 2, "blue");
        bench.insert(TEAM, 3, "idle");
        bench.insert(PLAYER, 1, 1, 10, new BigDecimal("0.10"), true);
        bench.insert(PLAYER, 2, 1, 10, new BigDecimal("0.20"), false);
        bench.insert(PLAYER, 3, 2, 21, new BigDecimal("10.00"), true);
        bench.insert(PLAYER, 4, 2, null, null, null);
        bench.insert(PLAYER, 5, null, 10, null, false);
    }

    @Test
    void aNestedJoinGroupKeepsRowsWithoutAPartner() {
        TableSource group = source("player", "p")
                .join(
                        Join.Kind.INNER,
                        source("team", "u"),
                        SqlPredicate.and(eq(number("u.id"), TEAM_ID), eq(SCORE, lit(21))));
        TableSource from = source("team", "t").join(Join.Kind.LEFT, group, eq(TEAM_ID, number("t.id")));

        assertEquals(values(null, 3, null), bench.list(select(ID).from(from).orderBy(asc(number("t.id")))));
    }

    @Test
    void aJoinsConditionMayReferToAnEarlierSource() {
        TableSource second = source("team", "u")
                .join(
                        Join.Kind.LEFT,
                        source("player", "p"),
                        SqlPredicate.and(eq(TEAM_ID, number("t.id")), eq(ID, number("u.id"))));

        assertEquals(
                values(values(9L, 3L)),
                bench.rows(select(Aggregate.countRows(), count(ID, false))
                        .from(source("team", "t"))
                        .from(second)
                        .build()));
    }

    @Test
    void aRightJoinLeavesEarlierSourcesRequired() {
        TableSource second =
                source("player", "p").join(Join.Kind.RIGHT, source("team", "u"), eq(TEAM_ID, number("u.id")));

        assertEquals(
                values(15L),
                bench.list(select(count(number("t.id"), false))
                        .from(source("team", "t"))
                        .from(second)));
    }

    @Test
    void nullsSortWhereTheyAreToldTo() {
        assertEquals(
                values(4, 3, 1, 2, 5),
                bench.list(players(ID)
                        .orderBy(new SortKey(SCORE, true, SortKey.Nulls.FIRST))
                        .orderBy(asc(ID))));
        assertEquals(
                values(10, 21, null),
                bench.list(
                        players(SCORE).distinct(true).orderBy(new SortKey(new ItemRef(0), false, SortKey.Nulls.LAST))));
    }

    @Test
    void aConstantKeyIsNotTakenForAPosition() {
        assertEquals(
                values(5, 4, 3, 2, 1),
                bench.list(players(ID).orderBy(asc(lit(1))).orderBy(new SortKey(ID, true, SortKey.Nulls.DEFAULT))));
        assertEquals(values(5L), bench.list(players(Aggregate.countRows()).groupBy(param(1))));
    }

    @Test
    void aPageHasAnOffsetALimitOrBoth() {
        SqlSelect all = players(ID).orderBy(asc(ID)).build();

        assertEquals(values(2, 3), bench.list(all.withPage(new Page(param(1), param(2)))));
        assertEquals(values(4, 5), bench.list(all.withPage(new Page(param(3), null))));
        assertEquals(values(), bench.list(all.withPage(new Page(null, param(0)))));
    }

    @Test
    void parametersWorkInAGroupingAndInTheOrderOfADistinct() {
        Supplier<SqlExpression> shifted =
                () -> new Arithmetic(SCORE, Arithmetic.Operator.ADD, param(5), SqlType.INTEGER);
        SqlPredicate scored = new Comparison(SCORE, SqlPredicate.Operator.GREATER, param(0));

        assertEquals(
                values(values(15, 3L), values(26, 1L)),
                bench.rows(players(shifted.get(), Aggregate.countRows())
                        .where(scored)
                        .groupBy(shifted.get())
                        .orderBy(asc(shifted.get()))
                        .build()));
        assertEquals(
                values(15, 26),
                bench.list(players(shifted.get()).distinct(true).where(scored).orderBy(asc(shifted.get()))));
    }

    @Test
    void aggregatesLoseNoDigits() {
        ColumnRef fee = col("p.fee", SqlType.DECIMAL);
        List<Object> row = bench.rows(players(
                                new Aggregate(Aggregate.Kind.AVG, false, SCORE, SqlType.DOUBLE),
                                new Aggregate(Aggregate.Kind.AVG, false, fee, SqlType.DOUBLE),
                                new Aggregate(Aggregate.Kind.SUM, false, fee, SqlType.DECIMAL),
                                new Aggregate(Aggregate.Kind.MAX, false, fee, SqlType.DECIMAL),
                                new Arithmetic(
                                        new Aggregate(
                                                Aggregate.Kind.SUM,
                                                false,
                                                col("p.score", SqlType.BIGINT),
                                                SqlType.BIGINT),
                                        Arithmetic.Operator.DIVIDE,
                                        lit(4),
                                        SqlType.BIGINT))
                        .build())
                .get(0);

        assertEquals(12.75, row.get(0));
        assertEquals(10.3 / 3, (Double) row.get(1), 1e-14);
        assertEquals(0, new BigDecimal("10.3").compareTo((BigDecimal) row.get(2)));
        assertEquals(0, BigDecimal.TEN.compareTo((BigDecimal) row.get(3)));
        assertEquals(12L, row.get(4));
    }

    @Test
    void rowsAreCountedWhenAllTheirPartsArePresent() {
        assertEquals(
                values(values(3L, 2L)),
                bench.rows(players(count(tuple(TEAM_ID, SCORE), false), count(tuple(TEAM_ID, SCORE), true))
                        .build()));
    }

    @Test
    void booleansSurviveFunctionsAndUnions() {
        ColumnRef fit = col("p.fit", SqlType.BOOLEAN);
        SqlQuery both = SetOperation.of(
                players(fit).where(eq(ID, lit(2))).build(),
                SetOperation.Operator.UNION,
                false,
                select(lit(false)).build());

        assertEquals(values(1, 3), idsWhere(new IsTrue(fit)));
        assertEquals(
                values(true, false, true, false, false),
                bench.list(players(Call.of(SqlFunction.COALESCE, SqlType.BOOLEAN, fit, param(false)))
                        .orderBy(asc(ID))));
        assertEquals(values(false), bench.list(both));
    }

    @Test
    void setOperationsCountDuplicatesWhenAskedTo() {
        SqlQuery all = players(SCORE).build();
        SqlQuery some = players(SCORE)
                .where(new InList(ID, List.of(lit(1), lit(2), lit(4))))
                .build();

        assertEquals(values(null, 10, 21), sorted(all, SetOperation.Operator.UNION, false, some));
        assertEquals(values(null, null, 10, 10, 10, 10, 10, 21), sorted(all, SetOperation.Operator.UNION, true, some));
        assertEquals(values(null, 10), sorted(all, SetOperation.Operator.INTERSECT, false, some));
        assertEquals(values(null, 10, 10), sorted(all, SetOperation.Operator.INTERSECT, true, some));
        assertEquals(values(21), sorted(all, SetOperation.Operator.EXCEPT, false, some));
        assertEquals(values(10, 21), sorted(all, SetOperation.Operator.EXCEPT, true, some));
    }

    @Test
    void operandsOfSetOperationsKeepTheirGroupingAndPages() {
        SqlQuery firstTwo =
                players(ID).orderBy(asc(ID)).page(new Page(null, param(2))).build();
        SqlQuery union = SetOperation.of(
                firstTwo, SetOperation.Operator.UNION, false, select(lit(3)).build());

        assertEquals(
                values(3),
                sorted(
                        union,
                        SetOperation.Operator.INTERSECT,
                        false,
                        select(lit(3)).build()));
        assertEquals(values(4, 5), sorted(players(ID).build(), SetOperation.Operator.EXCEPT, false, union));
        assertEquals(values(1, 2), idsWhere(new InQuery(ID, firstTwo)));
    }

    @Test
    void allAndAnyFollowThreeValuedLogic() {
        List<List<Integer>> groups = List.of(List.of(), List.of(1, 2), List.of(1, 3), List.of(3, 4), List.of(4));
        List<Object> scores = bench.list(players(SCORE).orderBy(asc(ID)));
        for (List<Integer> group : groups) {
            SqlQuery query = select(number("q.score"))
                    .from(source("player", "q"))
                    .where(new InMany(number("q.id"), slot(group)))
                    .build();
            List<Object> others = group.stream().map(id -> scores.get(id - 1)).toList();
            for (SqlPredicate.Operator operator : SqlPredicate.Operator.values()) {
                List<SqlPredicate> each = others.stream()
                        .<SqlPredicate>map(
                                other -> new Comparison(SCORE, operator, new Literal(SqlType.INTEGER, other)))
                        .toList();
                for (Quantified.Quantifier quantifier : Quantified.Quantifier.values()) {
                    SqlPredicate spelledOut = quantifier == Quantified.Quantifier.ALL ? new And(each) : new Or(each);
                    SqlPredicate quantified = new Quantified(SCORE, operator, quantifier, query);
                    String what = operator + " " + quantifier + " " + others;
                    assertEquals(idsWhere(spelledOut), idsWhere(quantified), what);
                    assertEquals(idsWhere(new Not(spelledOut)), idsWhere(new Not(quantified)), "not " + what);
                }
            }
        }
    }

    @Test
    void allWorksWhenCorrelatedOverAggregatesAndOverRows() {
        SqlSelect.Builder mates =
                select(number("q.id")).from(source("player", "q")).where(eq(number("q.team_id"), TEAM_ID));
        SqlQuery sizes = select(Aggregate.countRows())
                .from(source("player", "q"))
                .groupBy(number("q.score"))
                .build();
        SqlQuery pairs = select(number("q.team_id"), number("q.score"))
                .from(source("player", "q"))
                .where(eq(number("q.team_id"), lit(1)))
                .build();

        assertEquals(values(2, 4, 5), idsWhere(all(ID, SqlPredicate.Operator.GREATER_OR_EQUAL, mates.build())));
        assertEquals(
                values(10),
                bench.list(players(SCORE)
                        .groupBy(SCORE)
                        .having(all(Aggregate.countRows(), SqlPredicate.Operator.GREATER_OR_EQUAL, sizes))));
        assertEquals(values(1, 2), idsWhere(all(tuple(TEAM_ID, SCORE), SqlPredicate.Operator.EQUAL, pairs)));
    }

    @Test
    void rowsAreComparedAndLookedUp() {
        Row key = tuple(TEAM_ID, SCORE);
        SqlQuery third = select(number("q.team_id"), number("q.score"))
                .from(source("player", "q"))
                .where(eq(number("q.id"), lit(3)))
                .build();

        assertEquals(values(3), idsWhere(eq(key, tuple(param(2), param(21)))));
        assertEquals(
                values(3), idsWhere(new Comparison(key, SqlPredicate.Operator.GREATER, tuple(param(2), param(0)))));
        assertEquals(values(3), idsWhere(eq(key, new Subquery(third))));
        assertEquals(values(3), idsWhere(new InQuery(key, third)));
        assertEquals(
                values(1, 2),
                idsWhere(new InList(key, List.of(tuple(param(1), param(10)), tuple(param(2), param(10))))));
        assertEquals(values(4), idsWhere(new IsNull(tuple(SCORE, col("p.fee", SqlType.DECIMAL)))));
    }

    @Test
    void oneStatementServesListsOfEveryLength() {
        for (int size : List.of(
                0, 1, 3, 1024, 1025, bench.dialect.grammar().clauses().lacks(Gap.LONG_LISTS) ? 2500 : 100_000)) {
            List<Integer> odd =
                    IntStream.range(0, size).mapToObj(i -> 2 * i + 1).toList();
            List<Object[]> pairs = odd.stream().map(id -> new Object[] {id, 10}).toList();
            List<Object> expected = values(1, 3, 5).subList(0, Math.min(size, 3));

            assertEquals(expected, idsWhere(new InMany(ID, slot(odd))), size + " values");
            assertEquals(
                    5 - expected.size(),
                    idsWhere(new Not(new InMany(ID, slot(odd)))).size(),
                    size + " values");
            assertEquals(
                    expected.stream().filter(id -> !id.equals(3)).toList(),
                    idsWhere(new InMany(tuple(ID, SCORE), slot(pairs))),
                    size + " pairs");
        }
    }

    @Test
    void aLongListOfStringsOrDecimalsIsEscaped() {
        List<Object> strings = new ArrayList<>(
                IntStream.range(0, 2000).mapToObj(i -> "'\"\\,{}\n" + i).toList());
        strings.add("blue");
        List<BigDecimal> fees =
                IntStream.range(2, 2000).mapToObj(i -> BigDecimal.valueOf(i, 1)).toList();

        assertEquals(
                values(2),
                bench.list(select(number("t.id"))
                        .from(source("team", "t"))
                        .where(new InMany(text("t.name"), slot(strings)))));
        assertEquals(values(2, 3), idsWhere(new InMany(col("p.fee", SqlType.DECIMAL), slot(fees))));
    }

    @Test
    void tenThousandAlternativesRun() {
        assertEquals(
                values(4, 5),
                idsWhere(new Or(IntStream.range(4, 10_004)
                        .mapToObj(id -> eq(ID, param(id)))
                        .toList())));
    }

    @Test
    void parametersBeyondTheDriversLimitBecomeLiterals() {
        List<SqlExpression> many = IntStream.range(4, bench.dialect.maxParameters() + 100)
                .<SqlExpression>mapToObj(Sql::param)
                .toList();

        assertEquals(values(4, 5), idsWhere(new InList(ID, many)));
    }

    @Test
    void commonTablesAndWindowsRun() {
        SqlQuery step = select(new Arithmetic(number("c.n"), Arithmetic.Operator.ADD, lit(1), SqlType.INTEGER))
                .from(source("counter", "c"))
                .where(new Between(number("c.n"), lit(0), lit(2)))
                .build();
        SqlQuery counter = SetOperation.of(select(lit(1)).build(), SetOperation.Operator.UNION, true, step);
        Window total = new Window(
                new Aggregate(Aggregate.Kind.SUM, false, number("c.n"), SqlType.BIGINT),
                List.of(),
                List.of(asc(number("c.n"))));
        SqlQuery body = select(total)
                .from(source("counter", "c"))
                .orderBy(asc(number("c.n")))
                .build();

        assertEquals(
                values(1L, 3L, 6L),
                bench.list(
                        new With(true, List.of(new With.CommonTable(Name.of("counter"), names("n"), counter)), body)));
    }

    @Test
    void anUpdateSeesTheRowAsItWas() {
        int changed = bench.run(new Update(
                source("player", "p"),
                List.of(new Assignment(Name.of("score"), TEAM_ID), new Assignment(Name.of("team_id"), SCORE)),
                eq(TEAM_ID, param(1))));

        assertEquals(2, changed);
        assertEquals(
                values(values(10, 1), values(10, 1)),
                bench.rows(players(TEAM_ID, SCORE)
                        .where(new Between(ID, lit(1), lit(2)))
                        .build()));
    }

    @Test
    void anUpdatesSubqueriesSeeTheTableAsItWas() {
        SqlQuery previous = select(number("q.score"))
                .from(source("player", "q"))
                .where(eq(new Arithmetic(number("q.id"), Arithmetic.Operator.ADD, lit(1), SqlType.INTEGER), ID))
                .build();

        assertEquals(
                4,
                bench.run(new Update(
                        source("player", "p"),
                        List.of(new Assignment(Name.of("score"), new Subquery(previous))),
                        new Exists(previous))));
        assertEquals(values(10, 10, 10, 21, null), bench.list(players(SCORE).orderBy(asc(ID))));
    }

    @Test
    void aDeleteMayReadItsOwnTable() {
        SqlQuery earlierMate = select(lit(1))
                .from(source("player", "q"))
                .where(eq(number("q.team_id"), TEAM_ID))
                .where(new Comparison(number("q.id"), SqlPredicate.Operator.LESS, ID))
                .build();

        assertEquals(2, bench.run(new Delete(source("player", "p"), new Exists(earlierMate))));
        assertEquals(values(1, 3, 5), idsWhere(SqlPredicate.always()));
    }

    @Test
    void insertsTakeSeveralRowsOrAQuery() {
        bench.run(new Insert(TEAM.name(), names("id"), List.of(List.of(param(4)), List.of(lit(5)))));
        SqlExpression next = new Arithmetic(number("t.id"), Arithmetic.Operator.ADD, param(10), SqlType.INTEGER);

        assertEquals(
                5,
                bench.run(new InsertSelect(
                        TEAM.name(),
                        names("id", "name"),
                        select(next, param("copy")).from(source("team", "t")).build())));
    }

    @Test
    void aUsersOwnQueryIsPagedWhateverItEndsWith() {
        for (String ending : List.of(
                "",
                " -- a comment",
                bench.dialect.grammar().clauses().page(false, true).replace("{1}", "4"))) {
            RenderedSql sql = bench.dialect.nativeSql(
                    "select id from player where id > ? order by id" + ending,
                    List.of(param(1)),
                    new Page(param(1), param(2)));
            List<Integer> ids = new ArrayList<>();
            try (Cursor cursor = bench.conversation.open(sql, Bench.FROM_SLOTS, 0, 10)) {
                while (cursor.next()) {
                    ids.add(cursor.read(row -> row.getInt(1)));
                }
            }
            assertEquals(List.of(3, 4), ids, ending);
        }
    }

    private List<Object> sorted(SqlQuery left, SetOperation.Operator operator, boolean all, SqlQuery right) {
        List<SortKey> order = List.of(new SortKey(new ItemRef(0), false, SortKey.Nulls.FIRST));
        return bench.list(new SetOperation(left, operator, all, right, order, new Page(null, param(100))));
    }

    private List<Object> idsWhere(SqlPredicate condition) {
        return bench.list(players(ID).where(condition).orderBy(asc(ID)));
    }

    private static SqlSelect.Builder players(SqlExpression... items) {
        return select(items).from(source("player", "p"));
    }

    private static SqlPredicate all(SqlExpression left, SqlPredicate.Operator operator, SqlQuery query) {
        return new Quantified(left, operator, Quantified.Quantifier.ALL, query);
    }

    private static Aggregate count(SqlExpression argument, boolean distinct) {
        return new Aggregate(Aggregate.Kind.COUNT, distinct, argument, SqlType.BIGINT);
    }
}

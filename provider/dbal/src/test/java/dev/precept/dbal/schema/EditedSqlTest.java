package dev.precept.dbal.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Edits to checks and views that leave the same columns and constants in place. */
@OnEveryDatabase
class EditedSqlTest extends Editing {

    EditedSqlTest(Sandbox sandbox) {
        super(sandbox);
    }

    @Test
    void eachEditOfACheckIsSeenOnce() {
        List<String> conditions = new ArrayList<>(List.of(
                "sin(votes) < 1",
                "cos(votes) < 1",
                "votes > 1 and (id > 2 or team_id > 3)",
                "(votes > 1 and id > 2) or team_id > 3",
                "votes in (1, 2) and id > 5",
                "votes in (1, 2) and id < 5",
                "votes in (1, 2) or id < 5",
                "votes between 1 and 9",
                "votes not between 1 and 9",
                "votes between 9 and 1",
                "(votes + 1) * 2 > id",
                "votes + 1 * 2 > id",
                "votes - id > 0",
                "id - votes > 0",
                "title like 'a%' and title not like 'b%'",
                "title not like 'a%' and title like 'b%'",
                "title in ('é', 'it''s') or title is null",
                "title in ('é', 'it''s') or title is not null",
                "case when votes > 0 then 1 else 2 end < id",
                "case when votes > 0 then 2 else 1 end < id",
                "not (votes > 0 and id > 0)",
                "not (votes > 0) and id > 0",
                "votes / 2 > id",
                "2 / votes > id",
                "id >= votes",
                "id <= votes",
                "cast(votes as char(5)) <> title",
                "cast(votes as char(6)) <> title"));
        conditions.addAll(
                sandbox.database() == TestDatabase.FIREBIRD
                        ? List.of("trim(leading from title) <> ''", "trim(trailing from title) <> ''")
                        : List.of("ltrim(title) <> ''", "rtrim(title) <> ''"));

        assertEachIsSeenOnce(conditions, EditedSqlTest::checked);
    }

    @Test
    void eachEditOfAViewIsSeenOnce() {
        String joined = "select b.id, t.name from bug b join team t on ";
        String nested =
                "select id from bug where votes %s (select id from bug where title = 'é') union %s select id from team";
        assertEachIsSeenOnce(
                List.of(
                        "select id, votes from bug",
                        "select votes, id from bug",
                        "select id as a, votes as b from bug",
                        "select id as b, votes as a from bug",
                        "select votes as b, id as a from bug",
                        "select id + votes as a from bug",
                        "select id - votes as a from bug",
                        "select id from bug where votes = 1",
                        "select id from bug where votes <> 1",
                        "select id from bug where id < 1 and votes > 2",
                        "select id from bug where id < 2 and votes > 1",
                        "select id from bug where title is null",
                        "select id from bug where title is not null",
                        joined + "t.id = b.team_id and b.votes = b.id",
                        joined + "t.id = b.team_id",
                        joined + "t.id = b.id",
                        nested.formatted("in", "all"),
                        nested.formatted("in", ""),
                        nested.formatted("not in", ""),
                        "select team_id, count(*) as n, max(votes) as a, min(id) as b from bug group by team_id",
                        "select team_id, count(*) as n, min(votes) as a, max(id) as b from bug group by team_id",
                        "select id, row_number() over (order by votes) as n from bug",
                        "select id, row_number() over (order by votes desc) as n from bug",
                        "with hot as (select id, votes from bug where votes > 2) select id from hot",
                        "with hot as (select id, votes from bug where id > 2) select id from hot",
                        "select id, (select count(*) from team t where t.id = b.id) as n from bug b",
                        "select id, (select count(*) from team t where t.id <> b.id) as n from bug b"),
                EditedSqlTest::viewed);
    }

    @Test
    void eachEditOfAViewWithAStarIsSeenOnce() {
        assertEachIsSeenOnce(
                List.of(
                        "select * from bug where id < 1 and votes > 2",
                        "select * from bug where id < 2 and votes > 1",
                        "select * from bug where title is null",
                        "select * from bug where title is not null",
                        "select b.*, id + votes as a from bug b",
                        "select b.*, id - votes as a from bug b",
                        "select distinct * from bug where votes = 1",
                        "select distinct * from bug where votes <> 1",
                        "select * from (select * from bug where votes = 1) hot",
                        "select * from bug b where exists (select * from bug o where o.id = b.votes)",
                        "select * from bug b where exists (select * from bug o where o.id <> b.votes)"),
                EditedSqlTest::viewed);
    }

    @Test
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aStringMayStandInDoubleQuotes() {
        assertEachIsSeenOnce(
                List.of("title in (\"a\", \"b\")", "title <> \"it's\"", "title <> \"votes\"", "title <> \"a\"\"b\""),
                EditedSqlTest::checked);
        assertEachIsSeenOnce(
                List.of("select id from bug where title = \"a\"", "select id from bug where title = \"b\""),
                EditedSqlTest::viewed);
        assertEachIsSeenOnce(
                List.of("varchar(9) default \"New\"", "varchar(9) default \"it's\""),
                definition -> Schema.of(Table.builder("note")
                        .column(Column.varchar("state", 9).withDefinition(definition))
                        .build()));
    }

    @Test
    void aColumnThatAStarHasNotSeenIsNoEdit() {
        Schema before = viewed("select distinct * from bug where votes > 1");
        Table wider =
                BUG.toBuilder().column(Column.of("rank_", SqlType.INTEGER)).build();
        Schema after = new Schema(List.of(TEAM, wider), List.of(), before.views(), List.of());
        editor.apply(editor.diff(before).up());

        editor.apply(editor.diff(after).up());

        assertThat(editor.diff(after).up().sql()).isEmpty();
    }

    @Test
    void theWayBackRestoresAnEditedCheck() {
        editor.apply(editor.diff(checked("sin(votes) < 1")).up());
        SchemaDiff diff = editor.diff(checked("cos(votes) < 1"));

        editor.apply(diff.up());
        editor.apply(diff.down());

        assertThat(editor.diff(checked("sin(votes) < 1")).up().sql()).isEmpty();
    }

    @Test
    void spacesCaseCommentsAndTheOrderOfAListAreNoEdits() {
        editor.apply(editor.diff(checked("title in ('a', 'b')")).up());
        assertThat(editor.diff(checked("title in ('b', 'a')")).up().sql()).isEmpty();

        editor.apply(editor.diff(checked("votes + 1 > id")).up());
        assertThat(editor.diff(checked("( VOTES+1 /* more */ > ID )")).up().sql())
                .isEmpty();
    }

    @Test
    void anotherSpellingOfACheckIsNoEdit() {
        assertNoneIsSeen(
                Map.of(
                        "votes != 0", "votes <> 0",
                        "(votes > 0) and (id > 1)", "votes > 0 and id > 1",
                        "id > 2 and votes > 0", "votes > 0 and id > 2",
                        "(votes + 1) > id", "votes + 1 > id",
                        "id < votes", "votes > id",
                        "votes >= 1 and votes <= 9", "votes between 1 and 9",
                        "title is null or title in ('b', 'a')", "title in ('a', 'b') or title is null",
                        "votes > 3 or (id > 4 and team_id > 5)", "votes > 3 or id > 4 and team_id > 5"),
                EditedSqlTest::checked);
    }

    @Test
    void anotherSpellingOfAViewIsNoEdit() {
        assertNoneIsSeen(
                Map.of(
                        "select b.id as a from bug b inner join team t on (t.id = b.team_id)",
                        "select b.id a from bug b join team t on b.team_id = t.id",
                        "select b.id from bug b left outer join team t on t.id = b.team_id",
                        "select b.id from bug b left join team t on t.id = b.team_id",
                        "select bug.id from bug where (bug.votes > 1)",
                        "select id from bug where votes > 1",
                        "select id from bug where votes > 2 and title is null",
                        "select id from bug where title is null and votes > 2"),
                EditedSqlTest::viewed);
    }

    @Test
    void aCheckThatComesBackInItsOwnPhrasingCostsNoQuery() {
        Schema wanted = checked("votes between 1 and 9 and (id > 0 or team_id is null)");
        editor.apply(editor.diff(wanted).up());
        sandbox.forget();

        assertThat(editor.diff(wanted).up().sql()).isEmpty();

        assertThat(sandbox.sql()).isNotEmpty().noneMatch(sql -> sql.startsWith("explain"));
    }

    @Test
    void rowsAndStatisticsMakeNoDrift() {
        editor.apply(editor.diff(viewed("select id from bug")).up());
        db.execute("insert into team (name) values ('Core')");
        db.execute("insert into bug select 1, 'a', 1, id from team");
        db.execute("insert into bug select 2, 'b', 2, id from team");
        switch (sandbox.database()) {
            case MARIADB, MYSQL -> sandbox.execute("analyze table bug, team");
            case POSTGRESQL -> sandbox.execute("analyze bug, team");
            case H2, SQLITE -> sandbox.execute("analyze");
            default -> {}
        }

        assertEachIsSeenOnce(
                List.of(
                        "select id, title from bug where id = 1",
                        "select b.id, t.name from bug b join team t on t.id = b.team_id where t.id = 1",
                        "select max(id) as a from bug",
                        "select id from bug where votes = (select max(votes) from bug)",
                        "select team_id, count(*) as n from bug group by team_id"),
                EditedSqlTest::viewed);
    }

    @Test
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aDiffRunsNoFunctionOfAView() {
        sandbox.execute("create table calls (n integer)");
        sandbox.execute("create function noted() returns integer deterministic modifies sql data"
                + " begin insert into calls values (1); return 1; end");
        Schema wanted = new Schema(
                List.of(
                        TEAM,
                        BUG,
                        Table.builder("calls")
                                .column(Column.of("n", SqlType.INTEGER))
                                .build()),
                List.of(),
                List.of(
                        View.of("direct", "select noted() as n"),
                        View.of("filtered", "select id from bug where id = noted()"),
                        View.of("indirect", "select n from direct where n > 0")),
                List.of());
        editor.apply(editor.diff(wanted).up());
        sandbox.execute("delete from calls");

        assertThat(editor.diff(wanted).up().sql()).isEmpty();

        assertThat(sandbox.count("calls")).isZero();
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void aUserWhoMayNotReadTheRowsSeesNoDrift() {
        String url = "jdbc:h2:mem:" + UUID.randomUUID();
        Schema wanted = new Schema(
                checked("cast(votes as char(5)) <> title").tables(),
                List.of(),
                List.of(View.of("shown", "select b.id from bug b join team t on t.id = b.team_id")),
                List.of());
        try (SqlSession owner = SqlSession.open(url)) {
            owner.schema().apply(owner.schema().diff(wanted).up());
            owner.execute("create user writer password 'pen'");
            owner.execute("grant insert on bug, team to writer");

            try (SqlSession writer = SqlSession.open(url + ";USER=writer;PASSWORD=pen")) {
                assertThatThrownBy(() -> writer.execute("explain select id from bug"))
                        .hasMessageContaining("rights");
                assertThat(writer.schema().diff(wanted).up().sql()).isEmpty();
            }
        }
    }

    @Test
    void aCheckThatTheDatabaseCannotExplainLeavesTheTransactionUsable() {
        editor.apply(editor.diff(checked("sin(votes) < 1")).up());

        editor.runInTransaction(() -> {
            editor.diff(checked("no_such_function(votes) < 1"));
            db.execute("insert into team (name) values ('Core')");
        });

        assertThat(sandbox.count("team")).isEqualTo(1);
    }

    private void assertNoneIsSeen(Map<String, String> spellings, Function<String, Schema> schemaWith) {
        List<String> seen = new ArrayList<>();
        spellings.forEach((stored, wanted) -> {
            editor.apply(editor.diff(schemaWith.apply(stored)).up());
            if (!editor.diff(schemaWith.apply(wanted)).up().isEmpty()) {
                seen.add(stored);
            }
        });
        assertThat(seen).isEmpty();
    }

    private void assertEachIsSeenOnce(List<String> texts, Function<String, Schema> schemaWith) {
        List<String> wrong = new ArrayList<>();
        for (String text : texts) {
            SchemaPlan plan = editor.diff(schemaWith.apply(text)).up();
            editor.apply(plan);
            if (plan.isEmpty()) {
                wrong.add("missed: " + text);
            } else if (!editor.diff(schemaWith.apply(text)).up().isEmpty()) {
                wrong.add("seen again: " + text + ", as " + editor.read().views());
            }
        }
        assertThat(wrong).isEmpty();
    }

    /** MySQL allows no check on a column that a foreign key's action changes. */
    private static Schema checked(String condition) {
        return Schema.of(
                TEAM,
                BUG.toBuilder()
                        .foreignKeys(List.of())
                        .checks(List.of(Check.of(condition)))
                        .build());
    }

    private static Schema viewed(String query) {
        return new Schema(List.of(TEAM, BUG), List.of(), List.of(View.of("shown", query)), List.of());
    }
}

package dev.precept.dbal.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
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
    void aCheckThatTheDatabaseCannotExplainLeavesTheTransactionUsable() {
        editor.apply(editor.diff(checked("sin(votes) < 1")).up());

        editor.runInTransaction(() -> {
            editor.diff(checked("no_such_function(votes) < 1"));
            db.execute("insert into team (name) values ('Core')");
        });

        assertThat(sandbox.count("team")).isEqualTo(1);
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

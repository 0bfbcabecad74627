package dev.precept.dbal.schema;

import static dev.precept.dbal.schema.SchemaChange.createTable;
import static dev.precept.dbal.schema.SchemaChange.dropTable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.ddl.Ddl;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.SchemaChange.ChangeColumn;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class DiffTest extends Editing {

    DiffTest(Sandbox sandbox) {
        super(sandbox);
    }

    @Test
    void constraintsAreMatchedByTheirColumnsAndNotByName() {
        fill();
        Table team = TEAM.toBuilder()
                .uniqueKeys(List.of())
                .index(Index.of("NAME").asUnique().withName("other"))
                .build();
        Table bug = BUG.toBuilder()
                .indexes(List.of(Index.of("title")))
                .checks(List.of(Check.of("(VOTES>=0)")))
                .foreignKeys(List.of(BUG.foreignKeys().get(0).withName("another")))
                .build();

        assertEquals(List.of(), changes(team, bug));
    }

    @Test
    void eachDifferenceIsSeen() {
        fill();

        assertEquals(
                List.of("drop the constraint sane_votes of bug", "add the check (votes > 0) to bug"),
                changes(
                        TEAM,
                        BUG.toBuilder().checks(List.of(Check.of("votes > 0"))).build()));
        assertEquals(
                List.of("drop the constraint bug_team of bug", "add the foreign key from bug (team_id) to team"),
                changes(
                        TEAM,
                        BUG.toBuilder()
                                .foreignKeys(List.of(ForeignKey.of("team_id", "team", "id")))
                                .build()));
        assertEquals(
                List.of("drop the index by_title of bug", "add the index on bug (title, votes)"),
                changes(
                        TEAM,
                        BUG.toBuilder()
                                .indexes(List.of(Index.of("title", "votes").withName("by_title")))
                                .build()));
        assertEquals(
                List.of("change the column bug.votes"),
                changes(
                        TEAM,
                        bugWith("votes", Column.of("votes", SqlType.INTEGER).withDefaultValue("1"))));
        assertEquals(
                List.of("change the column bug.title"),
                changes(TEAM, bugWith("title", Column.varchar("title", 20).notNull())));
    }

    @Test
    void dropsNarrowingAndApparentRenamesAreNamed() {
        fill();

        assertEquals(List.of(), losses(TEAM, bugWith("title", Column.varchar("title", 21))));
        assertEquals(List.of(), losses(TEAM, bugWith("votes", Column.of("votes", SqlType.BIGINT))));
        assertEquals(
                List.of(
                        "Changing the column bug.title from varchar(20) to varchar(19) can cut, round or refuse values."),
                losses(TEAM, bugWith("title", Column.varchar("title", 19))));
        assertEquals(
                List.of("Changing the column bug.votes from integer to smallint can cut, round or refuse values."),
                losses(TEAM, bugWith("votes", Column.of("votes", SqlType.SMALLINT))));
        assertEquals(List.of("Dropping the table bug loses its rows."), losses(TEAM));
        assertEquals(
                List.of(
                        "Dropping the column bug.title loses its values. This looks like a rename to summary: to keep them, rename the column first."),
                losses(
                        TEAM,
                        bugWith("title", Column.varchar("summary", 20)).toBuilder()
                                .indexes(List.of())
                                .build()));
        assertEquals(
                List.of(
                        "Dropping the table bug loses its rows. This looks like a rename to issue: to keep them, rename the table first."),
                losses(TEAM, BUG.toBuilder().name(QualifiedName.of("issue")).build()));
    }

    @Test
    void ignoredTablesAreNeitherDroppedNorCreated() {
        fill();
        Table other =
                Table.builder("other").column(Column.of("id", SqlType.INTEGER)).build();

        assertTrue(editor.diff(Schema.of(TEAM, other), Set.of("bug", "other")::contains)
                .isEmpty());
    }

    @Test
    void whatPiecesOfSqlSayIsUnderstood() {
        Column any = Column.of("any", SqlType.OTHER);
        Table wanted = Table.builder("note")
                .column(any.withName(Name.of("a")).withDefinition("VARCHAR(12) DEFAULT 'a b' NOT NULL UNIQUE"))
                .column(any.withName(Name.of("b")).withDefinition("int check (b <> 7)"))
                .column(any.withName(Name.of("c")).withDefinition("decimal(9, 3) default 1.5"))
                .column(any.withName(Name.of("d"))
                        .withDefinition(sandbox.database().textType()))
                .column(any.withName(Name.of("e")).withDefinition("timestamp default current_timestamp not null"))
                .column(any.withName(Name.of("f")).withDefinition("boolean default true"))
                .column(any.withName(Name.of("g"))
                        .withDefinition("int generated always as (b * 2)"
                                + (sandbox.database() == TestDatabase.FIREBIRD ? "" : " stored")))
                .column(Column.of("h", SqlType.BIGINT).withOptions("default 1"))
                .foreignKey(new ForeignKey(
                        null,
                        List.of(Name.of("h")),
                        TEAM.name(),
                        TEAM.primaryKey(),
                        true,
                        "FOREIGN KEY (h) REFERENCES team (id)",
                        "ON DELETE CASCADE"))
                .build();
        Schema schema = Schema.of(TEAM, wanted);

        new Ddl(Dialects.named(db.product(), null)).create(schema).forEach(db::execute);
        assertEquals(List.of(), changes(TEAM, wanted));
        editor.apply(dropTable("note"), createTable(wanted));
        assertEquals(List.of(), changes(TEAM, wanted));

        SchemaDiff diff = editor.diff(Schema.of(TEAM));
        editor.apply(diff.up());
        editor.apply(diff.down());
        assertEquals(List.of(), changes(TEAM, wanted));
    }

    @Test
    void aViewIsReplacedOnlyIfItsQueryDiffers() {
        fill();
        Function<String, Schema> with =
                query -> new Schema(List.of(TEAM, BUG), List.of(), List.of(View.of("hot", query)), List.of());
        String query =
                "SELECT b.id, t.name AS crew, count(*) AS n FROM bug b JOIN team t ON t.id = b.team_id WHERE b.votes > 2 GROUP BY b.id, t.name";
        editor.apply(editor.diff(with.apply(query)).up());

        assertEquals(List.of(), editor.diff(with.apply(query)).up().sql());
        for (String other : List.of(
                query.replace("> 2", "> 1"),
                query.replace("crew", "gang"),
                query.replace(", count(*) AS n", ""),
                query.replace("JOIN", "LEFT JOIN"))) {
            assertEquals(2, editor.diff(with.apply(other)).up().sql().size(), other);
        }
        SchemaDiff diff = editor.diff(with.apply(query.replace("> 2", "> 5")));
        editor.apply(diff.up());
        assertEquals(0, sandbox.count("hot"));
        editor.apply(diff.down());
        assertEquals(1, sandbox.count("hot"));
    }

    @Test
    void anotherFunctionOrANegationInACheckIsSeen() {
        List<String> conditions = List.of(
                "title = lower(title)",
                "title = upper(title)",
                "title = trim(title)",
                "title is null",
                "title is not null",
                "votes in (1, 2)",
                "votes not in (1, 2)",
                "title like 'a%'",
                "title not like 'a%'",
                "abs(votes) < 9",
                "ceil(votes) < 9",
                "ceil(votes * 0.5) < 9",
                "floor(votes * 0.5) < 9",
                "coalesce(votes, 0) < 9",
                "nullif(votes, 0) < 9",
                "id < votes",
                "votes < id",
                "id > 0 and votes < 9",
                "votes > 0 and id < 9",
                "votes between 0 and id",
                "id between 0 and votes",
                "0 < id and (votes = 1 or votes = 2)",
                "0 < votes and (id = 1 or id = 2)",
                "5 between id and votes",
                "power(votes, 2) > mod(id, 3)",
                "5 in (id, votes)");
        Function<String, Table> with = condition ->
                BUG.toBuilder().checks(List.of(Check.of(condition))).build();

        for (String condition : conditions) {
            SchemaPlan plan =
                    editor.diff(Schema.of(TEAM, with.apply(condition))).up();
            assertEquals(2, plan.changes().size(), condition);
            editor.apply(plan);
            assertEquals(List.of(), changes(TEAM, with.apply(condition)), condition);
        }
    }

    @Test
    @NotOn(
            value = {TestDatabase.MARIADB, TestDatabase.MYSQL},
            because = "their checks cannot call stored functions")
    void anotherStoredFunctionInACheckIsSeen() {
        // SQLite stores no functions, but has some that no other database needs to know.
        List<String> names =
                sandbox.database() == TestDatabase.SQLITE ? List.of("likely", "unlikely") : List.of("weight", "height");
        for (String name : names) {
            sandbox.execute(
                    switch (sandbox.database()) {
                        case H2 -> "create alias " + name + " deterministic for 'java.lang.Integer.signum'";
                        case POSTGRESQL -> "create function " + name + "(n integer) returns integer immutable return n";
                        case FIREBIRD ->
                            "create function " + name + "(n integer) returns integer as begin return n; end";
                        default -> "select 1";
                    });
        }
        for (String name : names) {
            Table bug = BUG.toBuilder()
                    .checks(List.of(Check.of(name + "(votes) < 9")))
                    .build();
            SchemaPlan plan = editor.diff(Schema.of(TEAM, bug)).up();
            assertEquals(2, plan.changes().size(), name);
            editor.apply(plan);
            assertEquals(List.of(), changes(TEAM, bug), name);
        }
    }

    @Test
    void anotherFunctionInAComputedColumnIsSeen() {
        Function<String, Schema> with = function -> Schema.of(Table.builder("note")
                .column(Column.varchar("title", 9))
                .column(Column.varchar("folded", 9)
                        .withDefinition("varchar(9) generated always as (" + function + "(title))"
                                + (sandbox.database() == TestDatabase.POSTGRESQL ? " stored" : "")))
                .build());
        editor.apply(editor.diff(with.apply("lower")).up());
        db.execute("insert into note (title) values ('Crash')");

        editor.apply(editor.diff(with.apply("upper")).up());

        assertEquals("CRASH", sandbox.value("select folded from note"));
        assertTrue(editor.diff(with.apply("upper")).isEmpty());
    }

    @Test
    void computingAColumnThatHasValuesIsNamedAsALoss() {
        fill();
        Column computed = Column.of("votes", SqlType.INTEGER).withDefinition("integer generated always as (id * 2)");

        assertEquals(
                List.of("Computing the column bug.votes loses its values."),
                editor.plan(SchemaChange.changeColumn("bug", computed)).losses());
    }

    @Test
    void anotherFunctionInAViewIsSeen() {
        fill();
        for (String value :
                List.of("upper(lower(title))", "lower(title)", "title", "ceil(votes * 0.5)", "floor(votes * 0.5)")) {
            View view = View.of("shown", "select " + value + " as shown from bug");
            Schema wanted = new Schema(List.of(TEAM, BUG), List.of(), List.of(view), List.of());

            SchemaPlan plan = editor.diff(wanted).up();
            assertFalse(plan.isEmpty(), value);
            editor.apply(plan);
            assertEquals(List.of(), editor.diff(wanted).up().sql(), value);
        }
    }

    @Test
    void viewsMakeWayForAChangeToWhatTheyUse() {
        fill();
        List<View> views = List.of(
                View.of("titles", "select id, title from bug"),
                View.of("early", "select title from titles where id < 9"));
        editor.apply(editor.diff(new Schema(List.of(TEAM, BUG), List.of(), views, List.of()))
                .up());
        Schema wider =
                new Schema(List.of(TEAM, bugWith("title", Column.varchar("title", 40))), List.of(), views, List.of());

        SchemaDiff diff = editor.diff(wider);
        editor.apply(diff.up());

        assertEquals(List.of(), editor.diff(wider).up().sql());
        assertEquals("Crash", sandbox.value("select title from early"));
        editor.apply(diff.down());
        assertEquals("Crash", sandbox.value("select title from early"));
    }

    @Test
    void piecesOfSqlKeepTheirStringsAndMayHaveComments() {
        Table note = Table.builder("note")
                .column(Column.of("id", SqlType.INTEGER))
                .column(Column.varchar("body", 20).withDefaultValue("'one\n  two'"))
                .check(Check.of("id > 0 -- it's positive\n and id < 9 -- and small"))
                .build();

        editor.apply(createTable(note));

        db.execute("insert into note (id) values (1)");
        assertEquals("one\n  two", sandbox.value("select body from note"));
        assertEquals(DatabaseException.Kind.CHECK, failureOf("insert into note (id) values (9)"));
        assertEquals(List.of(), changes(note));
    }

    @Test
    void validationMindsMissingConstraintsButNoForeignKeysIndex() {
        sandbox.execute(
                "create table team (id bigint primary key, name varchar(99), extra int)",
                "create table bug (id int primary key, title varchar(9), votes bigint, team_id bigint, foreign key (team_id) references team (id))");

        assertEquals(
                List.of("The unique key on team (name) is missing.", "The index on bug (title) is missing."),
                editor.validate(Schema.of(TEAM, BUG)));
    }

    @Test
    void aRangeOfOrdinalsIsAsGoodAsTheirList() {
        sandbox.execute("create table note (kind smallint, check (kind between 0 and 2))");
        Function<List<Integer>, Table> with = values -> Table.builder("note")
                .column(Column.of("kind", SqlType.SMALLINT).withAllowedValues(values))
                .build();

        assertEquals(List.of(), changes(with.apply(List.of(0, 1, 2))));
        assertEquals(2, changes(with.apply(List.of(0, 1, 2, 3))).size());
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void aGeneratorMayDrawFromTheSequenceOfASerialColumn() {
        sandbox.execute("create table note (id serial primary key)");
        Column id = Column.of("id", SqlType.INTEGER);
        Table note = Table.builder("note").column(id).primaryKey("id").build();

        assertEquals(List.of(), editor.read().sequences());
        assertEquals(
                List.of(),
                changes(note.toBuilder().columns(List.of(id.withIdentity(true))).build()));
        assertEquals(
                List.of(),
                editor.diff(new Schema(List.of(note), List.of(Sequence.of("note_id_seq", 1, 1))))
                        .up()
                        .sql());
    }

    /** Each column holds the hardest value of its type, and takes another type wherever no loss is named. */
    @Test
    void aChangeOfTypeThatNamesNoLossKeepsTheValue() {
        Map<Column, String> values = new LinkedHashMap<>();
        values.put(Column.of("v", SqlType.SMALLINT), "-32768");
        values.put(Column.of("v", SqlType.INTEGER), "-2147483648");
        values.put(Column.of("v", SqlType.BIGINT), "-9223372036854775807");
        values.put(Column.decimal("v", 5, 2), "-999.99");
        values.put(Column.decimal("v", 14, 4), "-9999999999.9999");
        values.put(Column.of("v", SqlType.DOUBLE), "1.25e100");
        values.put(Column.varchar("v", 6), "'0012 '");
        values.put(Column.varchar("v", 20), "'größer als zwanzig ?'");
        List<Column> before = new ArrayList<>();
        List<String> row = new ArrayList<>();
        List<SchemaChange> changes = new ArrayList<>();
        values.forEach((from, value) -> values.keySet().forEach(to -> {
            Name name = Name.of("c" + before.size());
            before.add(from.withName(name));
            row.add(value);
            changes.add(SchemaChange.changeColumn("wide", to.withName(name)));
        }));
        editor.apply(createTable(Table.builder("wide").columns(before).build()));
        db.execute("insert into wide values (" + String.join(", ", row) + ")");
        List<String> expected = texts(sandbox.rows("select * from wide").get(0));
        String losses = String.join("\n", editor.plan(changes).losses());
        changes.removeIf(change ->
                losses.contains("wide." + ((ChangeColumn) change).column().name() + " "));

        editor.apply(editor.plan(changes));

        assertTrue(changes.size() >= 2 * values.size(), "Widening names no loss: " + changes.size());
        assertEquals(expected, texts(sandbox.rows("select * from wide").get(0)));
    }

    private static List<String> texts(List<Object> row) {
        return row.stream()
                .map(value -> value instanceof Number
                        ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
                        : value.toString())
                .toList();
    }

    private List<String> changes(Table... wanted) {
        return editor.diff(Schema.of(wanted)).up().changes().stream()
                .map(SchemaChange::describe)
                .toList();
    }

    private List<String> losses(Table... wanted) {
        return editor.diff(Schema.of(wanted)).up().losses();
    }

    private static Table bugWith(String name, Column other) {
        return BUG.toBuilder()
                .columns(BUG.columns().stream()
                        .map(column -> column.name().text().equals(name) ? other : column)
                        .toList())
                .build();
    }
}

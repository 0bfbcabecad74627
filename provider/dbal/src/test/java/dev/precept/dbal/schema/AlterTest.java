package dev.precept.dbal.schema;

import static dev.precept.dbal.schema.SchemaChange.addCheck;
import static dev.precept.dbal.schema.SchemaChange.addColumn;
import static dev.precept.dbal.schema.SchemaChange.addForeignKey;
import static dev.precept.dbal.schema.SchemaChange.addIndex;
import static dev.precept.dbal.schema.SchemaChange.addPrimaryKey;
import static dev.precept.dbal.schema.SchemaChange.addUniqueKey;
import static dev.precept.dbal.schema.SchemaChange.changeColumn;
import static dev.precept.dbal.schema.SchemaChange.changeSequence;
import static dev.precept.dbal.schema.SchemaChange.changeView;
import static dev.precept.dbal.schema.SchemaChange.commentTable;
import static dev.precept.dbal.schema.SchemaChange.createDatabase;
import static dev.precept.dbal.schema.SchemaChange.createSequence;
import static dev.precept.dbal.schema.SchemaChange.createTable;
import static dev.precept.dbal.schema.SchemaChange.createView;
import static dev.precept.dbal.schema.SchemaChange.dropColumn;
import static dev.precept.dbal.schema.SchemaChange.dropConstraint;
import static dev.precept.dbal.schema.SchemaChange.dropDatabase;
import static dev.precept.dbal.schema.SchemaChange.dropIndex;
import static dev.precept.dbal.schema.SchemaChange.dropPrimaryKey;
import static dev.precept.dbal.schema.SchemaChange.dropSequence;
import static dev.precept.dbal.schema.SchemaChange.dropTable;
import static dev.precept.dbal.schema.SchemaChange.dropView;
import static dev.precept.dbal.schema.SchemaChange.renameColumn;
import static dev.precept.dbal.schema.SchemaChange.renameTable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class AlterTest extends Editing {

    AlterTest(Sandbox sandbox) {
        super(sandbox);
    }

    @Test
    void aPlanGivesItsSqlAndChangesNothing() {
        fill();

        SchemaPlan plan = editor.plan(addColumn("bug", Column.varchar("note", 9)));

        assertLinesMatch(List.of("alter table bug add (column )?note varchar\\(9\\)"), plan.sql());
        assertEquals(List.of(), plan.losses());
        assertEquals(4, columnsOf("bug").size());
    }

    @Test
    void columnsAreAddedRenamedChangedAndDroppedWithTheirRowsKept() {
        fill();

        editor.apply(
                addColumn("bug", Column.varchar("state", 9).notNull().withDefaultValue("'new'")),
                renameColumn("bug", "votes", "likes"),
                renameColumn("bug", "title", "summary"),
                changeColumn("bug", Column.varchar("summary", 80).notNull()),
                changeColumn("bug", Column.of("likes", SqlType.BIGINT)),
                dropColumn("bug", "team_id"));

        assertEquals(List.of("id", "summary", "likes", "state"), columnsOf("bug"));
        assertEquals(1, sandbox.count("bug where summary = 'Crash' and likes = 3 and state = 'new'"));
        assertEquals(80, table("bug").column("summary").orElseThrow().type().length());
        assertEquals(
                List.of(Index.of("summary").withName("by_title")), table("bug").indexes());
        assertEquals(Kind.CHECK, failureOf("update bug set likes = -1"));
        assertEquals(Kind.NOT_NULL, failureOf("update bug set summary = null"));
    }

    @Test
    void valuesAreConvertedToAnotherKindOfType() {
        fill();
        db.execute("update bug set title = '42'");

        editor.apply(
                dropConstraint("bug", "sane_votes"),
                changeColumn("bug", Column.of("title", SqlType.INTEGER)),
                changeColumn("bug", Column.varchar("votes", 11)));

        assertEquals(1, sandbox.count("bug where title + 1 = 43 and votes like '3'"));
    }

    @Test
    void textSurvivesTheWayToALargeObjectAndBack() {
        fill();

        editor.apply(dropIndex("bug", "by_title"), changeColumn("bug", Column.of("title", SqlType.CLOB)));
        editor.apply(changeColumn("bug", Column.varchar("title", 20)));

        assertEquals("Crash", sandbox.value("select title from bug"));
    }

    @Test
    void aRenamedTableKeepsItsRowsAndWhatRefersToIt() {
        fill();

        editor.apply(
                renameTable("team", "crew"),
                renameColumn("crew", "id", "number"),
                changeColumn("crew", Column.varchar("name", 30)));

        assertEquals(1, sandbox.count("bug"));
        assertEquals(Kind.FOREIGN_KEY, failureOf("update bug set team_id = 7"));
        db.execute("delete from crew where number = 1");
        assertEquals(0, sandbox.count("bug"));
    }

    @Test
    void columnsOfKeysAreRenamedAndWidenedWithTheKeysKept() {
        fill();

        editor.apply(
                renameColumn("team", "name", "title"),
                changeColumn("team", Column.varchar("title", 40).notNull()),
                renameColumn("bug", "team_id", "owner"),
                changeColumn("bug", Column.of("id", SqlType.BIGINT)));

        assertEquals(Kind.UNIQUE, failureOf("insert into team (title) values ('Core')"));
        assertEquals(Kind.UNIQUE, failureOf("insert into bug (id) values (1)"));
        assertEquals(Kind.FOREIGN_KEY, failureOf("update bug set owner = 7"));
    }

    @Test
    void bothEndsOfAForeignKeyChangeTheirTypeInOnePlan() {
        fill();

        editor.apply(
                changeColumn("team", Column.of("id", SqlType.INTEGER).withIdentity(true)),
                changeColumn("bug", Column.of("team_id", SqlType.INTEGER)));

        db.execute("insert into team (name) values ('Next')");
        assertEquals(List.of("1", "2"), sandbox.column("select id from team order by id"));
        assertEquals(Kind.FOREIGN_KEY, failureOf("update bug set team_id = 7"));
    }

    @Test
    void aNewIdentityStartsAboveTheValuesThatAreThere() {
        fill();
        db.execute("update bug set id = 41");

        editor.apply(changeColumn("bug", Column.identity("id")));

        db.execute("insert into bug (title) values ('Next')");
        assertEquals("42", sandbox.value("select max(id) from bug"));
    }

    @Test
    @OnlyOn({TestDatabase.SQLITE, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void anIdentityThatWouldBeNoKeyIsRefused() {
        fill();

        assertTrue(refusal(changeColumn("bug", Column.identity("votes"))).contains("must be the primary key"));
        assertTrue(refusal(dropTable("bug"), dropPrimaryKey("team")).contains("must be the primary key"));
    }

    @Test
    void aNewIdentityColumnNumbersTheRowsThatAreThere() {
        sandbox.execute("create table log (line varchar(9))", "insert into log values ('a'), ('b')");

        editor.apply(addColumn("log", Column.identity("id")), addPrimaryKey("log", "id"));

        db.execute("insert into log (line) values ('c')");
        assertEquals(List.of("1", "2", "3"), sandbox.column("select id from log order by line"));
    }

    @Test
    void aReferenceFallsBackToItsDefaultWhereTheDatabaseCanDoThat() {
        fill();
        SchemaChange[] changes = {
            dropConstraint("bug", "bug_team"),
            changeColumn("bug", Column.of("team_id", SqlType.BIGINT).withDefaultValue("2")),
            addForeignKey("bug", ForeignKey.of("team_id", "team", "id").onDelete(Action.SET_DEFAULT))
        };
        if (sandbox.database() == TestDatabase.MARIADB || sandbox.database() == TestDatabase.MYSQL) {
            assertTrue(refusal(changes).contains("InnoDB does not carry out"));
            return;
        }

        editor.apply(changes);

        db.execute("insert into team (name) values ('Spare')");
        db.execute("delete from team where id = 1");
        assertEquals("2", sandbox.value("select team_id from bug"));
    }

    @Test
    void constraintsAreDroppedAndAdded() {
        fill();

        editor.apply(
                dropConstraint("bug", "bug_team"),
                dropConstraint("bug", "sane_votes"),
                dropConstraint("team", "team_name"),
                dropIndex("bug", "by_title"),
                dropPrimaryKey("bug"));
        db.execute("insert into team (name) values ('Core')");
        db.execute("insert into bug values (1, 'Twin', -1, 99)");
        db.execute("delete from bug where title = 'Twin'");
        editor.apply(
                addPrimaryKey("bug", "title"),
                addUniqueKey("bug", UniqueKey.of("votes")),
                addCheck("bug", Check.of("votes < 9")),
                addIndex("bug", Index.of("id").asUnique()),
                addForeignKey(
                        "bug",
                        ForeignKey.of("team_id", "team", "id")
                                .onDelete(Action.SET_NULL)
                                .onUpdate(Action.CASCADE)));

        assertEquals(Kind.UNIQUE, failureOf("insert into bug values (2, 'Crash', 4, 1)"));
        assertEquals(Kind.UNIQUE, failureOf("insert into bug values (2, 'Other', 3, 1)"));
        assertEquals(Kind.UNIQUE, failureOf("insert into bug values (1, 'Other', 4, 1)"));
        assertEquals(Kind.CHECK, failureOf("update bug set votes = 9"));
        db.execute("update team set id = 5 where id = 1");
        assertEquals("5", sandbox.value("select team_id from bug"));
        db.execute("delete from team");
        assertEquals(1, sandbox.count("bug where team_id is null"));
    }

    @Test
    void aColumnsNewAllowedValuesReplaceTheOld() {
        fill();
        Column state = Column.varchar("state", 255);
        editor.apply(addColumn("bug", state.withAllowedValues(List.of("NEW"))));

        editor.apply(changeColumn("bug", state.withAllowedValues(List.of("NEW", "DONE"))));

        db.execute("update bug set state = 'DONE'");
        assertThrows(DatabaseException.class, () -> db.execute("update bug set state = 'LOST'"));
    }

    @Test
    void tablesThatReferToEachOtherAreDroppedInAnyOrder() {
        fill();

        editor.apply(dropTable("team"), dropTable("bug"));

        assertEquals(List.of(), editor.read().tables());
    }

    @Test
    void viewsAreCreatedChangedAndDropped() {
        fill();

        editor.apply(createView("hot", "select id, title -- the best\nfrom bug where votes > 2;"));
        assertEquals("Crash", sandbox.value("select title from hot"));
        editor.apply(changeView("hot", "select votes from bug"));
        assertEquals(
                List.of(Name.of("votes")),
                editor.read().views().get(0).columns().stream()
                        .map(Column::name)
                        .toList());
        editor.apply(dropView("hot"));

        assertEquals(List.of(), editor.read().views());
    }

    @Test
    void aSequenceWithALongerStepGivesNoBlockThatOverlaps() {
        Sequence sequence = Sequence.of("ids", 10, 1);
        editor.apply(createSequence(sequence));
        assertEquals(10, db.nextValue(sequence));
        assertEquals(sequence.name(), editor.read().sequences().get(0).name());

        editor.apply(changeSequence("ids", 50));
        assertTrue(db.nextValue(Sequence.of("ids", 10, 50)) >= 60);
        editor.apply(dropSequence("ids"));

        assertEquals(Schema.of(), editor.read());
    }

    @Test
    void commentsStayText() {
        String text = "It's a \\ \"test\"; -- größer\nthan ? $1";
        editor.apply(
                createTable(TEAM),
                commentTable("team", text),
                addColumn("team", Column.varchar("motto", 9).withComment(text)));

        assertEquals(text, table("team").comment());
        assertEquals(text, table("team").column("motto").orElseThrow().comment());
        editor.apply(commentTable("team", ""), changeColumn("team", Column.varchar("motto", 9)));
        assertNull(table("team").comment());
        assertNull(table("team").column("motto").orElseThrow().comment());
    }

    @Test
    @NotOn(value = TestDatabase.H2, because = "A collation belongs to the whole database.")
    void aColumnHasItsCollation() {
        String collation = switch (sandbox.database()) {
            case SQLITE -> "nocase";
            case POSTGRESQL -> "C";
            case FIREBIRD -> "ucs_basic";
            default -> "utf8mb4_bin";
        };
        fill();

        Column title = Column.varchar("title", 20)
                .withDefaultValue("'Crash'")
                .notNull()
                .withCollation(collation);
        editor.apply(changeColumn("bug", title));

        assertEquals(collation, table("bug").column("title").orElseThrow().collation());
        assertEquals(sandbox.database() == TestDatabase.SQLITE ? 1 : 0, sandbox.count("bug where title = 'CRASH'"));
    }

    @Test
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aTableGetsAnotherEngineAndKeepsItsCharacterSet() {
        editor.apply(createTable(Table.builder("log")
                .charset("latin1")
                .column(Column.varchar("line", 9))
                .build()));

        editor.apply(SchemaChange.changeStorage("log", null, null, "MyISAM"));

        assertEquals(
                List.of("MyISAM", "latin1"),
                List.of(table("log").engine(), table("log").charset()));
    }

    @Test
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void enginesCharacterSetsAndUnsignedNumbersAreKept() {
        Table wanted = Table.builder("log")
                .engine("MyISAM")
                .charset("latin1")
                .collation("latin1_bin")
                .column(Column.of("size", SqlType.INTEGER).unsigned())
                .column(Column.varchar("line", 9).withCharset("ascii"))
                .build();

        editor.apply(createTable(wanted));

        Table read = table("log");
        assertEquals(
                List.of("MyISAM", "latin1", "latin1_bin", "ascii"),
                List.of(
                        read.engine(),
                        read.charset(),
                        read.collation(),
                        read.columns().get(1).charset()));
        assertEquals(wanted.columns().get(0), read.columns().get(0));
        assertEquals(Kind.DATA, failureOf("insert into log (size) values (-1)"));
        assertEquals(List.of(), editor.diff(Schema.of(wanted)).up().sql());
        SchemaDiff diff = editor.diff(Schema.of(wanted.toBuilder()
                .engine("InnoDB")
                .charset("utf8mb4")
                .collation(null)
                .build()));
        editor.apply(diff.up());
        assertEquals(
                List.of("InnoDB", "utf8mb4"),
                List.of(table("log").engine(), table("log").charset()));
        editor.apply(diff.down());
        assertEquals(read, table("log"));
    }

    @Test
    void databasesAreCreatedListedUsedAndDropped() {
        TestDatabase database = sandbox.database();
        if (database == TestDatabase.FIREBIRD) {
            assertTrue(refusal(createDatabase("other"))
                    .contains("which a URL names. To create one, connect to a new file"));
            assertTrue(
                    refusal(dropDatabase("other")).endsWith("To drop one, close its connections and delete its file."));
            return;
        }
        String own = database == TestDatabase.SQLITE
                ? "test"
                : db.callWithConnection(java.sql.Connection::getCatalog).toLowerCase(Locale.ROOT);
        String name = own + "_extra";
        String url = sandbox.url().replaceFirst("(?<=[/:])" + own + "(?=$|\\?|\\.db)", name)
                + (database == TestDatabase.H2 ? ";IFEXISTS=TRUE" : "");
        SchemaPlan plan = editor.plan(createDatabase(
                name,
                "latin1",
                database == TestDatabase.POSTGRESQL ? "C" : database.isEmbedded() ? null : "latin1_bin"));
        assertFalse(plan.sql().isEmpty());
        assertFalse(editor.databases().contains(name));

        editor.apply(plan);
        try (SqlSession other = SqlSession.open(url)) {
            assertTrue(editor.databases().contains(name));
            other.schema().apply(SchemaChange.createTable(TEAM));
            other.execute("insert into team (name) values ('Core')");
            assertEquals(
                    Kind.EXISTS,
                    assertThrows(DatabaseException.class, () -> editor.apply(plan))
                            .kind());
            assertEquals(List.of("Core"), other.sql("select name from team").list(String.class));
            assertEquals(List.of(), editor.read().tables());
        } finally {
            editor.apply(dropDatabase(name));
        }

        assertFalse(editor.databases().contains(name));
        assertEquals(
                Kind.MISSING,
                assertThrows(DatabaseException.class, () -> editor.apply(dropDatabase(name)))
                        .kind());
    }

    @Test
    void whatIsNotThereOrInTheWayIsRefusedBeforeAnythingRuns() {
        fill();

        assertEquals(
                "Cannot drop the table bugs. There is no table bugs. Did you mean 'bug'?", refusal(dropTable("bugs")));
        assertEquals(
                "Cannot add the index on bug (titel). The table bug has no column titel. Did you mean 'title'?",
                refusal(addIndex("bug", Index.of("titel"))));
        assertEquals("Cannot rename the table bug to team. That name is taken.", refusal(renameTable("bug", "team")));
        assertEquals(
                "Cannot add the column bug.title. It exists already.",
                refusal(addColumn("bug", Column.varchar("title", 1))));
        assertEquals(
                "The foreign key bug_team of bug refers to team, which does not exist after these changes. Drop or change the foreign key too.",
                refusal(dropTable("team")));
        assertTrue(refusal(dropColumn("team", "id")).contains("which has no key on [id]"));
    }

    @Test
    void whatAPlanMakesInsideATransactionCanBeUsedThere() {
        fill();

        editor.runInTransaction(() -> {
            editor.apply(
                    addColumn("bug", Column.varchar("note", 9)),
                    dropConstraint("bug", "sane_votes"),
                    changeColumn("bug", Column.varchar("votes", 11)));
            db.sql("update bug set note = votes").update();
        });

        assertEquals("3", sandbox.value("select note from bug"));
    }

    @Test
    void aFailureInTheMiddleOfAPlanNamesItsConstraint() {
        fill();

        DatabaseException failure = assertThrows(
                DatabaseException.class,
                () -> editor.apply(new SchemaPlan(
                        List.of(),
                        List.of("create index by_votes on bug (votes)", "update bug set votes = -1", "drop table bug"),
                        List.of())));

        assertEquals(Kind.CHECK, failure.kind());
        assertLinesMatch(
                List.of("(?i)sane_votes"),
                List.of(String.valueOf(failure.violation().constraint())));
    }

    @Test
    void aFailureSaysWhatHasTakenEffect() {
        fill();
        db.execute("insert into bug values (2, 'Crash', 3, 1)");

        String message = assertThrows(
                        DatabaseException.class,
                        () -> editor.apply(
                                addColumn("bug", Column.varchar("note", 9)),
                                addIndex("bug", Index.of("votes").asUnique()),
                                addColumn("team", Column.varchar("note", 9))))
                .getMessage();

        assertTrue(
                message.startsWith("Statement 2 of 3 failed. "
                        + (db.hasTransactionalDdl() ? "Nothing was changed." : "Those before it have taken effect")),
                message);
        assertEquals(
                !db.hasTransactionalDdl(),
                message.matches("(?s).*still to run:\n  alter table team add (column )?note varchar\\(9\\)"));
        assertEquals(!db.hasTransactionalDdl(), columnsOf("bug").contains("note"));
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "It heeds no lengths.")
    void textThatIsTooLongIsRefusedAndNotCut() {
        fill();

        assertThrows(DatabaseException.class, () -> editor.apply(changeColumn("bug", Column.varchar("title", 2))));

        assertEquals("Crash", sandbox.value("select title from bug"));
    }
}

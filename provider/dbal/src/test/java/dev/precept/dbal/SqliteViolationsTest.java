package dev.precept.dbal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.precept.dbal.SqlSession.JdbcWork;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.Function;
import org.sqlite.SQLiteConnection;

/** SQLite's messages name no key, so these come from its catalog. */
class SqliteViolationsTest {
    private static final String UNKNOWN = "null null[]";
    private static final String GAME = """
            create table game (home constraint at_home references team, away constraint is_away references team);
            insert into game values (1, 2);
            """;

    private String url;
    private SqlSession db;

    @BeforeEach
    void open(@TempDir Path folder) {
        url = "jdbc:sqlite:" + folder.resolve("keys.db") + "?synchronous=off";
        db = SqlSession.open(url);
        db.runScript("""
                create table team (id integer constraint team_key primary key, code text constraint one_code unique);
                create table bug (id integer primary key, team integer constraint owned_by references team);
                insert into team values (1, 'a'), (2, 'b');
                insert into bug values (1, 1);""");
    }

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void aUniqueKeyIsFoundByItsColumns() {
        db.runScript("""
                create table "Odd one" (A, b, c, constraint "a and b" unique (a, B));
                create unique index one_c on "odd one" (C) where c > 0;
                insert into "Odd one" values (1, 1, 1);""");

        assertEquals("team_key team[id]", unique("insert into team values (1, 'c')"));
        assertEquals("one_code team[code]", unique("update team set code = 'a'"));
        assertEquals("a and b Odd one[A, b]", unique("insert into [odd one] values (1, 1, 2)"));
        assertEquals("one_c Odd one[c]", unique("insert into [odd one] values (2, 2, 1)"));
        assertEquals("null bug[id]", unique("insert into bug values (1, 1)"));

        db.execute("create unique index any_case on team (code collate nocase)");
        assertEquals("null team[code]", unique("insert into team values (3, 'A')"));
    }

    @Test
    void aNameOfSeveralWordsIsToldFromACondition() {
        db.runScript("""
                create table vote (n constraint "not too few" check (n > 0), m, check (n < 9));
                create unique index "one a sign" on vote (abs(m));
                insert into vote values (1, 1);""");

        assertEquals("not too few vote[]", broken(Kind.CHECK, () -> db.execute("update vote set n = 0")));
        assertEquals("null vote[]", broken(Kind.CHECK, () -> db.execute("update vote set n = 9")));
        assertEquals("one a sign vote[]", unique("insert into vote values (1, -1)"));
    }

    @Test
    void theOnlyForeignKeyThatAStatementCanBreakIsNamed() {
        db.execute("create table note (bug integer references bug)");
        for (String sql : new String[] {
            "insert into bug values (2, 9)",
            "/* update team */ with t(n) as (values (9)) insert or abort into main.`BUG` select 2, n from t",
            "insert into bug values (1, 1) on conflict (id) do update set team = 9",
            "update bug set team = 9 where id in (1, 2)",
            "update team set code = 'z', id = 9 where id = 1",
            "update team set rowid = 9 where id = 1",
            "update or replace team set code = 'a' where id = 2",
            "replace into team values (3, 'a')",
            "delete from team"
        }) {
            assertEquals("owned_by bug[team]", foreign(sql), sql);
        }
    }

    @Test
    void actionsAreFollowed() {
        db.runScript("""
                create table a (id integer primary key);
                create table b (id integer primary key, a references a on delete cascade, up references b on delete set null);
                create table c (b constraint keeps_b references b on delete restrict);
                insert into a values (1); insert into b values (1, 1, null); insert into c values (1);""");

        assertEquals("keeps_b c[b]", foreign("delete from a"));
    }

    @Test
    void oneOfSeveralForeignKeysIsFoundByATrial() {
        db.runScript(GAME + """
                create table twice (n, a constraint plain references team, b as (n * 2) constraint made references team);
                insert into twice values (1, 1);""");

        assertEquals("is_away game[away]", foreign("insert into game values (1, 9)"));
        assertEquals("at_home game[home]", foreign("insert into game values (9, 1)"));
        assertEquals("at_home game[home]", foreign("insert into game values (9, 9)"));
        assertEquals("is_away game[away]", foreign("update game set (home, away) = (1, 9)"));
        assertEquals("made twice[b]", foreign("update twice set a = 1, n = 9"));
        assertEquals("is_away game[away]", foreign("delete from team where id = 2"));
        assertEquals(
                "is_away game[away]", broken(Kind.FOREIGN_KEY, () -> db.execute("insert into game values (1, 9)")));
        assertEquals(
                "is_away game[away]",
                broken(
                        Kind.FOREIGN_KEY,
                        () -> db.sql("insert into game values (1, :away) returning home")
                                .bind("away", 9)
                                .one(Integer.class)));

        assertEquals(
                List.of("1 2"), db.sql("select home || ' ' || away from game").list(String.class));
        assertEquals(2, count("team"));
    }

    @Test
    void aKeyThatRestrictsIsFoundAmongSeveral() {
        db.runScript("""
                create table fan (team constraint keeps_team references team on delete restrict);
                insert into fan values (2);""");

        assertEquals("keeps_team fan[team]", foreign("delete from team where id = 2"));
    }

    @Test
    void rowsThatWereAstrayBeforeAreNotBlamed() {
        db.runScript(GAME);
        db.callWithConnection(connection -> {
            try (Statement plain = connection.createStatement()) {
                return plain.executeUpdate(
                        "pragma foreign_keys = off; insert into game values (8, 1); pragma foreign_keys = on");
            }
        });

        assertEquals("is_away game[away]", foreign("insert into game values (1, 9)"));
        assertEquals("at_home game[home]", foreign("insert into game values (9, 1)"));
    }

    @Test
    void aKeyThatReplacesRowsMayBreakThoseThatReferToThem() {
        db.runScript("""
                create table a (id integer primary key, n unique on conflict replace, team constraint own references team);
                create table b (a references a);
                insert into a values (1, 1, 1); insert into b values (1);""");

        assertEquals("null b[a]", foreign("insert into a values (2, 1, 1)"));
    }

    @Test
    void triggersAndTemporaryTablesAreFollowed() {
        db.runInTransaction(() -> {
            db.runScript("""
                    create table log (bug constraint about references bug);
                    create table astray (team references bug (team));
                    create trigger logs after update of code on team begin insert into log values (9); end;""");
            assertEquals("about log[bug]", foreign("update team set code = 'z' where id = 1"));

            db.runScript("""
                    create temp table draft (id constraint draft_key primary key, up constraint above references draft);
                    insert into draft values (1, null);""");
            assertEquals("draft_key draft[id]", unique("insert into draft values (1, null)"));
            assertEquals("above draft[up]", foreign("insert into draft values (2, 9)"));

            db.runScript("create temp table team (code unique); insert into team values ('a');");
            assertEquals("null team[code]", unique("insert into team values ('a')"));
        });
    }

    @Test
    void aDeferredKeyIsFoundAtTheCommit() {
        db.runScript("""
                create table astray (team references bug (team));
                create table game (home constraint at_home references team deferrable initially deferred,
                Away, constraint is_away foreign key (away) references TEAM deferrable initially deferred);""");

        assertEquals("is_away game[Away]", atCommit("insert into game values (1, 9)"));
        assertEquals("at_home game[home]", atCommit("insert into game values (9, 9)"));
        assertEquals("is_away game[Away]", foreign("insert into game values (1, 9)"));
        assertEquals(0, count("game"));
    }

    @Test
    void aTrialNeitherBlamesNorForgetsADeferredKey() {
        db.execute("""
                create table game (home constraint at_home references team deferrable initially deferred,
                away constraint is_away references team)""");

        assertEquals(
                "at_home game[home]",
                broken(
                        Kind.FOREIGN_KEY,
                        () -> db.runInTransaction(() -> {
                            db.execute("insert into game values (9, 1)");
                            assertEquals("is_away game[away]", foreign("insert into game values (9, 9)"));
                        })));
        assertEquals(0, count("game"));
    }

    @Test
    void theTransactionGoesOnAfterATrialWithItsKeysInForce() {
        db.runScript(GAME);
        db.runInTransaction(() -> {
            db.execute("insert into team values (3, 'c')");
            assertEquals("is_away game[away]", foreign("insert into game values (3, 9)"));
            assertEquals("owned_by bug[team]", foreign("insert into bug values (2, 9)"));
            db.execute("insert into game values (3, 3)");
        });

        assertEquals(List.of(2, 3), db.sql("select away from game order by 1").list(Integer.class));
    }

    @Test
    void anOpenQueryOutlivesATrial() {
        db.runScript(GAME);
        List<String> keys = new ArrayList<>();

        db.runInTransaction(() -> db.sql("select id from team union all select id from bug")
                .forEach(row -> keys.add(foreign("insert into game values (1, 9)"))));

        assertEquals(Collections.nCopies(3, "is_away game[away]"), keys);
    }

    @Test
    void noTrialIsMadeThatCouldEndTheTransaction() {
        db.runScript(GAME + "create trigger veto after insert on game begin select raise(rollback, 'no'); end;");
        db.runScript("""
                create table fan (team references team on delete restrict);
                create trigger gone after delete on team begin insert into game values (1, 1); end;
                insert into fan values (2);""");

        db.runInTransaction(() -> {
            db.execute("insert into team values (3, 'c')");
            assertEquals(UNKNOWN, foreign("delete from team where id = 2"));
        });

        assertEquals(3, count("team"));
    }

    @Test
    void aTrialThatFailsLeavesTheFirstFailure() {
        db.runScript(GAME);
        db.runInTransaction(() -> {
            onSecondCall(connection -> {
                throw new SQLException("Only once");
            });
            db.execute("insert into team values (3, 'c')");
            assertEquals("null game[]", foreign("insert into game values (1, nine())"));
        });

        assertEquals(3, count("team"));
    }

    @Test
    void aTrialThatTakesTheTransactionWithItIsReported() {
        db.runScript(GAME);

        assertThatThrownBy(() -> db.runInTransaction(() -> {
                    onSecondCall(connection -> {
                        connection.unwrap(SQLiteConnection.class).getDatabase().interrupt();
                        return connection;
                    });
                    db.execute("insert into team values (3, 'c')");
                    assertThatThrownBy(() -> db.execute("insert into game select 1, nine() from team"))
                            .isInstanceOfSatisfying(DatabaseException.class, e -> assertFalse(e.transactionUsable()));
                }))
                .hasMessageContaining("rolled back");
        assertEquals(2, count("team"));
    }

    @Test
    void aTrialInAutoCommitDoesNotWaitForReaders() throws SQLException {
        db.runScript(GAME);
        try (Connection reader = DriverManager.getConnection(url);
                Statement statement = reader.createStatement()) {
            reader.setAutoCommit(false);
            statement.execute("select * from team");

            assertEquals("is_away game[away]", foreign("insert into game values (1, 9)"));
        }
        assertEquals(1, count("game"));
    }

    @Test
    void aTrialInAutoCommitKeepsNoLockAndNoQueryEnds() throws SQLException {
        db.runScript(GAME);
        db.execute("pragma journal_mode = wal");
        List<String> keys = new ArrayList<>();
        db.sql("select id from team union all select id from bug")
                .forEach(row -> keys.add(foreign("insert into game values (1, 9)")));
        assertEquals(Collections.nCopies(3, "is_away game[away]"), keys);

        try (Connection writer = DriverManager.getConnection(url + "&busy_timeout=0");
                Statement statement = writer.createStatement()) {
            db.callWithConnection(held -> {
                assertEquals("is_away game[away]", foreign("insert into game values (1, 9)"));
                return statement.executeUpdate("insert into team values (9, 'z')");
            });
        }
        assertEquals(3, count("team"));
    }

    @Test
    void aTrialKeepsATransactionThatWasBegunInSql() {
        db.runScript(GAME);
        db.callWithConnection(held -> {
            db.execute("begin");
            db.execute("insert into team values (3, 'c')");
            assertEquals("is_away game[away]", foreign("insert into game values (3, 9)"));
            db.execute("commit");
            return held;
        });

        assertEquals(3, count("team"));
        assertEquals(1, count("game"));
    }

    @Test
    void aTrialKeepsTheSavepointsAroundIt() {
        db.runScript(GAME);
        db.runInTransaction(() -> {
            db.execute("insert into team values (3, 'c')");
            assertEquals("is_away game[away]", inTransaction(() -> {
                db.execute("insert into team values (4, 'd')");
                db.execute("insert into game values (4, 9)");
            }));
            db.runInTransaction(() -> {
                db.execute("insert into team values (5, 'e')");
                assertEquals("at_home game[home]", foreign("insert into game values (4, 5)"));
            });
        });

        assertEquals(
                List.of(1, 2, 3, 5), db.sql("select id from team order by 1").list(Integer.class));
    }

    @Test
    void aTrialLeavesTheLastRowidAndTheCountOfChanges() {
        db.runScript(GAME);
        String state =
                "select last_insert_rowid() || ' ' || changes() || ' ' || writable_schema from pragma_writable_schema";
        Runnable work = () -> {
            db.execute("insert or replace into team values (77, 'c')");
            db.sql("select id from team union all select id from bug").forEach(row -> {
                assertEquals("is_away game[away]", foreign("insert into game values (1, 9)"));
                assertEquals("77 0 0", db.sql(state).one(String.class));
            });
            assertEquals(0, count("sqlite_temp_master"));
        };

        db.runInTransaction(work);
        db.callWithConnection(held -> {
            work.run();
            return held;
        });
    }

    @Test
    void aTrialLeavesTemporaryTables() {
        db.runScript(GAME);
        db.callWithConnection(held -> {
            db.runScript("create temp table draft (id); insert into draft values (5);");
            assertEquals("is_away game[away]", foreign("insert into game values (1, 9)"));

            assertEquals(1, db.sql("select last_insert_rowid()").one(Integer.class));
            assertEquals(
                    List.of("draft"),
                    db.sql("select name from sqlite_temp_master").list(String.class));
            assertEquals(1, count("draft"));
            return held;
        });
    }

    @Test
    void aTrialKeepsTheUsersOwnDeferral() {
        db.runScript(GAME + """
                create trigger guard before delete on bug begin select raise(abort, 'FOREIGN KEY constraint failed'); end;""");

        db.runInTransaction(() -> {
            db.execute("pragma defer_foreign_keys = on");
            db.execute("insert into game values (1, 8)");
            assertEquals(UNKNOWN, foreign("delete from bug"));
            db.execute("insert into game values (1, 9)");
            db.execute("insert into team values (8, 'y'), (9, 'z')");
        });

        assertEquals(3, count("game"));
    }

    @Test
    void aKeyThatRestrictsIsNamedThoughACascadeWouldMendIt() {
        db.runScript("""
                create table node (id integer primary key, up constraint has_kids references node on delete restrict);
                create table tag (node references node);
                insert into node values (1, null), (2, 1);""");

        assertEquals("has_kids node[up]", foreign("delete from node"));
        assertEquals(2, count("node"));
    }

    @Test
    void theKeyThatKeepsATableFromBeingDroppedIsNamed() {
        assertEquals("owned_by bug[team]", foreign("drop table if exists main.team"));

        db.runScript(GAME);
        assertEquals(UNKNOWN, foreign("drop table team"));
        assertEquals(2, count("team"));
    }

    @Test
    void viewsAttachedDatabasesAndTablesWithoutRowidAreFollowed() {
        db.runScript(GAME + """
                create view fixture as select * from game;
                create trigger adds instead of insert on fixture begin insert into game values (new.home, new.away); end;
                create table pair (a primary key constraint former references team, b constraint latter references team) without rowid;""");
        assertEquals("is_away game[away]", foreign("insert into fixture values (1, 9)"));
        assertEquals(
                "latter pair[b]", broken(Kind.FOREIGN_KEY, () -> db.upsert("pair", Map.of("a", 1), Map.of("b", 9))));

        db.callWithConnection(held -> {
            db.runScript("""
                    attach ':memory:' as "the other";
                    create table "the other".game (id primary key, a constraint one references game, b constraint two references game);""");
            assertEquals("two game[b]", foreign("insert into [the other].game values (1, 1, 9)"));
            assertEquals(0, count("[the other].game"));
            return held;
        });
    }

    @Test
    void aChangeThatIsStillGivingItsRowsIsKept() {
        db.runScript(GAME);
        Runnable work = () -> db.sql("insert into bug (team) values (1), (2) returning id")
                .forEach(row -> foreign("insert into game values (1, 9)"));

        work.run();
        assertEquals(3, count("bug"));
        db.runInTransaction(work);
        assertEquals(5, count("bug"));
    }

    /** Defines {@code nine()}, which does something more when a second statement calls it. */
    private void onSecondCall(JdbcWork<?> work) {
        db.callWithConnection(connection -> {
            Function nine = new Function() {
                private int calls;

                @Override
                protected void xFunc() throws SQLException {
                    if (++calls == 2) {
                        work.run(connection);
                    }
                    result(9);
                }
            };
            Function.create(connection.unwrap(SQLiteConnection.class), "nine", nine, Function.FLAG_DETERMINISTIC);
            return nine;
        });
    }

    private int count(String table) {
        return db.sql("select count(*) from " + table).one(Integer.class);
    }

    private String unique(String sql) {
        return broken(Kind.UNIQUE, () -> db.sql(sql).update());
    }

    private String foreign(String sql) {
        return broken(Kind.FOREIGN_KEY, () -> db.sql(sql).update());
    }

    private String atCommit(String sql) {
        return inTransaction(() -> db.execute(sql));
    }

    private String inTransaction(Runnable work) {
        return broken(Kind.FOREIGN_KEY, () -> db.runInTransaction(work));
    }

    private static String broken(Kind kind, Executable work) {
        DatabaseException failure = assertThrows(DatabaseException.class, work);
        assertEquals(kind, failure.kind(), failure.getMessage());
        Violation violation = failure.violation();
        if (violation.constraint() != null) {
            assertThat(failure).hasMessageContaining("(constraint " + violation.constraint() + ", table ");
        }
        return violation.constraint() + " " + violation.table() + violation.columns();
    }
}

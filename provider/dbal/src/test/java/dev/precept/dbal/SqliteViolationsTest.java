package dev.precept.dbal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** SQLite's messages name no key, so these come from its catalog. */
class SqliteViolationsTest {
    private static final String UNKNOWN = "null null[]";

    private SqlSession db;

    @BeforeEach
    void open(@TempDir Path folder) {
        db = SqlSession.open("jdbc:sqlite:" + folder.resolve("keys.db") + "?synchronous=off");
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
    void oneOfSeveralForeignKeysIsNotGuessed() {
        db.runScript("""
                create table game (home constraint at_home references team, away constraint is_away references team);
                create table twice (n, a constraint plain references team, b as (n * 2) constraint made references team);
                insert into game values (1, 2); insert into twice values (1, 1);""");

        assertEquals("null game[]", foreign("insert into game values (1, 9)"));
        assertEquals("is_away game[away]", foreign("update game set away = 9"));
        assertEquals("null game[]", foreign("update game set (home, away) = (1, 9)"));
        assertEquals("null twice[]", foreign("update twice set a = 1, n = 9"));
        assertEquals(UNKNOWN, foreign("delete from team"));
    }

    @Test
    void aKeyThatReplacesRowsMayBreakThoseThatReferToThem() {
        db.runScript("""
                create table a (id integer primary key, n unique on conflict replace, team constraint own references team);
                create table b (a references a);
                insert into a values (1, 1, 1); insert into b values (1);""");

        assertEquals(UNKNOWN, foreign("insert into a values (2, 1, 1)"));
    }

    @Test
    void aTriggerOrATableOfTheSameNameLeavesTheKeyUnnamed() {
        db.runInTransaction(() -> {
            db.runScript("""
                    create table log (bug constraint about references bug);
                    create trigger logs after update on bug begin insert into log values (9); end;""");
            assertEquals(UNKNOWN, foreign("update bug set team = 2"));

            db.runScript("create temp table team (code unique); insert into team values ('a');");
            assertEquals("null team[code]", unique("insert into team values ('a')"));
        });
    }

    @Test
    void aDeferredKeyIsFoundAtTheCommit() {
        db.execute("""
                create table game (home constraint at_home references team deferrable initially deferred,
                Away, constraint is_away foreign key (away) references TEAM deferrable initially deferred)""");

        assertEquals("is_away game[Away]", atCommit("insert into game values (1, 9)"));
        assertEquals(UNKNOWN, atCommit("insert into game values (9, 9)"));
        assertEquals(0, db.sql("select count(*) from game").one(Integer.class));
    }

    @Test
    void theTransactionGoesOnAfterALookup() {
        db.runInTransaction(() -> {
            db.execute("insert into team values (3, 'c')");
            assertEquals("owned_by bug[team]", foreign("insert into bug values (2, 9)"));
            db.execute("insert into bug values (2, 3)");
        });

        assertEquals(2, db.sql("select count(*) from bug").one(Integer.class));
    }

    @Test
    void aLookupThatFailsLeavesTheFirstFailure() {
        // SQLite cannot check a key that refers to columns which are not unique.
        db.runScript("""
                create table game (home constraint at_home references team deferrable initially deferred);
                create table astray (team references bug (team));""");

        assertEquals(UNKNOWN, atCommit("insert into game values (9)"));
        assertEquals(0, db.sql("select count(*) from game").one(Integer.class));
    }

    private String unique(String sql) {
        return broken(Kind.UNIQUE, () -> db.sql(sql).update());
    }

    private String foreign(String sql) {
        return broken(Kind.FOREIGN_KEY, () -> db.sql(sql).update());
    }

    private String atCommit(String sql) {
        return broken(Kind.FOREIGN_KEY, () -> db.runInTransaction(() -> db.execute(sql)));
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

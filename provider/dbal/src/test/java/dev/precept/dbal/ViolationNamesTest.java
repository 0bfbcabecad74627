package dev.precept.dbal;

import static dev.precept.testing.TestDatabase.FIREBIRD;
import static dev.precept.testing.TestDatabase.H2;
import static dev.precept.testing.TestDatabase.MARIADB;
import static dev.precept.testing.TestDatabase.MYSQL;
import static dev.precept.testing.TestDatabase.POSTGRESQL;
import static dev.precept.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.Violation;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each database writes names into its messages in its own way. A word in angle brackets here is a name with a suffix. */
@OnEveryDatabase
class ViolationNamesTest {
    private final SqlSession db;
    private final boolean mySql;
    private final boolean postgres;
    private final boolean firebird;
    private String suffix = "";

    ViolationNamesTest(Sandbox sandbox, TestDatabase database) {
        db = SqlSession.open(sandbox.url());
        mySql = database == MARIADB || database == MYSQL;
        postgres = database == POSTGRESQL;
        firebird = database == FIREBIRD;
    }

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void plainNamesAreGiven() {
        for (String plain : List.of("", "_é", "_index_1")) {
            breakEachRule(plain);
        }
    }

    @Test
    void delimitedNamesAreGivenWhole() {
        for (String odd : List.of(" Odd", ".x", "-é(1), y: z", "'s \"q\" `b` $1")) {
            breakEachRule(odd);
        }
    }

    @Test
    void theTableIsFoundInEachFormOfAStatement() {
        run("create table <kid> (<n> integer not null, constraint <positive> check (<n> > 0))");

        assertBreaks("-- Why\n/* and */ /* how */ insert into <kid> values (0)", "<positive> <kid> []");
        assertBreaks("-- Why\ninsert into <kid> values (null)", "null <kid> [<n>]");
        if (mySql) {
            assertBreaks("replace into <kid> values (null)", "null <kid> [<n>]");
        }
    }

    @Test
    @OnlyOn({H2, SQLITE, POSTGRESQL, FIREBIRD})
    void aCheckThatAnActionBreaksHasItsOwnTable() {
        run("create table <parent> (<id> integer primary key)");
        run("""
                create table <kid> (<up> integer references <parent> (<id>) on delete set null on update cascade,
                constraint <owned> check (coalesce(<up>, 0) = 1))""");
        run("insert into <parent> values (1)");
        run("insert into <kid> values (1)");

        assertBreaks("delete from <parent>", "<owned> <kid> []");
        assertBreaks("update <parent> set <id> = 2", "<owned> <kid> []");
    }

    private void breakEachRule(String ending) {
        suffix = ending;
        run("create table <parent> (<id> integer not null, constraint <own> primary key (<id>))");
        run("""
                create table <kid> (<id> varchar(9) not null, <a> integer, <b> integer, <c> integer, <up> integer,
                <n> integer not null, constraint <main> primary key (<id>), constraint <pair> unique (<a>, <b>),
                constraint <link> foreign key (<up>) references <parent> (<id>), constraint <positive> check (<n> > 0))""");
        run("create unique index <single> on <kid> " + (firebird ? "(<c>)" : "(<c> desc)"));
        run("insert into <parent> values (1)");
        run("insert into <kid> values ('1', 1, 1, 1, 1, 1)");

        // Firebird lists a key's columns among its values, from which a name with a quote cannot be told.
        boolean listed = !mySql && !(firebird && suffix.contains("\""));
        String id = listed ? "[<id>]" : "[]";
        assertBreaks("insert into <parent> values (1)", (mySql ? "PRIMARY" : "<own>") + " <parent> " + id);
        assertBreaks("insert into <kid> values ('1', 2, 2, 2, 1, 1)", (mySql ? "PRIMARY" : "<main>") + " <kid> " + id);
        assertBreaks("insert into <kid> values ('2', 1, 1, 2, 1, 1)", "<pair> <kid> " + (listed ? "[<a>|<b>]" : "[]"));
        assertBreaks("insert into <kid> values ('2', 2, 2, 1, 1, 1)", "<single> <kid> " + (listed ? "[<c>]" : "[]"));
        for (String sql : List.of(
                "insert into <kid> values ('2', 2, 2, 2, 9, 1)",
                "update <kid> set <up> = 9",
                "update <parent> set <id> = 9",
                "delete from <parent>")) {
            assertBreaks(sql, "<link> <kid> " + (postgres || firebird ? "[]" : "[<up>]"));
        }
        assertBreaks("update <kid> set <n> = 0", "<positive> <kid> []");
        assertBreaks("update <kid> set <n> = null", "null <kid> [<n>]");
        assertBreaks("insert into <kid> (<id>) values ('2')", "null <kid> [<n>]");
        run("drop table <kid>");
        run("drop table <parent>");
    }

    private void assertBreaks(String sql, String expected) {
        Violation broken = assertThrows(DatabaseException.class, () -> run(sql)).violation();

        assertThat(broken.constraint() + " " + broken.table() + " [" + String.join("|", broken.columns()) + "]")
                .as(sql)
                .isEqualToIgnoringCase(expected.replace("<", "").replace(">", suffix));
    }

    private void run(String sql) {
        String quote = suffix.matches(firebird ? "\\w*" : "(_.*)?") ? "" : mySql ? "`" : "\"";
        String ending = suffix.replace(quote, quote + quote) + quote;
        db.execute(Pattern.compile("<(\\w+)>")
                .matcher(sql)
                .replaceAll(name -> Matcher.quoteReplacement(quote + name.group(1) + ending)));
    }
}

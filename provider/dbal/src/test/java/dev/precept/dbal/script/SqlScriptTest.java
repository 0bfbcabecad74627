package dev.precept.dbal.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.precept.dbal.vendor.Dialects;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlScriptTest {
    private static final SqlSyntax STANDARD = new SqlSyntax(Set.of());
    private static final SqlSyntax H2 = Dialects.named("H2", null).syntax();
    private static final SqlSyntax SQLITE = Dialects.named("SQLite", null).syntax();
    private static final SqlSyntax POSTGRESQL =
            Dialects.named("PostgreSQL", null).syntax();
    private static final SqlSyntax MYSQL = Dialects.named("MySQL", null).syntax();

    private static List<String> split(SqlSyntax syntax, String script) {
        return SqlScript.split(script, syntax).stream()
                .map(SqlScript.Command::sql)
                .toList();
    }

    @Test
    void semicolonsInQuotesAndCommentsEndNothing() {
        assertThat(split(STANDARD, """
                -- first; with an apostrophe: it's
                insert into t values ('a;''b', "c;d") /* e; */ ;;
                delete /*+ hint; */ from t -- last;"""))
                .containsExactly("insert into t values ('a;''b', \"c;d\")", "delete /*+ hint; */ from t");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void eachStatementKnowsItsLine(String newline) {
        assertThat(SqlScript.split("-- a\nselect\n1;\n\nselect 2;".replace("\n", newline), STANDARD))
                .extracting(SqlScript.Command::line)
                .containsExactly(2, 5);
    }

    @Test
    void aBackslashEscapesOnlyWhereTheDatabaseSaysSo() {
        assertThat(split(MYSQL, "select 'a\\';b'; select 2")).containsExactly("select 'a\\';b'", "select 2");
        assertThat(split(POSTGRESQL, "select 'a\\'; select E'b\\';'"))
                .containsExactly("select 'a\\'", "select E'b\\';'");
    }

    @Test
    void dollarQuotesAndNestedCommentsAreKeptWhole() {
        String function = "create function f(a$b int) returns int as $x$ begin return $1; $$; end $x$ language plpgsql";
        assertThat(split(POSTGRESQL, function + "; /* a /* b; */ c; */ select 1"))
                .containsExactly(function, "select 1");
    }

    @Test
    void theBodyOfATriggerIsPartOfItsStatement() {
        String trigger =
                "create trigger t after insert on a begin update b set c = case when new.end then 1 end; delete from d; end";
        assertThat(split(SQLITE, "begin; " + trigger + "; commit;")).containsExactly("begin", trigger, "commit");
    }

    @Test
    void blocksInsideAProcedureDoNotEndIt() {
        String procedure =
                "create procedure p() begin if x then select if(a, 1, 2); end if; case y when 1 then select 1; end case; end";
        assertThat(split(MYSQL, procedure + "; select 5--3; # done;")).containsExactly(procedure, "select 5--3");
    }

    @Test
    void aDelimiterLineChangesTheSign() {
        assertThat(
                        split(
                                MYSQL,
                                "DELIMITER $$\ncreate procedure p() begin select 1; end$$\nDELIMITER ;\n/*!40101 set names utf8 */;"))
                .containsExactly("create procedure p() begin select 1; end", "/*!40101 set names utf8 */");
    }

    @Test
    void aScriptWithoutSemicolonsMayHaveAStatementALine() {
        assertThat(SqlScript.split("insert into t values ('a\nb')\n\n-- note\nINSERT into t values ('c')\n", H2))
                .extracting(SqlScript.Command::sql, SqlScript.Command::line)
                .containsExactly(tuple("insert into t values ('a\nb')", 1), tuple("INSERT into t values ('c')", 5));
        assertThat(split(H2, "insert into t\nvalues (1)")).containsExactly("insert into t\nvalues (1)");
    }

    @Test
    void anUnclosedQuoteIsRefusedWithItsLine() {
        assertThatThrownBy(() -> split(STANDARD, "select 1;\nselect 'a;\nselect 3;"))
                .hasMessageContaining("quote that opens on line 2");
    }
}

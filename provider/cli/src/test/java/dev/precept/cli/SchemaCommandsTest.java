package dev.precept.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.SqlSession;
import dev.precept.testing.OnEveryDatabase;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class SchemaCommandsTest extends WithShop {

    @Test
    void changesNothingWithoutForce() {
        assertThat(first("schema create").exits(4).err())
                .containsIgnoringCase("create the table Maker")
                .contains("--force", "--dump-sql");
        assertThat(first("schema create --dump-sql").succeeds().out())
                .startsWith("create table Maker")
                .endsWith(";\n");

        assertThat(first("schema validate").exits(3).err()).containsIgnoringCase("Maker is missing");
    }

    @Test
    void createsUpdatesValidatesAndDrops() {
        first("schema create --force").succeeds();
        sandbox.execute("insert into Maker values (1, 'Acme')");
        assertThat(first("schema create --force").exits(1).err()).contains("already has", "'schema update'");
        assertThat(second("schema validate --dump-sql").exits(3).out()).containsIgnoringCase("create table Item");

        second("schema update --force").succeeds();

        second("schema validate --strict").succeeds();
        assertThat(second("schema update --dump-sql").succeeds().out()).isEmpty();
        second("schema drop --force").exits(4);
        assertThat(sandbox.column("select name from Maker")).containsExactly("Acme");
        second("schema drop --force --allow-data-loss").succeeds();
        assertThat(second("schema drop").succeeds().err()).contains("nothing to do");
    }

    @Test
    void validateMindsWhatAColumnCanHoldButNotItsDefault() {
        for (String drifted : List.of("name varchar(19)", "name varchar(20) not null")) {
            sandbox.execute("create table Maker (id int not null primary key, " + drifted + ")");
            assertThat(first("schema validate").exits(3).err()).containsIgnoringCase("Maker.name");
            sandbox.execute("drop table Maker");
        }

        sandbox.execute(
                "create table Maker (id int not null primary key, name varchar(20) default 'x', age int default 0)");

        first("schema validate").succeeds();
    }

    @Test
    void validateMindsAConstantThatAnEnumHasGained() {
        runScript(second("schema create --dump-sql").succeeds().out().replace("'TOOL'", "'TOY'"));

        assertThat(second("schema validate").exits(3).err()).containsIgnoringCase("kind");
    }

    @Test
    void namesWhatCanLoseDataAndLeavesIgnoredTablesAlone() {
        sandbox.execute(
                "create table Maker (id int not null primary key, name varchar(20), notes varchar(9))",
                "create table legacy_orders (id int)",
                "create table precept_migrations (id int)");

        assertThat(first("schema update --force").exits(4).err().toLowerCase(Locale.ROOT))
                .contains("notes", "legacy_orders", "--allow-data-loss")
                .doesNotContain("precept_migrations");
        assertThat(sandbox.column("select notes from Maker")).isEmpty();
        first("schema validate").exits(3);

        first("schema update --force --allow-data-loss --ignore legacy_*").succeeds();

        assertThat(sandbox.count("legacy_orders")).isZero();
        assertThat(first("schema validate").succeeds().err()).contains("--strict");
        assertThat(first("schema validate --strict").exits(3).err()).containsIgnoringCase("legacy_orders");
        first("schema validate --strict --ignore legacy_*").succeeds();
    }

    @Test
    void aNarrowingAndAnApparentRenameNeedLeaveToo() {
        Map<String, String> losses =
                Map.of("name varchar(30)", "can cut, round or refuse", "title varchar(20)", "a rename to name");
        losses.forEach((column, loss) -> {
            sandbox.execute(
                    "create table Maker (id int not null primary key, " + column + ")",
                    "insert into Maker values (1, 'Acme')");

            assertThat(first("schema update --force").exits(4).err()).contains(loss, "--allow-data-loss");
            first("schema update --allow-data-loss").exits(4);
            assertThat(sandbox.column("select " + column.split(" ")[0] + " from Maker"))
                    .containsExactly("Acme");
            first("schema validate").exits(3);

            first("schema update --force --allow-data-loss").succeeds();
            first("schema validate --strict").succeeds();
            sandbox.execute("drop table Maker");
        });
    }

    @Test
    void theSqlOfAnUpdateAndOfADropIsOnlyPrintedAndDoesTheSame() {
        first("schema create --force").succeeds();

        String update = second("schema update --dump-sql").succeeds().out();
        assertThat(second("schema validate --dump-sql").exits(3).out()).isEqualTo(update);
        runScript(update);
        String drop = second("schema drop --dump-sql").succeeds().out();
        second("schema validate --strict").succeeds();
        runScript(drop);

        assertThat(second("schema drop").succeeds().err()).contains("nothing to do");
    }

    @Test
    void aCommandTakesNoActionThatTheUnitNamesInHibernatesWords() {
        first("schema create --force").succeeds();
        sandbox.execute("insert into Maker values (1, 'Acme')");

        first("schema validate -Dhibernate.hbm2ddl.auto=create-drop").succeeds();

        assertThat(sandbox.count("Maker")).isOne();
    }

    private void runScript(String script) {
        try (SqlSession session = SqlSession.open(sandbox.url())) {
            session.runScript(script);
        }
    }
}

package dev.precept.cli;

import static dev.precept.testing.TestDatabase.H2;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class QueryCommandTest extends WithShop {

    @BeforeEach
    void fill() {
        second("schema create --force").succeeds();
        sandbox.execute(
                "insert into Maker (id, name, city) values (1, 'Acme', 'Rome'), (2, 'Two\nlines', null)",
                "insert into Item (id, kind, price, maker_id) values (1, 'BOOK', 9.50, 1), (2, 'TOOL', 20.25, 2)");
    }

    @Test
    void showsEntitiesAndValuesAsATable() {
        assertThat(second("query", "select m from Maker m order by m.id")
                        .succeeds()
                        .out())
                .isEqualToNormalizingNewlines("""
                id  name        city
                --  ----------  ----
                1   Acme        Rome
                2   Two\\nlines  null
                """);
        assertThat(second(
                                "query",
                                "select i, i.maker.name as made from Item i where i.kind in :kinds and i.price > :least and i.maker = :maker",
                                "--param",
                                "kinds=TOOL",
                                "--param",
                                "kinds=BOOK",
                                "--param",
                                "least=9",
                                "--param",
                                "maker=1")
                        .succeeds()
                        .out()
                        .lines())
                .hasSize(3)
                .last()
                .asString()
                .matches("1 +BOOK +9.50 +Maker#1 +Acme");
        assertThat(second("query --max 1", "select m.id from Maker m").err()).contains("The first 1 row");
    }

    @Test
    void changesDataOnlyWhenForced() {
        String delete = "delete from Item i where i.id = ?1";

        assertThat(second("query --dry-run", delete).succeeds().out()).containsPattern("^delete .*from Item");
        second("query --param 1=2", delete).exits(4);
        assertThat(sandbox.count("Item")).isEqualTo(2);

        assertThat(second("query --force --param 1=2", delete).succeeds().out()).contains("1 row changed");
        assertThat(sandbox.count("Item")).isOne();
    }

    @Test
    @OnlyOn(H2)
    void explainsMistakes() {
        String query = "select i from Item i where i.kind = :kind";

        assertThat(second("query --dry-run", query).succeeds().out())
                .startsWith("select ")
                .contains("from Item");
        assertThat(second("query", query).exits(2).err()).contains("kind=VALUE");
        assertThat(second("query --param kind=TOY", query).exits(2).err()).contains("one of [BOOK, TOOL]");
        assertThat(second("query", "select i.prize from Item i").exits(1).err())
                .contains("Did you mean 'price'?")
                .doesNotContain("\tat ");
    }
}

package dev.precept.dbal.connection;

import static dev.precept.dbal.fixture.Sql.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.dialect.ProcedureCall;
import dev.precept.dbal.dialect.ProcedureCall.Argument;
import dev.precept.dbal.dialect.ProcedureResult;
import dev.precept.dbal.dialect.ProcedureResult.Rows;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.vendor.h2.H2;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class ProceduresTest {
    private final Sandbox sandbox;
    private final Bench bench;

    ProceduresTest(Sandbox sandbox) {
        this.sandbox = sandbox;
        this.bench = new Bench(sandbox);
    }

    @Test
    @OnlyOn({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void valuesGoInAndOutByPositionOrByName() {
        String head = "create procedure advance(in step integer, inout total integer, out due date) ";
        sandbox.execute(head
                + (sandbox.database() == TestDatabase.POSTGRESQL
                        ? "language plpgsql as 'begin total := total * 10 + step; due := date ''2020-02-29''; end'"
                        : "set total = total * 10 + step, due = date '2020-02-29'"));
        LocalDate due = LocalDate.of(2020, 2, 29);

        assertEquals(
                values(null, 21, due),
                call("advance", in(null, 1L), inOut(null, 2), out(null, SqlType.DATE))
                        .outputs());
        assertEquals(
                values(due, 21, null),
                call("advance", out("due", SqlType.DATE), inOut("TOTAL", 2), in("step", 1))
                        .outputs());
        assertEquals(
                values(null, 21, due),
                call("advance", in("a", 1), inOut("b", 2), out("c", SqlType.DATE))
                        .outputs());
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it has no procedures")
    void rowsComeThroughACursorAlsoOutsideATransaction() {
        String rows = "select id from item where id > least_id order by id";
        sandbox.execute("create table item (id integer)", "insert into item values (1), (2), (3)");
        sandbox.execute(
                switch (sandbox.database()) {
                    case H2 -> "create alias items for '" + Routines.class.getName() + ".items'";
                    case POSTGRESQL ->
                        "create procedure items(least_id integer, out found_rows refcursor) language plpgsql as 'begin open found_rows for "
                                + rows + "; end'";
                    case FIREBIRD ->
                        "create procedure items(least_id integer) returns (found integer) as begin for "
                                + rows.replace("least_id", ":least_id") + " into found do suspend; end";
                    default -> "create procedure items(least_id integer) " + rows;
                });

        ProcedureResult<List<Integer>> result =
                call("items", in(null, 1), new Argument(null, ProcedureCall.Mode.CURSOR, SqlType.OTHER, null));

        assertEquals(List.of(new Rows<>(List.of(2, 3))), result.outcomes());
        assertEquals(values(null, List.of(2, 3)), result.outputs());
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void functionsAreCalledLikeProcedures() {
        sandbox.execute(
                "create function up_to(n integer) returns setof integer language sql as 'select generate_series(1, n)'",
                "create function twice(n integer, out result integer) language sql as 'select 2 * n'");

        assertEquals(
                List.of(new Rows<>(List.of(1, 2))), call("up_to", in(null, 2)).outcomes());
        assertEquals(
                values(null, 4),
                call("twice", in(null, 2), out(null, SqlType.INTEGER)).outputs());
    }

    @Test
    void aMissingProcedureIsNamedAndItsNameStaysAName() {
        sandbox.execute("create table item (id integer)");

        DatabaseException failure = assertThrows(DatabaseException.class, () -> call("nothing(); drop table item; --"));

        assertTrue(failure.getMessage().toLowerCase(Locale.ROOT).contains("nothing"), failure.getMessage());
        assertEquals(0, sandbox.count("item"));
    }

    private ProcedureResult<List<Integer>> call(String name, Argument... arguments) {
        return bench.conversation.call(new ProcedureCall(name, List.of(arguments)), 30_000, (index, rows) -> {
            List<Integer> numbers = new ArrayList<>();
            while (rows.next()) {
                numbers.add(rows.getInt(1));
            }
            return numbers;
        });
    }

    private static Argument in(String name, Object value) {
        return new Argument(name, ProcedureCall.Mode.IN, SqlType.of(value.getClass()), value);
    }

    private static Argument inOut(String name, Object value) {
        return new Argument(name, ProcedureCall.Mode.INOUT, SqlType.of(value.getClass()), value);
    }

    private static Argument out(String name, SqlType type) {
        return new Argument(name, ProcedureCall.Mode.OUT, type, null);
    }

    /** H2's procedures are Java methods. */
    public static final class Routines {
        public static ResultSet items(Connection connection, int least) throws SQLException {
            return connection
                    .createStatement()
                    .executeQuery("select id from item where id > " + least + " order by id");
        }
    }
}

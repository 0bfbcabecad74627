package dev.precept.dbal.connection;

import static dev.precept.dbal.fixture.Sql.eq;
import static dev.precept.dbal.fixture.Sql.keyedTable;
import static dev.precept.dbal.fixture.Sql.lit;
import static dev.precept.dbal.fixture.Sql.names;
import static dev.precept.dbal.fixture.Sql.number;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.error.Violation;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.sql.SqlStatement.Delete;
import dev.precept.dbal.sql.SqlStatement.Insert;
import dev.precept.dbal.sql.SqlStatement.Update;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

@OnEveryDatabase
class FailuresTest {
    private static final String SECRET = "s3cret";
    private static final Table USER = keyedTable(
                    "account",
                    Column.of(Name.of("login"), ColumnType.of(SqlType.VARCHAR).withLength(10))
                            .withNullable(false),
                    Column.of(Name.of("boss"), ColumnType.of(SqlType.VARCHAR).withLength(10)))
            .uniqueKey(new UniqueKey(Name.of("one_login"), names("login"), ""))
            .foreignKey(ForeignKey.of(names("boss"), QualifiedName.of("account"), names("login")))
            .check(new Check(Name.of("positive_id"), "id > 0", ""))
            .build();

    private final Sandbox sandbox;
    private final Bench bench;

    FailuresTest(Sandbox sandbox) {
        this.sandbox = sandbox;
        this.bench = new Bench(sandbox);
    }

    @BeforeEach
    void fill() {
        bench.create(USER);
        bench.insert(USER, 1, SECRET, null);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void eachBrokenConstraintHasItsKindAndNoValueIsShown() {
        assertFails(Kind.UNIQUE, "login", () -> bench.insert(USER, 2, SECRET, null));
        assertFails(Kind.UNIQUE, "insert into account", () -> bench.insert(USER, 1, SECRET + 2, null));
        assertFails(Kind.FOREIGN_KEY, "insert into account", () -> bench.insert(USER, 2, "b", SECRET + 2));
        assertFails(Kind.NOT_NULL, "login", () -> bench.insert(USER, 2, null, SECRET));
        assertFails(Kind.CHECK, "positive_id", () -> bench.insert(USER, -2, SECRET + 2, null));
        bench.insert(USER, 2, "b", SECRET);
        assertFails(
                Kind.FOREIGN_KEY,
                "delete from account",
                () -> bench.run(new Delete(source("account", null), eq(number("id"), lit(1)))));
    }

    @Test
    void aViolationNamesItsConstraintAndItsTable() {
        Violation unique = violation(() -> bench.insert(USER, 2, SECRET, null));
        assertThat(unique.table()).isEqualToIgnoringCase("account");
        assertThat(unique.constraint()).isEqualToIgnoringCase("one_login");
        assertThat(violation(() -> bench.insert(USER, 1, "b", null)).table()).isEqualToIgnoringCase("account");

        Violation check = violation(() -> bench.insert(USER, -2, "b", null));
        assertThat(check.constraint() + " " + check.table()).isEqualToIgnoringCase("positive_id account");
        Violation required = violation(() -> bench.insert(USER, 2, null, null));
        assertThat(required.table() + required.columns()).isEqualToIgnoringCase("account[login]");
        Violation reference = violation(() -> bench.insert(USER, 2, "b", "nobody"));
        assertThat(reference.constraint() + " " + reference.table()).isEqualToIgnoringCase("fk_account_boss account");
    }

    @Test
    void aDeleteThatIsRefusedNamesTheTableThatRefers() {
        Table post = keyedTable("post", Column.of(Name.of("author"), ColumnType.of(SqlType.INTEGER)))
                .foreignKey(ForeignKey.of("author", "writer", "id").withName("written_by"))
                .build();
        Table writer = keyedTable("writer").build();
        bench.create(writer);
        bench.create(post);
        bench.insert(writer, 1);
        bench.insert(post, 1, 1);
        Violation reference = violation(() -> bench.run(new Delete(source("writer", null), SqlPredicate.always())));
        assertThat(reference.constraint() + " " + reference.table()).isEqualToIgnoringCase("written_by post");
    }

    @Test
    @NotOn(
            value = {TestDatabase.MARIADB, TestDatabase.MYSQL},
            because = "every primary key is called PRIMARY")
    void aPrimaryKeyIsNamed() {
        for (String type : List.of("integer", "varchar(9)")) {
            bench.conversation.execute(
                    "create table pet (id " + type + " not null, constraint pet_key primary key (id))");
            bench.conversation.execute("insert into pet values ('1')");

            Violation key = violation(() -> bench.conversation.execute("insert into pet values ('1')"));

            assertThat(key.constraint() + " " + key.table()).isEqualToIgnoringCase("pet_key pet");
            bench.conversation.execute("drop table pet");
        }
    }

    private static Violation violation(Executable work) {
        DatabaseException failure = assertThrows(DatabaseException.class, work);
        assertThat(failure).hasMessageContaining("table " + failure.violation().table());
        return failure.violation();
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "any column takes any value")
    void aValueThatDoesNotFitIsNotShown() {
        assertFails(Kind.DATA, "too long", () -> bench.insert(USER, 2, SECRET.repeat(3), null));
        assertFails(
                Kind.DATA,
                "update account",
                () -> bench.run(new Update(
                        source("account", null),
                        List.of(new Assignment(Name.of("id"), param(SECRET))),
                        SqlPredicate.always())));
    }

    @Test
    void aFailureInsideABatchIsReportedLikeAnyOther() {
        RenderedSql insert = bench.dialect.render(Insert.of(
                USER.name(),
                names("id", "login"),
                List.of(new Parameter(SqlType.INTEGER, 0), new Parameter(SqlType.VARCHAR, 1))));

        assertFails(
                Kind.UNIQUE,
                "login",
                () -> bench.conversation.batch(insert, List.of(Arguments.of(2, "b"), Arguments.of(3, SECRET))));
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void aBatchNamesTheKeyThatItsRefusedRowBroke() {
        ColumnType number = ColumnType.of(SqlType.INTEGER);
        Table game = keyedTable("game", Column.of(Name.of("home"), number), Column.of(Name.of("away"), number))
                .foreignKey(ForeignKey.of("home", "account", "id").withName("at_home"))
                .foreignKey(ForeignKey.of("away", "game", "id").withName("is_away"))
                .build();
        bench.create(game);
        RenderedSql insert = bench.dialect.render(Insert.of(
                game.name(),
                names("id", "home", "away"),
                List.of(
                        new Parameter(SqlType.INTEGER, 0),
                        new Parameter(SqlType.INTEGER, 1),
                        new Parameter(SqlType.INTEGER, 2))));
        List<Arguments> rows = List.of(Arguments.of(1, 1, null), Arguments.of(2, 1, 9), Arguments.of(3, 9, null));

        bench.conversation.transaction().begin();
        Violation broken = violation(() -> bench.conversation.batch(insert, rows));
        bench.conversation.transaction().rollback();

        assertThat(broken.constraint()).isEqualToIgnoringCase("is_away");
    }

    @Test
    void aMissingTableIsNamed() {
        assertFails(
                Kind.MISSING, "nowhere", () -> bench.list(select(param(SECRET)).from(source("nowhere", null))));
    }

    @Test
    void aTransactionThatAFailureEndedNeverSeemsToCommit() {
        bench.conversation.transaction().begin();
        bench.insert(USER, 2, "b", null);
        DatabaseException failure = assertThrows(DatabaseException.class, () -> bench.insert(USER, 2, "c", null));

        if (failure.transactionUsable()) {
            bench.conversation.transaction().commit();
        } else {
            assertThrows(DatabaseException.class, bench.conversation.transaction()::commit);
        }

        assertEquals(failure.transactionUsable() ? 2 : 1, sandbox.count("account"));
        assertFalse(bench.conversation.inTransaction());
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void anErrorThatABorrowerSwallowedFailsTheCommit() {
        bench.conversation.transaction().begin();
        bench.conversation.withConnection(connection -> {
            try (Statement statement = connection.createStatement()) {
                return assertThrows(SQLException.class, () -> statement.execute("select 1 / 0"));
            }
        });

        assertThrows(DatabaseException.class, bench.conversation.transaction()::commit);
        assertEquals(0, sandbox.openConnections());
    }

    @Test
    void aCommitOnABrokenConnectionSaysThatItsOutcomeIsUnknown() throws SQLException {
        Connection connection = DriverManager.getConnection(sandbox.url());
        Bench doomed = new Bench(new ConnectionSource() {
            @Override
            public Connection open() {
                return connection;
            }

            @Override
            public void release(Connection unused) {}
        });
        doomed.conversation.transaction().begin();
        doomed.insert(USER, 2, "b", null);
        connection.close();

        assertEquals(
                Kind.COMMIT_UNKNOWN,
                assertThrows(DatabaseException.class, doomed.conversation.transaction()::commit)
                        .kind());
        assertFalse(doomed.conversation.inTransaction());
    }

    @Test
    void aQueryTimeoutLeavesTheTransactionUsable() {
        bench.conversation.transaction().begin();
        for (int id = 2; id <= 40; id++) {
            bench.insert(USER, id, "u" + id, null);
        }
        RenderedSql endless = bench.dialect.nativeSql(
                "select max(a.id + b.id + c.id + d.id + e.id + f.id + g.id) from account a, account b, account c, account d, account e, account f, account g",
                List.of());

        DatabaseException failure = assertThrows(
                DatabaseException.class, () -> bench.conversation.query(endless, Arguments.NONE, 200, ResultSet::next));
        bench.conversation.transaction().commit();

        assertEquals(Kind.QUERY_TIMEOUT, failure.kind());
        assertTrue(failure.transactionUsable());
        assertEquals(40, sandbox.count("account"));
    }

    private static void assertFails(Kind kind, String mention, Executable work) {
        DatabaseException failure = assertThrows(DatabaseException.class, work);
        String message = failure.getMessage();
        assertEquals(kind, failure.kind(), message);
        assertTrue(message.toLowerCase(Locale.ROOT).contains(mention), message);
        assertFalse(message.contains(SECRET), message);
        assertInstanceOf(SQLException.class, failure.getCause());
    }
}

package dev.precept.dbal.connection;

import static dev.precept.dbal.fixture.Sql.asc;
import static dev.precept.dbal.fixture.Sql.col;
import static dev.precept.dbal.fixture.Sql.column;
import static dev.precept.dbal.fixture.Sql.eq;
import static dev.precept.dbal.fixture.Sql.keyedTable;
import static dev.precept.dbal.fixture.Sql.lit;
import static dev.precept.dbal.fixture.Sql.names;
import static dev.precept.dbal.fixture.Sql.number;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.source;
import static dev.precept.dbal.fixture.Sql.text;
import static dev.precept.dbal.fixture.Sql.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate.Like;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.sql.SqlStatement.Insert;
import dev.precept.dbal.sql.SqlStatement.Update;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class ConversationTest {
    private static final Table NOTE =
            keyedTable("note", column("body", SqlType.VARCHAR)).build();
    private static final Table TICKET = Table.builder(QualifiedName.of("Ticket"))
            .column(column("ticketId", SqlType.BIGINT).withIdentity(true).withNullable(false))
            .column(column("seat", SqlType.INTEGER))
            .primaryKey(names("ticketId"))
            .build();
    private static final Name TICKET_ID = Name.of("ticketId");

    private final Sandbox sandbox;
    private final Bench bench;
    private final Conversation conversation;

    ConversationTest(Sandbox sandbox) {
        this.sandbox = sandbox;
        this.bench = new Bench(sandbox);
        this.conversation = bench.conversation;
    }

    @BeforeEach
    void createTable() {
        bench.create(NOTE);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aConnectionIsTakenLateAndGivenBackEarly() {
        List<Integer> held = new ArrayList<>();
        bench.insert(NOTE, 1, "alone");
        held.add(sandbox.openConnections());
        conversation.transaction().begin();
        held.add(sandbox.openConnections());
        bench.insert(NOTE, 2, "together");
        held.add(sandbox.openConnections());
        conversation.transaction().commit();
        held.add(sandbox.openConnections());

        assertEquals(List.of(0, 0, 1, 0), held);
        assertEquals(2, sandbox.count("note"));
    }

    @Test
    void rollingBackAndClosingUndoTheTransactionAndListenersHearOfEachEnd() {
        List<Boolean> ends = new ArrayList<>();
        int id = 0;
        for (Runnable end : List.<Runnable>of(
                conversation.transaction()::rollback, conversation::close, conversation.transaction()::commit)) {
            conversation.transaction().begin();
            conversation.transaction().afterEnd(ends::add);
            bench.insert(NOTE, ++id, "");
            end.run();
        }

        assertEquals(List.of(false, false, true), ends);
        assertEquals(List.of("3"), sandbox.column("select id from note"));
    }

    @Test
    void tentativeWorkInsideOtherTentativeWorkIsUndoneAlone() {
        Transaction transaction = conversation.transaction();
        transaction.begin();
        transaction.tentatively(() -> {
            bench.insert(NOTE, 1, "kept");
            assertFalse(transaction.tentatively(() -> {
                bench.insert(NOTE, 2, "undone");
                return false;
            }));
            return true;
        });
        transaction.commit();

        assertEquals(List.of("1"), sandbox.column("select id from note"));
    }

    @Test
    void tentativeWorkSharesTheLevelsOfNestedTransactionsAndIsUndoneIfItThrows() {
        Transaction transaction = conversation.transaction();
        transaction.begin();
        bench.insert(NOTE, 1, "kept");
        transaction.beginNested();
        bench.insert(NOTE, 2, "undone with the nested transaction");
        transaction.tentatively(() -> true);
        transaction.rollbackNested();
        assertThrows(
                ArithmeticException.class,
                () -> transaction.tentatively(() -> {
                    bench.insert(NOTE, 3, "undone alone");
                    throw new ArithmeticException();
                }));
        assertThrows(IllegalStateException.class, transaction::commitNested);
        transaction.commit();

        assertEquals(List.of("1"), sandbox.column("select id from note"));
    }

    @Test
    void aConnectionThatDoesNotAutoCommitIsUsedAndLeftAsItWas() throws SQLException {
        try (Connection connection = DriverManager.getConnection(sandbox.url())) {
            connection.setAutoCommit(false);

            Database.over(connection, false).converse().execute("insert into note (id) values (1)");

            assertFalse(connection.getAutoCommit());
            assertEquals(1, sandbox.count("note"));
        }
    }

    @Test
    void anExternalTransactionIsLeftToItsOwner() throws SQLException {
        try (Connection connection = DriverManager.getConnection(sandbox.url())) {
            connection.setAutoCommit(false);
            ConnectionSource enlisting = new ConnectionSource() {
                @Override
                public Connection open() {
                    return connection;
                }

                @Override
                public void release(Connection unused) {
                    // It stays with the transaction.
                }

                @Override
                public boolean isInExternalTransaction() {
                    return true;
                }
            };
            Conversation joined = new Database(enlisting, null, false).converse();
            joined.transaction().joinExternal(() -> true);
            joined.execute("insert into note (id) values (1)");

            assertThrows(IllegalStateException.class, joined.transaction()::commit);
            joined.transaction().leaveExternal(false);
            connection.rollback();

            assertEquals(0, sandbox.count("note"));
        }
    }

    @Test
    void aBatchCountsTheRowsThatEachStatementMatched() {
        insertNotes(2);
        RenderedSql update = bench.dialect.render(new Update(
                source("note", null),
                List.of(new Assignment(Name.of("body"), lit("same"))),
                eq(number("id"), new Parameter(SqlType.INTEGER, 0))));

        assertArrayEquals(
                new int[] {1, 0, 1},
                conversation.batch(update, List.of(Arguments.of(0), Arguments.of(7), Arguments.of(0))));
    }

    @Test
    void largeObjectsGoIntoABatch() {
        Table table = keyedTable("scan", column("words", SqlType.CLOB), column("image", SqlType.BLOB))
                .build();
        bench.create(table);
        RenderedSql insert = bench.dialect.render(Insert.of(
                table.name(),
                names("words", "image", "id"),
                List.of(
                        new Parameter(SqlType.CLOB, 1),
                        new Parameter(SqlType.BLOB, 2),
                        new Parameter(SqlType.INTEGER, 0))));
        List<Object> words = IntStream.range(0, 12)
                .<Object>mapToObj(id -> id % 3 == 0 ? null : "page " + id)
                .toList();

        conversation.batch(
                insert,
                IntStream.range(0, 12)
                        .mapToObj(id -> Arguments.of(id, words.get(id), new byte[id]))
                        .toList());

        ColumnRef column = col("words", SqlType.CLOB);
        assertEquals(words, bench.list(select(column).from(source("scan", null)).orderBy(asc(number("id")))));
        assertEquals(
                values(11),
                bench.list(
                        select(number("id")).from(source("scan", null)).where(new Like(column, param("% 11"), null))));
    }

    @Test
    void generatedKeysComeInTheOrderOfTheRows() {
        bench.create(TICKET);
        RenderedSql seated = bench.dialect.render(
                Insert.of(TICKET.name(), names("seat"), List.of(new Parameter(SqlType.INTEGER, 0))));
        RenderedSql bare = bench.dialect.render(Insert.of(TICKET.name(), List.of(), List.of()));

        assertEquals(
                List.of(1L, 2L),
                conversation.insertReturningKeys(
                        seated, List.of(Arguments.of(7), Arguments.of(8)), TICKET_ID, SqlType.BIGINT));
        sandbox.execute("delete from Ticket where seat = 8");
        assertEquals(
                List.of(3L),
                conversation.insertReturningKeys(bare, List.of(Arguments.NONE), TICKET_ID, SqlType.BIGINT));
    }

    @Test
    void onlyPostgresGivesIdentityValuesAhead() {
        bench.create(TICKET);

        long[] expected = sandbox.database() == TestDatabase.POSTGRESQL ? new long[] {1, 2, 3} : new long[0];
        assertArrayEquals(expected, conversation.drawIdentities(TICKET.name(), TICKET_ID, 3));
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void aColumnThatWouldRefuseThemGivesNoIdentityValuesAhead() {
        sandbox.execute(
                "create table strict (id bigint generated always as identity, other bigint default 1, old serial)");

        assertEquals(0, conversation.drawIdentities(QualifiedName.of("strict"), Name.of("id"), 3).length);
        assertEquals(0, conversation.drawIdentities(QualifiedName.of("strict"), Name.of("other"), 3).length);
        assertEquals(3, conversation.drawIdentities(QualifiedName.of("strict"), Name.of("old"), 3).length);
    }

    @Test
    void aSequenceGivesManyValuesAtOnce() {
        Sequence sequence = new Sequence(QualifiedName.of("Note_SEQ"), 1, 50, "");
        bench.schema().create(new Schema(List.of(), List.of(sequence)));
        sandbox.forget();

        assertArrayEquals(new long[] {1, 51, 101}, conversation.nextValues(sequence, 3));
        assertEquals(
                bench.dialect.hasSequences() ? 1 : 2,
                sandbox.sql().stream().filter(sql -> sql.contains("Note_SEQ")).count());
        assertArrayEquals(new long[] {151}, conversation.nextValues(sequence, 1));
    }

    @Test
    void otherStatementsRunWhileACursorIsOpenAndItsEndFreesTheConnection() {
        insertNotes(25);
        int rows = 0;

        Cursor cursor = conversation.open(
                bench.dialect.render(
                        select(number("id")).from(source("note", null)).build()),
                Arguments.NONE,
                0,
                10);
        while (cursor.next()) {
            int id = cursor.read(row -> row.getInt(1));
            assertEquals(id, bench.evaluate(param(id)));
            rows++;
        }

        assertEquals(25, rows);
        assertEquals(0, sandbox.openConnections());
    }

    @Test
    void aCursorThatWasOpenedOutsideATransactionOutlivesThoseThatFollow() {
        insertNotes(25);
        int rows = 0;

        try (Cursor cursor = conversation.open(
                bench.dialect.render(
                        select(number("id")).from(source("note", null)).build()),
                Arguments.NONE,
                0,
                10)) {
            while (cursor.next()) {
                int id = cursor.read(row -> row.getInt(1));
                conversation.transaction().begin();
                bench.run(new Update(
                        source("note", null),
                        List.of(new Assignment(Name.of("body"), lit("seen"))),
                        eq(number("id"), param(id))));
                conversation.transaction().commit();
                rows++;
            }
        }

        assertEquals(25, rows);
        assertEquals("25", sandbox.value("select count(*) from note where body = 'seen'"));
    }

    @Test
    void closingTheConversationClosesItsCursors() {
        insertNotes(3);
        Cursor cursor = conversation.open(
                bench.dialect.render(
                        select(number("id")).from(source("note", null)).build()),
                Arguments.NONE,
                0,
                1);

        conversation.close();

        assertFalse(cursor.next());
        assertEquals(0, sandbox.openConnections());
    }

    @Test
    void statementsAreLoggedWithoutTheirValuesWhenAskedFor() {
        List<String> logged = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.precept.sql");
        logger.setFilter(entry -> !logged.add(entry.getMessage()));
        RenderedSql query = bench.dialect.render(select(number("id"))
                .from(source("note", null))
                .where(eq(text("body"), param("secret")))
                .build());
        try {
            for (boolean asked : List.of(false, true)) {
                new Database(sandbox.dataSource()::getConnection, null, asked)
                        .converse()
                        .query(query, Bench.FROM_SLOTS, ResultSet::next);
            }
        } finally {
            logger.setFilter(null);
        }

        assertLinesMatch(List.of("select id from note where body = \\(?\\?\\)?"), logged);
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void foreignKeysThatAScriptSwitchedOffAreOnAgainForTheNextUser() {
        RenderedSql setting = bench.dialect.nativeSql("pragma foreign_keys", List.of());
        Supplier<Boolean> checked =
                () -> conversation.query(setting, Arguments.NONE, row -> row.next() && row.getBoolean(1));
        assertEquals(true, checked.get());

        conversation.execute("pragma foreign_keys = off");

        assertEquals(true, checked.get());
    }

    private void insertNotes(int count) {
        RenderedSql insert =
                bench.dialect.render(Insert.of(NOTE.name(), names("id"), List.of(new Parameter(SqlType.INTEGER, 0))));
        conversation.batch(
                insert,
                IntStream.range(0, count).mapToObj(id -> Arguments.of(id)).toList());
    }
}

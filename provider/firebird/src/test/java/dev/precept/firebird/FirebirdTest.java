package dev.precept.firebird;

import static dev.precept.dbal.schema.SchemaChange.changeColumn;
import static dev.precept.dbal.schema.SchemaChange.createTable;
import static dev.precept.dbal.schema.SchemaChange.renameTable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.SqlCommand;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.dialect.ProcedureCall;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What only Firebird has, and how it refuses what it lacks. */
@OnEveryDatabase
@OnlyOn(TestDatabase.FIREBIRD)
class FirebirdTest {
    private SqlSession db;

    @BeforeEach
    void open(Sandbox sandbox) {
        db = SqlSession.open(sandbox.url());
    }

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void eachTypeIsReadBackFromTheCatalogAndHoldsItsValues() {
        Map<SqlType, Object> samples = new TreeMap<>(Map.of(
                SqlType.BOOLEAN,
                true,
                SqlType.BIGINT,
                Long.MIN_VALUE,
                SqlType.REAL,
                0.1f,
                SqlType.DOUBLE,
                Math.PI,
                SqlType.DECIMAL,
                new BigDecimal("92233720368547758.07"),
                SqlType.VARCHAR,
                "it's\n日本語 😀",
                SqlType.CLOB,
                "日'😀".repeat(20_000),
                SqlType.VARBINARY,
                new byte[] {0, 39, -1},
                SqlType.BLOB,
                new byte[100_000],
                SqlType.UUID,
                UUID.randomUUID()));
        samples.putAll(Map.of(
                SqlType.DATE,
                LocalDate.of(1582, 10, 10),
                SqlType.TIME,
                LocalTime.parse("23:59:59.9999"),
                SqlType.TIMESTAMP,
                LocalDateTime.parse("2021-03-28T02:30:00.1234")));
        samples.forEach((type, value) -> {
            String table = "of_" + type;
            db.schema()
                    .apply(createTable(Table.builder(table)
                            .column(Column.of("content", type))
                            .build()));
            assertThat(db.schema()
                            .read()
                            .table(table)
                            .orElseThrow()
                            .columns()
                            .get(0)
                            .sqlType())
                    .isEqualTo(type);
            SqlCommand insert = db.sql("insert into " + table + " values (?)").bind(1, value);
            insert.update();
            db.execute(insert.toScript());
            assertThat(db.sql("select content from " + table).list(value.getClass()))
                    .hasSize(2)
                    .allSatisfy(read -> assertThat(read).as(table).isEqualTo(value));
        });
    }

    @Test
    void aMomentIsStoredInUtc() {
        db.execute("create table log (moment timestamp)");
        db.sql("insert into log values (?)")
                .bind(1, Instant.parse("2024-03-31T01:30:00Z"))
                .update();
        assertThat(db.sql("select cast(moment as varchar(30)) from log").one(String.class))
                .isEqualTo("2024-03-31 01:30:00.0000");
    }

    @Test
    void whatAlterCannotDoIsRefusedBeforeAnythingRuns() {
        db.execute("create table bug (id integer)");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> db.schema().plan(renameTable("bug", "issue")))
                .withMessageContaining("cannot rename");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> db.schema().plan(changeColumn("bug", Column.identity("id"))))
                .withMessageContaining("make a column an identity");
    }

    @Test
    void aNumberOfMoreThan18DigitsIsRefusedAndNotShown() {
        db.execute("create table bill (amount numeric(18,2))");
        assertThatThrownBy(() -> db.sql("insert into bill values (?)")
                        .bind(1, new BigDecimal("7".repeat(30)))
                        .update())
                .hasMessageContaining("does not fit")
                .hasMessageNotContaining("777");
    }

    @Test
    void aProcedureGivesItsOutput(Sandbox sandbox) {
        db.execute("create procedure twice (n integer) returns (doubled integer) as begin doubled = 2 * n; end");
        ProcedureCall call = new ProcedureCall(
                "twice",
                List.of(
                        new ProcedureCall.Argument(null, ProcedureCall.Mode.IN, SqlType.INTEGER, 21),
                        new ProcedureCall.Argument(null, ProcedureCall.Mode.OUT, SqlType.INTEGER, null)));
        try (Conversation conversation = new Database(sandbox.dataSource()::getConnection, null, false).converse()) {
            assertThat(conversation.call(call, 0, (index, rows) -> index).outputs())
                    .containsExactly(null, 42);
        }
    }
}

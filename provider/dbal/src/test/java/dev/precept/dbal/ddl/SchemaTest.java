package dev.precept.dbal.ddl;

import static dev.precept.dbal.fixture.Sql.asc;
import static dev.precept.dbal.fixture.Sql.col;
import static dev.precept.dbal.fixture.Sql.column;
import static dev.precept.dbal.fixture.Sql.keyedTable;
import static dev.precept.dbal.fixture.Sql.lit;
import static dev.precept.dbal.fixture.Sql.names;
import static dev.precept.dbal.fixture.Sql.number;
import static dev.precept.dbal.fixture.Sql.param;
import static dev.precept.dbal.fixture.Sql.schemaOf;
import static dev.precept.dbal.fixture.Sql.select;
import static dev.precept.dbal.fixture.Sql.source;
import static dev.precept.dbal.fixture.Sql.text;
import static dev.precept.dbal.fixture.Sql.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.fixture.Bench;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement.Insert;
import dev.precept.dbal.type.SqlType;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class SchemaTest {
    private static final Table HEN = keyedTable("hen", column("egg_id", SqlType.INTEGER))
            .foreignKey(ForeignKey.of(names("egg_id"), QualifiedName.of("egg"), names("id")))
            .build();
    private static final Table EGG = keyedTable("egg", column("hen_id", SqlType.INTEGER))
            .foreignKey(ForeignKey.of(names("hen_id"), QualifiedName.of("hen"), names("id")))
            .build();
    private static final Sequence COUNTER = new Sequence(QualifiedName.of("hen_SEQ"), 0, 50, "");
    private static final Schema FARM = new Schema(List.of(HEN, EGG), List.of(COUNTER));

    private final Sandbox sandbox;
    private final Bench bench;

    SchemaTest(Sandbox sandbox) {
        this.sandbox = sandbox;
        this.bench = new Bench(sandbox);
    }

    @Test
    void aCycleOfFullTablesIsEmptiedWhileItsKeysAndSequencesLiveOn() {
        fillFarm();
        bench.conversation.nextValues(COUNTER, 1);

        bench.schema().empty(FARM);

        assertEquals(0, sandbox.count("hen") + sandbox.count("egg"));
        assertArrayEquals(new long[] {50}, bench.conversation.nextValues(COUNTER, 1));
        assertEquals(
                Kind.FOREIGN_KEY,
                assertThrows(DatabaseException.class, () -> bench.insert(HEN, 1, 1))
                        .kind());
    }

    @Test
    void aCycleOfFullTablesIsDroppedAndDroppingAgainIsHarmless() {
        fillFarm();

        bench.schema().drop(FARM);
        bench.schema().drop(FARM);

        assertEquals(3, bench.schema().validate(FARM).size());
    }

    @Test
    void theDropScriptUndoesTheCreateScript() {
        fillFarm();

        bench.conversation.holding(() -> {
            new Ddl(bench.dialect).drop(FARM).forEach(bench.conversation::execute);
            return null;
        });

        assertEquals(3, bench.schema().validate(FARM).size());
    }

    @Test
    void eachForeignKeyHasAnIndex() {
        bench.schema().create(FARM);

        List<String> indexed = bench.conversation.withConnection(connection -> {
            List<String> columns = new ArrayList<>();
            String table = bench.dialect.grammar().names().stored(Name.of("hen"));
            try (ResultSet rows =
                    connection.getMetaData().getIndexInfo(connection.getCatalog(), null, table, false, false)) {
                while (rows.next()) {
                    columns.add(rows.getString("COLUMN_NAME").toLowerCase(Locale.ROOT));
                }
            }
            return columns;
        });

        assertEquals(1, Collections.frequency(indexed, "egg_id"));
    }

    @Test
    void validationNamesEveryDifference() {
        bench.schema().create(FARM);
        sandbox.execute("alter table hen add hatched varchar(10)");
        Table changed = keyedTable("hen", column("hatched", SqlType.DATE), column("age", SqlType.INTEGER))
                .build();

        List<String> problems = bench.schema()
                .validate(new Schema(
                        List.of(changed, keyedTable("fox").build()),
                        List.of(new Sequence(QualifiedName.of("fox_SEQ"), 1, 1, ""))));

        assertEquals(List.of(), bench.schema().validate(FARM));
        assertEquals(4, problems.size(), problems.toString());
        assertTrue(
                problems.get(0).matches("The column hen.hatched is .*char.*, but its mapping needs date."),
                problems.get(0));
        assertEquals("The column hen.age is missing.", problems.get(1));
        assertTrue(problems.get(2).startsWith("The table fox is missing"));
        assertTrue(problems.get(3).contains("fox_SEQ is missing"));
    }

    @Test
    @NotOn(
            value = {TestDatabase.SQLITE, TestDatabase.MYSQL},
            because = "a table stands in, which has no increment")
    void validationNoticesASequenceThatWouldRepeatIds() {
        bench.schema().create(new Schema(List.of(), List.of(new Sequence(COUNTER.name(), 1, 1, ""))));

        assertTrue(bench.schema()
                .validate(new Schema(List.of(), List.of(COUNTER)))
                .get(0)
                .contains("advances by 1"));
    }

    @Test
    void everyWordThatTheDriverOrTheDialectReservesWorksAsAName() {
        Set<String> words = new TreeSet<>(bench.dialect.grammar().names().reservedWords());
        for (String product : List.of("H2", "SQLite", "PostgreSQL", "MySQL")) {
            words.addAll(Dialects.named(product, null).grammar().names().reservedWords());
        }
        String keywords = bench.conversation.withConnection(
                connection -> connection.getMetaData().getSQLKeywords());
        words.addAll(List.of(keywords.toLowerCase(Locale.ROOT).split(",", -1)));
        words.removeAll(List.of("_rowid_", "id"));
        Table table = keyedTable(
                        "order",
                        words.stream()
                                .map(word -> column(word, SqlType.SMALLINT))
                                .toArray(Column[]::new))
                .build();
        bench.create(table);

        bench.insert(
                table,
                Stream.concat(Stream.of(1), words.stream().map(word -> (short) 7))
                        .toArray());
        List<SqlExpression> columns = words.stream()
                .<SqlExpression>map(word -> col(word, SqlType.SMALLINT))
                .toList();

        assertEquals(
                List.of(Collections.nCopies(words.size(), (short) 7)),
                bench.rows(SqlSelect.builder()
                        .select(columns)
                        .from(source("order", null))
                        .build()));
    }

    @Test
    void irregularNamesStayNames() {
        Name odd = new Name("A \"b\" `c`; --", true);
        Table table = keyedTable("größe-2", Column.of(odd, ColumnType.of(SqlType.INTEGER)))
                .build();
        bench.create(table);
        bench.insert(table, 1, 2);

        assertEquals(
                values(2),
                bench.list(select(new ColumnRef("t", odd, SqlType.INTEGER)).from(source("größe-2", "t"))));
        assertEquals(List.of(), bench.schema().validate(schemaOf(table)));
    }

    @Test
    void longNamesThatStartAlikeGiveDistinctConstraints() {
        String stem = "a_column_whose_name_leaves_no_room_for_any_prefix_at_all_";
        Table table = keyedTable(
                        "a_table_with_a_long_name",
                        column(stem + 1, SqlType.INTEGER),
                        column(stem + 2, SqlType.INTEGER))
                .foreignKey(ForeignKey.of(names(stem + 1), QualifiedName.of("target"), names("id")))
                .foreignKey(ForeignKey.of(names(stem + 2), QualifiedName.of("target"), names("id")))
                .build();
        bench.create(table, keyedTable("target").build());

        assertEquals(
                Kind.FOREIGN_KEY,
                assertThrows(DatabaseException.class, () -> bench.insert(table, 1, null, 9))
                        .kind());
    }

    @Test
    void aKeyThatIsNotExportedIsNotEnforced() {
        Table table = keyedTable("loose", column("target_id", SqlType.INTEGER))
                .foreignKey(new ForeignKey(
                        null, names("target_id"), QualifiedName.of("target"), names("id"), false, null, ""))
                .build();
        bench.create(table);

        bench.insert(table, 1, 9);

        assertEquals(1, sandbox.count("loose"));
    }

    @Test
    void defaultsChecksAllowedValuesAndCommentsTakeEffect() {
        // Firebird's strings have no escape for a line break.
        String comment = bench.dialect.name().equals("Firebird") ? "it's on one line \\" : "it's on\ntwo lines \\";
        Table table = keyedTable(
                        "ticket",
                        column("state", SqlType.VARCHAR)
                                .withAllowedValues(List.of("OPEN", "DONE", "O'K"))
                                .withComment(comment),
                        column("level", SqlType.TINYINT).withAllowedValues(List.of((byte) 0, (byte) 1)),
                        column("cost", SqlType.INTEGER)
                                .withDefaultValue("5")
                                .withChecks(List.of(new Check(Name.of("cheap"), "cost\n < 10", ""))))
                .index(new Index(Name.of("by_cost"), List.of(new Index.Part(Name.of("cost"), true)), false, ""))
                .comment(comment)
                .build();
        bench.create(table);

        bench.run(Insert.of(table.name(), names("id", "state"), List.of(lit(1), param("O'K"))));
        bench.insert(table, 2, "DONE", (byte) 1, 1);

        assertEquals(
                values(values("DONE", 1), values("O'K", 5)),
                bench.rows(select(text("state"), number("cost"))
                        .from(source("ticket", null))
                        .orderBy(asc(text("state")))
                        .build()));
        assertThrows(DatabaseException.class, () -> bench.insert(table, 3, "LOST", null, null));
        assertEquals(
                Kind.CHECK,
                assertThrows(DatabaseException.class, () -> bench.insert(table, 3, null, (byte) 2, null))
                        .kind());
        assertEquals(
                Kind.CHECK,
                assertThrows(DatabaseException.class, () -> bench.insert(table, 3, null, null, 10))
                        .kind());
        assertEquals(List.of(), bench.schema().validate(schemaOf(table)));
        assertTrue(new Ddl(bench.dialect)
                .create(schemaOf(table)).stream().noneMatch(statement -> statement.contains("\n")));
    }

    @Test
    void aStringLongerThanAnyVarcharGetsAColumnThatHoldsIt() {
        Table table = keyedTable(
                        "page",
                        Column.of(
                                Name.of("body"), ColumnType.of(SqlType.VARCHAR).withLength(20_000_000)))
                .build();
        bench.create(table);

        bench.insert(table, 1, "é".repeat(70_000));

        assertEquals(values("é".repeat(70_000)), bench.list(select(text("body")).from(source("page", null))));
    }

    @Test
    void tablesAndSequencesMayLieInASchemaOfTheirOwn() {
        String annex = sandbox.otherSchema().replaceFirst("^annex$", "Annex");
        QualifiedName name = new QualifiedName(null, Name.of(annex), Name.of("shed"));
        Table yard = keyedTable("yard").build();
        Table table = Table.builder(name)
                .column(yard.columns().get(0))
                .foreignKey(ForeignKey.of("id", "yard", "id"))
                .build();
        Sequence sequence = new Sequence(name.withName(Name.of("shed_SEQ")), 1, 1, "");
        Schema schema = new Schema(List.of(yard, table), List.of(sequence));
        new Ddl(bench.dialect).createNamespaces(schema).forEach(bench.conversation::execute);
        bench.schema().create(schema);

        assertEquals(List.of(), bench.schema().validate(schema));
        assertArrayEquals(new long[] {1}, bench.conversation.nextValues(sequence, 1));

        bench.schema().drop(schema);
        new Ddl(bench.dialect).dropNamespaces(schema).forEach(bench.conversation::execute);
        assertEquals(3, bench.schema().validate(schema).size());
    }

    private void fillFarm() {
        bench.schema().create(FARM);
        bench.insert(HEN, 1, null);
        bench.insert(EGG, 1, 1);
        sandbox.execute("update hen set egg_id = 1");
    }
}

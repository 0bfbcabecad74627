package dev.precept.dbal.schema;

import static dev.precept.dbal.schema.SchemaChange.createTable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.type.SqlType;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class ReadTest extends Editing {

    ReadTest(Sandbox sandbox) {
        super(sandbox);
    }

    @Test
    void givesTablesWithTheirColumnsKeysAndIndexes() {
        fill();

        assertEquals(
                TEAM,
                table("team").toBuilder()
                        .primaryKeyName(null)
                        .charset(null)
                        .collation(null)
                        .engine(null)
                        .build());
        Table bug = table("bug");
        assertEquals(BUG.columns().subList(1, 4), bug.columns().subList(1, 4));
        assertEquals(BUG.foreignKeys(), bug.foreignKeys());
        assertTrue(bug.indexes().containsAll(BUG.indexes()));
        assertEquals(Name.of("sane_votes"), bug.checks().get(0).name());
    }

    @Test
    void listsTriggersFunctionsUsersAndDatabases() {
        fill();
        String function = switch (sandbox.database()) {
            case H2 -> "create alias answer for 'java.lang.Math.random'";
            case POSTGRESQL -> "create function answer() returns trigger language plpgsql as 'begin return new; end'";
            case SQLITE -> "select 1";
            case FIREBIRD -> "create procedure answer as begin end";
            default -> "create procedure answer() select 42";
        };
        String trigger = switch (sandbox.database()) {
            case H2 -> "for each row call '" + Idle.class.getName() + "'";
            case POSTGRESQL -> "for each row execute function answer()";
            case SQLITE -> "begin select 1; end";
            case FIREBIRD -> "as begin new.votes = 1; end";
            default -> "for each row set new.votes = 1";
        };
        sandbox.execute(function, "create trigger watch before insert on bug " + trigger);
        boolean sqlite = sandbox.database() == TestDatabase.SQLITE;

        Trigger read = editor.read().triggers().get(0);

        assertEquals("watch on bug", read.name() + " on " + read.table());
        assertEquals(
                sqlite ? List.of() : List.of("answer"),
                editor.functions().stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList());
        assertEquals(
                sqlite ? 0 : 1,
                editor.users().stream()
                        .filter(user -> db.callWithConnection(
                                        connection -> connection.getMetaData().getUserName())
                                .toUpperCase(Locale.ROOT)
                                .startsWith(user.toUpperCase(Locale.ROOT)))
                        .count());
        String own = sqlite ? "main" : db.callWithConnection(java.sql.Connection::getCatalog);
        assertTrue(
                own == null
                        ? editor.databases().size() == 1
                        : editor.databases().contains(own));
    }

    @Test
    void takesAsManyQueriesForAThousandTablesAsForTwo() {
        fill();
        sandbox.forget();
        editor.read();
        int few = sandbox.sql().size();
        // A table is several files on these two, and takes long to make.
        int count = Integer.getInteger(
                "precept.test.tables",
                sandbox.database() == TestDatabase.MYSQL || sandbox.database() == TestDatabase.MARIADB ? 50 : 1000);
        editor.apply(IntStream.range(0, count)
                .mapToObj(i -> createTable(Table.builder("t" + i)
                        .column(Column.of("id", SqlType.INTEGER))
                        .check(Check.of("id > 0"))
                        .build()))
                .toArray(SchemaChange[]::new));
        // SQLite, which is no server, is asked for the columns of each view.
        int views = sandbox.database() == TestDatabase.SQLITE ? 0 : 20;
        editor.apply(IntStream.range(0, views)
                .mapToObj(i -> new SchemaChange.CreateView(View.of("v" + i, "select id from t" + i)))
                .toArray(SchemaChange[]::new));
        sandbox.forget();

        Schema read = editor.read();

        assertEquals(count + 2, read.tables().size());
        assertEquals(views, read.views().size());
        assertEquals(few, sandbox.sql().size());
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void anotherSchemaIsCreatedReadAndCompared() {
        String shop = sandbox.otherSchema();
        Schema wanted = Schema.of(
                TEAM.toBuilder().name(QualifiedName.parse(shop + ".team")).build());
        fill();

        editor.apply(editor.diff(wanted).up());

        assertEquals(
                wanted.tables().get(0).name(), editor.read(shop).tables().get(0).name());
        assertEquals(2, editor.read().tables().size());
        assertTrue(editor.diff(wanted).isEmpty());
        assertEquals(Schema.of(), editor.read("nowhere"));
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void anEmptySchemaIsCreatedListedAndDropped() {
        String shop = sandbox.otherSchema();

        editor.apply(SchemaChange.createSchema(shop));
        assertTrue(editor.schemas().stream().anyMatch(shop::equalsIgnoreCase));

        editor.apply(SchemaChange.dropSchema(shop));
        assertTrue(editor.schemas().stream().noneMatch(shop::equalsIgnoreCase));
    }

    @Test
    @OnlyOn({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void tablesOfTwoSchemasReferToEachOtherAndAreChanged() {
        String team = sandbox.otherSchema() + ".team";
        Table.Builder teams = TEAM.toBuilder()
                .name(QualifiedName.parse(team))
                .column(Column.of("worst_bug", SqlType.INTEGER))
                .foreignKey(ForeignKey.of("worst_bug", "bug", "id"));
        Table bugs = Table.builder("bug")
                .column(Column.of("id", SqlType.INTEGER))
                .column(Column.of("team_id", SqlType.BIGINT))
                .primaryKey("id")
                .foreignKey(ForeignKey.of("team_id", team, "id"))
                .build();
        Schema first = Schema.of(teams.build(), bugs);
        Schema second = Schema.of(
                teams.column(Column.varchar("motto", 30).withComment("Short"))
                        .index(Index.of("motto"))
                        .build(),
                bugs);

        editor.apply(editor.diff(first).up());
        assertEquals(List.of(), editor.diff(first).up().sql());

        SchemaDiff diff = editor.diff(second);
        editor.apply(diff.up());
        assertEquals(List.of(), editor.diff(second).up().sql());

        editor.apply(diff.down());
        assertEquals(List.of(), editor.diff(first).up().sql());
        assertEquals(List.of(), editor.validate(first));
    }

    public static final class Idle implements org.h2.api.Trigger {
        @Override
        public void fire(java.sql.Connection connection, Object[] before, Object[] after) {}
    }
}

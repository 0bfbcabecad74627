package dev.precept.dbal.schema;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.type.SqlType;
import dev.precept.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** A session on a test's database, and two tables to change. */
abstract class Editing {
    static final Table TEAM = Table.builder("team")
            .column(Column.identity("id"))
            .column(Column.varchar("name", 20).notNull())
            .primaryKey("id")
            .uniqueKey(UniqueKey.of("name").withName("team_name"))
            .build();
    static final Table BUG = Table.builder("bug")
            .column(Column.of("id", SqlType.INTEGER))
            .column(Column.varchar("title", 20))
            .column(Column.of("votes", SqlType.INTEGER).withDefaultValue("0"))
            .column(Column.of("team_id", SqlType.BIGINT))
            .primaryKey("id")
            .index(Index.of("title").withName("by_title"))
            .check(Check.of("votes >= 0").withName("sane_votes"))
            .foreignKey(
                    ForeignKey.of("team_id", "team", "id").withName("bug_team").onDelete(Action.CASCADE))
            .build();

    final Sandbox sandbox;
    final SqlSession db;
    final SchemaEditor editor;

    Editing(Sandbox sandbox) {
        this.sandbox = sandbox;
        this.db = SqlSession.open(sandbox.dataSource());
        this.editor = db.schema();
    }

    @AfterEach
    void close() {
        db.close();
    }

    /** Creates both tables, with a row each. */
    void fill() {
        editor.apply(SchemaChange.createTable(BUG), SchemaChange.createTable(TEAM));
        db.execute("insert into team (name) values ('Core')");
        db.execute("insert into bug values (1, 'Crash', 3, 1)");
    }

    Table table(String name) {
        return editor.read().table(name).orElseThrow();
    }

    List<String> columnsOf(String table) {
        return table(table).columns().stream()
                .map(column -> column.name().text())
                .toList();
    }

    String refusal(SchemaChange... changes) {
        return assertThrows(IllegalArgumentException.class, () -> editor.plan(changes))
                .getMessage();
    }

    DatabaseException.Kind failureOf(String sql) {
        return assertThrows(DatabaseException.class, () -> db.execute(sql)).kind();
    }
}

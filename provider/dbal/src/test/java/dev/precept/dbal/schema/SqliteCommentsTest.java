package dev.precept.dbal.schema;

import static dev.precept.dbal.schema.SchemaChange.addColumn;
import static dev.precept.dbal.schema.SchemaChange.changeColumn;
import static dev.precept.dbal.schema.SchemaChange.commentTable;
import static dev.precept.dbal.schema.SchemaChange.createTable;
import static dev.precept.dbal.schema.SchemaChange.dropColumn;
import static dev.precept.dbal.schema.SchemaChange.renameColumn;
import static dev.precept.dbal.schema.SchemaChange.renameTable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.type.SqlType;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
@OnlyOn(TestDatabase.SQLITE)
class SqliteCommentsTest extends Editing {
    private static final Table NOTE = Table.builder("note")
            .comment("Notes")
            .column(Column.of("id", SqlType.INTEGER).withComment("Its number"))
            .column(Column.decimal("price", 8, 2))
            .column(Column.varchar("title", 20).withComment("The title of a note"))
            .primaryKey("id")
            .build();

    SqliteCommentsTest(Sandbox sandbox) {
        super(sandbox);
    }

    @Test
    void anyTextComesBackFromAScriptOfOneStatementALine() {
        for (String text : List.of(
                "*/ ); drop table note; /*",
                "/*/*//**/",
                "*",
                "/",
                " ",
                "it's \"so\", `or` [not -- (",
                "one\ntwo\r\nthree\r\t\u0085\u2028\0",
                "Größe 名前 😀 \ud83d",
                "\\u000a \\\\ $1 ? :name {fn x} \\",
                "/* precept:comment other */")) {
            Table table = Table.builder("note")
                    .comment(text)
                    .column(Column.varchar("title", 20).withComment(text))
                    .build();
            Column added = Column.varchar("body", 20).withComment(text);
            List<String> sql =
                    editor.plan(createTable(table), addColumn("note", added)).sql();
            String script = String.join(";\n", sql) + ";";
            assertEquals(2, script.split("\\R").length, script);

            db.splitScript(script).forEach(statement -> db.execute(statement.sql()));

            assertEquals(List.of(text, text, text), commentsOf("note"));
            assertEquals(List.of(), diff(table.toBuilder().column(added).build()));
            db.execute("drop table note");
        }
    }

    @Test
    void theyAreStoredAsTheManualSays() {
        sandbox.execute(
                "create table note (/* precept:comment Two\\u000alines */ id /* precept:comment Key */ integer)");

        assertEquals(List.of("Two\nlines", "Key"), commentsOf("note"));
    }

    @Test
    void theyOutliveRenamesAndRebuilds() {
        editor.apply(createTable(NOTE));
        db.execute("insert into note values (1, 2, 'Hello')");

        editor.apply(renameColumn("note", "title", "subject"), renameTable("note", "memo"));
        assertEquals(Arrays.asList("Notes", "Its number", null, "The title of a note"), commentsOf("memo"));
        editor.apply(dropColumn("memo", "price"));
        assertEquals(List.of("Notes", "Its number", "The title of a note"), commentsOf("memo"));
        editor.apply(
                commentTable("memo", "Memos"),
                changeColumn("memo", Column.varchar("subject", 20).withComment("Other")),
                renameColumn("memo", "subject", "topic"),
                addColumn("memo", Column.varchar("body", 9).withComment("New")));
        assertEquals(List.of("Memos", "Its number", "Other", "New"), commentsOf("memo"));
        assertEquals(List.of("Hello"), sandbox.column("select topic from memo"));
        assertEquals(List.of(), editor.plan(commentTable("memo", "Memos")).sql());
    }

    @Test
    void sqlOfOnesOwnThatDropsAColumnLeavesTheOthers() {
        editor.apply(createTable(NOTE.toBuilder().primaryKey(List.of()).build()));

        sandbox.execute("alter table note drop column id", "alter table note drop column title");

        assertEquals(Arrays.asList("Notes", null), commentsOf("note"));
    }

    @Test
    void remarksAndStringsOfAHandWrittenTableAreNoComments() {
        sandbox.execute("""
                create table note /* Notes */ ( -- all of them, /* precept:comment or not */
                    /* first */ id /* precept:comment */ integer, -- Its number
                    title varchar(40) /* comment 'x' */ default '/* precept:comment no */'
                )""");

        assertEquals(
                List.of(),
                diff(Table.builder("note")
                        .column(Column.of("id", SqlType.INTEGER))
                        .column(Column.varchar("title", 40).withDefaultValue("'/* precept:comment no */'"))
                        .build()));
    }

    @Test
    void aTableWithoutThemIsValidAndGetsNothingButThemFromADiff() {
        sandbox.execute(
                "create table note (id int not null primary key, price decimal(8,2), title varchar(20))",
                "insert into note values (7, 2, 'Hello')");
        assertEquals(List.of(), editor.validate(Schema.of(NOTE)));

        SchemaDiff diff = editor.diff(Schema.of(NOTE));
        assertEquals(List.of(), diff.up().losses());
        editor.apply(diff.up());

        assertEquals(Arrays.asList("Notes", "Its number", null, "The title of a note"), commentsOf("note"));
        assertEquals(List.of(), diff(NOTE));
        assertEquals("1 7 Hello", sandbox.value("select rowid || ' ' || id || ' ' || title from note"));
        editor.apply(diff.down());
        assertFalse(sandbox.value("select sql from sqlite_master where name = 'note'")
                .contains("/*"));
    }

    @Test
    void theyAreNoDifferenceInATableThatCannotBeRebuilt() {
        sandbox.execute(
                "create table note (id integer not null primary key on conflict replace, price decimal(8,2), title varchar(20))");

        assertEquals(List.of(), diff(NOTE));
        assertTrue(refusal(commentTable("note", "Notes")).contains("which a rebuild would lose"));
    }

    private List<String> diff(Table wanted) {
        return editor.diff(Schema.of(wanted)).up().sql();
    }

    /** The table's comment, and then its columns'. */
    private List<String> commentsOf(String name) {
        Table table = table(name);
        List<String> comments = new ArrayList<>();
        comments.add(table.comment());
        table.columns().forEach(column -> comments.add(column.comment()));
        return comments;
    }
}

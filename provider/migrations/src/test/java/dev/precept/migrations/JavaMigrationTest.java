package dev.precept.migrations;

import static dev.precept.migrations.MigrationStatus.State.APPLIED;
import static dev.precept.migrations.MigrationStatus.State.EDITED;
import static dev.precept.migrations.MigrationStatus.State.PENDING;
import static dev.precept.migrations.MigrationStatus.State.SKIPPED;
import static dev.precept.testing.TestDatabase.H2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class JavaMigrationTest extends WithMigrations {

    @Test
    void runsClassesWithParametersAndSchemaChanges() {
        Migrator migrator = migrator().locations("dev.precept.migrations.samples");

        migrator.migrate("2");

        assertThat(sandbox.rows("select name, weight from tag")).containsExactly(List.of("it's \\ :odd; --", -1));
        assertThat(migrator.status())
                .extracting(MigrationStatus::description)
                .containsExactly("Add Tags", "Rank the tags", "");
        assertThat(migrator.migrate("first")).containsExactly("2", "1");
        assertThat(tables()).isEmpty();
    }

    @Test
    void runsTheHooksAroundEachDirection() {
        List<String> calls = new ArrayList<>();
        Migrator migrator = standingIn(new Migration() {
            @Override
            public void beforeUp(MigrationContext context) {
                calls.add("beforeUp");
            }

            @Override
            public void up(MigrationContext context) {
                calls.add("up");
            }

            @Override
            public void afterUp(MigrationContext context) {
                calls.add("afterUp");
            }

            @Override
            public void beforeDown(MigrationContext context) {
                calls.add("beforeDown");
            }

            @Override
            public void down(MigrationContext context) {
                calls.add("down");
            }

            @Override
            public void afterDown(MigrationContext context) {
                calls.add("afterDown");
            }
        });

        migrator.migrate("next");
        migrator.migrate("prev");

        assertThat(calls).containsExactly("beforeUp", "up", "afterUp", "beforeDown", "down", "afterDown");
    }

    @Test
    void seesTheSchemaAndTheRowsThatItHasJustMade() {
        standingIn(context -> {
                    context.execute("create table a (id int)");
                    context.execute("insert into a values (7)");
                    context.message(context.readSchema()
                                    .table("a")
                                    .orElseThrow()
                                    .columns()
                                    .size() + " column, "
                            + context.query(
                                    "select id from a where id > :least",
                                    Map.of("least", 1),
                                    row -> row.get(1, Integer.class)));
                })
                .migrate("1");

        assertThat(heard).first().isEqualTo("1: 1 column, [7]");
    }

    @Test
    @OnlyOn({H2, TestDatabase.SQLITE})
    void createsAndDropsADatabaseThatIsAFile() {
        String name = "beside_a_migration";
        Migration migration = new Migration() {
            @Override
            public boolean isTransactional() {
                return sandbox.database() == H2;
            }

            @Override
            public void up(MigrationContext context) {
                context.change(SchemaChange.createDatabase(name));
            }

            @Override
            public void down(MigrationContext context) {
                context.change(SchemaChange.dropDatabase(name));
            }
        };
        List<String> script = new ArrayList<>();
        Migrator migrator = standingIn(migration);
        Migrator dry = standingIn(migration).dryRun(script::add);

        dry.migrate("1");
        assertThat(script).anyMatch(sql -> sql.contains(name));
        assertThat(session.schema().databases()).doesNotContain(name);

        migrator.migrate("1");
        if (sandbox.database() != H2) {
            assertThatThrownBy(() -> dry.migrate("prev"))
                    .hasMessageContaining("There is no SQL to drop the database " + name);
        }
        assertThat(session.schema().databases()).contains(name);

        migrator.migrate("prev");
        assertThat(session.schema().databases()).doesNotContain(name);
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void createsNoDatabaseThatItsRollbackWouldLeave() {
        Migrator migrator = standingIn(context -> context.change(SchemaChange.createDatabase("other")));

        assertThatThrownBy(() -> migrator.migrate("1")).hasMessageContaining("not transactional");
        assertThatThrownBy(() -> migrator.dryRun(sql -> {}).migrate("1")).hasMessageContaining("not transactional");
        assertThat(session.schema().databases()).containsExactly("main");
    }

    @Test
    void warnsSkipsAndAborts() {
        Migrator migrator = standingIn(
                context -> {
                    context.warnIf(false, "quiet");
                    context.skipIf(false, "runs");
                    context.abortIf(false, "goes on");
                    context.warnIf(true, "this takes long");
                },
                context -> {
                    context.skipIf(true, "not needed here");
                    context.execute("create table a (id int)");
                },
                context -> context.abortIf(true, "there are orphans"));

        assertThatThrownBy(migrator::migrate).hasMessageContainingAll("V3 failed", "there are orphans");

        assertThat(heard).hasSize(3).contains("Warning: 1: this takes long", "Skipped 2: not needed here");
        assertThat(states(migrator)).containsExactly(APPLIED, SKIPPED, PENDING);
        assertThat(tables()).isEmpty();
        // Its way down, which these objects lack, is not asked for.
        assertThat(migrator.migrate("prev")).containsExactly("2");
    }

    @Test
    void refusesToGoDownWhereItIsIrreversible() {
        Migrator migrator = standingIn(new Migration() {
            @Override
            public void up(MigrationContext context) {}

            @Override
            public void down(MigrationContext context) {
                context.irreversible("the passwords are hashed");
            }
        });
        migrator.migrate();

        assertThatThrownBy(() -> migrator.migrate("prev")).hasMessageContaining("V3 is irreversible");
        assertThatThrownBy(() -> migrator.execute("1", Direction.DOWN))
                .hasMessageContaining("It is irreversible: the passwords are hashed");
        assertThat(states(migrator)).containsOnly(APPLIED);
    }

    @Test
    void runsOutsideATransactionIfItAsks() {
        List<Boolean> inTransaction = new ArrayList<>();
        Migration usual = context -> inTransaction.add(context.session().isInTransaction());

        standingIn(usual, new Migration() {
                    @Override
                    public boolean isTransactional() {
                        return false;
                    }

                    @Override
                    public void up(MigrationContext context) throws Exception {
                        usual.up(context);
                    }
                })
                .migrate();

        assertThat(inTransaction).containsExactly(true, false);
    }

    @Test
    void tellsOfItsProgress() {
        standingIn(context -> context.progress(5, 9))
                .listener(new MigrationListener() {
                    @Override
                    public void message(String text) {}

                    @Override
                    public void progress(String task, long done, long total) {
                        heard.add(task + " " + done + "/" + total);
                    }
                })
                .migrate("1");

        assertThat(heard).containsExactly("Migrating 0/1", "Migration 1 5/9", "Migrating 1/1");
    }

    @Test
    void aChangeThatRebuildsATableKeepsTheRowsThatReferToIt() {
        sandbox.execute(
                "create table parent (id int primary key, name varchar(10))",
                "create table child (id int, foreign key (id) references parent (id) on delete cascade)",
                "insert into parent values (1, 'a')",
                "insert into child values (1)");
        Migration required = context -> context.change(
                SchemaChange.changeColumn("parent", Column.varchar("name", 20).notNull()));
        Migration longer = context -> context.change(SchemaChange.changeColumn("parent", Column.varchar("name", 30)));
        List<String> script = new ArrayList<>();

        standingIn(required).migrate("1");
        standingIn(required, longer, required).dryRun(script::add).migrate();
        try (SqlSession client = SqlSession.open(sandbox.url())) {
            client.runScript(String.join("\n", script));
        }

        assertThat(sandbox.count("child")).isOne();
        assertThat(session.schema()
                        .read()
                        .table("parent")
                        .orElseThrow()
                        .column("name")
                        .orElseThrow())
                .extracting(Column::nullable, column -> column.type().length())
                .containsExactly(false, 20);
        session.execute("delete from parent");
        assertThat(sandbox.count("child")).isZero();
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void aDryRunWritesNoRebuildThatWouldLoseAColumn() {
        sandbox.execute("create table a (name varchar(9))");
        Migrator migrator = standingIn(
                context -> context.execute("alter table a add kept int"),
                context -> context.change(
                        SchemaChange.changeColumn("a", Column.varchar("name", 9).notNull())));

        assertThatThrownBy(migrator.dryRun(heard::add)::migrate)
                .hasMessageContaining("Run the migrations before it first");
    }

    @Test
    @OnlyOn(H2)
    void anEditedClassIsReportedButOneThatWasOnlyCompiledAnewIsNot() throws IOException {
        String body =
                "int rows = 7; c.execute(\"create table t\" + rows + \" (id int)\"); new Object() { String s = \"in\"; };";
        compiled(body, "-g", Migrator::migrate);

        assertThat(compiled(body + " // A remark\n", "-XDstringConcat=inline", migrator -> states(migrator)))
                .containsExactly(APPLIED);
        for (String edited : List.of(
                body.replace("id int", "id bigint"), body.replace("7", "8"), body.replace("\"in\"", "\"out\""))) {
            assertThat(compiled(edited, "-g", migrator -> states(migrator))).containsExactly(EDITED);
        }
    }

    private List<Object> compiled(String body, String option, Function<Migrator, List<?>> use) throws IOException {
        file(
                "app/V1.java",
                "package app; import dev.precept.migrations.*; public class V1 implements Migration { public void up(MigrationContext c) { "
                        + body + " } }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                option,
                                "-proc:none",
                                folder.resolve("app/V1.java").toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            return List.copyOf(use.apply(migrator().locations("app").classLoader(loader)));
        }
    }
}

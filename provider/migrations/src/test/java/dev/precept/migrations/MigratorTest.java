package dev.precept.migrations;

import static dev.precept.migrations.MigrationStatus.State.APPLIED;
import static dev.precept.migrations.MigrationStatus.State.EDITED;
import static dev.precept.migrations.MigrationStatus.State.MISSING;
import static dev.precept.migrations.MigrationStatus.State.PENDING;
import static dev.precept.testing.TestDatabase.H2;
import static dev.precept.testing.TestDatabase.MARIADB;
import static dev.precept.testing.TestDatabase.MYSQL;
import static dev.precept.testing.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.SqlSession;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class MigratorTest extends WithMigrations {

    @Test
    void appliesWhatIsPendingInTheOrderOfTheNumbers() {
        table("10", "c");
        table("2", "a");
        table("2.1", "b");

        assertThat(migrator().migrate()).containsExactly("2", "2.1", "10");
        assertThat(migrator().migrate()).isEmpty();
        assertThat(tables()).containsExactly("a", "b", "c");
        assertThat(heard).hasSize(3).first().asString().startsWith("Applied 2 add a in ");
    }

    @Test
    void goesToEachKindOfTarget() {
        table("1", "a");
        table("2", "b");
        table("3", "c");

        assertThat(migrator().migrate("next")).containsExactly("1");
        assertThat(migrator().migrate("2")).containsExactly("2");
        assertThat(migrator().migrate("latest")).containsExactly("3");
        assertThat(migrator().migrate("prev")).containsExactly("3");
        assertThat(tables()).containsExactly("a", "b");
        assertThat(migrator().migrate("first")).containsExactly("2", "1");
        assertThat(migrator().migrate("prev")).isEmpty();
        assertThat(tables()).isEmpty();
        assertThatThrownBy(() -> migrator().migrate("lastest")).hasMessageContaining("There is no migration 'lastest'");
    }

    @Test
    void appliesOneThatArrivesLateAndRunsOneAlone() {
        table("2", "b");
        migrator().migrate();
        table("1", "a");

        assertThat(migrator().migrate()).containsExactly("1");
        migrator().execute("1", Direction.DOWN);

        assertThat(tables()).containsExactly("b");
        assertThatThrownBy(() -> migrator().execute("1", Direction.DOWN)).hasMessageContaining("is not applied");
        assertThatThrownBy(() -> migrator().execute("2", Direction.UP)).hasMessageContaining("already applied");
    }

    @Test
    void keepsTheHistoryInTheStatedFormat() {
        file("V1__first_step.sql", "create table a (id int);\n");
        Instant before = Instant.now().minusSeconds(1);

        migrator().migrate();

        assertThat(
                        sandbox.rows(
                                "select version, description, checksum, state, statements_done, next_statement, failure from precept_migrations"))
                .containsExactly(Arrays.asList(
                        "1",
                        "first step",
                        "sql1:bd13f35d034681973ca6b5d77e1e0e86f86a071ee88c62d03ab4da576abb4a21",
                        "applied",
                        1,
                        null,
                        null));
        assertThat(migrator().status().get(0).startedAt())
                .isBetween(before, Instant.now().plusSeconds(1));
    }

    @Test
    void theHistoryTableMayHaveAnyName() {
        table("1", "a");

        migrator().properties(Map.of("precept.migrations.table", "order")).migrate();

        assertThat(tables()).containsExactly("a", "order");
        assertThat(states(migrator().table("order"))).containsExactly(APPLIED);
        assertThatThrownBy(() -> migrator().table("a").status()).hasMessageContaining("Cannot read a as the history");
    }

    @Test
    @OnlyOn({H2, POSTGRESQL, MARIADB, MYSQL})
    void theHistoryMayLieInASchemaOfItsOwn() {
        table("1", "a");
        String history = sandbox.otherSchema() + ".history";

        migrator().table(history).migrate();

        assertThat(sandbox.column("select version from " + history)).containsExactly("1");
        assertThat(states(migrator().table(history))).containsExactly(APPLIED);
    }

    @Test
    void askingChangesNothing() {
        table("1", "a");

        assertThat(states()).containsExactly(PENDING);
        assertThat(session.schema().read().tables()).isEmpty();
    }

    @Test
    void anEditedMigrationStopsTheRestUntilTheEditIsAccepted() {
        table("1", "a");
        migrator().migrate();
        file("V1__add_a.sql", "create table a (id bigint primary key);");
        table("2", "b");

        assertThat(states()).containsExactly(EDITED, PENDING);
        assertThatThrownBy(() -> migrator().migrate())
                .hasMessageContainingAll("V1__add_a.sql was edited", "version 1 --add");
        migrator().markApplied(List.of("1"));
        assertThat(migrator().migrate()).containsExactly("2");
    }

    @Test
    void lineEndsAndTheWayDownAreNoEdit() {
        file("V1.sql", "create table a\n(id int);\n");
        migrator().migrate();

        file("V1.sql", "\uFEFFcreate table a  \r\n(id int);\r\n\r\n-- precept:down\r\ndrop table a;");

        assertThat(states()).containsExactly(APPLIED);
        assertThat(migrator().migrate("first")).containsExactly("1");
    }

    @Test
    void aMissingMigrationIsReportedButLetsAnOlderNodeStart() throws IOException {
        table("1", "a");
        table("2", "b");
        migrator().migrate();
        Files.delete(folder.resolve("V2__add_b.sql"));

        assertThat(states()).containsExactly(APPLIED, MISSING);
        assertThat(migrator().migrate()).isEmpty();
        assertThat(heard).last().asString().startsWith("Warning: The migration 2 was applied, but is in none");
        assertThatThrownBy(() -> migrator().migrate("first")).hasMessageContaining("is in none of the locations");
        migrator().markPending(List.of("2"));
        assertThat(states()).containsExactly(APPLIED);
    }

    @Test
    void anIrreversibleMigrationIsFoundBeforeAnyIsUndone() {
        file("V1.sql", "create table a (id int);");
        table("2", "b");
        migrator().migrate();

        assertThatThrownBy(() -> migrator().migrate("first")).hasMessageContainingAll("V1.sql is irreversible");
        assertThat(tables()).containsExactly("a", "b");
    }

    @Test
    void aDryRunChangesNothingAndItsScriptDoesTheSame() {
        file("V0.5__it's.sql", "create table a (id int) -- no end");
        List<String> script = new ArrayList<>();

        migrator().locations("file:" + folder, CLASSES).dryRun(script::add).migrate();

        assertThat(session.schema().read().tables()).isEmpty();
        try (SqlSession client = SqlSession.open(sandbox.url())) {
            client.runScript(String.join("\n", script));
        }
        assertThat(sandbox.rows("select name, weight from tag")).containsExactly(List.of("it's \\ :odd; --", 2));
        assertThat(states(migrator().locations("file:" + folder, CLASSES)))
                .containsExactly(APPLIED, APPLIED, APPLIED, APPLIED);
    }

    @Test
    void givesUpWhenAnotherProcessMigratesForTooLong() {
        table("1", "a");

        standingIn(context -> {
                    try (SqlSession other = SqlSession.open(sandbox.url())) {
                        Migrator waiting = Migrator.of(other)
                                .locations("file:" + folder)
                                .properties(Map.of("precept.migrations.lock-timeout", "20"));
                        assertThatThrownBy(waiting::migrate).hasMessageContaining("still held the lock");
                    }
                })
                .migrate();

        assertThat(tables()).isEmpty();
    }
}

package dev.precept.migrations;

import static dev.precept.migrations.MigrationStatus.State.APPLIED;
import static dev.precept.migrations.MigrationStatus.State.INCOMPLETE;
import static dev.precept.migrations.MigrationStatus.State.PENDING;
import static dev.precept.testing.TestDatabase.FIREBIRD;
import static dev.precept.testing.TestDatabase.H2;
import static dev.precept.testing.TestDatabase.MARIADB;
import static dev.precept.testing.TestDatabase.MYSQL;
import static dev.precept.testing.TestDatabase.POSTGRESQL;
import static dev.precept.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.SqlSession;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class FailureTest extends WithMigrations {
    private static final String BROKEN = """
            create table a (id int primary key);
            create table b (id int);
            insert into nowhere values (1);
            create table c (id int);
            """;

    @Test
    @OnlyOn({SQLITE, POSTGRESQL})
    void rollsBackWhereDdlIsTransactional() {
        table("1", "first");
        file("V2.sql", BROKEN);

        assertThatThrownBy(() -> migrator().migrate())
                .hasMessageContainingAll("V2.sql failed at statement 3, on line 3", "nowhere", "It was rolled back.");

        assertThat(tables()).containsExactly("first");
        assertThat(states()).containsExactly(APPLIED, PENDING);
    }

    @Test
    void elsewhereTellsWhereItStoppedAndGoesOnFromThere() {
        String head = session.hasTransactionalDdl() ? "-- precept:no-transaction\n" : "";
        file("V1.sql", head + BROKEN);
        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("Its first 2 statements took effect.");

        assertThat(migrator().status().get(0).problem())
                .contains("Statement 3 did not:\n  insert into nowhere", "'migrations execute 1 --up --resume-at 3'");
        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("--resume-at 3");

        file("V1.sql", head + BROKEN.replace("nowhere", "a"));
        migrator().resume("1", Direction.UP, 3);
        assertThat(states()).containsExactly(APPLIED);
        assertThat(tables()).containsExactly("a", "b", "c");
        assertThat(sandbox.count("a")).isOne();
    }

    @Test
    @OnlyOn({H2, MARIADB, MYSQL, FIREBIRD})
    void doesNotCountTheChangesOfRowsThatWereRolledBack() {
        file("V1.sql", "create table a (id int primary key);\ninsert into a values (1);\ninsert into a values (1);");

        assertThatThrownBy(() -> migrator().migrate())
                .hasMessageContainingAll("Its first statement took effect.", "--resume-at 2");

        assertThat(sandbox.count("a")).isZero();
    }

    @Test
    @OnlyOn({H2, MARIADB, MYSQL})
    void countsTheChangesOfRowsThatFailingDdlCommitted() {
        file("V1.sql", "create table a (id int);\ninsert into a values (1);\ncreate table a (id int);");

        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("--resume-at 3");

        assertThat(sandbox.count("a")).isOne();
    }

    @Test
    @OnlyOn({MARIADB, MYSQL})
    void countsWhatUnlockingTablesCommitted() {
        sandbox.execute("create table a (id int primary key)");
        String locked = "lock tables a write; insert into a values (1); unlock tables;\n";
        file("V1.sql", locked + "insert into a values (1);");
        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("--resume-at 4");
        migrator().markPending(List.of("1"));

        file("V1.sql", locked);
        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("None of its statements took effect");
    }

    @Test
    void aTransactionOfItsOwnIsRolledBackWhole() {
        file("V1.sql", """
                -- precept:no-transaction
                create table a (id int primary key);
                begin;
                insert into a values (1);
                insert into a values (1);
                commit;
                """);

        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("--resume-at 2");

        assertThat(sandbox.count("a")).isZero();
    }

    @Test
    void aFailureOfTheFirstStatementLeavesItPending() {
        sandbox.execute("create table a (id int)");
        table("1", "a");

        assertThatThrownBy(() -> migrator().migrate()).hasMessageContaining("at statement 1");

        assertThat(states()).containsExactly(PENDING);
    }

    @Test
    void anExceptionOfAClassUndoesItsRows() {
        sandbox.execute("create table a (id int)");
        Migrator migrator = standingIn(context -> {
            context.execute("insert into a values (1)");
            throw new IOException("the disk is full");
        });

        assertThatThrownBy(migrator::migrate)
                .hasMessageContainingAll("V1_AddTags failed", "the disk is full", "rolled back");

        assertThat(sandbox.count("a")).isZero();
    }

    @Test
    void aFailureOnTheWayDownIsNotTakenForApplied() {
        file(
                "V1.sql",
                "-- precept:no-transaction\ncreate table a (id int);\n-- precept:down\ndrop table a;\ndrop table b;");
        migrator().migrate();

        assertThatThrownBy(() -> migrator().migrate("prev"))
                .hasMessageContainingAll("on its way down", "on line 5", "--down --resume-at 2");

        assertThat(states()).containsExactly(INCOMPLETE);
    }

    @Test
    void aKillLeavesNothingOrSaysHowFarItCameAndFreesTheLock() throws Exception {
        String url = sandbox.database() == H2 ? "jdbc:h2:" + folder.resolve("db") + ";WRITE_DELAY=0" : sandbox.url();
        Process victim = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Victim.class.getName(),
                        url)
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = victim.inputReader()) {
            assertThat(output.lines().anyMatch("halfway"::equals)).isTrue();
        } finally {
            victim.destroyForcibly().waitFor();
        }
        session.close();
        session = SqlSession.open(url);

        if (session.hasTransactionalDdl()) {
            assertThat(states(standingIn())).containsOnly(PENDING);
            assertThat(tables()).isEmpty();
        } else {
            assertThat(standingIn().status().get(0).problem())
                    .contains(
                            "its process ended",
                            "Its first statement took effect",
                            "Statement 2 may have too",
                            "create table b");
            standingIn().markApplied(List.of("1"));
        }
        assertThat(standingIn().migrate()).contains("3");
    }

    /** Stops in the middle of a migration, until it is killed. */
    static class Victim {
        public static void main(String[] arguments) {
            Migrator.of(SqlSession.open(arguments[0]))
                    .locations(CLASSES)
                    .factory(type -> context -> {
                        context.execute("create table a (id int)");
                        context.execute("create table b (id int)");
                        System.out.println("halfway");
                        Thread.sleep(Duration.ofMinutes(1).toMillis());
                    })
                    .migrate();
        }
    }
}

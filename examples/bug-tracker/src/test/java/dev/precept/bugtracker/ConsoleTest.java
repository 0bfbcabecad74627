package dev.precept.bugtracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.dbal.SqlSession;
import dev.precept.migrations.Migrator;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class ConsoleTest {

    private Sandbox sandbox;
    private EntityManagerFactory factory;
    private Console console;

    @BeforeEach
    void createTwoProductsAndTwoUsers(Sandbox database) {
        sandbox = database;
        factory = Persistence.createEntityManagerFactory(
                "bug-tracker", Map.of(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource()));
        console = new Console(factory, new PrintStream(OutputStream.nullOutputStream()));
        run("create-product", "Editor");
        run("create-product", "Compiler");
        run("create-user", "Ada");
        run("create-user", "Grace");
    }

    @AfterEach
    void closeFactory() {
        factory.close();
    }

    private String run(String... line) {
        sandbox.forget();
        return console.run(List.of(line));
    }

    @Test
    void listsTheThirtyLatestBugsInAtMostTwoStatements() {
        for (int i = 1; i <= 70; i++) {
            run("create-bug", "1", "2", "1,2", "Fault " + i);
        }

        List<String> lines = run("list-bugs").lines().toList();

        assertThat(lines)
                .hasSize(60)
                .startsWith("#70 [OPEN] Fault 70", "    reported by Ada, assigned to Grace, in Compiler, Editor")
                .contains("#41 [OPEN] Fault 41");
        assertThat(sandbox.sql()).hasSizeLessThanOrEqualTo(2);
        assertThat(sandbox.rowsRead())
                .as("rows of the 30 bugs and their products alone")
                .isLessThanOrEqualTo(90);
    }

    @Test
    void renamingUpdatesOneColumn() {
        run("rename-product", "1", "It's \"new\"");

        assertThat(sandbox.sql())
                .hasSize(2)
                .last()
                .asString()
                .matches("(?i)update Product set name ?= ?\\? where id ?= ?\\?");
        assertThat(run("list-products").lines()).containsExactly("#1 It's \"new\"", "#2 Compiler");
    }

    @Test
    void aClosedBugLeavesTheDashboardAndTheCounts() {
        run("create-user", "Linus");
        run("create-bug", "1", "2", "1,2", "First");
        run("create-bug", "2", "1", "2", "Second");
        run("create-bug", "3", "2", "1,2", "Third");

        run("close-bug", "1");

        assertThat(run("show-bug", "1")).startsWith("#1 [CLOSED] First").endsWith("revision 1");
        assertThat(run("dashboard", "1").lines()).containsExactly("Open bugs of Ada:", "#2 [OPEN] Second");
        assertThat(run("open-bugs").lines()).containsExactly("Compiler: 2", "Editor: 1");
    }

    @Test
    void theSamplesJoinWhatIsThere() {
        assertThat(run("load-samples")).isEqualTo("Loaded 6 entities");

        assertThat(run("list-bugs"))
                .contains("Loses its history on exit", "reported by Linus, assigned to Margaret, in Shell");
        assertThat(run("list-products").lines()).hasSize(4);
    }

    @Test
    void theMigrationsLeadToTheMappingAndBack() {
        assertThat(Precept.of(factory).schema().planUpdate().sql()).isEmpty();

        try (SqlSession session = SqlSession.open(sandbox.dataSource())) {
            Migrator.of(session).properties(factory.getProperties()).migrate("first");
        }

        assertThat(Precept.of(factory).schema().read().tables()).isEmpty();
    }

    @Test
    void aBugInAnUnknownProductIsNotStored() {
        assertThatThrownBy(() -> run("create-bug", "1", "2", "1,9", "Lost")).hasMessage("There is no product 9.");

        assertThat(run("list-bugs")).isEqualTo("No bugs");
    }
}

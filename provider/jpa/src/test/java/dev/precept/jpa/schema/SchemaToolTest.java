package dev.precept.jpa.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.mapping.SchemaTool;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import jakarta.persistence.ValidationMode;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class SchemaToolTest {
    private static final String ACTION = PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION;

    @Entity
    @Table(name = "team")
    static class Team {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true)
        String name;
    }

    @Entity
    @Table(name = "bug", indexes = @Index(columnList = "title"))
    static class Bug {
        @Id
        Integer id;

        @Column(length = 80)
        String title;

        @ManyToOne
        Team team;
    }

    private final Sandbox sandbox;
    private final Queue<EntityManagerFactory> factories = new ConcurrentLinkedQueue<>();

    SchemaToolTest(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    @AfterEach
    void close() {
        factories.forEach(EntityManagerFactory::close);
    }

    @Test
    void createsAndDropsOnlyWhenAPlanIsApplied() {
        SchemaTool tool = start(Map.of());
        sandbox.execute("create table other (id int)");

        SchemaPlan create = tool.planCreate();
        assertThat(tool.read().tables()).hasSize(1);
        tool.apply(create);
        assertThat(tool.validate()).isEmpty();

        SchemaPlan drop = tool.planDrop();
        assertThat(drop.losses()).hasSize(3);
        tool.applyAllowingDataLoss(drop);
        assertThat(tool.read().tables())
                .extracting(table -> table.name().toString())
                .containsExactly("other");
        assertThat(tool.read().sequences()).isEmpty();
        assertThat(tool.planDrop().isEmpty()).isTrue();
    }

    @Test
    void anUpdateThatCanLoseDataNeedsLeaveAndHasAWayBack() {
        olderSchema();
        SchemaTool tool = start(Map.of());
        SchemaDiff diff = tool.diff();

        assertThatThrownBy(() -> tool.apply(diff.up()))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "Nothing was changed", "Dropping the column bug.legacy", "applyAllowingDataLoss");
        assertThat(sandbox.value("select legacy from bug")).isEqualTo("7");

        tool.applyAllowingDataLoss(diff.up());
        assertThat(tool.planUpdate().sql()).isEmpty();
        assertThat(sandbox.value("select title from bug where team_id is null")).isEqualTo("Crash");

        tool.applyAllowingDataLoss(diff.down());
        assertThat(tool.planUpdate().changes()).isEqualTo(diff.up().changes());
    }

    @Test
    void filtersKeepForeignTablesOutAndHistoriesAreAlwaysKept() {
        start(Map.of(ACTION, "create"));
        sandbox.execute(
                "create table legacy_a (id int)",
                "create table audit (id int)",
                "create table precept_migrations (id int)",
                "create table flyway_schema_history (id int)",
                "create view titles as select title from bug");

        assertThat(start(Map.of()).planUpdate().losses()).hasSize(2);
        SchemaTool tool = start(Map.of("precept.schema.ignore", "LEGACY_*, none"));
        assertThat(tool.planUpdate().sql()).containsExactly("drop table audit");
        assertThat(tool.ignoring("audit"::equals).planUpdate().isEmpty()).isTrue();
    }

    @Test
    void anIgnoredEntityIsNeitherUpdatedNorValidated() {
        olderSchema();

        SchemaTool tool = start(Map.of(ACTION, "update", "precept.schema.ignore", "bug"));

        assertThat(tool.validate()).isEmpty();
        assertThat(tool.planUpdate().sql()).isEmpty();
        assertThat(sandbox.rows("select * from bug").get(0)).hasSize(3);
    }

    @Test
    void whatIsNotExportedIsLeftAsItIs() {
        start(Map.of(ACTION, "create"));

        assertThat(start(Map.of("precept.mapping.export", "none")).planUpdate().sql())
                .isEmpty();
        assertThat(start(Map.of("precept.mapping.export", "tables"))
                        .planUpdate()
                        .sql())
                .isEmpty();
    }

    @Test
    void updateAtStartUpOnlyAdds() {
        olderSchema();

        SchemaTool tool = start(Map.of(ACTION, "update"));

        assertThat(tool.validate()).isEmpty();
        assertThat(sandbox.count("bug where legacy = 7 and team_id is null")).isEqualTo(1);
        assertThat(tool.planUpdate().changes())
                .extracting(change -> change.describe())
                .containsExactly("change the column bug.title", "drop the column bug.legacy");
    }

    @Test
    void updateAtStartUpLoadsDataOnlyIntoANewSchema() {
        for (int i = 0; i < 2; i++) {
            start(Map.of(
                    ACTION,
                    "update",
                    "jakarta.persistence.sql-load-script-source",
                    new StringReader("insert into bug (id) values (" + i + ");")));
        }

        assertThat(sandbox.column("select id from bug")).containsExactly("0");
    }

    @Test
    @OnlyOn({TestDatabase.POSTGRESQL, TestDatabase.SQLITE})
    void neitherStartUpActionMindsAForeignKeyWithoutItsIndex() {
        start(Map.of(ACTION, "create"));
        sandbox.execute("drop index ix_bug_team_id");

        start(Map.of(ACTION, "validate"));
        SchemaTool tool = start(Map.of(ACTION, "update"));

        assertThat(tool.planUpdate().sql()).containsExactly("create index ix_bug_team_id on bug (team_id)");
    }

    @Test
    void validateAtStartUpNamesAllThatIsMissing() {
        olderSchema();

        assertThatThrownBy(() -> start(Map.of(ACTION, "validate")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "The table team is missing",
                        "The column bug.team_id is missing.",
                        "The index on bug (title) is missing.",
                        "The foreign key from bug (team_id) to team is missing.");
    }

    @Test
    @OnlyOn({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void nodesThatStartTogetherUpdateInTurn() {
        List<CompletableFuture<SchemaTool>> nodes = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> start(Map.of(ACTION, "update")), work -> new Thread(work).start()))
                .limit(4)
                .toList();

        assertThat(nodes)
                .allSatisfy(node -> assertThat(node.join().planUpdate().sql()).isEmpty());
    }

    /** The tests' own check, which every unit that they create goes through. */
    @Test
    void aDifferenceAfterCreateFailsItsTest() {
        olderSchema();

        assertThatThrownBy(() -> start(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("The diff straight after create is not empty");
    }

    private void olderSchema() {
        sandbox.execute(
                "create table bug (id integer not null primary key, title varchar(20), legacy integer)",
                "insert into bug values (1, 'Crash', 7)");
    }

    private SchemaTool start(Map<String, ?> properties) {
        EntityManagerFactory factory = new PersistenceConfiguration("test")
                .validationMode(ValidationMode.NONE)
                .managedClass(Team.class)
                .managedClass(Bug.class)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .properties(properties)
                .createEntityManagerFactory();
        factories.add(factory);
        return Precept.of(factory).schema();
    }
}

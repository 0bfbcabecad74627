package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import dev.precept.mapping.SchemaTool;
import dev.precept.testing.Sandbox;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** Bringing a database that has rows in line with a changed mapping. */
class SchemaUpdateTest extends Recipe {

    @Entity(name = "ticket")
    static class Ticket {
        @Id
        long id;

        String summary;
        Integer votes;
    }

    @Test
    void aRenameIsNamedAsALossAndThenMadeByHand(Sandbox database) {
        database.execute(
                "create table ticket (id bigint primary key, title varchar(80))",
                "insert into ticket values (1, 'Crash')");
        factory = unit(Ticket.class).createEntityManagerFactory();
        // begin plan
        SchemaTool tool = Precept.of(factory).schema();
        SchemaPlan plan = tool.planUpdate(); // changes nothing yet
        List<String> losses = plan.losses(); // apply refuses the plan unless this is empty
        // end plan
        assertThat(losses).singleElement().asString().contains("looks like a rename to summary");

        DataSource dataSource = database.dataSource();
        // begin rename
        try (SqlSession db = SqlSession.open(dataSource)) {
            db.schema().apply(SchemaChange.renameColumn("ticket", "title", "summary"));
        }
        tool.apply(tool.planUpdate());
        // end rename

        assertThat(tool.diff().isEmpty()).isTrue();
        factory.runInTransaction(
                em -> assertThat(em.find(Ticket.class, 1L).summary).isEqualTo("Crash"));
    }

    @Test
    void theEditorNeedsNoEntities(Sandbox database) {
        database.execute("create table team (id bigint primary key)");
        DataSource dataSource = database.dataSource();

        // begin editor
        try (SqlSession db = SqlSession.open(dataSource)) {
            Table bug = Table.builder("bug")
                    .column(Column.identity("id"))
                    .column(Column.varchar("title", 80).notNull().withComment("One line"))
                    .column(Column.of("team_id", SqlType.BIGINT))
                    .primaryKey("id")
                    .foreignKey(ForeignKey.of("team_id", "team", "id").onDelete(Action.CASCADE))
                    .build();
            db.schema().apply(SchemaChange.createTable(bug));
        }
        // end editor

        database.execute("insert into bug (title) values ('Crash')");
        assertThat(column("select id from bug")).containsExactly("1");
    }
}

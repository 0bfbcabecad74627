package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.SqlSession;
import dev.precept.migrations.Migrator;
import dev.precept.testing.Sandbox;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** An SQL file and a class in {@code db/migrations}, run without a persistence unit. */
class MigrationsTest extends Recipe {

    @Test
    void migrationsGoUpAndDown(Sandbox database) {
        DataSource dataSource = database.dataSource();

        // begin migrate
        try (SqlSession session = SqlSession.open(dataSource)) {
            Migrator.of(session).migrate();
        }
        // end migrate

        database.execute("insert into tag (name, weight) values ('new', 2)");
        try (SqlSession session = SqlSession.open(dataSource)) {
            Migrator.of(session).migrate("prev");
        }
        assertThat(database.rows("select * from tag")).containsExactly(List.of("new"));
    }
}

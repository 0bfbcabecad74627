package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.SqlSession;
import dev.precept.testing.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The database layer by itself, with no entities. */
class PlainSqlTest extends Recipe {

    @Test
    void aSessionQueriesAndWrites(Sandbox database) {
        database.execute(
                "create table product (id integer primary key, name varchar(40))",
                "create table stock (product integer primary key, amount integer)",
                "insert into product values (1, 'Pump'), (3, 'Valve')");
        String url = database.url();

        // begin session
        try (SqlSession db = SqlSession.open(url)) {
            List<String> names = db.sql("select name from product where id in (:ids)")
                    .bind("ids", List.of(1, 2))
                    .list(String.class);
            db.runInTransaction(() -> db.upsert("stock", Map.of("product", 1), Map.of("amount", 5)));
            assertThat(names).containsExactly("Pump");
        }
        // end session

        assertThat(column("select amount from stock")).containsExactly("5");
    }
}

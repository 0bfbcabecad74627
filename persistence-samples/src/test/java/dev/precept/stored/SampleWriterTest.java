package dev.precept.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.dbal.SqlSession;
import dev.precept.fixtures.Fixtures;
import dev.precept.stored.Site.Page;
import dev.precept.stored.Site.Topic;
import dev.precept.stored.Site.TopicText;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Made the stored samples. Those of a release are never written again: they stand for users' databases. */
@OnEveryDatabase
@EnabledIfSystemProperty(named = "stored.write", matches = "true")
class SampleWriterTest {

    @Test
    void writesWhatTheSiteLeavesInADatabase(Sandbox database) throws IOException, SQLException {
        assertThat(Site.scriptFor(database)).doesNotExist();
        Files.createDirectories(Site.SAMPLES);
        try (SqlSession session = SqlSession.open(database.dataSource())) {
            Site.migrator(session).migrate("2");
        }
        try (EntityManagerFactory factory = Site.start(database, "create")) {
            Page page = factory.callInTransaction(SampleWriterTest::fill);
            factory.runInTransaction(em -> {
                em.find(Page.class, page.id).title = "Crème brûlée for Ada's guests";
                em.remove(em.createQuery("from Page p where p.slug = 'toast'", Page.class)
                        .getSingleResult());
            });
            var locks = Precept.of(factory).offlineLocks();
            locks.acquire(locks.resourceOf(Page.class, page.id), "ada", Duration.ofDays(36_500));
            locks.acquire("report", "ada", Duration.ofMillis(1));
            if (database.database() == TestDatabase.H2) {
                Fixtures.of(factory).dump(Site.FIXTURES);
            }
        }
        Files.write(Site.scriptFor(database), script(database));
    }

    private static Page fill(EntityManager em) {
        Topic food = new Topic("food", null);
        Topic sweets = new Topic("sweets", food);
        TopicText text = new TopicText();
        text.heading = "Süßes";
        sweets.texts.put("de", text);
        Page page = new Page("Crème brûlée", sweets);
        page.tags.addAll(Set.of("french", "eggs"));
        page.summary.put("en", "Burnt cream");
        List.of(food, sweets, page, new Page("Toast", food)).forEach(em::persist);
        return page;
    }

    /** The DDL as it was sent, the rows and the state of each sequence, and last the foreign keys. */
    private static List<String> script(Sandbox database) throws SQLException {
        List<String> script = new ArrayList<>(database.sql().stream()
                .filter(sql -> sql.matches("(?s)(create|alter) .*"))
                // What the lock of migrations takes on H2 and SQLite holds nothing.
                .filter(sql -> !sql.contains(" temporary ") && !sql.contains("precept_lock."))
                .toList());
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            for (String ddl : List.copyOf(script)) {
                String name = ddl.replace(" if not exists", "").split("[ (]", 4)[2];
                if (ddl.startsWith("create table")) {
                    script.addAll(inserts(statement, name));
                } else if (ddl.startsWith("create sequence")) {
                    String next = database.database() == TestDatabase.POSTGRESQL
                            ? "select nextval('" + name + "')"
                            : "select next value for " + name;
                    script.add("alter sequence " + name + " restart with " + database.value(next));
                }
            }
        }
        return script.stream()
                .sorted(Comparator.comparing(sql -> sql.matches("alter table .* foreign key .*")))
                .map(sql -> sql + ";")
                .toList();
    }

    private static List<String> inserts(Statement statement, String table) throws SQLException {
        List<String> inserts = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery("select * from " + table + " order by 1")) {
            while (rows.next()) {
                StringJoiner values = new StringJoiner(", ", "insert into " + table + " values (", ")");
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    values.add(literal(rows, column));
                }
                inserts.add(values.toString());
            }
        }
        return inserts;
    }

    private static String literal(ResultSet rows, int column) throws SQLException {
        Object value = rows.getObject(column);
        if (value instanceof byte[] bytes) {
            return "x'" + HexFormat.of().formatHex(bytes) + "'";
        }
        return value == null || value instanceof Number || value instanceof Boolean
                ? String.valueOf(value)
                : "'" + rows.getString(column).replace("'", "''") + "'";
    }
}

package dev.precept.stored;

import dev.precept.behaviors.CreatedAt;
import dev.precept.behaviors.IndexedFile;
import dev.precept.behaviors.Searchable;
import dev.precept.behaviors.Slug;
import dev.precept.behaviors.SoftDelete;
import dev.precept.behaviors.Translatable;
import dev.precept.behaviors.Translation;
import dev.precept.behaviors.Tree;
import dev.precept.behaviors.Versioned;
import dev.precept.dbal.SqlSession;
import dev.precept.migrations.Migrator;
import dev.precept.testing.Sandbox;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The application whose data the stored samples hold. Its mapping is as frozen as they are. */
final class Site {

    static final Path SAMPLES = Path.of("src/test/resources/dev/precept/stored/0.1.0");
    static final Path FIXTURES = SAMPLES.resolve("fixtures.yaml");

    @Entity(name = "Page")
    @SoftDelete
    @Versioned
    @Searchable(fields = "title")
    static class Page {
        @Id
        @GeneratedValue
        Long id;

        String title;

        @Slug(from = "title")
        String slug;

        @CreatedAt
        Instant createdAt;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @Translatable
        Map<String, String> summary = new HashMap<>();

        @ManyToOne
        Topic topic;

        Page() {}

        Page(String title, Topic topic) {
            this.title = title;
            this.topic = topic;
        }
    }

    @Entity(name = "Topic")
    @Tree
    static class Topic {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;

        String code;

        @ManyToOne
        Topic parent;

        @Translatable(TopicText.class)
        Map<String, TopicText> texts = new HashMap<>();

        Topic() {}

        Topic(String code, Topic parent) {
            this.code = code;
            this.parent = parent;
        }
    }

    @Entity(name = "TopicText")
    static class TopicText extends Translation<Topic> {
        String heading;
    }

    private Site() {}

    static Path scriptFor(Sandbox database) {
        return SAMPLES.resolve(database.database().name().toLowerCase(Locale.ROOT) + ".sql");
    }

    static EntityManagerFactory start(Sandbox database, String schemaAction) {
        return new PersistenceConfiguration("site")
                .managedClass(Page.class)
                .managedClass(Topic.class)
                .managedClass(TopicText.class)
                .managedClass(IndexedFile.class)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, database.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, schemaAction)
                .property("precept.offline-locks.table", "precept_locks")
                .createEntityManagerFactory();
    }

    static Migrator migrator(SqlSession session) {
        return Migrator.of(session).locations("dev/precept/stored/migrations");
    }
}

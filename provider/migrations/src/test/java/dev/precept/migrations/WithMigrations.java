package dev.precept.migrations;

import dev.precept.dbal.SqlSession;
import dev.precept.migrations.MigrationStatus.State;
import dev.precept.testing.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A session, a folder of migrations, and what the migrator says. */
abstract class WithMigrations {
    static final String CLASSES = "dev/precept/migrations/samples";

    @TempDir
    Path folder;

    Sandbox sandbox;
    SqlSession session;
    final List<String> heard = new ArrayList<>();

    @BeforeEach
    void open(Sandbox given) {
        sandbox = given;
        session = SqlSession.open(sandbox.dataSource());
    }

    @AfterEach
    void close() {
        session.close();
    }

    Migrator migrator() {
        return Migrator.of(session).locations("file:" + folder).listener(heard::add);
    }

    /** The sample classes V1, V2 and V3, for which the given objects stand in. */
    Migrator standingIn(Migration... migrations) {
        return migrator().locations(CLASSES).factory(type -> {
            int index = type.getSimpleName().charAt(1) - '1';
            return index < migrations.length ? migrations[index] : context -> {};
        });
    }

    void file(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A migration that creates the table of this name, and drops it. */
    void table(String version, String name) {
        file(
                "V" + version + "__add_" + name + ".sql",
                "create table %1$s (id int primary key);\n-- precept:down\ndrop table %1$s;\n".formatted(name));
    }

    List<State> states() {
        return states(migrator());
    }

    static List<State> states(Migrator migrator) {
        return migrator.status().stream().map(MigrationStatus::state).toList();
    }

    List<String> tables() {
        return session.schema().read().tables().stream()
                .map(table -> table.name().name().text().toLowerCase(Locale.ROOT))
                .filter(name -> !name.equals("precept_migrations"))
                .sorted()
                .toList();
    }
}

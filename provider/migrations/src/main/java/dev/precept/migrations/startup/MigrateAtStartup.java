package dev.precept.migrations.startup;

import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import dev.precept.migrations.MigrationException;
import dev.precept.migrations.MigrationStatus.State;
import dev.precept.migrations.Migrator;
import dev.precept.migrations.layout.Layout;
import jakarta.persistence.PersistenceException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Applies the pending migrations. The provider asks for this class by name, and only if the unit wants that: as a
 * service it would be loaded by every unit, and this module could not be resolved without the provider.
 */
@SuppressWarnings("exports") // Only the provider sees this package.
public final class MigrateAtStartup implements Extension {

    public MigrateAtStartup() {}

    @Override
    public void configure(UnitSetup unit) {
        unit.beforeSchema((connection, session) -> {
            try {
                Migrator migrator = Migrator.of(session)
                        .classLoader(unit.classLoader())
                        .factory(unit::instantiate)
                        .properties(unit.properties());
                if (connection.equals(Layout.OWN_CONNECTION)) {
                    migrator.migrate();
                } else {
                    migrateIfAny(
                            migrator,
                            Layout.DEFAULT
                                    .under(unit.properties())
                                    .on(connection)
                                    .locationsFor(session::product));
                }
            } catch (MigrationException | IllegalArgumentException e) {
                throw new PersistenceException(e.getMessage(), e);
            }
        });
    }

    /** A named connection need have no migrations: its database may be somebody else's. */
    private static void migrateIfAny(Migrator migrator, List<String> locations) {
        String[] present = locations.stream()
                .filter(location -> !location.startsWith(Layout.FILE)
                        || Files.exists(Path.of(location.substring(Layout.FILE.length()))))
                .toArray(String[]::new);
        if (present.length > 0
                && migrator.locations(present).status().stream().anyMatch(status -> status.state() != State.MISSING)) {
            migrator.migrate();
        }
    }
}

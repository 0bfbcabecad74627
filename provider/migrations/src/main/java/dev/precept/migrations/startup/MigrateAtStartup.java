package dev.precept.migrations.startup;

import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import dev.precept.migrations.MigrationException;
import dev.precept.migrations.Migrator;
import jakarta.persistence.PersistenceException;

/**
 * Applies the pending migrations. The provider asks for this class by name, and only if the unit wants that: as a
 * service it would be loaded by every unit, and this module could not be resolved without the provider.
 */
@SuppressWarnings("exports") // Only the provider sees this package.
public final class MigrateAtStartup implements Extension {

    public MigrateAtStartup() {}

    @Override
    public void configure(UnitSetup unit) {
        unit.beforeSchema(session -> {
            try {
                Migrator.of(session)
                        .classLoader(unit.classLoader())
                        .factory(unit::instantiate)
                        .properties(unit.properties())
                        .migrate();
            } catch (MigrationException | IllegalArgumentException e) {
                throw new PersistenceException(e.getMessage(), e);
            }
        });
    }
}

package dev.precept.stored.migrations;

import dev.precept.migrations.Migration;
import dev.precept.migrations.MigrationContext;

/** The stored histories have this class's checksum, so it must not be edited. */
public class Version2AddStars implements Migration {
    @Override
    public void up(MigrationContext context) {
        context.execute("alter table note add stars integer default " + stars(5));
    }

    private static int stars(int most) {
        return most / 2;
    }
}

package dev.precept.bugtracker.migrations;

import static dev.precept.dbal.schema.SchemaChange.addIndex;
import static dev.precept.dbal.schema.SchemaChange.dropIndex;

import dev.precept.dbal.schema.Index;
import dev.precept.migrations.Migration;
import dev.precept.migrations.MigrationContext;

/** Lets the list of the latest bugs do without sorting them all. */
public class V2 implements Migration {

    @Override
    public String description() {
        return "Index bugs by their time";
    }

    @Override
    public void up(MigrationContext context) {
        context.change(addIndex("Bug", Index.of("created").withName("bug_created")));
    }

    @Override
    public void down(MigrationContext context) {
        context.change(dropIndex("Bug", "bug_created"));
    }
}

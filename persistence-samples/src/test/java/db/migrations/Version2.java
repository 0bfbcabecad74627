package db.migrations;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.type.SqlType;
import dev.precept.migrations.Migration;
import dev.precept.migrations.MigrationContext;
import java.util.Map;

public class Version2 implements Migration {
    @Override
    public void up(MigrationContext context) {
        context.skipIf(context.readSchema().table("tag").isEmpty(), "there are no tags");
        context.change(SchemaChange.addColumn("tag", Column.of("weight", SqlType.INTEGER)));
        context.execute("update tag set weight = :weight", Map.of("weight", 1));
    }

    @Override
    public void down(MigrationContext context) {
        context.change(SchemaChange.dropColumn("tag", "weight"));
    }
}

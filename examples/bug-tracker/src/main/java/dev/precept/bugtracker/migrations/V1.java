package dev.precept.bugtracker.migrations;

import static dev.precept.dbal.schema.SchemaChange.createTable;
import static dev.precept.dbal.schema.SchemaChange.dropTable;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import dev.precept.migrations.Migration;
import dev.precept.migrations.MigrationContext;
import java.util.List;

/** The first schema. */
public class V1 implements Migration {

    @Override
    public String description() {
        return "Create the tables";
    }

    @Override
    public void up(MigrationContext context) {
        context.skipIf(context.readSchema().table("Bug_Product").isPresent(), "the tables were made from the mapping");
        context.change(
                createTable(Table.builder("Product")
                        .column(Column.identity("id"))
                        .column(Column.varchar("name", 255).notNull())
                        .column(Column.of("added", SqlType.DATE).notNull())
                        .primaryKey("id")
                        .build()),
                createTable(Table.builder("User")
                        .column(Column.identity("id"))
                        .column(Column.varchar("name", 255).notNull())
                        .primaryKey("id")
                        .build()),
                createTable(Table.builder("Bug")
                        .column(Column.identity("id"))
                        .column(Column.of("version", SqlType.INTEGER).notNull())
                        .column(Column.varchar("description", 2000).notNull())
                        .column(Column.of("created", SqlType.TIMESTAMP_WITH_ZONE)
                                .notNull())
                        .column(Column.varchar("status", 255).notNull().withAllowedValues(List.of("OPEN", "CLOSED")))
                        .column(Column.of("reporter_id", SqlType.BIGINT).notNull())
                        .column(Column.of("engineer_id", SqlType.BIGINT).notNull())
                        .primaryKey("id")
                        .foreignKey(ForeignKey.of("reporter_id", "User", "id"))
                        .foreignKey(ForeignKey.of("engineer_id", "User", "id"))
                        .build()),
                createTable(Table.builder("Bug_Product")
                        .column(Column.of("Bug_id", SqlType.BIGINT).notNull())
                        .column(Column.of("products_id", SqlType.BIGINT).notNull())
                        .primaryKey("Bug_id", "products_id")
                        .foreignKey(ForeignKey.of("Bug_id", "Bug", "id"))
                        .foreignKey(ForeignKey.of("products_id", "Product", "id"))
                        .build()));
    }

    @Override
    public void down(MigrationContext context) {
        context.change(dropTable("Bug_Product"), dropTable("Bug"), dropTable("User"), dropTable("Product"));
    }
}

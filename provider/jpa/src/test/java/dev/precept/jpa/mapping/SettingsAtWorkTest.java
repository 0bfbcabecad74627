package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.jpa.mapping.MappingSettingsTest.Archive;
import dev.precept.jpa.mapping.MappingSettingsTest.Foreign;
import dev.precept.jpa.mapping.MappingSettingsTest.Own;
import dev.precept.jpa.mapping.MappingSettingsTest.SalesItem;
import dev.precept.jpa.mapping.MappingSettingsTest.SalesOrder;
import dev.precept.testing.DatabaseTest;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import dev.precept.testing.Uncreatable;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;

/** The settings that shape a mapping, on databases. */
class SettingsAtWorkTest {

    private static EntityManagerFactory start(Sandbox sandbox, Map<String, ?> properties, Class<?>... classes) {
        var unit = new PersistenceConfiguration("settings")
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_DATASOURCE, sandbox.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .properties(properties);
        List.of(classes).forEach(unit::managedClass);
        return unit.createEntityManagerFactory();
    }

    private static void sell(EntityManagerFactory factory, String code) {
        factory.runInTransaction(em -> {
            SalesItem item = new SalesItem();
            item.label = code;
            SalesOrder order = new SalesOrder();
            order.orderCode = code;
            order.longNote = "note";
            order.firstItem = item;
            order.soldItems = Set.of(item);
            order.giftTags = Set.of("gift");
            em.persist(item);
            em.persist(order);
        });
    }

    private static List<String> sold(EntityManagerFactory factory) {
        return factory.callInTransaction(em -> em.createQuery(
                        "select i.label from SalesOrder o join o.soldItems i where 'gift' member of o.giftTags and o.longNote = 'note'",
                        String.class)
                .getResultList());
    }

    @DatabaseTest
    void twoUnitsShareADatabaseUnderTheirPrefixes(Sandbox sandbox) throws SchemaValidationException {
        Map<String, String> named = Map.of(
                "precept.naming.table-prefix",
                "b_",
                "precept.naming.case",
                "snake",
                "precept.naming.index",
                "ix_{table}_{columns}",
                "precept.naming.unique-key",
                "uq_{table}_{columns}",
                "precept.naming.foreign-key",
                "fk_{table}_{columns}",
                "precept.column.length",
                "50",
                "precept.table.engine",
                "InnoDB",
                "precept.table.charset",
                "utf8mb4");
        try (var first =
                        start(sandbox, Map.of("precept.naming.table-prefix", "a_"), SalesOrder.class, SalesItem.class);
                var second = start(sandbox, named, SalesOrder.class, SalesItem.class, Archive.class)) {
            sell(first, "one");
            sell(second, "two");
            second.runInTransaction(em -> em.persist(new Archive()));

            assertThat(sold(first)).containsExactly("one");
            assertThat(sandbox.column("select order_code from b_sales_order")).containsExactly("two");
            first.getSchemaManager().drop(false);
            assertThat(Precept.of(second).schema().diff().up().sql()).isEmpty();
            second.getSchemaManager().validate();
            assertThat(sold(second)).containsExactly("two");
        }
    }

    @DatabaseTest
    void aCollationReachesEveryTableWhereTheDatabaseHasThem(Sandbox sandbox) {
        try (var factory =
                start(sandbox, Map.of("precept.table.collation", "utf8mb4_bin"), SalesOrder.class, SalesItem.class)) {
            sell(factory, "one");

            assertThat(sandbox.column("select orderCode from SalesOrder where orderCode = 'ONE'"))
                    .isEmpty();
            assertThat(sandbox.column("select giftTags from SalesOrder_giftTags where giftTags in ('GIFT')"))
                    .isEmpty();
            assertThat(sold(factory)).containsExactly("one");
            assertThat(Precept.of(factory).schema().diff().up().sql()).isEmpty();
        }
    }

    @DatabaseTest
    @Uncreatable(butOnItsOwn = true, because = "each database is given options that only it knows")
    void tableOptionsEndEveryCreateTable(Sandbox sandbox) {
        String options = switch (sandbox.database()) {
            case POSTGRESQL -> "with (fillfactor = 70)";
            case MARIADB, MYSQL -> "max_rows = 1000";
            default -> "/* none suits every table here */";
        };
        try (var factory =
                start(sandbox, Map.of("precept.table.options", options), SalesOrder.class, SalesItem.class)) {
            assertThat(sandbox.sql())
                    .filteredOn(sql -> sql.startsWith("create table") && !sql.contains("next_val"))
                    .hasSizeGreaterThan(3)
                    .allSatisfy(sql -> assertThat(sql).endsWith(options));
            sell(factory, "one");
            assertThat(sold(factory)).containsExactly("one");
            assertThat(Precept.of(factory).schema().diff().up().sql()).isEmpty();
        }
    }

    @DatabaseTest
    void withTablesAloneNothingIsUnique(Sandbox sandbox) throws SchemaValidationException {
        try (var factory =
                start(sandbox, Map.of("precept.mapping.export", "tables"), SalesOrder.class, SalesItem.class)) {
            sell(factory, "same");
            sell(factory, "same");

            assertThat(sold(factory)).containsExactly("same", "same");
            factory.getSchemaManager().validate();
        }
    }

    @DatabaseTest
    void aTableThatIsNotExportedIsValidatedButNeverCreatedEmptiedOrDropped(Sandbox sandbox) {
        try (var factory = start(sandbox, Map.of("precept.naming.table", "{entity}s"), Own.class, Foreign.class)) {
            assertThatThrownBy(() -> factory.getSchemaManager().validate()).hasMessageContaining("Foreigns");
            sandbox.execute("create table Foreigns (id bigint primary key)", "insert into Foreigns values (1)");

            assertThat(Precept.of(factory).schema().diff().up().sql()).isEmpty();
            factory.getSchemaManager().truncate();
            factory.getSchemaManager().drop(false);

            assertThat(sandbox.count("Foreigns")).isEqualTo(1);
        }
    }

    @DatabaseTest
    @OnlyOn(TestDatabase.H2)
    void theNearestOfFileSystemUnitAndEntityWins(Sandbox sandbox, @TempDir Path folder) throws IOException {
        Path file = Files.createDirectories(folder.resolve("META-INF")).resolve("precept.properties");
        Files.writeString(file, "\uFEFFprecept.naming.table-prefix = file_ \r\nprecept.naming.case=snake\r\n");
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            assertThat(tables(sandbox, Map.of())).containsExactly("file_sales_item", "old_archive");
            System.setProperty("precept.naming.table-prefix", "system_");
            assertThat(tables(sandbox, Map.of())).containsExactly("system_sales_item", "old_archive");
            assertThat(tables(sandbox, Map.of("precept.naming.table-prefix", "unit_")))
                    .containsExactly("unit_sales_item", "old_archive");
            assertThat(tables(sandbox, Map.of("precept.naming.table-prefix", "")))
                    .containsExactly("sales_item", "old_archive");

            Files.writeString(file, "naming.case=snake");
            assertThatThrownBy(() -> tables(sandbox, Map.of()))
                    .hasMessageContainingAll("precept.properties", "'naming.case'");
        } finally {
            System.clearProperty("precept.naming.table-prefix");
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static List<String> tables(Sandbox sandbox, Map<String, ?> properties) {
        try (var factory = start(sandbox, properties, SalesItem.class, Archive.class)) {
            return Precept.of(factory).mapping().entities().stream()
                    .map(entity -> entity.tables().get(0).name().name().text())
                    .toList();
        }
    }
}

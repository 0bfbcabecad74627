package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.schema.Schema;
import dev.precept.mapping.Setting;
import dev.precept.mapping.View;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The settings that shape a mapping, seen without a database. */
class MappingSettingsTest {

    @Entity(name = "SalesOrder")
    @Table(
            indexes = @Index(columnList = "placedAt"),
            uniqueConstraints = @UniqueConstraint(name = "oneCode", columnNames = "orderCode"))
    @SecondaryTable(name = "OrderNotes")
    static class SalesOrder {
        @Id
        @GeneratedValue
        Long id;

        @Column(length = 12, nullable = true)
        String orderCode;

        @Column(table = "OrderNotes")
        String longNote;

        LocalDateTime placedAt;
        BigDecimal total;
        BigInteger points;

        @ManyToOne
        SalesItem firstItem;

        @ManyToMany
        Set<SalesItem> soldItems;

        @ElementCollection
        Set<String> giftTags;
    }

    @Entity(name = "SalesItem")
    static class SalesItem {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long itemId;

        @Column(name = "\"keptAsIs\"", unique = true)
        String label;

        String homeURL;
    }

    @MappedSuperclass
    @Setting(name = "precept.naming.table-prefix", value = "old_")
    @Setting(name = "precept.column.length", value = "20")
    static class Old {
        @Id
        long id;
    }

    @Entity(name = "Archive")
    @Setting(name = "precept.column.length", value = "30")
    @Setting(name = "precept.mapping.delimited-identifiers", value = "true")
    static class Archive extends Old {
        String someText;
    }

    @Entity(name = "Foreign")
    @Setting(name = "precept.mapping.export", value = "none")
    static class Foreign {
        @Id
        @GeneratedValue
        long id;
    }

    @Entity(name = "Own")
    static class Own {
        @Id
        long id;

        @ManyToOne
        Foreign foreign;

        @ManyToOne
        Own parent;
    }

    @Entity
    @Setting(name = "precept.naming.table-prefx", value = "x")
    static class Misspelt extends Old {}

    @Entity
    @Setting(name = "precept.pool.size", value = "3")
    static class Misplaced extends Old {}

    @Entity(name = "Summary")
    @View("select 1 as id")
    static class Summary {
        @Id
        long id;
    }

    @Test
    void aViewFollowsThePrefixAndTheExport() {
        Schema prefixed = Mapped.of(Map.of("precept.naming.table-prefix", "app_"), SharedCacheMode.NONE, Summary.class)
                .mapping()
                .model()
                .exportedSchema();
        Schema none = Mapped.of(Map.of("precept.mapping.export", "none"), SharedCacheMode.NONE, Summary.class)
                .mapping()
                .model()
                .exportedSchema();

        assertThat(prefixed.views()).map(view -> view.name().toString()).containsExactly("app_Summary");
        assertThat(none.views()).isEmpty();
    }

    private static Mapped sales(Map<String, ?> properties) {
        return Mapped.of(properties, SharedCacheMode.NONE, SalesOrder.class, SalesItem.class);
    }

    private static List<String> sequences(Schema schema) {
        return schema.sequences().stream()
                .map(sequence -> sequence.name().toString())
                .toList();
    }

    @Test
    void thePrefixCoversEveryKindOfTableSequencesAndNamedConstraints() {
        Mapped mapped = sales(Map.of("precept.naming.table-prefix", "app_"));

        assertThat(mapped.tableNames())
                .containsExactlyInAnyOrder(
                        "app_SalesOrder",
                        "app_OrderNotes",
                        "app_SalesItem",
                        "app_SalesOrder_SalesItem",
                        "app_SalesOrder_giftTags",
                        "app_hibernate_sequences");
        assertThat(sequences(mapped.mapping().model().schema())).containsExactly("app_SalesOrder_SEQ");
        assertThat(mapped.columns("app_SalesOrder_SalesItem")).containsExactly("SalesOrder_id!", "soldItems_itemId!");
        assertThat(mapped.table("app_SalesOrder").uniqueKeys().get(0).name()).hasToString("app_oneCode");
    }

    @Test
    void snakeCaseGivesTheNamesOfSpringBoot() {
        Mapped mapped =
                sales(Map.of("precept.naming.case", "snake", "precept.naming.join-table", "{owner}_{attribute}"));

        assertThat(mapped.tableNames())
                .contains("sales_order", "order_notes", "sales_order_sold_items", "sales_order_gift_tags");
        assertThat(sequences(mapped.mapping().model().schema())).containsExactly("sales_order_seq");
        assertThat(mapped.columns("sales_item")).containsExactly("item_id!", "\"keptAsIs\"", "homeurl");
        assertThat(mapped.keys("sales_order"))
                .contains("unique [order_code]", "[first_item_item_id] -> sales_item[item_id]");
    }

    @Test
    void formatsNameWhatTheMappingLeavesUnnamed() {
        Mapped mapped = sales(Map.of(
                "precept.naming.table",
                "t_{entity}",
                "precept.naming.sequence",
                "{entity}_ids",
                "precept.naming.index",
                "ix_{table}_{columns}",
                "precept.naming.unique-key",
                "uq_{columns}",
                "precept.naming.foreign-key",
                "fk_{table}_{target}"));

        var order = mapped.table("t_SalesOrder");
        assertThat(sequences(mapped.mapping().model().schema())).containsExactly("SalesOrder_ids");
        assertThat(order.indexes())
                .extracting(index -> index.name().text())
                .containsExactly("ix_t_SalesOrder_placedAt", "ix_t_SalesOrder_firstItem_itemId");
        assertThat(order.uniqueKeys().get(0).name()).hasToString("oneCode");
        assertThat(order.foreignKeys().get(0).name()).hasToString("fk_t_SalesOrder_t_SalesItem");
        assertThat(mapped.table("t_SalesItem").uniqueKeys().get(0).name().text())
                .isEqualTo("uq_keptAsIs");
    }

    @Test
    void columnDefaultsHoldUnlessAColumnSaysOtherwise() {
        Mapped mapped = sales(Map.of(
                "precept.column.length",
                99,
                "precept.column.precision",
                12,
                "precept.column.scale",
                4,
                "precept.column.second-precision",
                3,
                "precept.column.nullable",
                false,
                "precept.table.engine",
                "InnoDB"));

        var order = mapped.table("SalesOrder");
        assertThat(mapped.columns("SalesOrder")).contains("orderCode", "placedAt!", "total!", "firstItem_itemId");
        assertThat(order.column("orderCode").orElseThrow().type().length()).isEqualTo(12);
        assertThat(mapped.table("SalesItem")
                        .column("homeURL")
                        .orElseThrow()
                        .type()
                        .length())
                .isEqualTo(99);
        assertThat(order.column("total").orElseThrow().type())
                .extracting("precision", "scale")
                .containsExactly(12, 4);
        assertThat(order.column("points").orElseThrow().type())
                .extracting("precision", "scale")
                .containsExactly(38, 0);
        assertThat(order.column("placedAt").orElseThrow().type())
                .isNotEqualTo(sales(Map.of())
                        .table("SalesOrder")
                        .column("placedAt")
                        .orElseThrow()
                        .type());
        assertThat(order.engine()).isEqualTo("InnoDB");
    }

    @Test
    void theNearestSettingWins() {
        List<String> seen = new ArrayList<>();
        Mapped mapped = Mapped.edited(
                unit -> unit.entities()
                        .forEach(entity ->
                                seen.add(entity.setting("precept.column.length").orElseThrow())),
                Map.of(
                        "precept.naming.table-prefix",
                        "app_",
                        "precept.column.length",
                        99,
                        "precept.naming.case",
                        "snake"),
                Archive.class,
                SalesItem.class);

        assertThat(mapped.tableNames()).contains("\"old_archive\"", "app_sales_item");
        assertThat(mapped.table("\"old_archive\"")
                        .column("\"some_text\"")
                        .orElseThrow()
                        .type()
                        .length())
                .isEqualTo(30);
        assertThat(seen).containsExactly("30", "99");
    }

    @Test
    void anEmptyValueCountsAsNone() {
        Mapped mapped = Mapped.edited(
                unit -> assertThat(unit.entity(SalesItem.class).setting("precept.naming.case"))
                        .isEmpty(),
                Map.of("precept.naming.case", " ", "precept.mapping.delimited-identifiers", ""),
                SalesItem.class);

        assertThat(mapped.tableNames()).contains("SalesItem");
    }

    @Test
    void exportsTablesWithoutConstraintsOrNothing() {
        Schema tables = sales(Map.of("precept.mapping.export", "tables"))
                .mapping()
                .model()
                .exportedSchema();
        Schema none = sales(Map.of("precept.mapping.export", "none"))
                .mapping()
                .model()
                .exportedSchema();

        var order = tables.table("SalesOrder").orElseThrow();
        assertThat(order.primaryKey()).hasSize(1);
        assertThat(List.of(order.uniqueKeys(), order.foreignKeys(), order.indexes()))
                .allMatch(List::isEmpty);
        assertThat(sequences(tables)).hasSize(1);
        assertThat(none.tables()).isEmpty();
        assertThat(none.sequences()).isEmpty();
    }

    @Test
    void noForeignKeyLeadsToATableThatIsNotExported() {
        Mapped mapped = Mapped.of(Own.class, Foreign.class);
        Schema exported = mapped.mapping().model().exportedSchema();

        assertThat(exported.tables())
                .singleElement()
                .satisfies(own -> assertThat(own.foreignKeys())
                        .extracting(key -> key.target().toString())
                        .containsExactly("Own"));
        assertThat(exported.sequences()).isEmpty();
        // The order of writes still respects it.
        assertThat(mapped.keys("Own")).contains("[foreign_id] -> Foreign[id]");
    }

    @Test
    void wrongSettingsAreMistakes() {
        assertThat(Mapped.mistakes(() -> sales(Map.of("precept.naming.table-prefix", "\"app_\""))))
                .singleElement()
                .asString()
                .contains("without quotes and dots");
        assertThat(Mapped.mistakes(() -> Mapped.of(Misspelt.class, Misplaced.class)))
                .satisfiesExactly(
                        line -> assertThat(line).contains("Misspelt", "Did you mean 'precept.naming.table-prefix'?"),
                        line -> assertThat(line).contains("Misplaced", "cannot have the setting 'precept.pool.size'"));
        assertThat(Mapped.mistakes(() -> sales(Map.of("precept.naming.index", "ix_{colums}"))))
                .singleElement()
                .asString()
                .contains("precept.naming.index", "{table}, {columns}");
        assertThat(Mapped.mistakes(() -> sales(Map.of("precept.naming.case", "camel"))))
                .singleElement()
                .asString()
                .contains("precept.naming.case", "one of as-written, snake");
        assertThat(Mapped.mistakes(() -> sales(Map.of("precept.column.length", "0"))))
                .singleElement()
                .asString()
                .contains("at least 1");
    }
}

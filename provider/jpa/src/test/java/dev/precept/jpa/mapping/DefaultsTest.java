package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Table;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultsTest {

    @Embeddable
    static class Address {
        String street;
        int floor;
    }

    @Entity
    @Table(name = "shops")
    static class Shop {
        @Id
        @GeneratedValue
        Long id;

        @Version
        Long version;

        int staff;

        @Column(name = "size_m2")
        int size;

        @Basic(optional = false)
        String name;

        Address address;
        transient String cached;

        @Transient
        String shown;

        @OneToOne
        Item bestSeller;

        @ManyToMany
        Set<Item> stock;

        @OneToMany
        @OrderColumn
        List<Brand> brands;

        @OneToMany
        @JoinColumn
        List<Item> window;

        @ElementCollection
        Map<String, Integer> hours;

        @ElementCollection
        Map<Brand, Address> depots;
    }

    @Entity(name = "Article")
    static class Item {
        @Id
        @Column(name = "sku", length = 12, columnDefinition = "varchar(12) default 'none'")
        String code;

        @ManyToMany(mappedBy = "stock")
        Set<Shop> sellers;

        @ManyToOne(optional = false)
        Brand brand;
    }

    @Entity
    static class Brand {
        @Id
        int id;

        BigDecimal plain;

        @Column(precision = 10)
        BigDecimal whole;

        @Column(scale = 4)
        BigDecimal fine;

        @Column(secondPrecision = 3)
        Instant seen;

        @Lob
        String story;

        UUID token;
    }

    private final Mapped mapped = Mapped.of(Shop.class, Item.class, Brand.class);

    @Test
    void columnsAreNamedAfterAttributesAndOnlyRequiredOnesRefuseNull() {
        assertThat(mapped.columns("shops"))
                .containsExactly("id!", "version!", "staff!", "size_m2", "name!", "street", "floor", "bestSeller_sku");
        assertThat(mapped.columns("Article")).containsExactlyInAnyOrder("sku!", "brand_id!", "window_id");
    }

    @Test
    void aOneToOneIsUniqueAndEveryJoinColumnHasAForeignKey() {
        assertThat(mapped.keys("shops"))
                .containsExactly("primary [id]", "unique [bestSeller_sku]", "[bestSeller_sku] -> Article[sku]");
        assertThat(mapped.keys("Article")).contains("[window_id] -> shops[id]", "[brand_id] -> Brand[id]");
    }

    @Test
    void aJoinTableIsNamedAfterTablesAndItsColumnsAfterAttributesOrElseTheEntity() {
        assertThat(mapped.keys("shops_Article"))
                .containsExactly(
                        "primary [sellers_id, stock_sku]", "[sellers_id] -> shops[id]", "[stock_sku] -> Article[sku]");
        assertThat(mapped.keys("shops_Brand")).contains("primary [Shop_id, brands_ORDER]", "unique [brands_id]");
    }

    @Test
    void aCollectionTableIsNamedAfterTheEntityAndKeyedByTheMapKey() {
        assertThat(mapped.columns("Shop_hours")).containsExactly("Shop_id!", "hours", "hours_KEY!");
        assertThat(mapped.keys("Shop_depots")).contains("primary [Shop_id, depots_KEY]", "[depots_KEY] -> Brand[id]");
    }

    @Test
    void aJoinColumnTakesTheTypeOfItsTargetButNotItsDefault() {
        var column = mapped.table("shops_Article").columns().get(1);

        assertThat(column.type().length()).isEqualTo(12);
        assertThat(column.definition()).isEqualTo("varchar(12)");
    }

    @Test
    void sizesApplyToTheTypesThatHaveThem() {
        assertThat(mapped.table("Brand").columns())
                .map(column -> column.sqlType() + " " + column.type().precision() + " "
                        + column.type().scale())
                .containsExactly(
                        "INTEGER 0 0",
                        "DECIMAL 38 2",
                        "DECIMAL 10 0",
                        "DECIMAL 38 4",
                        "TIMESTAMP_WITH_ZONE 3 0",
                        "CLOB 0 0",
                        "UUID 0 0");
    }

    @Test
    void aPropertyQuotesEveryName() {
        Mapped set =
                Mapped.of(Map.of("precept.mapping.delimited-identifiers", " TRUE"), SharedCacheMode.NONE, Brand.class);

        assertThat(set.columns("\"Brand\"")).contains("\"token\"");
    }

    @Nested
    class Inheriting {
        @MappedSuperclass
        abstract static class Keyed<K, V> {
            @Id
            K id;

            V value;

            @ManyToOne
            Brand brand;
        }

        static class Unmanaged<V> extends Keyed<String, V> {
            String forgotten;
        }

        @Entity
        @AttributeOverride(name = "value.street", column = @Column(name = "road"))
        @AssociationOverride(name = "brand", joinColumns = @JoinColumn(name = "maker"))
        static class Site extends Unmanaged<Address> {}

        @Entity
        static class Counter extends Keyed<Long, Integer> {}

        @Entity
        @Cacheable
        static class Animal {
            @Id
            long id;
        }

        @Entity
        @Cacheable(false)
        static class Dog extends Animal {
            @Column(nullable = false)
            String breed;
        }

        @Entity
        static class Cat extends Animal {
            int lives;

            @Column(name = "dtype")
            String kind;
        }

        @Entity
        @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
        abstract static class Payment {
            @Id
            long id;

            @ManyToOne
            Brand brand;
        }

        @Entity
        static class Cash extends Payment {
            @ManyToOne
            Payment change;
        }

        @Test
        void typeVariablesAndOverridesAreResolvedForEachEntity() {
            Mapped unit = Mapped.of(Site.class, Counter.class, Brand.class);

            assertThat(unit.columns("Site")).containsExactly("id!", "road", "floor", "maker");
            assertThat(unit.columns("Counter")).containsExactly("id!", "value", "brand_id");
            assertThat(unit.entity(Site.class).identifier().javaType()).isEqualTo(String.class);
            assertThat(unit.attribute(Counter.class, "value").javaType()).isEqualTo(Integer.class);
        }

        @Test
        void subclassesInOneTableHaveNullableColumnsAndMayReadTheDiscriminator() {
            Mapped unit = Mapped.of(Dog.class, Cat.class);

            assertThat(unit.columns("Animal")).containsExactly("id!", "DTYPE!", "breed", "lives");
            assertThat(unit.attribute(Cat.class, "kind")
                            .mapping()
                            .columns()
                            .get(0)
                            .insertable())
                    .isFalse();
        }

        @Test
        void aTableForEachClassRepeatsInheritedColumnsAndCannotBeReferredTo() {
            Mapped unit = Mapped.of(Cash.class, Brand.class);

            assertThat(unit.tableNames()).containsExactly("Cash", "Brand");
            assertThat(unit.columns("Cash")).containsExactly("id!", "brand_id", "change_id");
            assertThat(unit.keys("Cash")).containsExactly("primary [id]", "[brand_id] -> Brand[id]");
        }

        @ParameterizedTest
        @CsvSource({
            "ALL, Animal Dog Cat Brand",
            "ENABLE_SELECTIVE, Animal Cat",
            "DISABLE_SELECTIVE, Animal Cat Brand",
            "NONE, ''",
            "UNSPECIFIED, ''"
        })
        void theCacheModeAndInheritedAnnotationsDecideWhatIsCached(SharedCacheMode mode, String expected) {
            var entities = Mapped.of(Map.of(), mode, Dog.class, Cat.class, Brand.class)
                    .mapping()
                    .model()
                    .entities();

            assertThat(entities.stream()
                            .filter(entity -> entity.cacheable())
                            .map(entity -> entity.name())
                            .collect(Collectors.joining(" ")))
                    .isEqualTo(expected);
        }

        @Test
        void classesThatNoEntityUsesAreDescribedButGetNoColumns() {
            Mapped unit = Mapped.of(Brand.class, Address.class);

            assertThat(unit.columns("Brand")).doesNotContain("street");
            assertThat(unit.mapping().model().managedClasses().get(1).declaredAttributes())
                    .map(attribute -> attribute.name())
                    .containsExactly("street", "floor");
        }
    }
}

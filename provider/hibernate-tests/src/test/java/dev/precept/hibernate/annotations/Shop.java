package dev.precept.hibernate.annotations;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.hibernate.annotations.Cascade;
import org.hibernate.annotations.CascadeType;
import org.hibernate.annotations.Check;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.Comment;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.CurrentTimestamp;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.Fetch;
import org.hibernate.annotations.FetchMode;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.FilterJoinTable;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.FractionalSeconds;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.GeneratedColumn;
import org.hibernate.annotations.GenericGenerator;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.OptimisticLock;
import org.hibernate.annotations.ParamDef;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.SoftDeleteType;
import org.hibernate.annotations.SortNatural;
import org.hibernate.annotations.TenantId;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.annotations.UuidGenerator;
import org.hibernate.generator.EventType;
import org.hibernate.type.NumericBooleanConverter;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.YesNoConverter;

/** A model as an application for Hibernate has it. */
@SuppressWarnings({"deprecation", "removal"})
final class Shop {
    static final List<Class<?>> CLASSES = List.of(
            Customer.class,
            Purchase.class,
            Label.class,
            Coupon.class,
            Offer.class,
            Draft.class,
            Product.class,
            Rate.class,
            Prefs.class,
            Stored.class,
            Version7.class,
            Version6.class,
            Timed.class,
            Generic.class,
            Folder.class,
            Sheet.class,
            Payment.class,
            CardPayment.class,
            Note.class,
            SpecialNote.class,
            Invoice.class,
            Stray.class,
            Memo.class,
            Archived.class,
            Frozen.class,
            Shelf.class,
            Book.class,
            Novel.class,
            Parcel.class,
            Basket.class,
            Item.class,
            Receipt.class);

    enum Color {
        RED,
        GREEN
    }

    @Entity(name = "Customer")
    @SQLDelete(sql = "update Customer set gone = true where id = ? and revision = ?")
    @SQLRestriction("gone = false")
    @FilterDef(
            name = "region",
            defaultCondition = "region in (:regions)",
            parameters = @ParamDef(name = "regions", type = String.class))
    @Filter(name = "region")
    @DynamicUpdate
    static class Customer {
        @Id
        int id;

        @Version
        int revision;

        boolean gone;
        String name;
        String region;

        @Formula("upper(name)")
        String shouted;

        @Formula("(select count(*) from Purchase p where p.customer_id = id)")
        int purchaseCount;

        @OneToMany(mappedBy = "customer")
        @SQLRestriction("amount > 0")
        @Filter(name = "large", condition = "amount >= :least")
        @BatchSize(size = 10)
        List<Purchase> purchases = new ArrayList<>();

        @ManyToMany
        @Fetch(FetchMode.JOIN)
        @Cascade(CascadeType.PERSIST)
        @SQLJoinTableRestriction("labels_id < 100")
        Set<Label> labels = new HashSet<>();

        Customer() {}

        Customer(int id, String name, String region) {
            this.id = id;
            this.name = name;
            this.region = region;
        }
    }

    @Entity(name = "Purchase")
    @FilterDef(name = "large", parameters = @ParamDef(name = "least", type = Integer.class))
    @Check(constraints = "amount < 1000")
    @Comment("What was bought")
    static class Purchase {
        @Id
        int id;

        int amount;

        @ManyToOne
        Customer customer;

        @ManyToOne
        Coupon coupon;

        @ManyToOne
        Note note;

        Purchase() {}

        Purchase(int id, int amount, Customer customer) {
            this.id = id;
            this.amount = amount;
            this.customer = customer;
        }
    }

    @Entity(name = "Label")
    @FilterDef(
            name = "known",
            defaultCondition = "id <> :banned",
            autoEnabled = true,
            applyToLoadByKey = true,
            parameters = @ParamDef(name = "banned", type = Integer.class, resolver = Banned.class))
    @Filter(name = "known")
    static class Label {
        @Id
        int id;

        Label() {}

        Label(int id) {
            this.id = id;
        }
    }

    public static class Banned implements Supplier<Integer> {
        @Override
        public Integer get() {
            return 13;
        }
    }

    @Entity(name = "Coupon")
    @SoftDelete
    static class Coupon {
        @Id
        int id;

        @Version
        int revision;

        String code;
    }

    @Entity(name = "Offer")
    @SoftDelete(strategy = SoftDeleteType.ACTIVE, converter = YesNoConverter.class)
    static class Offer {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @MappedSuperclass
    @SoftDelete(strategy = SoftDeleteType.TIMESTAMP, columnName = "dropped")
    static class Droppable {
        @Id
        int id;
    }

    @Entity(name = "Draft")
    static class Draft extends Droppable {}

    @Entity(name = "Product")
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
    static class Product {
        @Id
        int id;

        @NaturalId
        String sku = "A-1";

        int price;

        @Immutable
        String origin = "first";

        @CreationTimestamp
        Instant created;

        @UpdateTimestamp
        LocalDateTime changed;

        @CurrentTimestamp(event = EventType.INSERT)
        Instant stamped;

        @Generated
        @ColumnDefault("7")
        Integer stock;

        @GeneratedColumn("price * 2")
        int doubled;
    }

    @Entity(name = "Rate")
    @Immutable
    static class Rate {
        @Id
        int id;

        String name = "first";

        @ManyToOne
        Label label;

        @ElementCollection
        Set<String> tags = new HashSet<>();
    }

    @Entity(name = "Prefs")
    @DynamicInsert
    static class Prefs {
        @Id
        int id;

        @ColumnDefault("'dark'")
        String theme;

        @ColumnDefault("5")
        @ManyToOne
        Label label;
    }

    @Entity(name = "Kept")
    static class Stored {
        @Id
        @UuidGenerator
        @JdbcTypeCode(SqlTypes.VARCHAR)
        UUID id;

        @JdbcTypeCode(SqlTypes.CHAR)
        UUID fixed;

        @JdbcTypeCode(SqlTypes.BINARY)
        UUID packed;

        @JdbcTypeCode(SqlTypes.VARCHAR)
        Color color;

        @JdbcTypeCode(SqlTypes.INTEGER)
        Boolean counted;

        @JdbcTypeCode(SqlTypes.CHAR)
        Boolean lettered;

        @JdbcTypeCode(SqlTypes.SMALLINT)
        Integer small;

        @JdbcTypeCode(SqlTypes.LONG32VARCHAR)
        String essay;

        @JdbcTypeCode(SqlTypes.ARRAY)
        List<String> words;

        @JdbcTypeCode(SqlTypes.ARRAY)
        @Enumerated(EnumType.STRING)
        List<Color> byName;

        @JdbcTypeCode(SqlTypes.ARRAY)
        List<Color> byOrdinal;

        @JdbcTypeCode(SqlTypes.JSON)
        Details details;

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, List<Integer>> scores;

        @Convert(converter = NumericBooleanConverter.class)
        boolean converted;
    }

    public static class Details {
        public String maker;
        public int year;
    }

    @Entity(name = "Version7")
    static class Version7 {
        @Id
        @GeneratedValue
        @UuidGenerator(style = UuidGenerator.Style.VERSION_7)
        UUID id;
    }

    @Entity(name = "Version6")
    static class Version6 {
        @Id
        @UuidGenerator(style = UuidGenerator.Style.VERSION_6)
        String id;
    }

    @Entity(name = "Timed")
    static class Timed {
        @Id
        @UuidGenerator(style = UuidGenerator.Style.TIME)
        String id;
    }

    @Entity(name = "Generic")
    static class Generic {
        @Id
        @GeneratedValue(generator = "random")
        @GenericGenerator(name = "random", strategy = "uuid2")
        String id;
    }

    @Entity(name = "Folder")
    static class Folder {
        @Id
        int id;

        @ElementCollection
        @OnDelete(action = OnDeleteAction.CASCADE)
        Set<String> tags = new HashSet<>();
    }

    @Entity(name = "Sheet")
    static class Sheet {
        @Id
        int id;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        Folder folder;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.SET_NULL)
        Folder earlier;
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Payment {
        @Id
        int id;

        int cents;
    }

    @Entity(name = "CardPayment")
    @OnDelete(action = OnDeleteAction.CASCADE)
    static class CardPayment extends Payment {
        int fee;

        @Formula("fee * 2")
        Integer twice;
    }

    @Entity(name = "Note")
    @SQLDelete(sql = "update Note set gone = true where id = ?")
    @SQLRestriction("gone = false")
    static class Note {
        @Id
        int id;

        boolean gone;
    }

    @Entity(name = "SpecialNote")
    static class SpecialNote extends Note {}

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        int id;

        @TenantId
        String tenant;

        String subject;
    }

    @Entity(name = "Stray")
    static class Stray {
        @Id
        int id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        @NotFound(action = NotFoundAction.IGNORE)
        Folder folder;
    }

    @MappedSuperclass
    @SQLRestriction("gone = false")
    @FilterDef(name = "above", parameters = @ParamDef(name = "least", type = Integer.class))
    @Filter(name = "above", condition = "id > :least")
    static class Hideable {
        @Id
        int id;

        boolean gone;
    }

    @Entity(name = "Memo")
    static class Memo extends Hideable {}

    @MappedSuperclass
    @SQLDelete(sql = "update Archived set gone = true where id = ?")
    @DynamicInsert
    static class Archivable {
        @Id
        int id;

        boolean gone;

        @ColumnDefault("'dark'")
        String theme;
    }

    @Entity(name = "Archived")
    static class Archived extends Archivable {}

    @MappedSuperclass
    @Immutable
    static class Freezable {
        @Id
        int id;

        String name = "first";
    }

    @Entity(name = "Frozen")
    static class Frozen extends Freezable {
        String own = "first";
    }

    /** Has defaults on its id and version, as the tools do that write entities for a schema. */
    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        @ColumnDefault("0")
        int id;

        @Version
        @ColumnDefault("0")
        int revision;

        @OneToMany(mappedBy = "shelf")
        @OnDelete(action = OnDeleteAction.CASCADE)
        @Cascade({CascadeType.PERSIST, CascadeType.DELETE_ORPHAN})
        @OptimisticLock(excluded = true)
        List<Book> books = new ArrayList<>();

        @ManyToMany
        @FilterJoinTable(name = "above", condition = "labels_id > :least")
        Set<Label> labels = new HashSet<>();

        @ElementCollection
        @SortNatural
        SortedSet<String> topics = new TreeSet<>();
    }

    @Entity(name = "Book")
    static class Book {
        @Id
        int id;

        @NaturalId(mutable = true)
        @ManyToOne
        @JoinColumn(name = "shelf")
        Shelf shelf;

        @NaturalId(mutable = true)
        int place;
    }

    @Entity(name = "Novel")
    @Check(constraints = "pages > 0")
    @Comment("A story")
    static class Novel extends Book {
        Integer pages;
    }

    @Embeddable
    @Access(AccessType.FIELD)
    static class Dispatch {
        int grams;

        @Formula("grams * 2")
        Integer gross;

        @CreationTimestamp
        @FractionalSeconds(0)
        LocalDateTime packed;
    }

    /** Is annotated on its getters. */
    @Entity(name = "Parcel")
    static class Parcel {
        private int id;
        private Dispatch dispatch = new Dispatch();
        private String label;
        private Instant changed;

        @Id
        int getId() {
            return id;
        }

        void setId(int id) {
            this.id = id;
        }

        @Embedded
        Dispatch getDispatch() {
            return dispatch;
        }

        void setDispatch(Dispatch dispatch) {
            this.dispatch = dispatch;
        }

        @JdbcTypeCode(SqlTypes.JSON)
        @Column(name = "sticker")
        String getLabel() {
            return label;
        }

        void setLabel(String label) {
            this.label = label;
        }

        @UpdateTimestamp
        Instant getChanged() {
            return changed;
        }

        void setChanged(Instant changed) {
            this.changed = changed;
        }
    }

    @Entity(name = "Basket")
    @SoftDelete
    static class Basket {
        @Id
        int id;

        @OneToMany(mappedBy = "basket", cascade = jakarta.persistence.CascadeType.ALL, orphanRemoval = true)
        List<Item> items = new ArrayList<>();
    }

    @Entity(name = "Item")
    @SoftDelete
    @Filter(name = "above", condition = "id > :least")
    static class Item {
        @Id
        int id;

        @ManyToOne(optional = false)
        Basket basket;

        @Formula("row_number() over (partition by id order by id desc)")
        Long place;
    }

    @Entity(name = "Receipt")
    @SoftDelete
    @Immutable
    static class Receipt {
        @Id
        int id;
    }
}

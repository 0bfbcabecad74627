package dev.precept.hibernate.annotations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precept.hibernate.annotations.Shop.Archived;
import dev.precept.hibernate.annotations.Shop.Basket;
import dev.precept.hibernate.annotations.Shop.Book;
import dev.precept.hibernate.annotations.Shop.CardPayment;
import dev.precept.hibernate.annotations.Shop.Color;
import dev.precept.hibernate.annotations.Shop.Coupon;
import dev.precept.hibernate.annotations.Shop.Customer;
import dev.precept.hibernate.annotations.Shop.Details;
import dev.precept.hibernate.annotations.Shop.Draft;
import dev.precept.hibernate.annotations.Shop.Folder;
import dev.precept.hibernate.annotations.Shop.Frozen;
import dev.precept.hibernate.annotations.Shop.Generic;
import dev.precept.hibernate.annotations.Shop.Invoice;
import dev.precept.hibernate.annotations.Shop.Item;
import dev.precept.hibernate.annotations.Shop.Label;
import dev.precept.hibernate.annotations.Shop.Memo;
import dev.precept.hibernate.annotations.Shop.Note;
import dev.precept.hibernate.annotations.Shop.Novel;
import dev.precept.hibernate.annotations.Shop.Offer;
import dev.precept.hibernate.annotations.Shop.Parcel;
import dev.precept.hibernate.annotations.Shop.Payment;
import dev.precept.hibernate.annotations.Shop.Prefs;
import dev.precept.hibernate.annotations.Shop.Product;
import dev.precept.hibernate.annotations.Shop.Purchase;
import dev.precept.hibernate.annotations.Shop.Rate;
import dev.precept.hibernate.annotations.Shop.Receipt;
import dev.precept.hibernate.annotations.Shop.Sheet;
import dev.precept.hibernate.annotations.Shop.Shelf;
import dev.precept.hibernate.annotations.Shop.SpecialNote;
import dev.precept.hibernate.annotations.Shop.Stored;
import dev.precept.hibernate.annotations.Shop.Stray;
import dev.precept.hibernate.annotations.Shop.Timed;
import dev.precept.hibernate.annotations.Shop.Version6;
import dev.precept.hibernate.annotations.Shop.Version7;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.Attribute;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each annotation does. Both providers must pass all of it, so it says what Hibernate really does. */
abstract class Scenarios {
    static final ThreadLocal<String> TENANT = ThreadLocal.withInitial(() -> "north");

    abstract EntityManagerFactory factory();

    abstract void enable(EntityManager em, String filter, String parameter, Object value);

    abstract <T> T byNaturalId(EntityManager em, Class<T> type, Object value);

    private void run(Consumer<EntityManager> work) {
        factory().runInTransaction(work);
    }

    private void store(Object... entities) {
        run(em -> List.of(entities).forEach(em::persist));
    }

    private <T> T find(Class<T> type, Object id) {
        return factory().callInTransaction(em -> em.find(type, id));
    }

    private <T> List<T> list(String jpql, Class<T> type) {
        return factory().callInTransaction(em -> em.createQuery(jpql, type).getResultList());
    }

    private void execute(String sql) {
        run(em -> em.createNativeQuery(sql).executeUpdate());
    }

    private int rows(String from) {
        return factory()
                .callInTransaction(em -> ((Number) em.createNativeQuery("select count(*) from " + from)
                                .getSingleResult())
                        .intValue());
    }

    private void storeCustomers() {
        var ann = new Customer(1, "Ann", "east");
        store(
                ann,
                new Customer(2, "Bob", "west"),
                new Purchase(1, 5, ann),
                new Purchase(2, 50, ann),
                new Purchase(3, 0, ann));
    }

    @Test
    void aFormulaIsReadAndCanBeQueried() {
        storeCustomers();
        run(em -> em.find(Customer.class, 2).name = "Bea");

        assertThat(find(Customer.class, 1).purchaseCount).isEqualTo(3);
        assertThat(find(Purchase.class, 1).customer.shouted).isEqualTo("ANN");
        assertThat(list("select c.shouted from Customer c order by c.purchaseCount", String.class))
                .containsExactly("BEA", "ANN");
        assertThat(list("select p.id from Purchase p where p.customer.shouted = 'ANN' and p.amount = 5", Integer.class))
                .containsExactly(1);
    }

    @Test
    void aFormulaOfASubclassNamesItsTable() {
        var card = new CardPayment();
        card.fee = 4;
        store(card);

        assertThat(((CardPayment) find(Payment.class, 0)).twice).isEqualTo(8);
    }

    @Test
    void aDeleteRunsItsSqlAndTheRestrictionHidesTheRow() {
        storeCustomers();
        run(em -> em.remove(em.find(Customer.class, 2)));

        assertThat(rows("Customer where gone = true and id = 2")).isOne();
        assertThat(find(Customer.class, 2)).isNull();
        assertThat(list("select c.name from Customer c", String.class)).containsExactly("Ann");
    }

    @Test
    void manyDeletesRunTheirSqlButASubclassDoesNotInheritIt() {
        run(em -> IntStream.range(0, 40).forEach(id -> {
            Note note = id == 0 ? new SpecialNote() : new Note();
            note.id = id;
            em.persist(note);
        }));
        run(em -> em.createQuery("from Note", Note.class).getResultList().forEach(em::remove));

        assertThat(rows("Note")).isEqualTo(rows("Note where gone = true")).isEqualTo(39);
    }

    @Test
    void anEagerReferenceToAHiddenRowIsNull() {
        storeCustomers();
        run(em -> {
            var coupon = new Coupon();
            em.persist(coupon);
            em.find(Purchase.class, 1).coupon = coupon;
            var note = new Note();
            em.persist(note);
            em.find(Purchase.class, 1).note = note;
        });
        assertThat(find(Purchase.class, 1).coupon).isNotNull();
        execute("update Note set gone = true");
        execute("update Coupon set deleted = true");

        assertThat(List.of(
                        find(Purchase.class, 1),
                        list("from Purchase p where p.id = 1", Purchase.class).get(0)))
                .allMatch(purchase -> purchase.note == null && purchase.coupon == null);
    }

    @Test
    void aCollectionHasItsRestrictionsAndIsLoadedAtOnceIfItAsksForAJoin() {
        storeCustomers();
        run(em -> em.find(Customer.class, 1).labels.addAll(List.of(new Label(1), new Label(200))));

        run(em -> assertThat(em.find(Customer.class, 1).purchases)
                .extracting(one -> one.id)
                .containsExactlyInAnyOrder(1, 2));
        assertThat(find(Customer.class, 1).labels).extracting(one -> one.id).containsExactly(1);
        assertThat(rows("Customer_Label")).isEqualTo(2);
    }

    @Test
    void aFilterNarrowsQueriesAndCollectionsButNotFind() {
        storeCustomers();

        run(em -> {
            enable(em, "region", "regions", List.of("west", "south"));
            enable(em, "large", "least", 10);
            assertThat(em.createQuery("select c.id from Customer c", Integer.class)
                            .getResultList())
                    .containsExactly(2);
            assertThat(em.find(Customer.class, 1).purchases)
                    .extracting(one -> one.id)
                    .containsExactly(2);
        });
    }

    @Test
    void aFilterCanBeOnFromTheStartAndHoldForFind() {
        store(new Label(12), new Label(13));

        assertThat(list("select l.id from Label l", Integer.class)).containsExactly(12);
        assertThat(find(Label.class, 13)).isNull();
    }

    @Test
    void aSoftDeleteMarksTheRowInEachStoredForm() {
        var offer = new Offer();
        store(new Coupon(), offer, new Draft());
        assertThat(rows("Coupon where deleted = false")
                        + rows("Offer where active = 'Y'")
                        + rows("Draft where dropped is null"))
                .isEqualTo(3);

        run(em -> List.of(em.find(Coupon.class, 0), em.find(Offer.class, offer.id), em.find(Draft.class, 0))
                .forEach(em::remove));

        assertThat(rows("Coupon where deleted = true")
                        + rows("Offer where active = 'N'")
                        + rows("Draft where dropped is not null"))
                .isEqualTo(3);
        assertThat(find(Coupon.class, 0)).isNull();
        assertThat(find(Offer.class, offer.id)).isNull();
        assertThat(list("from Draft", Draft.class)).isEmpty();
    }

    @Test
    void aBulkDeleteMarksRowsTooAndAMergeLeavesTheMarkAlone() {
        store(new Coupon(), new Offer(), new Draft());
        var edited = new Coupon();
        edited.code = "new";
        run(em -> em.merge(edited));
        assertThat(find(Coupon.class, 0).code).isEqualTo("new");

        run(em -> List.of("Coupon", "Offer", "Draft")
                .forEach(
                        name -> assertThat(em.createQuery("delete from " + name).executeUpdate())
                                .isOne()));

        assertThat(rows("Coupon where deleted = true")
                        + rows("Offer where active = 'N'")
                        + rows("Draft where dropped is not null"))
                .isEqualTo(3);
    }

    @Test
    void anImmutableOrReadOnlyEntityIsMarkedToo() {
        store(new Receipt(), new Coupon());

        run(em -> em.remove(em.find(Receipt.class, 0)));
        run(em -> em.remove(em.createQuery("from Coupon", Coupon.class)
                .setHint("org.hibernate.readOnly", true)
                .getSingleResult()));

        assertThat(rows("Receipt where deleted = true")).isOne();
        assertThat(rows("Coupon where deleted = true")).isOne();
    }

    private void storeBasket() {
        var basket = new Basket();
        for (int id = 0; id < 2; id++) {
            var item = new Item();
            item.id = id;
            item.basket = basket;
            basket.items.add(item);
        }
        store(basket);
    }

    @Test
    void aMarkedOrphanKeepsItsReference() {
        storeBasket();

        run(em -> em.find(Basket.class, 0).items.remove(0).basket = null);

        assertThat(rows("Item where deleted = true and basket_id = 0")).isOne();
    }

    @Test
    void anObjectThatWasMarkedIsVisibleAsANewRow() {
        var offer = new Offer();
        var draft = new Draft();
        run(em -> {
            List.of(offer, draft).forEach(em::persist);
            em.flush();
            List.of(offer, draft).forEach(em::remove);
        });
        offer.id = null;
        draft.id = 1;

        store(offer);
        run(em -> em.merge(draft));

        assertThat(list("from Offer", Offer.class)).hasSize(1);
        assertThat(list("select d.id from Draft d", Integer.class)).containsExactly(1);
    }

    @Test
    void theMarkIsNotInTheMetamodel() {
        assertThat(factory().getMetamodel().entity(Offer.class).getAttributes())
                .extracting(Attribute::getName)
                .containsExactly("id");
    }

    @Test
    void theFilterOfAnEntityLeavesCollectionsOfItAlone() {
        storeBasket();
        store(new Shelf(), new Label(13));
        execute("insert into Shelf_Label (Shelf_id, labels_id) values (0, 13)");

        assertThat(list("select l.id from Shelf s join s.labels l", Integer.class))
                .containsExactly(13);
        run(em -> {
            enable(em, "above", "least", 0);
            assertThat(em.createQuery("select i.id from Item i").getResultList())
                    .isEqualTo(List.of(1));
            assertThat(em.createQuery("select i.id from Basket b join b.items i")
                            .getResultList())
                    .hasSize(2);
            assertThat(em.find(Basket.class, 0).items).hasSize(2);
        });
    }

    @Test
    void aFormulaMayHaveAWindow() {
        storeBasket();

        assertThat(list("select i.place from Item i", Long.class)).containsExactly(1L, 1L);
    }

    @Test
    void timestampsReplaceWhatWasGivenAndOnlyOneFollowsUpdates() {
        var product = new Product();
        product.created = Instant.EPOCH;
        store(product);
        assertThat(List.of(product.created, product.stamped))
                .allSatisfy(time -> assertThat(time).isCloseTo(Instant.now(), within(1, ChronoUnit.DAYS)));
        Instant created = find(Product.class, 0).created;
        run(em -> em.createQuery("update Product p set p.changed = :then")
                .setParameter("then", LocalDateTime.of(2001, 1, 1, 0, 0))
                .executeUpdate());
        run(em -> em.createQuery("update Product p set p.price = 2").executeUpdate());
        assertThat(find(Product.class, 0).changed).hasYear(2001);

        run(em -> {
            Product found = em.find(Product.class, 0);
            found.price = 3;
            found.created = Instant.EPOCH;
        });

        assertThat(find(Product.class, 0).created).isEqualTo(created);
        assertThat(find(Product.class, 0).changed).isCloseTo(LocalDateTime.now(), within(1, ChronoUnit.DAYS));
    }

    @Test
    void generatedValuesAreReadBack() {
        var product = new Product();
        product.price = 4;
        store(product);
        assertThat(List.of(product.stock, product.doubled)).containsExactly(7, 8);

        run(em -> {
            Product found = em.find(Product.class, 0);
            found.price = 5;
            found.stock = 1;
            em.flush();
            assertThat(found.doubled).isEqualTo(10);
        });
        assertThat(rows("Product where stock = 1")).isOne();
    }

    @Test
    void aNaturalIdIsUniqueFixedAndFound() {
        store(new Product());
        var twin = new Product();
        twin.id = 1;

        assertThatThrownBy(() -> store(twin)).isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> run(em -> em.find(Product.class, 0).sku = "B")).hasStackTraceContaining("natural id");
        run(em -> {
            assertThat(byNaturalId(em, Product.class, "A-1")).isSameAs(em.find(Product.class, 0));
            assertThat(byNaturalId(em, Product.class, "B")).isNull();
        });
    }

    @Test
    void whatIsImmutableIsNotUpdatedButItsCollectionsAre() {
        store(new Product(), new Rate(), new Label(1));

        run(em -> {
            em.find(Product.class, 0).origin = "second";
            Rate rate = em.find(Rate.class, 0);
            rate.name = "second";
            rate.label = em.find(Label.class, 1);
            rate.tags.add("new");
        });

        assertThat(find(Product.class, 0).origin).isEqualTo("first");
        assertThat(rows("Rate where name = 'first' and label_id is null")).isOne();
        assertThat(rows("Rate_tags")).isOne();
    }

    @Test
    void aDynamicInsertLeavesNullsToTheDefaults() {
        var chosen = new Prefs();
        chosen.id = 1;
        chosen.theme = "light";
        store(new Label(5));
        store(new Prefs(), chosen);

        assertThat(list("select p.theme from Prefs p where p.label.id = 5 order by p.id", String.class))
                .containsExactly("dark", "light");
    }

    static Stored sample() {
        var stored = new Stored();
        stored.fixed = UUID.fromString("01020304-0506-4708-890a-0b0c0d0e0f10");
        stored.packed = stored.fixed;
        stored.color = Color.GREEN;
        stored.counted = true;
        stored.lettered = false;
        stored.small = 12;
        stored.essay = "long ".repeat(20_000);
        stored.words = List.of("a", "b c");
        stored.byName = List.of(Shop.Color.GREEN, Shop.Color.RED);
        stored.byOrdinal = List.of(Shop.Color.RED, Shop.Color.GREEN);
        stored.details = new Details();
        stored.details.maker = "Acme";
        stored.details.year = 1999;
        stored.scores = Map.of("x", List.of(1, 2));
        stored.converted = true;
        return stored;
    }

    @Test
    void typeCodesDecideWhatIsStored() {
        Stored stored = sample();
        store(stored);

        assertThat(find(Stored.class, stored.id)).usingRecursiveComparison().isEqualTo(stored);
        assertThat(rows("Kept where id = '" + stored.id + "' and fixed = '" + stored.fixed
                        + "' and color = 'GREEN' and counted = 1 and lettered = 'F' and converted = 1"))
                .isOne();
        run(em -> assertThat(em.createQuery(
                                "select k.small from Kept k where k.counted = :yes and k.lettered = false and k.packed = :id",
                                Integer.class)
                        .setParameter("id", stored.packed)
                        .setParameter("yes", true)
                        .getResultList())
                .containsExactly(12));

        run(em -> em.find(Stored.class, stored.id).details.year++);
        assertThat(find(Stored.class, stored.id).details.year).isEqualTo(2000);
    }

    @Test
    void uuidsHaveTheVersionOfTheirStyle() {
        List<Version7> sevens = Stream.generate(Version7::new).limit(50).toList();
        var six = new Version6();
        var timed = new Timed();
        var generic = new Generic();
        store(six, timed, generic);
        store(sevens.toArray());

        assertThat(Stream.of(six.id, timed.id, generic.id).map(UUID::fromString).map(UUID::version))
                .containsExactly(6, 1, 4);
        assertThat(sevens).allMatch(one -> one.id.version() == 7 && one.id.variant() == 2);
        assertThat(sevens.stream().map(one -> one.id.toString()).toList())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(Instant.ofEpochMilli(sevens.get(0).id.getMostSignificantBits() >>> 16))
                .isCloseTo(Instant.now(), within(1, ChronoUnit.DAYS));
    }

    @Test
    void theDatabaseActsOnDeletes() {
        var folder = new Folder();
        var other = new Folder();
        other.id = 1;
        other.tags.add("x");
        var inside = new Sheet();
        inside.folder = folder;
        var moved = new Sheet();
        moved.id = 1;
        moved.earlier = other;
        store(folder, other, inside, moved, new CardPayment());

        run(em -> em.remove(em.find(Sheet.class, 0).folder));
        execute("delete from Folder");
        execute("delete from Payment");

        assertThat(rows("Sheet"))
                .isEqualTo(rows("Sheet where id = 1 and earlier_id is null"))
                .isOne();
        assertThat(rows("Folder_tags") + rows("CardPayment")).isZero();
    }

    @Test
    void aTenantGetsAndSeesItsOwnRows() {
        var own = new Invoice();
        var foreign = new Invoice();
        foreign.id = 1;
        store(own);
        execute("insert into Invoice (id, tenant) values (2, 'south')");
        foreign.tenant = "south";

        assertThat(own.tenant).isEqualTo("north");
        assertThat(list("select i.id from Invoice i", Integer.class)).containsExactly(0);
        assertThat(find(Invoice.class, 2)).isNull();
        assertThatThrownBy(() -> store(foreign)).hasStackTraceContaining("south");
        var edited = new Invoice();
        edited.subject = "new";
        run(em -> em.merge(edited));
        run(em -> em.createQuery("delete from Invoice i where i.id = 2").executeUpdate());
        assertThat(rows("Invoice where tenant = 'south' or (tenant = 'north' and subject = 'new')"))
                .isEqualTo(2);
    }

    @Test
    void aMissingTargetCanBeIgnored() {
        execute("insert into Stray (id, folder_id) values (1, 404)");

        assertThat(find(Stray.class, 1).folder).isNull();
    }

    @Test
    void aCheckIsInTheSchema() {
        assertThatThrownBy(() -> store(new Purchase(1, 1000, null))).isInstanceOf(PersistenceException.class);
    }

    @Test
    void theRestrictionAndTheFilterOfAMappedSuperclassHold() {
        store(new Memo());
        execute("insert into Memo (id, gone) values (1, true), (2, false)");

        assertThat(list("select m.id from Memo m", Integer.class)).containsExactlyInAnyOrder(0, 2);
        run(em -> {
            enable(em, "above", "least", 0);
            assertThat(em.createQuery("select m.id from Memo m", Integer.class).getResultList())
                    .containsExactly(2);
        });
    }

    @Test
    void aDynamicInsertOnAMappedSuperclassHasNoEffect() {
        store(new Archived());

        assertThat(rows("Archived where theme is null")).isOne();
    }

    @Test
    void theSqlOfADeleteOnAMappedSuperclassHasNoEffect() {
        store(new Archived());

        run(em -> em.remove(em.find(Archived.class, 0)));

        assertThat(rows("Archived")).isZero();
    }

    @Test
    void anImmutableMappedSuperclassLeavesItsEntitiesMutable() {
        store(new Frozen());

        run(em -> {
            em.find(Frozen.class, 0).name = "second";
            em.find(Frozen.class, 0).own = "second";
        });

        assertThat(list("select concat(f.name, f.own) from Frozen f", String.class))
                .containsExactly("secondsecond");
    }

    private Shelf storeShelf(int... places) {
        var shelf = new Shelf();
        for (int place : places) {
            var book = new Book();
            book.id = shelf.books.size();
            book.place = place;
            book.shelf = shelf;
            shelf.books.add(book);
        }
        store(shelf);
        return shelf;
    }

    @Test
    void anInverseCollectionCascadesByHibernatesAnnotationAndInTheDatabase() {
        storeShelf(1, 2);

        run(em -> em.find(Shelf.class, 0).books.remove(0));

        assertThat(rows("Book")).isOne();
        assertThat(find(Shelf.class, 0).revision).isZero();
        execute("delete from Shelf");
        assertThat(rows("Book")).isZero();
    }

    @Test
    void aNaturalIdOfSeveralPartsIsUniqueAndMayBeMutable() {
        storeShelf(1, 2);

        run(em -> em.find(Book.class, 0).place = 3);

        assertThat(find(Book.class, 0).place).isEqualTo(3);
        assertThatThrownBy(() -> run(em -> em.find(Book.class, 1).place = 3)).isInstanceOf(PersistenceException.class);
    }

    @Test
    void aJoinTableIsFilteredAndASetSorted() {
        var shelf = new Shelf();
        shelf.labels.addAll(List.of(new Label(1), new Label(2)));
        shelf.topics.addAll(List.of("b", "c", "a"));
        store(Stream.concat(shelf.labels.stream(), Stream.of(shelf)).toArray());

        run(em -> {
            enable(em, "above", "least", 1);
            assertThat(em.find(Shelf.class, 0).labels).extracting(one -> one.id).containsExactly(2);
            assertThat(em.find(Shelf.class, 0).topics).containsExactly("a", "b", "c");
        });
    }

    @Test
    void theCheckOfASubclassIsOnTheSharedTable() {
        Shelf shelf = storeShelf();
        var novel = new Novel();
        novel.shelf = shelf;
        novel.pages = 0;

        assertThatThrownBy(() -> store(novel)).isInstanceOf(PersistenceException.class);
        novel.pages = 1;
        store(novel);
        assertThat(rows("Book")).isOne();
    }

    @Test
    void gettersAndEmbeddablesAreReadToo() {
        var parcel = new Parcel();
        parcel.getDispatch().grams = 4;
        parcel.setLabel("{\"to\": [1]}");
        store(parcel);

        Parcel found = find(Parcel.class, 0);

        assertThat(found.getLabel()).isEqualToIgnoringWhitespace("{\"to\":[1]}");
        assertThat(found.getChanged()).isCloseTo(Instant.now(), within(1, ChronoUnit.DAYS));
        assertThat(found.getDispatch().gross).isEqualTo(8);
        assertThat(found.getDispatch().packed.getNano()).isZero();
    }
}

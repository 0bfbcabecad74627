package dev.precept.spring.depot;

import static org.assertj.core.api.Assertions.assertThat;

import com.querydsl.core.group.GroupBy;
import com.querydsl.core.types.Projections;
import com.querydsl.core.types.dsl.CaseBuilder;
import com.querydsl.core.types.dsl.DatePath;
import com.querydsl.core.types.dsl.PathBuilder;
import com.querydsl.core.types.dsl.StringPath;
import com.querydsl.jpa.impl.JPAQueryFactory;
import dev.precept.spring.depot.Depot.Bay;
import dev.precept.spring.depot.Depot.ColdCrate;
import dev.precept.spring.depot.Depot.Crate;
import dev.precept.spring.depot.Depot.Item;
import dev.precept.spring.depot.Depot.ItemKey;
import dev.precept.spring.depot.Depot.Keeper;
import dev.precept.spring.depot.Depot.Place;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.criteria.JoinType;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.JpaSort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What Spring Data makes of a model is the same on every database, so this runs on H2. */
class DepotTest {
    private static final LocalDate MONDAY = LocalDate.of(2024, 7, 1);
    private static ConfigurableApplicationContext context;

    private final Depot.Crates crates = context.getBean(Depot.Crates.class);
    private final Depot.Items items = context.getBean(Depot.Items.class);
    private final Depot.Bays bays = context.getBean(Depot.Bays.class);
    private Keeper kim;
    private Crate fruit;

    @BeforeAll
    static void start() {
        context = new SpringApplicationBuilder(Depot.class)
                .properties("spring.flyway.enabled=false")
                .run();
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @BeforeEach
    void stock() {
        crates.deleteAll();
        kim = context.getBean(Depot.Keepers.class).save(new Keeper());
        fruit = new ColdCrate();
        fruit.label = "Fruit";
        fruit.packed = MONDAY;
        fruit.place = new Place("A", 1);
        fruit.marks.addAll(List.of("fragile", "heavy"));
        fruit.setCreatedBy(kim);
        for (String name : List.of("pear", "plum")) {
            Item item = new Item();
            item.crate = fruit;
            item.slot = fruit.items.size();
            item.name = name;
            fruit.items.add(item);
        }
        Crate empty = new Crate();
        empty.label = "Empty";
        crates.saveAll(List.of(fruit, empty));
    }

    private static List<String> labels(Iterable<Crate> found) {
        return StreamSupport.stream(found.spliterator(), false)
                .map(crate -> crate.label)
                .toList();
    }

    private static void inTransaction(Runnable work) {
        new TransactionTemplate(context.getBean(PlatformTransactionManager.class))
                .executeWithoutResult(status -> work.run());
    }

    @Test
    void derivesQueriesOverCollectionsEmbeddablesAndGenericBaseClasses() {
        assertThat(List.of(
                        crates.findByMarksContaining("heavy"),
                        crates.findByMarksIn(List.of("heavy")),
                        crates.findDistinctByItemsNameStartingWith("p"),
                        crates.findByLabelInIgnoreCase(List.of("FRUIT")),
                        crates.findByPlace(new Place("A", 1)),
                        crates.findByCreatedById(kim.getId()),
                        crates.findByPackedBeforeOrPackedIsNull(
                                MONDAY.plusDays(1), Sort.by("label").descending(), Limit.of(1))))
                .allSatisfy(found -> assertThat(labels(found)).containsExactly("Fruit"));
        assertThat(crates.countDistinctByItemsNameStartingWith("p")).isEqualTo(1);
        assertThat(context.getBean(Depot.ColdCrates.class).count()).isEqualTo(1);
    }

    @Test
    void anOwnerComesOnceAlthoughSeveralOfItsElementsMatch() {
        assertThat(crates.findByItemsNameStartingWith("p").label).isEqualTo("Fruit");
        assertThat(labels(crates.findByMarksIn(List.of("fragile", "heavy")))).containsExactly("Fruit");
    }

    @Test
    void nativeDatesHaveTheClassThatThisBootsHibernateGives() {
        assertThat(crates.packed("Fruit").get("packed"))
                .isEqualTo(SpringBootVersion.getVersion().startsWith("3.") ? java.sql.Date.valueOf(MONDAY) : MONDAY);
    }

    @Test
    void worksWithADerivedIdClass() {
        ItemKey second = new ItemKey(fruit.getId(), 1);
        Item plum = items.findById(second).orElseThrow();
        plum.name = "prune";
        items.save(plum);
        assertThat(items.existsById(second)).isTrue();
        assertThat(items.existsByName("prune")).isTrue();
        assertThat(items.findAllById(List.of(second))).hasSize(1);
        items.deleteById(second);
        assertThat(items.findAll()).extracting(item -> item.name).containsExactly("pear");
    }

    @Test
    void worksWithAnEmbeddedId() {
        List<Place> places = List.of(new Place("B", 1), new Place("B", 2));
        for (Place place : places) {
            Bay bay = new Bay();
            bay.place = place;
            assertThat(bays.save(bay)).isSameAs(bay);
        }
        assertThat(bays.existsById(places.get(0))).isTrue();
        assertThat(bays.findAllById(places)).hasSize(2);
        bays.deleteAllByIdInBatch(places);
        assertThat(bays.count()).isZero();
    }

    @Test
    void savesAndDeletesAReference() {
        inTransaction(() -> {
            Depot.Keepers keepers = context.getBean(Depot.Keepers.class);
            crates.delete(crates.getReferenceById(fruit.getId()));
            Keeper reference = keepers.getReferenceById(kim.getId());
            keepers.delete(keepers.save(reference));
            assertThat(keepers.existsById(kim.getId())).isFalse();
        });
        assertThat(items.count()).isZero();
    }

    @Test
    void pagesOverFetchedCollections() {
        Pageable last = PageRequest.of(0, 1, Sort.by("label").descending());
        Specification<Crate> fetching = (crate, query, cb) -> {
            if (query.getResultType() != Long.class) {
                crate.fetch("items", JoinType.LEFT);
            }
            query.distinct(true);
            return cb.conjunction();
        };
        assertThat(List.of(crates.findByLabelNotNull(last), crates.fetched("", last), crates.findAll(fetching, last)))
                .allSatisfy(page -> {
                    assertThat(page.getContent().get(0).items).hasSize(2);
                    assertThat(page.getTotalElements()).isEqualTo(2);
                });
    }

    @Test
    void sortsByAnAliasOrAFunction() {
        assertThat(crates.fill(PageRequest.of(0, 5, Sort.by("filled").descending())))
                .extracting(row -> row.get("filled"))
                .containsExactly(2L, 0L);
        assertThat(labels(crates.fetched("", PageRequest.of(0, 5, JpaSort.unsafe("upper(c.label)")))))
                .containsExactly("Empty", "Fruit");
    }

    @Test
    void aNullArgumentLeavesAConditionOut() {
        Pageable one = PageRequest.of(0, 1, Sort.by("label"));
        assertThat(crates.filtered(null, null, one).getTotalElements()).isEqualTo(2);
        assertThat(labels(crates.filtered(MONDAY, List.of("Fruit", "Empty"), one)))
                .containsExactly("Fruit");
    }

    @Test
    void projectsIntoMapsAndFromNativeDates() {
        assertThat(crates.dayBefore(MONDAY.plusDays(1))).isEqualTo(Map.of("label", "Fruit"));
        assertThat(crates.packing("Fruit").getPacked()).isEqualTo(MONDAY);
    }

    @Test
    void runsWhatQuerydslWritesForItsOperators() {
        PathBuilder<Crate> crate = new PathBuilder<>(Crate.class, "crate");
        PathBuilder<Item> item = new PathBuilder<>(Item.class, "item");
        StringPath label = crate.getString("label");
        DatePath<LocalDate> packed = crate.getDate("packed", LocalDate.class);
        JPAQueryFactory queries = new JPAQueryFactory(
                SharedEntityManagerCreator.createSharedEntityManager(context.getBean(EntityManagerFactory.class)));
        inTransaction(() -> {
            assertThat(queries.select(
                                    label.concat("!").substring(1),
                                    label.indexOf("u"),
                                    packed.yearMonth(),
                                    packed.dayOfWeek(),
                                    packed.dayOfYear(),
                                    label.length().stringValue(),
                                    label.length().longValue(),
                                    label.length().doubleValue().divide(2).round(),
                                    new CaseBuilder()
                                            .when(packed.isNull())
                                            .then("no")
                                            .otherwise("yes"))
                            .from(crate)
                            .where(crate.getSet("marks", String.class).any().eq("heavy"), label.notIn(List.of()))
                            .orderBy(packed.desc().nullsLast())
                            .fetchOne()
                            .toArray())
                    .containsExactly("ruit!", 2, 202407, 2, 183, "5", 5L, 3.0, "yes");
            assertThat(queries.from(crate)
                            .leftJoin(crate.getList("items", Item.class), item)
                            .on(item.getString("name").ne("pear"))
                            .transform(GroupBy.groupBy(label).as(GroupBy.list(item.getString("name")))))
                    .isEqualTo(Map.of("Fruit", List.of("plum"), "Empty", List.of()));
            assertThat(queries.select(Projections.constructor(Place.class, label, label.length()))
                            .from(crate)
                            .orderBy(label.asc())
                            .fetchFirst())
                    .isEqualTo(new Place("Empty", 5));
        });
    }
}

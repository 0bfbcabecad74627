package dev.precept.jpa.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.mapping.FilledByDatabase;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.validation.InvalidValuesException;
import dev.precept.validation.ValueViolation;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SecondaryTable;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
class MappingValidationTest {
    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(Item.class, Gift.class, Maker.class).with("precept.validation.before-write", "true");

    @Embeddable
    record Place(@Column(length = 4) String city) {}

    static class Doubling implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : text + text;
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return text == null ? null : text.substring(text.length() / 2);
        }
    }

    @Entity(name = "Item")
    @SecondaryTable(name = "ItemExtra")
    static class Item {
        @Id
        @Column(length = 3)
        String code;

        @Column(length = 5, nullable = false)
        String name = "name";

        @Column(precision = 4, scale = 2)
        BigDecimal price;

        @Column(length = 2)
        byte[] picture;

        @Column(length = 4)
        @Convert(converter = Doubling.class)
        String twice;

        @Column(columnDefinition = "varchar(300)")
        String defined;

        @Lob
        String story;

        @Column(table = "ItemExtra", nullable = false)
        String needed;

        @Column(table = "ItemExtra")
        String extra;

        @Positive
        int stock = 1;

        Place place;

        @ElementCollection
        @MapKeyColumn(length = 2)
        Map<String, Place> depots = new HashMap<>();

        Item() {}

        Item(String code) {
            this.code = code;
        }

        @PreUpdate
        void shorten() {
            name = name != null && name.startsWith("cut") ? "cut" : name;
        }
    }

    @Entity(name = "Gift")
    static class Gift extends Item {
        @ManyToOne(optional = false)
        Maker maker;
    }

    @Entity(name = "Maker")
    static class Maker {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(length = 3)
        String name = "too long";

        @FilledByDatabase(defaultValue = "3")
        @Column(nullable = false)
        Integer grade;
    }

    private static InvalidValuesException refusal(Consumer<EntityManager> work) {
        return catchThrowableOfType(
                InvalidValuesException.class, () -> unit.inTransaction(work.andThen(EntityManager::flush)));
    }

    private static List<String> summary(List<ValueViolation> violations) {
        return violations.stream()
                .map(each -> each.attribute() + " " + each.kind() + " " + each.limit())
                .toList();
    }

    @Test
    void reportsAllViolationsOfAFlushTogetherAndWritesNothing() {
        unit.persist(new Item("old"));
        Item item = new Item("long");
        item.name = "secret";
        item.price = new BigDecimal("99.995");
        item.picture = new byte[3];
        item.twice = "abc";
        item.extra = "extra";
        item.place = new Place("Paris");
        item.depots.put("far", new Place("Madrid"));
        Gift gift = new Gift();
        gift.code = "g";
        Maker maker = new Maker();

        InvalidValuesException refusal = refusal(em -> {
            em.find(Item.class, "old").name = null;
            List.of(item, gift, maker, new Item("ok")).forEach(em::persist);
        });

        assertThat(summary(refusal.violations(item)))
                .containsExactlyInAnyOrder(
                        "code LENGTH 3",
                        "name LENGTH 5",
                        "price PRECISION 2",
                        "picture LENGTH 2",
                        "twice LENGTH 4",
                        "needed NULL 0",
                        "place.city LENGTH 4",
                        "depots LENGTH 2",
                        "depots.city LENGTH 4");
        assertThat(summary(refusal.violations(gift))).containsExactly("maker NULL 0");
        assertThat(summary(refusal.violations(maker))).containsExactly("name LENGTH 3");
        assertThat(refusal.violations()).hasSize(12);
        assertThat(refusal)
                .hasMessageContainingAll(
                        "Item#old: name must not be null", "Item#long: name has 6 characters, but at most 5 fit")
                .hasMessageNotContaining("secret");
        assertThat(unit.sql()).allMatch(sql -> sql.startsWith("select"));
    }

    @Test
    void passesWhatJustFitsAndWhatOnlyTheDatabaseCanJudge() {
        Item item = new Item("abc");
        item.name = "éééé";
        item.price = new BigDecimal("-99.994");
        item.picture = new byte[2];
        item.twice = "ab";
        item.defined = "x".repeat(300);
        item.story = "x".repeat(1000);
        unit.persist(item);
        assertThat(unit.find(Item.class, "abc").defined).hasSize(300);
    }

    @Test
    void judgesTheLastStateAfterCallbacks() {
        unit.persist(new Item("a"));
        unit.inTransaction(em -> {
            em.find(Item.class, "a").name = "cut this short";
            Maker maker = new Maker();
            em.persist(maker);
            maker.name = "Al";
        });
        assertThat(unit.sandbox().value("select name from Item")).isEqualTo("cut");
        assertThat(unit.sandbox().value("select name from Maker")).isEqualTo("Al");
    }

    @Test
    void passesANullThatTheDatabaseFills() {
        Maker maker = new Maker();
        maker.name = "Al";
        unit.persist(maker);
        assertThat(maker.grade).isEqualTo(3);
    }

    @Test
    void aHugeExponentIsAViolationLikeAnyOther() {
        Item item = new Item("a");
        item.price = new BigDecimal("1e999999999");
        assertThat(summary(refusal(em -> em.persist(item)).violations())).containsExactly("price PRECISION 2");
    }

    @Test
    void aCommitFailsWithItAsTheCause() {
        assertThatThrownBy(() -> unit.persist(new Item("long")))
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(InvalidValuesException.class);
    }

    @Test
    void isOffUnlessAskedFor() {
        Item item = new Item("a");
        item.name = null;
        EntityManagerFactory plain = unit.otherFactory(Map.of("precept.validation.before-write", false));
        unit.sandbox().forget();
        assertThatThrownBy(() -> plain.runInTransaction(em -> em.persist(item)))
                .cause()
                .isNotInstanceOf(InvalidValuesException.class);
        assertThat(unit.sql()).anyMatch(sql -> sql.startsWith("insert"));
    }

    @Test
    void beanValidationStillRefusesAtPersist() {
        Item item = new Item("long");
        item.stock = 0;
        try (EntityManager em = unit.otherFactory(Map.of("jakarta.persistence.validation.mode", "callback"))
                .createEntityManager()) {
            assertThatThrownBy(() -> em.persist(item)).isInstanceOf(ConstraintViolationException.class);
        }
    }
}

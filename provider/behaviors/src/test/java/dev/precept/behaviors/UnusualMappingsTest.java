package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.mapping.ChangeTracking;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.type.Json;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The behaviors on mappings that are further from the common case. */
@OnEveryDatabase
class UnusualMappingsTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Order.class, Item.class, Shipment.class, Express.class);

    record ItemId(Long order, int position) implements Serializable {}

    static class Words implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words == null ? null : String.join(" ", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return text == null ? null : new ArrayList<>(List.of(text.split(" ")));
        }
    }

    @Entity(name = "Order")
    @Table(name = "\"Order\"")
    @Versioned
    @SoftDelete
    @ChangeTracking(ChangeTracking.Policy.EXPLICIT)
    static class Order {
        @Id
        Long id = 1L;

        @Column(columnDefinition = "varchar(500) not null")
        String title = "First";

        @Slug(from = "title", follow = true)
        String slug;

        @UpdatedAt
        Instant updated;

        @Convert(converter = Words.class)
        List<String> tags = new ArrayList<>(List.of("new"));

        @Json
        Map<String, Integer> counts = new HashMap<>(Map.of("a", 1));

        @Column(precision = 10, scale = 4)
        BigDecimal rate = new BigDecimal("1.2345");
    }

    @Entity(name = "Item")
    @IdClass(ItemId.class)
    @Versioned
    static class Item {
        @Id
        @ManyToOne
        @JoinColumn(name = "order_id")
        Order order;

        @Id
        @Column(name = "place")
        int position = 7;

        String name = "Bolt";

        @Slug(from = "name", uniquePer = "order")
        String slug;
    }

    @Entity(name = "Shipment")
    @Inheritance(strategy = InheritanceType.JOINED)
    @Versioned
    @SoftDelete
    static class Shipment {
        @Id
        @GeneratedValue
        UUID id;

        @Version
        Instant version;

        @ManyToOne
        Item item;
    }

    @Entity(name = "Express")
    static class Express extends Shipment {
        boolean insured;
        String carrier = "Post";

        @Slug(from = "carrier")
        String slug;

        @UpdatedAt
        Instant touched;
    }

    @Test
    void explicitTrackingAndValuesThatChangeInPlace() {
        unit.persist(new Order());
        unit.inTransaction(em -> {
            Order order = em.find(Order.class, 1L);
            order.title = "x".repeat(400);
            order.tags.add("urgent");
            order.counts.put("a", 2);
            em.persist(order);
        });
        unit.inTransaction(em -> {
            History<Order> history = History.of(em, Order.class, 1L);
            assertThat(history.compare(1, 2))
                    .extracting(Revision.Difference::attribute)
                    .containsExactlyInAnyOrder("title", "slug", "tags", "counts");
            history.revert(1);
        });
        unit.inTransaction(em -> em.remove(em.find(Order.class, 1L)));
        unit.inTransaction(em -> Trash.of(em).restore(Order.class, 1L));

        Order order = unit.find(Order.class, 1L);
        assertThat(List.of(order.slug, order.tags, order.counts, order.rate))
                .containsExactly("first", List.of("new"), Map.of("a", 1), new BigDecimal("1.2345"));
    }

    @Test
    void idClassesAndJoinedSubclasses() {
        Item item = new Item();
        item.order = new Order();
        Item second = new Item();
        second.order = item.order;
        second.position = 8;
        Express express = new Express();
        express.item = item;
        unit.persist(item.order, item, second, express);
        unit.inTransaction(em -> {
            em.find(Express.class, express.id).item = null;
            em.find(Express.class, express.id).insured = true;
            em.remove(em.find(Item.class, new ItemId(1L, 8)));
        });

        unit.inTransaction(em -> {
            assertThat(History.of(em, Item.class, new ItemId(1L, 8)).list())
                    .extracting(it -> it.values().get("slug"))
                    .containsExactly("bolt-1", "bolt-1");
            History<Shipment> history = History.of(em, Shipment.class, express.id);
            assertThat((List<?>) history.get(1).values().get("item"))
                    .map(String::valueOf)
                    .containsExactlyInAnyOrder("1", "7");
            assertThat(history.revert(1).item.slug).isEqualTo("bolt");
        });
        assertThat(unit.find(Express.class, express.id).insured).isFalse();

        Express stale = unit.find(Express.class, express.id);
        unit.inTransaction(em -> em.createQuery("delete from Express").executeUpdate());
        assertThat(unit.fromTransaction(em -> Trash.of(em).list(Express.class).get(0)).version)
                .isAfter(stale.version);
        List<Revision> revisions = unit.fromTransaction(
                em -> History.of(em, Express.class, express.id).list());
        assertThat(revisions).hasSize(4).last().extracting(Revision::kind).isEqualTo(Revision.Kind.DELETED);

        Express next = new Express();
        unit.persist(next);
        assertThat(next.slug).isEqualTo("post-1");
    }
}

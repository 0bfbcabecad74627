package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.mapping.MappedEntity;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Ids that their columns hold in another form, or that do not compare by {@code equals}. */
@OnEveryDatabase
class StoredIdsTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Slot.class, Coded.class, Hashed.class);

    @MappedSuperclass
    @Versioned
    @Searchable(fields = "title")
    static class Titled {
        String title = "first";
    }

    @Embeddable
    record Key(@Enumerated(EnumType.STRING) DayOfWeek weekday, LocalDate since, Instant made) {
        Key(DayOfWeek weekday) {
            this(weekday, LocalDate.of(2020, 2, 29), Instant.parse("2020-03-01T10:15:30Z"));
        }
    }

    @Entity(name = "Slot")
    @Tree
    static class Slot extends Titled {
        @EmbeddedId
        Key id;

        @ManyToOne(fetch = FetchType.LAZY)
        Slot parent;
    }

    public static class Prefixed implements AttributeConverter<UUID, String> {
        @Override
        public String convertToDatabaseColumn(UUID id) {
            return id == null ? null : "id-" + id;
        }

        @Override
        public UUID convertToEntityAttribute(String text) {
            return text == null ? null : UUID.fromString(text.substring(3));
        }
    }

    @Entity(name = "Coded")
    @Tree
    static class Coded extends Titled {
        @Id
        @Convert(converter = Prefixed.class)
        UUID id;

        @ManyToOne(fetch = FetchType.LAZY)
        Coded parent;
    }

    @Entity(name = "Hashed")
    @Tree
    static class Hashed extends Titled {
        @Id
        byte[] id;

        @ManyToOne(fetch = FetchType.LAZY)
        Hashed parent;
    }

    @Test
    void anEnumByItsName() {
        keeps(Slot.class, Slot::new, new Key(DayOfWeek.MONDAY), new Key(DayOfWeek.FRIDAY), new Key(DayOfWeek.SUNDAY));
    }

    @Test
    void theSchemaMatchesTheMapping() {
        assertThat(Precept.of(unit.factory()).schema().diff().up().sql()).isEmpty();
    }

    @Test
    void aConvertedValue() {
        keeps(Coded.class, Coded::new, new UUID(0, 1), new UUID(0, 2), new UUID(0, 3));
    }

    @Test
    void bytes() {
        keeps(Hashed.class, Hashed::new, new byte[] {1}, new byte[] {2, -1}, new byte[] {3});
    }

    @Test
    void onlyABasicAttributeHasAColumnValue() {
        MappedEntity coded = Precept.of(unit.factory()).mapping().entity(Coded.class);

        assertThat(coded.attribute("id").columnValue(new UUID(0, 1))).isEqualTo("id-" + new UUID(0, 1));
        assertThatThrownBy(() -> coded.attribute("parent").columnValue(new Coded()))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("Coded.parent is not basic");
    }

    private static <T extends Titled> void keeps(Class<T> type, Supplier<T> make, Object... ids) {
        MappedEntity entity = Precept.of(unit.factory()).mapping().entity(type);
        unit.inTransaction(em -> {
            T parent = null;
            for (Object id : ids) {
                T node = make.get();
                entity.attribute("id").set(node, id);
                entity.attribute("parent").set(node, parent);
                em.persist(node);
                parent = node;
            }
        });
        unit.inTransaction(em -> {
            T last = em.find(type, ids[2]);
            last.title = "second";
            Trees.of(em, type).placeBefore(last, em.find(type, ids[1]));
        });
        unit.inTransaction(em -> {
            Trees<T> trees = Trees.of(em, type);
            assertThat(trees.verify()).isEmpty();
            assertThat(trees.branch(em.find(type, ids[0])).children())
                    .extracting(child -> child.node().title)
                    .containsExactly("second", "first");
            assertThat(Search.of(em, type).page("first", 0, 5).total()).isEqualTo(2);
            assertThat(Search.of(em, type).find("second"))
                    .singleElement()
                    .satisfies(hit -> assertThat(hit.score()).isPositive());
            assertThat(History.of(em, type, ids[2]).list())
                    .extracting(it -> it.values().get("title"))
                    .containsExactly("first", "second", "second");
            em.remove(em.find(type, ids[0]));
        });
        assertThat(unit.sandbox().column("select word from " + entity.name() + "_words"))
                .isEmpty();
    }
}

package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Fields of the entity itself, each a map by language. */
@OnEveryDatabase
class TranslatedTextsTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Fruit.class, Shop.class);

    @Embeddable
    static class Label {
        int width;

        @Translatable
        Map<String, String> slogan = new HashMap<>();
    }

    @Entity(name = "Fruit")
    @Versioned
    @SoftDelete
    static class Fruit {
        @Id
        int id;

        @Translatable
        Map<String, String> name = new HashMap<>();

        @Translatable(fallback = "de")
        @Column(length = 1000)
        Map<String, String> story = new HashMap<>();

        Label label = new Label();

        Fruit() {}

        Fruit(int id, Map<String, String> name, Map<String, String> story) {
            this.id = id;
            this.name.putAll(name);
            this.story.putAll(story);
        }
    }

    @Entity(name = "Shop")
    static class Shop {
        @Id
        int id;

        @Translatable(ShopText.class)
        Map<String, ShopText> texts = new HashMap<>();
    }

    @Entity(name = "ShopText")
    static class ShopText extends Translation<Shop> {
        String name;
        String motto;
    }

    @Entity
    static class Plain {
        @Id
        int id;

        @Translatable
        String name;
    }

    @BeforeEach
    void store() {
        unit.persist(
                new Fruit(1, Map.of("en", "Apple", "de", "Apfel", "de-CH", "Öpfel"), Map.of("de", "Rot")),
                new Fruit(2, Map.of("en", "Pear", "de", "Birne"), Map.of("de", "Süß", "en", "x".repeat(900))),
                new Fruit(3, Map.of("en", "Date"), Map.of()));
    }

    private static List<String> texts(String path, String language) {
        return unit.fromTransaction(em -> {
            List<String> texts = em.createQuery(
                            "select translated(f, :path, :language) from Fruit f order by f.id", String.class)
                    .setParameter("path", path)
                    .setParameter("language", language)
                    .getResultList();
            assertThat(em.createQuery("select f from Fruit f order by f.id", Fruit.class)
                            .getResultList())
                    .map(fruit -> Translations.text(em, fruit, path, language).orElse(null))
                    .isEqualTo(texts);
            return texts;
        });
    }

    @Test
    void eachFieldFallsBackByItselfInJavaAndInJpql() {
        assertThat(texts("name", "de-CH")).containsExactly("Öpfel", "Birne", "Date");
        assertThat(texts("story", "de-CH")).containsExactly("Rot", "Süß", null);
        assertThat(texts("story", "en")).containsExactly("Rot", "x".repeat(900), null);
        assertThat(texts("name", "x'; --")).isEqualTo(texts("name", null)).containsExactly("Apple", "Pear", "Date");
    }

    @Test
    void soDoesEachFieldOfATranslation() {
        Shop shop = new Shop();
        shop.texts.putAll(Map.of("en", new ShopText(), "de", new ShopText()));
        shop.texts.get("en").name = "Shop";
        shop.texts.get("en").motto = "Fresh";
        shop.texts.get("de").name = "Laden";
        unit.persist(shop);
        assertThat(unit.list(
                        "select translated(s, 'texts.name', 'de'), translated(s, 'texts.motto', 'de') from Shop s",
                        Object[].class))
                .containsExactly(new Object[] {"Laden", "Fresh"});
        unit.inTransaction(em -> assertThat(Translations.text(em, em.getReference(Shop.class, 0), "texts.motto", "de"))
                .contains("Fresh"));
    }

    @Test
    void queriesAndOrdersInOneStatement() {
        assertThat(unit.sqlOf(em -> assertThat(em.createQuery("""
                        select f.id from Fruit f where translated(f, 'name', :language) not like 'A%'
                        order by translated(f, 'name', :language) desc""", Integer.class)
                                .setParameter("language", "de")
                                .getResultList())
                        .containsExactly(3, 2)))
                .hasSize(1);
    }

    @Test
    void aListTakesOneStatementAndOneForEachField() {
        unit.persist(IntStream.range(10, 210)
                .mapToObj(id -> new Fruit(id, Map.of("en", "Nut"), Map.of()))
                .toArray());
        unit.sandbox().forget();
        assertThat(unit.list("select f from Fruit f", Fruit.class))
                .hasSize(203)
                .allMatch(fruit -> fruit.name.containsKey("en"));
        assertThat(unit.sandbox().sql()).hasSize(4);
    }

    @Test
    void theyAreMergedVersionedAndRestoredWithTheirOwner() {
        Fruit detached = unit.find(Fruit.class, 3);
        detached.name.put("de", "Dattel");
        detached.label.slogan.put("en", "Sweet");
        unit.inTransaction(em -> em.merge(detached));
        unit.inTransaction(em -> em.createQuery("delete from Fruit").executeUpdate());
        unit.inTransaction(em -> Trash.of(em).restore(Fruit.class, 3));
        assertThat(texts("name", "de")).containsExactly("Dattel");
        assertThat(texts("label.slogan", "de")).containsExactly("Sweet");
        unit.inTransaction(em -> History.of(em, Fruit.class, 3).revert(1));
        assertThat(unit.sandbox().column("select name from Fruit_name where Fruit_id = 3"))
                .containsExactly("Date");
    }

    @Test
    void explainsWrongUse() {
        assertThatThrownBy(() -> unit.check(Plain.class)).hasMessageContaining("Declare it as a Map<String, String>");
        assertThatThrownBy(() -> texts("nmae", "de"))
                .hasMessageContaining("Fruit has no translated text 'nmae'. It has [label.slogan, name, story].");
    }
}

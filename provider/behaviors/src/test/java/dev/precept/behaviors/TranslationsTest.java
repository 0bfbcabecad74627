package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class TranslationsTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Product.class, Topic.class);

    @Entity(name = "Product")
    static class Product {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Translatable(ProductText.class)
        Map<String, ProductText> texts = new HashMap<>();

        Product with(String language, String name) {
            ProductText text = new ProductText();
            text.name = name;
            texts.put(language, text);
            return this;
        }
    }

    @Entity(name = "ProductText")
    static class ProductText extends Translation<Product> {
        String name;

        @Slug(from = "name", uniquePer = "language")
        String slug;
    }

    @Entity(name = "Topic")
    @SoftDelete
    static class Topic {
        @Id
        int id;

        @Translatable(value = TopicText.class, fallback = "fr")
        Map<String, TopicText> texts = new HashMap<>(Map.of("fr", new TopicText(), "it", new TopicText()));
    }

    @Entity(name = "TopicText")
    static class TopicText extends Translation<Topic> {
        String name;
    }

    private final Product apple =
            new Product().with("en", "Apple").with("de", "Apfel").with("de-CH", "Öpfel");
    private final Product onion = new Product().with("en", "Onion").with("de", "Zwiebel");
    private final Product plum = new Product().with("en", "Plum");
    private final Product nameless = new Product();

    @BeforeEach
    void store() {
        unit.persist(apple, onion, plum, nameless, new Topic());
    }

    private static List<String> names(String language) {
        return unit.fromTransaction(em -> em.createQuery(
                        "select t.name from Product p left join p.texts t on inLanguage(t, :language) order by p.id",
                        String.class)
                .setParameter("language", language)
                .getResultList());
    }

    @Test
    void fallsBackFromRegionToLanguageToFallback() {
        assertThat(names("de-CH")).containsExactly("Öpfel", "Zwiebel", "Plum", null);
        assertThat(names("de_AT")).containsExactly("Apfel", "Zwiebel", "Plum", null);
        assertThat(names("x'; --" + "-y".repeat(500)))
                .isEqualTo(names(null))
                .containsExactly("Apple", "Onion", "Plum", null);
        unit.inTransaction(em -> {
            var texts = Translations.of(em, ProductText.class);
            assertThat(texts.get(em.find(Product.class, onion.id), "de-CH"))
                    .get()
                    .extracting(text -> text.name)
                    .isEqualTo("Zwiebel");
            assertThat(texts.get(em.find(Product.class, nameless.id), "de")).isEmpty();
        });
    }

    @Test
    void queriesAndOrdersByTranslatedValuesInOneStatement() {
        assertThat(unit.sqlOf(
                        em -> assertThat(em.createQuery("""
                        select p from Product p join p.texts t
                        where inLanguage(t, 'de') and t.name not like 'A%' order by t.name""", Product.class).getResultList())
                                .extracting(product -> product.id)
                                .containsExactly(plum.id, onion.id)))
                .hasSize(1);
    }

    @Test
    void aListInOneLanguageTakesTwoStatements() {
        assertThat(unit.sqlOf(em -> {
                    List<Product> products = em.createQuery("select p from Product p order by p.id", Product.class)
                            .getResultList();
                    assertThat(Translations.of(em, ProductText.class)
                                    .getAll(products, "de")
                                    .values())
                            .extracting(text -> text.name)
                            .containsExactly("Apfel", "Zwiebel", "Plum");
                }))
                .hasSize(2);
    }

    @Test
    void theMapAddsReplacesAndRemoves() {
        unit.inTransaction(em -> {
            em.find(Product.class, plum.id).with("de", "Plum");
            em.find(Product.class, onion.id).with("de", "Bolle");
            em.find(Product.class, apple.id).texts.remove("de");
        });

        assertThat(names("de")).containsExactly("Apple", "Bolle", "Plum", null);
        assertThat(unit.list("select t.slug from ProductText t where t.name = 'Plum'", String.class))
                .containsExactly("plum", "plum");
    }

    @Test
    void aDetachedOwnerIsMergedWithNewLanguages() {
        plum.with("de", "Pflaume").with("fr", "Prune");
        unit.inTransaction(em -> {
            em.merge(plum);
            em.merge(new Product().with("en", "Pear").with("de", "Birne"));
        });

        assertThat(names("de")).containsExactly("Apfel", "Zwiebel", "Pflaume", null, "Birne");
        assertThat(names("fr")).containsExactly("Apple", "Onion", "Prune", null, "Pear");
    }

    @Test
    void theyGoWithTheirOwnerAlsoInBulk() {
        unit.inTransaction(em -> em.remove(em.find(Product.class, apple.id)));
        unit.inTransaction(em -> em.createQuery("delete from Product").executeUpdate());

        assertThat(unit.sandbox().column("select id from ProductText")).isEmpty();
    }

    @Test
    void theyAreHiddenAndRestoredWithASoftDeletedOwner() {
        for (Consumer<EntityManager> delete : List.<Consumer<EntityManager>>of(
                em -> em.remove(em.find(Topic.class, 0)),
                em -> em.createQuery("delete from Topic").executeUpdate())) {
            unit.inTransaction(delete);
            assertThat(unit.list("select t from TopicText t", TopicText.class)).isEmpty();
            unit.inTransaction(
                    em -> assertThat(Trash.of(em).restore(Topic.class, 0).texts).containsOnlyKeys("fr", "it"));
        }
        unit.inTransaction(em -> em.find(Topic.class, 0).texts.put("it", new TopicText()));
        unit.inTransaction(em -> em.createQuery("delete from TopicText t where t.language = 'fr'")
                .executeUpdate());
        assertThat(unit.list("select t.language from TopicText t", String.class))
                .containsExactly("it");

        unit.inTransaction(em -> Trash.of(em).purge(Topic.class, 0));
        assertThat(unit.sandbox().column("select id from TopicText")).isEmpty();
    }

    @Test
    void aFixtureMustStateTheLanguage(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("pear.yaml"), "Product: [{texts: {de: {name: Birne}}}]");

        assertThatThrownBy(() -> Fixtures.of(unit.factory()).load(file))
                .hasMessageContaining("A translation in Product.texts has no language.");
    }

    @Test
    void racersAddTheirLanguages() {
        Unit.race(
                3,
                thread -> unit.inTransaction(
                        em -> unit.findToChange(em, Product.class, plum.id).with("l" + thread, "Plum")));

        unit.inTransaction(
                em -> assertThat(em.find(Product.class, plum.id).texts).containsOnlyKeys("en", "l0", "l1", "l2"));
    }
}

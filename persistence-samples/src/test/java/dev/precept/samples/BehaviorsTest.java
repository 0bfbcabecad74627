package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.behaviors.History;
import dev.precept.behaviors.Revision;
import dev.precept.behaviors.Slug;
import dev.precept.behaviors.SoftDelete;
import dev.precept.behaviors.Translatable;
import dev.precept.behaviors.Translation;
import dev.precept.behaviors.Translations;
import dev.precept.behaviors.Trash;
import dev.precept.behaviors.Versioned;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Slugs, soft delete, history and translations. */
class BehaviorsTest extends Recipe {

    @Entity(name = "Post")
    static class Post {
        @Id
        int id;

        String blog = "food";
        String title = "Crème brûlée";

        // begin slug
        @Slug(from = "title", uniquePer = "blog", follow = true)
        @Column(length = 80)
        String slug;
        // end slug
    }

    @Entity(name = "Team")
    @SoftDelete
    static class Team {
        @Id
        int id;
    }

    @Entity(name = "Article")
    @Versioned(exclude = "views")
    static class Article {
        @Id
        int id;

        String title = "First";
        int views;

        @ElementCollection
        Set<String> tags = new HashSet<>();
    }

    @Entity(name = "Fruit")
    static class Fruit {
        @Id
        int id;

        @Translatable
        Map<String, String> name = new HashMap<>();
    }

    @Entity(name = "Product")
    static class Product {
        @Id
        int id;

        @Translatable(value = ProductText.class, fallback = "en")
        Map<String, ProductText> texts = new HashMap<>();
    }

    @Entity(name = "ProductText")
    static class ProductText extends Translation<Product> {
        String name;

        @Slug(from = "name", uniquePer = "language")
        String slug;
    }

    @Test
    void aSlugIsMadeFromTheTitle() {
        start(Post.class);
        store(new Post());
        assertThat(column("select slug from Post")).containsExactly("creme-brulee");
    }

    @Test
    void aRemovedEntityWaitsInTheTrash() {
        start(Team.class);
        store(new Team());
        factory.runInTransaction(em -> em.remove(em.find(Team.class, 0)));
        factory.runInTransaction(em -> assertThat(Trash.of(em).list(Team.class)).hasSize(1));
    }

    @Test
    void revisionsAreComparedAndRevertedTo() {
        start(Article.class);
        store(new Article());
        int id = 0;
        factory.runInTransaction(em -> em.find(Article.class, id).tags.add("news"));

        factory.runInTransaction(em -> {
            // begin history
            History<Article> history = History.of(em, Article.class, id);
            List<Revision> all = history.list();
            Object title = history.get(2).values().get("title");
            List<Revision.Difference> changes = history.compare(1, 2);
            Article article = history.revert(1);
            // end history

            assertThat(all).hasSize(2);
            assertThat(title).isEqualTo("First");
            assertThat(changes).containsExactly(new Revision.Difference("tags", Set.of(), Set.of("news")));
            assertThat(article.tags).isEmpty();
        });
    }

    @Test
    void aTextFallsBackToAnotherLanguage() {
        start(Fruit.class);

        factory.runInTransaction(em -> {
            Fruit fruit = new Fruit();
            em.persist(fruit);
            // begin texts
            fruit.name.put("en", "Apple");
            fruit.name.put("de", "Apfel");
            String name = Translations.text(em, fruit, "name", "de-CH").orElseThrow();

            List<Fruit> sorted = em.createQuery("from Fruit f order by translated(f, 'name', :language)", Fruit.class)
                    .setParameter("language", "de-CH")
                    .getResultList();
            // end texts

            assertThat(name).isEqualTo("Apfel");
            assertThat(sorted).containsExactly(fruit);
        });
    }

    @Test
    void aTranslationHasBehaviorsOfItsOwn() {
        start(Product.class);
        Product product = new Product();
        ProductText text = new ProductText();
        text.name = "Grüner Apfel";
        product.texts.put("de", text);
        store(product);
        assertThat(column("select slug from ProductText")).containsExactly("gruner-apfel");
    }
}

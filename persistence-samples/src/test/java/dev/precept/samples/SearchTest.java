package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.behaviors.DistanceUnit;
import dev.precept.behaviors.GeoPoint;
import dev.precept.behaviors.Geographical;
import dev.precept.behaviors.IndexedFile;
import dev.precept.behaviors.Places;
import dev.precept.behaviors.Search;
import dev.precept.behaviors.Searchable;
import dev.precept.repository.Page;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Finding entities by their words, and by where they are. */
class SearchTest extends Recipe {

    @Entity(name = "Article")
    @Searchable(
            fields = {"title", "body"},
            weights = {3, 1})
    static class Article {
        @Id
        @GeneratedValue
        Long id;

        String title;
        String body;
        boolean published;
    }

    @Entity(name = "Note")
    @Searchable(fields = "body", deferred = true)
    static class Note {
        @Id
        long id = 1;

        String body = "A grey fox";
    }

    @Entity(name = "Hotel")
    @Geographical // or @Geographical(latitude = "fix.north", longitude = "fix.east")
    static class Hotel {
        @Id
        String name;

        int stars;
        Double latitude;
        Double longitude;
    }

    @Test
    void wordsAreRankedOrUsedAsACondition() {
        start(Article.class);
        store(article("The red fox", true), article("Woods", true), article("Dog", true), article("Draft", false));

        factory.runInTransaction(em -> {
            // begin words
            Page<Search.Hit<Article>> best =
                    Search.of(em, Article.class).where("e.published = ?", true).page("\"red fox\" -title:dog", 0, 20);

            List<Article> all = em.createQuery("from Article a where matches(a, :text)", Article.class)
                    .setParameter("text", "fox")
                    .getResultList();
            // end words

            assertThat(best.items()).extracting(hit -> hit.entity().title).containsExactly("The red fox", "Woods");
            assertThat(all).hasSize(4);
        });
    }

    @Test
    void aJobIndexesWhatWasDeferred() {
        start(Note.class);
        store(new Note());
        factory.runInTransaction(
                em -> assertThat(Search.of(em, Note.class).count("fox")).isZero());

        // begin pending
        int indexed;
        do {
            indexed = factory.callInTransaction(em -> Search.of(em, Note.class).indexPending(1000));
        } while (indexed > 0);
        // end pending

        factory.runInTransaction(
                em -> assertThat(Search.of(em, Note.class).count("fox")).isOne());
    }

    @Test
    void aFolderOfFilesIsSearched(@TempDir Path manuals) throws IOException {
        Files.writeString(manuals.resolve("pumps.txt"), "Check the torque.");
        Files.writeString(manuals.resolve("valves.txt"), "Mind the torque.");
        start(IndexedFile.class);

        factory.runInTransaction(em -> {
            // begin files
            IndexedFile.Outcome outcome = IndexedFile.update(em, manuals);
            List<Search.Hit<IndexedFile>> hits =
                    Search.of(em, IndexedFile.class).find("torque path:pumps");
            // end files

            assertThat(outcome.added()).isEqualTo(2);
            assertThat(hits).extracting(hit -> hit.entity().getPath()).containsExactly("pumps.txt");
        });
    }

    @Test
    void theNearestPlacesComeFirst() {
        start(Hotel.class);
        store(
                hotel("Louvre", 5, 48.8606, 2.3376),
                hotel("Hostel", 1, 48.8566, 2.3522),
                hotel("Lyon", 4, 45.764, 4.8357));

        factory.runInTransaction(em -> {
            // begin places
            GeoPoint paris = new GeoPoint(48.8566, 2.3522);
            Places<Hotel> hotels = Places.of(em, Hotel.class).where("e.stars >= ?", 4);
            List<Hotel> near = hotels.within(paris, 3, DistanceUnit.MILES);
            List<Hotel> five = hotels.nearest(paris, 5);
            double km = hotels.pointOf(five.get(0)).orElseThrow().distanceTo(paris, DistanceUnit.KILOMETERS);
            // end places

            assertThat(near).extracting(hotel -> hotel.name).containsExactly("Louvre");
            assertThat(five).extracting(hotel -> hotel.name).containsExactly("Louvre", "Lyon");
            assertThat(km).isBetween(1.1, 1.2);
        });
    }

    private static Article article(String title, boolean published) {
        Article article = new Article();
        article.title = title;
        article.body = "A red fox ran by.";
        article.published = published;
        return article;
    }

    private static Hotel hotel(String name, int stars, double latitude, double longitude) {
        Hotel hotel = new Hotel();
        hotel.name = name;
        hotel.stars = stars;
        hotel.latitude = latitude;
        hotel.longitude = longitude;
        return hotel;
    }
}

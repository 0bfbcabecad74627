package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.samples.music.Album;
import dev.precept.samples.music.Albums;
import jakarta.persistence.PersistenceConfiguration;
import org.junit.jupiter.api.Test;

/** Plain classes, mapped by {@code music.yaml}, with two of Precept's own annotations among it. */
class YamlMappingTest extends Recipe {

    @Test
    void theFileIsAllTheMapping() {
        factory = unit().mappingFile("dev/precept/samples/music.yaml")
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        store(new Album("Seasons", "Winter", "Autumn"));

        factory.runInTransaction(em -> {
            Album found = em.createNamedQuery("Album.byTrack", Album.class)
                    .setParameter("title", "Winter")
                    .getSingleResult();
            assertThat(found.trackIds()).containsExactly("AUTUMN", "WINTER");
            assertThat(Precept.of(em).repository(Album.class)).isInstanceOf(Albums.class);
        });
        assertThat(column("select a.title from albums a join Track t on t.on_album = a.id"))
                .containsExactly("Seasons", "Seasons");
    }
}

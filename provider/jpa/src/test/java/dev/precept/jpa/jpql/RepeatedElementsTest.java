package dev.precept.jpa.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.query.ResultMap;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A bag holds an element as often as it is stored, however other joins repeat its rows. */
@OnEveryDatabase
class RepeatedElementsTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Playlist.class, Song.class);

    @Entity(name = "Song")
    static class Song {
        @Id
        int id;

        String title;

        @ElementCollection
        Set<String> moods = new HashSet<>(Set.of("calm", "sad"));

        @ManyToMany(mappedBy = "songs")
        List<Playlist> playlists = new ArrayList<>();

        Song() {}

        Song(int id, String title) {
            this.id = id;
            this.title = title;
        }
    }

    @Embeddable
    record Wish(@ManyToOne Song song) {}

    @Entity(name = "Playlist")
    static class Playlist {
        @Id
        int id;

        @ManyToMany
        List<Song> songs = new ArrayList<>();

        @ElementCollection
        List<Wish> wishes = new ArrayList<>();

        @ElementCollection
        Set<String> tags = new HashSet<>(Set.of("a", "b", "c"));
    }

    @BeforeEach
    void store() {
        Song one = new Song(1, "Zulu");
        Song two = new Song(2, "Alpha");
        Playlist playlist = new Playlist();
        playlist.songs.addAll(List.of(one, two, one));
        playlist.wishes.addAll(List.of(new Wish(one), new Wish(one)));
        unit.persist(one, two, playlist);
    }

    private static Playlist fetched(String joins) {
        return unit.fromTransaction(em -> em.createQuery("select p from Playlist p " + joins, Playlist.class)
                .getSingleResult());
    }

    private static List<Integer> songs(String joins) {
        return fetched(joins).songs.stream().map(song -> song.id).toList();
    }

    @Test
    void besideAnotherJoin() {
        assertThat(songs("join fetch p.songs join p.tags t")).containsExactlyInAnyOrder(1, 1, 2);
        assertThat(songs("left join fetch p.songs join fetch p.tags t where t <> 'a'"))
                .containsExactlyInAnyOrder(1, 1, 2);
    }

    @Test
    void filteredAndSortedByItsVariable() {
        assertThat(songs("join fetch p.songs s join p.tags t where s.title = 'Zulu'"))
                .containsExactly(1, 1);
        assertThat(songs("join fetch p.songs s join p.tags t order by lower(s.title)"))
                .containsExactly(2, 1, 1);
    }

    @Test
    void aboveAnotherCollection() {
        assertThat(songs("join fetch p.songs s join fetch s.moods")).containsExactlyInAnyOrder(1, 1, 2);
        assertThat(fetched("join fetch p.songs s join fetch s.moods m where m = 'sad'").songs)
                .hasSize(3)
                .allMatch(song -> song.moods.equals(Set.of("sad")));
        assertThat(fetched("join fetch p.wishes w join fetch w.song s join fetch s.moods").wishes)
                .hasSize(2)
                .allMatch(wish -> wish.song().moods.size() == 2);
    }

    @Test
    void onTheInverseSideUnderALockAndAsMaps() {
        String jpql = "select s from Song s join fetch s.playlists p join fetch p.tags where s.id = 1";
        unit.inTransaction(em -> {
            assertThat(em.createQuery(jpql, ResultMap.class).getSingleResult().get("playlists"))
                    .asInstanceOf(LIST)
                    .hasSize(2);
            assertThat(em.createQuery(jpql, Song.class)
                            .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                            .getSingleResult()
                            .playlists)
                    .hasSize(2);
        });
    }
}

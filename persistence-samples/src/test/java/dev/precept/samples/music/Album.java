package dev.precept.samples.music;

import java.util.ArrayList;
import java.util.List;

/** A plain class, which {@code music.yaml} maps. */
public class Album {
    private Long id;
    private int version;
    private String title;
    private List<Track> tracks = new ArrayList<>();

    Album() {}

    public Album(String title, String... trackTitles) {
        this.title = title;
        for (String trackTitle : trackTitles) {
            tracks.add(new Track(this, trackTitle));
        }
    }

    public List<String> trackIds() {
        return tracks.stream().map(track -> track.id).toList();
    }
}

package dev.precept.samples.music;

class Track {
    String id;
    String title;
    Album album;

    Track() {}

    Track(Album album, String title) {
        this.album = album;
        this.title = title;
    }
}

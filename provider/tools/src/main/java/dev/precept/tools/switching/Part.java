package dev.precept.tools.switching;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One folder or archive, with those of its files that may matter. */
final class Part {
    /**
     * A file's content.
     *
     * @param path where it lies in its part, with slashes
     * @param place how a message names it
     * @param named whether the user gave this very file, so that it counts whatever it is called
     */
    @SuppressWarnings("ArrayRecordComponent") // It is neither changed nor compared.
    record Item(String path, String place, byte[] content, boolean named) {
        String fileName() {
            return path.substring(path.lastIndexOf('/') + 1);
        }
    }

    final String place;

    /** Whether it came along with the application. It may still be one of the application's modules. */
    boolean library;

    final List<Item> classes = new ArrayList<>();
    final List<Item> others = new ArrayList<>();

    /** The starts of its packages' names, which tell whose it is: {@code com/shop}. */
    final Set<String> owners = new HashSet<>();

    Part(String place, boolean library) {
        this.place = place;
        this.library = library;
    }

    /** Under a code host's name, it takes one word more to tell two owners apart. */
    static String ownerOf(String classPath) {
        String[] words = classPath.split("/", -1);
        int length = words.length > 1 && words[1].matches("github|gitlab") ? 3 : 2;
        return String.join("/", List.of(words).subList(0, Math.min(length, words.length - 1)));
    }
}

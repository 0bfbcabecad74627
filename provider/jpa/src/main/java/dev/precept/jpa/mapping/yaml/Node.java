package dev.precept.jpa.mapping.yaml;

import dev.precept.core.mistake.Mistake;
import dev.precept.jpa.yaml.Place;
import dev.precept.jpa.yaml.Value;
import dev.precept.jpa.yaml.YamlReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value of a mapping file, taken as what its key calls for.
 *
 * @param place where it starts, or where its key is
 */
record Node(Value value, Place place) {

    /** The one document of a file. Empty ones, as a closing {@code ---} makes, do not count. */
    static Node read(String file, String text) {
        Value found = Value.Scalar.of(null, new Place(file, 1));
        for (Value document : YamlReader.read(file, text, YamlReader.Content.SETTINGS, (place, mistake) -> {
            throw new Mistake(place + ":", mistake);
        })) {
            if (!document.isNull() && !found.isNull()) {
                throw of(document).mistake("A second document starts here.", "Give it a file of its own.");
            }
            found = document.isNull() ? found : document;
        }
        return of(found);
    }

    private static Node of(Value value) {
        return new Node(value, value.place());
    }

    boolean isNothing() {
        return value.isNull();
    }

    boolean isList() {
        return value instanceof Value.Items;
    }

    boolean isMap() {
        return value instanceof Value.Entries;
    }

    @Nullable
    String text() {
        return value instanceof Value.Scalar scalar ? scalar.text() : null;
    }

    /** Its text, without white space around it. */
    String requireText(String key) {
        String text = text();
        if (text == null) {
            throw mistake(
                    "'" + key + "' " + (isNothing() ? "has no value." : "takes a single value."),
                    isNothing() ? "Give it one, or remove it." : "Put it in quotes if it is text.");
        }
        return text.strip();
    }

    /** Its entries. Nothing counts as an empty map. */
    Map<String, Node> requireMap(String key) {
        if (!isMap() && !isNothing()) {
            throw mistake("'" + key + "' takes keys with values.", "Write each as 'key: value', indented below it.");
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        if (value instanceof Value.Entries map) {
            map.entries()
                    .forEach(one -> entries.put(
                            one.name(), new Node(one.value(), one.key().place())));
        }
        return entries;
    }

    /** Its items, or itself if it is no list. */
    List<Node> items() {
        return value instanceof Value.Items list
                ? list.items().stream().map(Node::of).toList()
                : List.of(this);
    }

    /** A map that has only this value. */
    Node under(String key) {
        return of(new Value.Entries(List.of(new Value.Entry(Value.Scalar.of(key, place), value)), null, place));
    }

    Mistake mistake(String problem, String remedy) {
        return new Mistake(place + ": " + problem, remedy);
    }
}

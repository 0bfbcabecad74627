package dev.precept.tools.switching;

import dev.precept.jpa.hibernate.HibernateSettings;
import dev.precept.jpa.yaml.Place;
import dev.precept.jpa.yaml.Value;
import dev.precept.jpa.yaml.YamlReader;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** Reads properties and YAML as Spring Boot does, and keeps their lines. The settings of all profiles are given. */
final class KeyFiles {
    /** What YAML 1.1, which Boot reads, has beside true and false. */
    private static final Map<String, String> FLAGS = Map.of("yes", "true", "on", "true", "no", "false", "off", "false");

    private static final int LONGEST_NAME = 1000;

    private KeyFiles() {}

    static List<Setting> properties(String text, String file) {
        List<Setting> settings = new ArrayList<>();
        Map<String, Setting> document = new LinkedHashMap<>();
        List<String> lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            String place = new Place(file, next + 1).toString();
            var entry = new StringBuilder(lines.get(next));
            boolean comment = entry.toString().stripLeading().matches("(?s)[#!].*");
            while (goesOn(lines.get(next++)) && !comment && next < lines.size()) {
                entry.append('\n').append(lines.get(next));
            }
            if (entry.toString().matches("[#!]---\\s*")) {
                settings.addAll(document.values());
                document.clear();
            }
            try {
                Properties one = HibernateSettings.parse(entry.toString());
                for (String name : one.stringPropertyNames()) {
                    document.put(name, new Setting(name, one.getProperty(name, ""), place));
                }
            } catch (IOException e) {
                throw new PersistenceException(place + ": " + e.getMessage() + ".", e);
            }
        }
        settings.addAll(document.values());
        return settings;
    }

    private static boolean goesOn(String line) {
        int end = line.length();
        while (end > 0 && line.charAt(end - 1) == '\\') {
            end--;
        }
        return (line.length() - end) % 2 == 1;
    }

    static List<Setting> yaml(String text, String file) {
        record Open(String name, Value value, Place place) {}
        Deque<Open> open = new ArrayDeque<>();
        documents(text, file).forEach(document -> open.add(new Open("", document, document.place())));
        List<Setting> settings = new ArrayList<>();
        while (!open.isEmpty()) {
            Open next = open.pop();
            if (next.value() instanceof Value.Scalar scalar) {
                String value = Objects.requireNonNullElse(scalar.text(), "");
                value = scalar.quoted() ? value : FLAGS.getOrDefault(value.toLowerCase(Locale.ROOT), value);
                settings.add(new Setting(next.name(), value, next.place().toString()));
            } else if (next.value() instanceof Value.Entries mapping
                    && next.name().length() < LONGEST_NAME) {
                for (int i = mapping.entries().size() - 1; i >= 0; i--) {
                    Value.Entry entry = mapping.entries().get(i);
                    String name = next.name().isEmpty() ? entry.name() : next.name() + "." + entry.name();
                    open.push(new Open(name, entry.value(), entry.key().place()));
                }
            }
        }
        return settings;
    }

    private static List<Value> documents(String text, String file) {
        List<String> mistakes = new ArrayList<>();
        List<Value> documents = YamlReader.read(
                file, text, YamlReader.Content.DATA, (place, mistake) -> mistakes.add(place + ": " + mistake));
        if (!mistakes.isEmpty()) {
            throw new PersistenceException(String.join(" ", mistakes));
        }
        return documents;
    }
}

package dev.precept.jpa.mapping.yaml;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.AnnotationValues;
import dev.precept.core.annotation.ClassNames;
import dev.precept.core.mistake.Mistake;
import dev.precept.mapping.Setting;
import java.lang.annotation.Repeatable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what orm.xml cannot say: any annotation from outside the standard, checked against its class. */
final class YamlAnnotations {
    /** Where an annotation is looked for by its simple name, before the file's own package. */
    static final List<String> PACKAGES = List.of(
            "dev.precept.mapping",
            "dev.precept.behaviors",
            "dev.precept.event",
            "dev.precept.type",
            "dev.precept.repository",
            "dev.precept.filter",
            "dev.precept.connection");

    private static final Pattern DASH = Pattern.compile("-(\\p{Ll})");

    private final @Nullable String defaultPackage;
    private final Function<String, @Nullable Class<?>> classes;
    private final boolean classesExist;

    YamlAnnotations(
            @Nullable String defaultPackage, Function<String, @Nullable Class<?>> classes, boolean classesExist) {
        this.defaultPackage = defaultPackage;
        this.classes = classes;
        this.classesExist = classesExist;
    }

    /** Reads a switch, which is on if it has no value. */
    static boolean isOn(String key, Node value) {
        String text = value.isNothing() ? "true" : value.requireText(key);
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw value.mistake("'" + key + "' cannot be '" + text + "'.", "Write true or false.");
        }
        return Boolean.parseBoolean(text);
    }

    Annotation setting(String name, Node value) {
        return new Annotation(
                Setting.class.getName(), Map.of("name", name, "value", value.requireText(name)), originOf(value));
    }

    /** The annotations of one entry: several if they can be repeated and it has a list. */
    List<Annotation> read(String name, Node value, boolean onClass) {
        Class<?> type = find(name, value);
        List<Annotation> all = new ArrayList<>();
        for (Node one : type.isAnnotationPresent(Repeatable.class) ? value.items() : List.of(value)) {
            boolean isSwitch = one.isNothing() || (one.text() != null && !hasValue(type));
            if (isSwitch && !isOn(name, one)) {
                throw one.mistake("A file cannot switch " + name + " off.", "Leave it out, here and on the class.");
            }
            Map<String, Object> members = isSwitch
                    ? Map.of()
                    : one.isMap() ? members(one.requireMap(name)) : Map.of("value", plain(name, one));
            Annotation.Origin origin = originOf(one);
            var values = new AnnotationValues(
                    origin,
                    className -> classesExist
                            ? ClassNames.load(className, origin, classes)
                            : AnnotationValues.Unloaded.class);
            try {
                all.addAll(
                        values.create(type, members, Annotation.EMPTY, onClass).withRepeated());
            } catch (Mistake e) {
                throw String.valueOf(e.getMessage()).contains(one.place().toString())
                        ? e
                        : new Mistake(one.place() + ":", String.valueOf(e.getMessage()));
            }
        }
        return all;
    }

    private Class<?> find(String name, Node place) {
        List<String> candidates = new ArrayList<>();
        PACKAGES.forEach(known -> candidates.add(known + "." + name));
        candidates.addAll(List.of(defaultPackage + "." + name, name, "jakarta.persistence." + name));
        for (String candidate : candidates) {
            Class<?> found = classes.apply(candidate);
            if (found != null && found.isAnnotation()) {
                if (found.getPackageName().equals("jakarta.persistence")) {
                    throw place.mistake(
                            "@" + found.getSimpleName() + " is a standard annotation.",
                            "Say it outside 'annotations', with the key that orm.xml has for it.");
                }
                return found;
            }
        }
        throw place.mistake(
                "There is no annotation '" + name + "'.",
                "Correct its name, or put its library on the class path. One that is neither Precept's nor in the file's package needs its full name.");
    }

    private static boolean hasValue(Class<?> type) {
        return List.of(type.getDeclaredMethods()).stream()
                .anyMatch(member -> member.getName().equals("value"));
    }

    /** Members may be written with hyphens, as all other keys are. */
    private static Map<String, Object> members(Map<String, Node> entries) {
        Map<String, Object> members = new LinkedHashMap<>();
        entries.forEach((key, value) -> {
            String name = DASH.matcher(key).replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
            if (members.put(name, plain(key, value)) != null) {
                throw value.mistake("'" + name + "' is given twice.", "Keep one.");
            }
        });
        return members;
    }

    private static Object plain(String key, Node value) {
        if (value.isList()) {
            return value.items().stream().map(item -> plain(key, item)).toList();
        }
        return value.isMap()
                ? members(value.requireMap(key))
                : value.text() != null ? value.text() : value.requireText(key);
    }

    private Annotation.Origin originOf(Node node) {
        return new Annotation.Origin(node.place().toString(), defaultPackage);
    }
}

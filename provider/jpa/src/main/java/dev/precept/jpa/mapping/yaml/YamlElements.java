package dev.precept.jpa.mapping.yaml;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.dbal.text.Spelling;
import dev.precept.dbal.text.TextFile;
import dev.precept.jpa.mapping.xml.Grammar;
import dev.precept.jpa.mapping.xml.MappingFile;
import dev.precept.jpa.xml.XmlElement;
import dev.precept.jpa.yaml.Place;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a YAML file into the elements of orm.xml, by the same grammar, so that it can say all that XML can. */
public final class YamlElements {
    private static final int MAX_BYTES = 8 << 20;
    private static final Set<String> NEUTRAL = Set.of("type", Forms.ANNOTATIONS, Forms.DESCRIPTION);

    private final IdentityHashMap<XmlElement, List<Annotation>> further = new IdentityHashMap<>();
    private final YamlAnnotations annotations;
    private final Mistakes mistakes;
    private boolean valid = true;

    private YamlElements(YamlAnnotations annotations, Mistakes mistakes) {
        this.annotations = annotations;
        this.mistakes = mistakes;
    }

    /**
     * Reads a file, noting its mistakes. Ends with a {@link Mistake} if it has any.
     *
     * @param classes finds a class by its full name, or gives null
     * @param classesExist whether a class that an annotation names must be found
     */
    public static MappingFile read(
            byte[] content,
            String name,
            Function<String, @Nullable Class<?>> classes,
            boolean classesExist,
            Mistakes mistakes)
            throws IOException {
        if (content.length > MAX_BYTES) {
            throw new Mistake("It is larger than 8 MB.", "Split it up.");
        }
        Node document = Node.read(name, TextFile.decode(content, StandardCharsets.UTF_8));
        Node packageName = document.requireMap("A mapping file").get("package");
        String defaultPackage = packageName == null ? "" : packageName.requireText("package");
        var reader = new YamlElements(
                new YamlAnnotations(defaultPackage.isEmpty() ? null : defaultPackage, classes, classesExist), mistakes);
        XmlElement root = reader.element(Forms.ROOT, Forms.ROOT, "The file", document, Map.of());
        if (!reader.valid) {
            throw Mistake.alreadyReported();
        }
        return MappingFile.of(root, reader.further, mistakes);
    }

    private XmlElement element(String name, String type, String label, Node node, Map<String, String> given) {
        Map<String, String> attributes = new HashMap<>(given);
        List<XmlElement> children = new ArrayList<>();
        List<Annotation> own = new ArrayList<>();
        List<String> keys = Forms.keysOf(type);
        List<String> values = Forms.valuesOf(type);
        node.requireMap(name)
                .forEach((key, value) -> attempt(value, () -> {
                    requireKnown(key, keys, value, label + " has no key");
                    if (values.contains(key)) {
                        attributes.put(key, value.requireText(key));
                    } else if (key.equals(Forms.ANNOTATIONS)) {
                        value.requireMap(key)
                                .forEach((annotation, members) -> attempt(
                                        members,
                                        () -> own.addAll(annotations.read(
                                                annotation, members, Forms.CLASSES.containsValue(type)))));
                    } else if (key.equals(Forms.SETTINGS)) {
                        value.requireMap(key).forEach((setting, text) -> own.add(annotations.setting(setting, text)));
                    } else if (!key.equals(Forms.KIND) && !key.equals(Forms.DESCRIPTION)) {
                        addChildren(key, Grammar.typeOfChild(type, key), value, children);
                    }
                }));
        XmlElement element = at(node, name, attributes, children, "");
        further.put(element, own);
        return element;
    }

    private void addChildren(String key, String type, Node value, List<XmlElement> children) {
        String managed = Forms.CLASSES.get(key);
        if (managed != null) {
            value.requireMap(key)
                    .forEach((name, body) -> attempt(
                            body,
                            () -> children.add(element(
                                    managed, managed, "The " + managed + " " + name, body, Map.of("class", name)))));
        } else if (key.equals(Forms.ATTRIBUTES)) {
            List<XmlElement> all = new ArrayList<>();
            value.requireMap(key).forEach((name, body) -> attempt(body, () -> all.add(attribute(name, body))));
            children.add(at(value, key, Map.of(), all, ""));
        } else if (key.equals("cascade")) {
            List<XmlElement> operations =
                    value.items().stream().map(YamlElements::cascade).toList();
            children.add(at(value, key, Map.of(), operations, ""));
        } else if (key.equals("entity-listeners")) {
            List<XmlElement> listeners = value.items().stream()
                    .map(item -> child("entity-listener", "entity-listener", item))
                    .toList();
            children.add(at(value, key, Map.of(), listeners, ""));
        } else if (Forms.isFlag(type)) {
            if (YamlAnnotations.isOn(key, value)) {
                children.add(at(value, key, Map.of(), List.of(), ""));
            }
        } else if (value.isList() && Grammar.isSingle(type)) {
            throw value.mistake("'" + key + "' takes no list.", "Give one.");
        } else {
            value.items().forEach(item -> attempt(item, () -> children.add(child(key, type, item))));
        }
    }

    private XmlElement child(String key, String type, Node value) {
        if (Grammar.takesText(type)) {
            // With no text, a collection is ordered by its id.
            String text = value.isNothing() && key.equals("order-by") ? "" : value.requireText(key);
            return at(value, key, Map.of(), List.of(), text);
        }
        String shorthand = Forms.shorthandOf(type);
        if (value.text() == null || shorthand == null) {
            return element(key, type, "'" + key + "'", value, Map.of());
        }
        String text = value.requireText(key);
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            throw value.mistake(
                    "A single value after '" + key + "' is its " + shorthand + ", and not a switch.",
                    "Write {} for one with no details, or leave it out.");
        }
        return at(value, key, Map.of(shorthand, text), List.of(), "");
    }

    /** An attribute is the element that its kind names. One that only adds annotations keeps the mapping that it has. */
    private XmlElement attribute(String name, Node value) {
        Node whole = value.text() != null ? value.under(Forms.KIND) : value;
        Map<String, Node> body = whole.requireMap(name);
        Node stated = body.get(Forms.KIND);
        String kind = stated == null
                ? Forms.DEFAULT_KIND
                : stated.requireText(Forms.KIND).toLowerCase(Locale.ROOT).replace('_', '-');
        requireKnown(kind, Forms.kinds(), stated == null ? value : stated, "There is no kind of attribute");
        return element(
                kind,
                kind,
                "The " + kind + " attribute " + name,
                whole,
                NEUTRAL.containsAll(body.keySet())
                        ? Map.of("name", name, MappingFile.IMPLIED, "true")
                        : Map.of("name", name));
    }

    private static XmlElement cascade(Node item) {
        String operation = item.requireText("cascade").toLowerCase(Locale.ROOT);
        requireKnown(operation, Forms.cascades(), item, "There is no cascade");
        return at(item, "cascade-" + operation, Map.of(), List.of(), "");
    }

    private static XmlElement at(
            Node node, String name, Map<String, String> attributes, List<XmlElement> children, String text) {
        Place place = node.place();
        return new XmlElement(name, attributes, children, text, place.file(), place.line());
    }

    private static void requireKnown(String word, Collection<String> known, Node place, String lack) {
        if (!known.contains(word)) {
            throw place.mistake(
                    lack + " '" + word + "'." + Spelling.suggestion(word, known),
                    "Write one of " + String.join(", ", known) + ".");
        }
    }

    private void attempt(Node place, Runnable step) {
        boolean done = mistakes.attempt(place.place().file(), step);
        valid &= done;
    }
}

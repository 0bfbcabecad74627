package dev.precept.jpa.yaml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Builds values from the events of the YAML library, which no other class of the provider names. The library's own tree
 * would recurse, and would guess at types.
 */
public final class YamlReader {
    private static final String STANDARD_TAG = "tag:yaml.org,2002:";
    private static final String TEXT_TAG = STANDARD_TAG + "str";
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    /** What a file holds. Either has limits, since aliases can make a few lines stand for more than memory holds. */
    public enum Content {
        /** Has no tags, only text for keys, and is small and shallow enough for recursion. */
        SETTINGS(250_000, 100, "The file has more than 250000 values or 100 levels. Split it up."),

        /** May have any size, but for what aliases repeat. */
        DATA(5_000_000, Integer.MAX_VALUE, "Aliases repeat more than 5000000 values.");

        private final int mostValues;
        private final int mostLevels;
        private final String excess;

        Content(int mostValues, int mostLevels, String excess) {
            this.mostValues = mostValues;
            this.mostLevels = mostLevels;
            this.excess = excess;
        }
    }

    private record Open(
            CollectionStartEvent start, @Nullable String tag, List<Value> children) {}

    private final String file;
    private final Content content;
    private final BiConsumer<Place, String> mistakes;
    private final List<Value> documents = new ArrayList<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<Anchor, Value> anchors = new HashMap<>();
    private long counted;
    private boolean tooLarge;

    private YamlReader(String file, Content content, BiConsumer<Place, String> mistakes) {
        this.file = file;
        this.content = content;
        this.mistakes = mistakes;
    }

    /**
     * The documents of a file; none if it cannot be read to its end.
     *
     * @param mistakes takes whole sentences, and may end the reading by throwing
     */
    public static List<Value> read(String file, String text, Content content, BiConsumer<Place, String> mistakes) {
        // With a smaller buffer, the time for one long value grows with the square of its length.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 1)
                .build();
        var reader = new YamlReader(file, content, mistakes);
        try {
            var parser = new ParserImpl(settings, new StreamReader(settings, text));
            while (!reader.tooLarge && parser.hasNext()) {
                reader.take(parser.next());
            }
            return reader.tooLarge ? List.of() : reader.documents;
        } catch (YamlEngineException e) {
            reader.reportSyntax(e, text);
            return List.of();
        }
    }

    private void reportSyntax(YamlEngineException fault, String text) {
        Place place = new Place(file, 1);
        String problem = fault.getMessage();
        if (fault instanceof ReaderException unreadable) {
            String before = text.substring(0, Math.max(0, text.indexOf(unreadable.getCodePoint())));
            place = new Place(file, (int) (before + ".").lines().count());
            problem = "it allows the character U+%1$04X only as \\u%1$04X within double quotes."
                    .formatted(unreadable.getCodePoint());
        } else if (fault instanceof MarkedYamlEngineException marked) {
            place = placeOf(marked.getProblemMark());
            PastedYaml pasted = PastedYaml.near(text, place.line()).orElse(null);
            if (pasted != null) {
                mistakes.accept(new Place(file, pasted.line()), pasted.problem() + " " + pasted.remedy());
                return;
            }
            Place start = placeOf(marked.getContextMark());
            String since = marked.getContextMark().isEmpty() || start.equals(place)
                    ? ""
                    : ", " + marked.getContext() + " that starts in line " + start.line();
            problem = marked.getProblem().strip() + since
                    + ". Indent with spaces, and put text in quotes if it has ': ' or starts with a sign such as { or @.";
        }
        mistakes.accept(place, "This is not valid YAML: " + problem);
    }

    private void take(Event event) {
        Place place = placeOf(event.getStartMark());
        if (event instanceof ScalarEvent scalar) {
            boolean literal = !scalar.isPlain()
                    || scalar.getTag().filter(TEXT_TAG::equals).isPresent();
            String text = !literal && NULLS.contains(scalar.getValue()) ? null : scalar.getValue();
            finish(scalar, new Value.Scalar(text, literal, begin(scalar.getTag(), place), place));
        } else if (event instanceof AliasEvent alias) {
            add(repeat(alias.getAlias(), place));
        } else if (event instanceof CollectionStartEvent start) {
            open.push(new Open(start, begin(start.getTag(), place), new ArrayList<>()));
        } else if (event instanceof CollectionEndEvent) {
            Open ended = open.pop();
            Place start = placeOf(ended.start().getStartMark());
            Value value = ended.start() instanceof MappingStartEvent
                    ? new Value.Entries(entries(ended.children()), ended.tag(), start)
                    : new Value.Items(ended.children(), ended.tag(), start);
            finish(ended.start(), value);
        }
    }

    /** Checks a value that is written out, and returns its local tag. */
    private @Nullable String begin(Optional<String> tag, Place place) {
        if (content == Content.SETTINGS) {
            count(1, open.size(), place);
            if (tag.isPresent() && !tag.get().equals(TEXT_TAG)) {
                mistakes.accept(
                        place, "The tag " + tag.get() + " has no meaning here. Remove it, or put the value in quotes.");
            }
        }
        return tag.filter(name -> !name.startsWith(STANDARD_TAG) && !name.equals("!"))
                .map(name -> name.replaceFirst("^!", ""))
                .orElse(null);
    }

    private Value repeat(Anchor anchor, Place place) {
        Value known = anchors.get(anchor);
        if (known == null) {
            mistakes.accept(
                    place,
                    "No complete value above has the anchor &" + anchor + ". Define it first, or remove the '*'.");
            return Value.Scalar.of(null, place);
        }
        count(1, open.size(), place);
        List<Value> level = List.of(known);
        for (int depth = open.size() + 1; !level.isEmpty(); depth++) {
            List<Value> below = new ArrayList<>();
            for (int i = 0; i < level.size() && !tooLarge; i++) {
                List<Value> parts = partsOf(level.get(i));
                count(parts.size(), parts.isEmpty() ? 0 : depth, place);
                below.addAll(parts);
            }
            level = below;
        }
        return known;
    }

    private static List<Value> partsOf(Value value) {
        if (!(value instanceof Value.Entries mapping)) {
            return value instanceof Value.Items list ? list.items() : List.of();
        }
        List<Value> parts = new ArrayList<>();
        for (Value.Entry entry : mapping.entries()) {
            parts.addAll(
                    entry.key() instanceof Value.Scalar ? List.of(entry.value()) : List.of(entry.key(), entry.value()));
        }
        return parts;
    }

    private void count(int values, int depth, Place place) {
        counted += values;
        if (counted > content.mostValues || depth > content.mostLevels) {
            tooLarge = true;
            mistakes.accept(place, content.excess);
        }
    }

    private void finish(NodeEvent start, Value value) {
        start.getAnchor().ifPresent(anchor -> anchors.put(anchor, value));
        add(value);
    }

    private void add(Value value) {
        (open.isEmpty() ? documents : open.element().children()).add(value);
    }

    /** Pairs keys with values. What a merge key brings gives way to the mapping's own keys. */
    private List<Value.Entry> entries(List<Value> children) {
        boolean data = content == Content.DATA;
        List<Value.Entry> entries = new ArrayList<>();
        List<Value> merged = new ArrayList<>();
        Map<String, Place> names = new HashMap<>();
        for (int i = 0; i < children.size(); i += 2) {
            Value.Entry entry = new Value.Entry(children.get(i), children.get(i + 1));
            Place place = entry.key().place();
            Value.Scalar key = entry.key() instanceof Value.Scalar scalar && scalar.text() != null ? scalar : null;
            if (key == null && !data) {
                mistakes.accept(place, "This key is no text. Put it in quotes.");
            } else if (key != null && entry.name().equals("<<") && !(data && key.quoted())) {
                merged.addAll(entry.value() instanceof Value.Items list ? list.items() : List.of(entry.value()));
                continue;
            }
            Place first = data && entry.name().isEmpty() ? null : names.putIfAbsent(entry.name(), place);
            if (first == null) {
                entries.add(entry);
            } else {
                mistakes.accept(
                        place, "'" + entry.name() + "' is already a key in line " + first.line() + ". Keep one.");
            }
        }
        for (Value source : merged) {
            if (source instanceof Value.Entries mapping) {
                mapping.entries().stream()
                        .filter(entry -> names.putIfAbsent(entry.name(), source.place()) == null)
                        .forEach(entries::add);
            } else if (!source.isNull()) {
                mistakes.accept(source.place(), "'<<' takes a mapping, such as *defaults.");
            }
        }
        return entries;
    }

    private Place placeOf(Optional<Mark> mark) {
        return new Place(file, mark.map(known -> known.getLine() + 1).orElse(1));
    }
}

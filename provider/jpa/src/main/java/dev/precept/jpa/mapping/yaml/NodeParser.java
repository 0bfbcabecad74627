package dev.precept.jpa.mapping.yaml;

import dev.precept.core.mistake.Mistake;
import dev.precept.dbal.text.PastedYaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds nodes from the events of the YAML library, which no other class names. Aliases count towards its limits. */
final class NodeParser {
    private static final int MAX_NODES = 250_000;
    private static final int MAX_DEPTH = 100;
    private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");
    private static final String MERGE = "<<";

    private final Map<String, Node> anchors = new HashMap<>();
    private final Parser parser;
    private final String text;
    private final String file;
    private int nodes;

    NodeParser(String text, String file) {
        LoadSettings settings = LoadSettings.builder()
                .setLabel(file)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        this.parser = new ParserImpl(settings, new StreamReader(settings, text));
        this.text = text;
        this.file = file;
    }

    /** The one document of the file. Empty ones, as a closing {@code ---} makes, do not count. */
    Node document() {
        Node found = new Node(null, null, null, file, 1);
        try {
            while (parser.hasNext()) {
                if (parser.next().getEventId() == Event.ID.DocumentStart) {
                    Node next = node(0);
                    if (!next.isNothing() && !found.isNothing()) {
                        throw next.mistake("A second document starts here.", "Give it a file of its own.");
                    }
                    found = next.isNothing() ? found : next;
                }
            }
        } catch (RuntimeException e) {
            throw e instanceof YamlEngineException ? invalid(e) : e;
        }
        return found;
    }

    private RuntimeException invalid(RuntimeException e) {
        long line = 1;
        String problem = e.getMessage();
        if (e instanceof ReaderException unreadable) {
            line += text.codePoints()
                    .limit(unreadable.getPosition())
                    .filter(c -> c == '\n')
                    .count();
        } else if (e instanceof MarkedYamlEngineException marked) {
            line += marked.getProblemMark().map(Mark::getLine).orElse(0);
            problem = marked.getProblem();
        }
        PastedYaml pasted = PastedYaml.near(text, (int) line).orElse(null);
        if (pasted != null) {
            return new Mistake(file + ", line " + pasted.line() + ": " + pasted.problem(), pasted.remedy());
        }
        return new Mistake(
                file + ", line " + line + ": This is not valid YAML: " + problem + ".",
                "Indent with spaces, and put text in quotes if it has ': ' or starts with a sign such as { or @.");
    }

    private Node node(int depth) {
        NodeEvent event = (NodeEvent) parser.next();
        Node place = new Node(
                null, null, null, file, event.getStartMark().map(Mark::getLine).orElse(0) + 1);
        if (event instanceof AliasEvent alias) {
            Node named = anchors.get(alias.getAlias().getValue());
            if (named == null) {
                throw place.mistake(
                        "No complete value above has the anchor &" + alias.getAlias() + ".",
                        "Define it before its first use.");
            }
            countAll(named, depth, place);
            return named;
        }
        count(depth, place);
        String tag = (event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag())
                .orElse("");
        if (!tag.isEmpty() && !tag.equals("tag:yaml.org,2002:str")) {
            throw place.mistake("The tag " + tag + " has no meaning here.", "Remove it, or put the value in quotes.");
        }
        Node node;
        if (event instanceof ScalarEvent scalar) {
            boolean nothing = scalar.isPlain() && tag.isEmpty() && NOTHING.contains(scalar.getValue());
            node = nothing ? place : new Node(scalar.getValue(), null, null, file, place.line());
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = new Node(null, list(depth + 1), null, file, place.line());
        } else {
            node = new Node(null, null, map(depth + 1), file, place.line());
        }
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        return node;
    }

    private List<Node> list(int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(depth));
        }
        parser.next();
        return items;
    }

    private Map<String, Node> map(int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Node key = node(depth);
            if (key.text() == null) {
                throw key.mistake("This key is no text.", "Put it in quotes.");
            }
            Node earlier = entries.put(key.text(), node(depth).at(key.line()));
            if (earlier != null) {
                throw key.mistake(
                        "'" + key.text() + "' is given in line " + earlier.line() + " already.",
                        "Keep one, or give it a list.");
            }
        }
        parser.next();
        Node merged = entries.remove(MERGE);
        if (merged != null) {
            merged.items().forEach(source -> source.requireMap(MERGE).forEach(entries::putIfAbsent));
        }
        return entries;
    }

    private void countAll(Node node, int depth, Node place) {
        count(depth, place);
        for (Node part :
                node.map() != null ? node.map().values() : node.list() != null ? node.list() : List.<Node>of()) {
            countAll(part, depth + 1, place);
        }
    }

    private void count(int depth, Node place) {
        nodes++;
        if (nodes > MAX_NODES || depth > MAX_DEPTH) {
            throw place.mistake(
                    "The file has more than " + MAX_NODES + " values or " + MAX_DEPTH + " levels.", "Split it up.");
        }
    }
}

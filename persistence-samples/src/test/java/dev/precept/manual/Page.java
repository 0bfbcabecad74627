package dev.precept.manual;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown file, as GitHub reads it. */
record Page(Path file, String text) {

    private static final Parser PARSER =
            Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    private static final Pattern FROM = Pattern.compile("<!-- from (\\S+) -->");

    /** A code block, with the place of its opening and closing fence among the page's lines. */
    record Block(String language, Optional<String> source, String code, int first, int last, int indent) {}

    static Page at(Path file) {
        return new Page(file, Checkout.read(file));
    }

    static List<Page> all() {
        return Checkout.files("(?!.*/src/).*\\.md").stream().map(Page::at).toList();
    }

    List<Block> blocks() {
        return nodes(FencedCodeBlock.class).map(Page::block).toList();
    }

    private static Block block(FencedCodeBlock block) {
        Matcher from = FROM.matcher(
                block.getPrevious() instanceof HtmlBlock html
                        ? html.getLiteral().strip()
                        : "");
        List<SourceSpan> lines = block.getSourceSpans();
        return new Block(
                block.getInfo(),
                from.matches() ? Optional.of(from.group(1)) : Optional.empty(),
                block.getLiteral(),
                lines.get(0).getLineIndex(),
                lines.get(lines.size() - 1).getLineIndex(),
                lines.get(0).getColumnIndex());
    }

    /** The page's text, with each block that names a source cut from it afresh. */
    String refreshed() {
        List<String> lines = new ArrayList<>(text.lines().toList());
        List<Block> blocks = new ArrayList<>(blocks());
        Collections.reverse(blocks);
        for (Block block : blocks) {
            if (block.source().isPresent()) {
                List<String> code = lines.subList(block.first() + 1, block.last());
                code.clear();
                excerpt(block).lines().forEach(line -> code.add((" ".repeat(block.indent()) + line).stripTrailing()));
            }
        }
        return String.join("\n", lines) + "\n";
    }

    String excerpt(Block block) {
        String source = block.source().orElseThrow();
        try {
            return Excerpt.of(source);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    place(block) + " cannot be cut from " + source + ". " + e.getMessage(), e);
        }
    }

    String place(Block block) {
        return this + ":" + (block.first() + 1);
    }

    List<String> links() {
        return Stream.concat(
                        nodes(Link.class).map(Link::getDestination),
                        nodes(Image.class).map(Image::getDestination))
                .toList();
    }

    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        nodes(Heading.class).forEach(heading -> {
            String slug = words(heading)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            String anchor = slug;
            for (int repeat = 1; !anchors.add(anchor); repeat++) {
                anchor = slug + "-" + repeat;
            }
        });
        return anchors;
    }

    private static String words(Node parent) {
        StringBuilder words = new StringBuilder();
        below(parent).forEach(node -> {
            if (node instanceof Text text) {
                words.append(text.getLiteral());
            } else if (node instanceof Code code) {
                words.append(code.getLiteral());
            }
        });
        return words.toString();
    }

    private <N extends Node> Stream<N> nodes(Class<N> kind) {
        return below(PARSER.parse(text)).filter(kind::isInstance).map(kind::cast);
    }

    private static Stream<Node> below(Node parent) {
        return Stream.iterate(parent.getFirstChild(), child -> child != null, Node::getNext)
                .flatMap(child -> Stream.concat(Stream.of(child), below(child)));
    }

    @Override
    public String toString() {
        return Checkout.name(file);
    }
}

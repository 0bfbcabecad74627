package dev.precept.jpa.xml;

import dev.precept.dbal.text.TextFile;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Builds a tree of elements with StAX. No DTD is read and no entity is expanded. */
final class XmlParser {

    private static final int MAX_MEGABYTES = 8;
    private static final int MAX_NODES = 250_000;
    private static final int MAX_DEPTH = 100;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

    private final String file;
    private final int skippedLines;

    private XmlParser(String file, int skippedLines) {
        this.file = file;
        this.skippedLines = skippedLines;
    }

    static XmlElement parse(InputStream in, String file) throws IOException {
        byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
        if (bytes.length > MAX_MEGABYTES << 20) {
            throw new PersistenceException(
                    file + " is larger than " + MAX_MEGABYTES + " MB. Split it into several files.");
        }
        String text = TextFile.decode(bytes, declaredEncoding(bytes));
        // XML allows nothing before its declaration, but a blank line there is a common slip with only one meaning.
        String document = text.stripLeading();
        String blank = text.substring(0, text.length() - document.length());
        return new XmlParser(file, blank.length() - blank.replace("\n", "").length()).parse(document);
    }

    private static Charset declaredEncoding(byte[] bytes) throws IOException {
        Matcher declared = DECLARED_ENCODING.matcher(
                new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        // A declaration that could be read byte by byte is not in UTF-16, whatever it claims.
        if (!declared.lookingAt() || declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            return StandardCharsets.UTF_8;
        }
        if (!Charset.isSupported(declared.group(1))) {
            throw new IOException("its encoding '" + declared.group(1) + "' is unknown. Save the file as UTF-8");
        }
        return Charset.forName(declared.group(1));
    }

    private XmlElement parse(String document) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(document));
            try {
                return root(reader);
            } finally {
                reader.close();
            }
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new PersistenceException(at(line) + "this is not well-formed XML. " + reason, e);
        } catch (MissingResourceException e) {
            // The JDK's parser has no text for this one of its errors.
            throw new PersistenceException(
                    file + " is not well-formed XML: its DOCTYPE holds an invalid character. Remove the DOCTYPE.", e);
        }
    }

    private XmlElement root(XMLStreamReader reader) throws XMLStreamException {
        List<XmlElement> roots = new ArrayList<>();
        Deque<Open> open = new ArrayDeque<>();
        int nodes = 0;
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                int line = reader.getLocation().getLineNumber();
                if (open.size() == MAX_DEPTH) {
                    throw new PersistenceException(at(line) + "elements are nested more than " + MAX_DEPTH + " deep.");
                }
                nodes += 1 + reader.getAttributeCount();
                if (nodes > MAX_NODES) {
                    throw new PersistenceException(at(line) + "there are more than " + MAX_NODES
                            + " elements and attributes. Split the file.");
                }
                open.push(new Open(
                        reader.getNamespaceURI(),
                        reader.getLocalName(),
                        attributes(reader),
                        new ArrayList<>(),
                        new StringBuilder(0),
                        line + skippedLines));
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                Open done = open.pop();
                List<XmlElement> siblings =
                        open.isEmpty() ? roots : open.element().children();
                if (open.isEmpty() || !isExtension(reader, open.element())) {
                    siblings.add(new XmlElement(
                            done.name(),
                            done.attributes(),
                            List.copyOf(done.children()),
                            done.text().toString().strip(),
                            file,
                            done.line()));
                }
            } else if ((reader.isCharacters() || event == XMLStreamConstants.CDATA) && !open.isEmpty()) {
                open.element().text().append(reader.getText());
            }
        }
        return roots.get(0);
    }

    /** Other specifications may add elements in namespaces of their own, which are none of a provider's business. */
    private static boolean isExtension(XMLStreamReader reader, Open parent) {
        return !isEmpty(reader.getNamespaceURI()) && !reader.getNamespaceURI().equals(parent.namespace());
    }

    private static Map<String, String> attributes(XMLStreamReader reader) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (isEmpty(reader.getAttributePrefix(i))) {
                attributes.put(
                        reader.getAttributeLocalName(i),
                        reader.getAttributeValue(i).strip());
            }
        }
        return Map.copyOf(attributes);
    }

    private static boolean isEmpty(@Nullable String text) {
        return text == null || text.isEmpty();
    }

    private String at(int line) {
        return file + ", line " + (line + skippedLines) + ": ";
    }

    private record Open(
            @Nullable String namespace,
            String name,
            Map<String, String> attributes,
            List<XmlElement> children,
            StringBuilder text,
            int line) {}
}

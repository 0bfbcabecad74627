package dev.precept.dbal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** A folder or a jar, perhaps within other jars. Nothing is cached, because a jar may be rewritten under its name. */
public final class Archive {
    /** No more than this is handed over as bytes. It is above the limit of every reader, which then refuses the file. */
    public static final int MAX_FILE_BYTES = 9 << 20;

    private static final String INSIDE = "!/";

    private final URL url;

    /** Whether the URL is known to name a folder, and so must not be taken for a jar. */
    private final boolean isFolder;

    /** Takes a file by its path within the archive. */
    @FunctionalInterface
    public interface Reader {
        void read(String path, InputStream content) throws IOException;
    }

    public Archive(URL url) {
        this(url, false);
    }

    private Archive(URL url, boolean isFolder) {
        this.url = url;
        this.isFolder = isFolder;
    }

    /** A folder, also one in a jar. Reading it fails where its files cannot be listed. */
    public static Archive ofFolder(URL url) {
        return new Archive(url, true);
    }

    /** The content of the file at a path, or null if there is none. */
    public byte @Nullable [] read(String path) throws IOException {
        Path folder = folder();
        if (folder != null) {
            Path file = folder.resolve(path);
            return Files.isRegularFile(file) ? contentOf(file) : null;
        }
        List<byte[]> found = new ArrayList<>();
        forEach(path::equals, found::add);
        return found.isEmpty() ? null : found.get(0);
    }

    /** Hands over the content of each file whose path within this archive is wanted. */
    public void forEach(Predicate<String> wanted, Consumer<byte[]> reader) throws IOException {
        open(wanted, (path, content) -> reader.accept(content.readNBytes(MAX_FILE_BYTES)));
    }

    /** The same for files of any size. */
    public void open(Predicate<String> wanted, Reader reader) throws IOException {
        Path folder = folder();
        if (folder != null) {
            readFolder(folder, wanted, reader);
        } else if (url.getProtocol().equals("file")) {
            readJar(pathOf(url.toString()), List.of(), wanted, reader);
        } else if (url.toString().startsWith("jar:file:")) {
            List<String> steps = List.of(url.getFile().split(INSIDE));
            List<String> inner = steps.stream().skip(1).map(Archive::decode).toList();
            readJar(pathOf(steps.get(0)), inner, wanted, reader);
        } else {
            readConnection(wanted, reader);
        }
    }

    @Override
    public String toString() {
        return url.toString();
    }

    private @Nullable Path folder() {
        // A module that is linked into a run-time image is a folder of the jrt file system.
        if (!url.getProtocol().equals("file") && !url.getProtocol().equals("jrt")) {
            return null;
        }
        Path path = pathOf(url.toString());
        return isFolder || Files.isDirectory(path) ? path : null;
    }

    private static void readFolder(Path folder, Predicate<String> wanted, Reader reader) throws IOException {
        try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            // Sorted, so that the order of classes, and with it the generated schema, is the same on every machine.
            for (Path file : walk.sorted().toList()) {
                String path = folder.relativize(file).toString().replace('\\', '/');
                if (wanted.test(path) && Files.isRegularFile(file)) {
                    try (InputStream in = Files.newInputStream(file)) {
                        reader.read(path, in);
                    }
                }
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static byte[] contentOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_FILE_BYTES);
        }
    }

    private static void readJar(Path file, List<String> steps, Predicate<String> wanted, Reader reader)
            throws IOException {
        try (var jar = new ZipFile(file.toFile())) {
            ZipEntry nested = steps.isEmpty() ? null : jar.getEntry(steps.get(0));
            if (nested == null || nested.isDirectory()) {
                readEntries(jar, prefixOf(steps), wanted, reader);
                return;
            }
            try (var in = new ZipInputStream(jar.getInputStream(nested))) {
                readStream(in, steps.subList(1, steps.size()), wanted, reader);
            }
        }
    }

    private void readConnection(Predicate<String> wanted, Reader reader) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        if (connection instanceof JarURLConnection inJar) {
            String entry = inJar.getEntryName();
            try (ZipFile jar = inJar.getJarFile()) {
                readEntries(jar, prefixOf(entry == null ? List.of() : List.of(entry)), wanted, reader);
            }
            return;
        }
        // An application server's virtual file system gives a stream that is already a zip stream.
        try (InputStream in = connection.getInputStream();
                ZipInputStream zip = in instanceof ZipInputStream given ? given : new ZipInputStream(in)) {
            if (isFolder && !(in instanceof ZipInputStream)) {
                throw new IOException("the folder " + url + " cannot be listed. Use a location that starts with file:");
            }
            readStream(zip, List.of(), wanted, reader);
        }
    }

    private static void readEntries(ZipFile jar, String prefix, Predicate<String> wanted, Reader reader)
            throws IOException {
        for (ZipEntry entry : Collections.list(jar.entries())) {
            if (isWanted(entry, prefix, wanted)) {
                try (InputStream in = jar.getInputStream(entry)) {
                    reader.read(entry.getName().substring(prefix.length()), in);
                }
            }
        }
    }

    private static void readStream(ZipInputStream zip, List<String> steps, Predicate<String> wanted, Reader reader)
            throws IOException {
        String prefix = prefixOf(steps);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (!steps.isEmpty() && !entry.isDirectory() && entry.getName().equals(steps.get(0))) {
                try (var nested = new ZipInputStream(zip)) {
                    readStream(nested, steps.subList(1, steps.size()), wanted, reader);
                }
                return;
            }
            if (isWanted(entry, prefix, wanted)) {
                reader.read(entry.getName().substring(prefix.length()), zip);
            }
        }
    }

    private static boolean isWanted(ZipEntry entry, String prefix, Predicate<String> wanted) {
        String name = entry.getName();
        return !entry.isDirectory() && name.startsWith(prefix) && wanted.test(name.substring(prefix.length()));
    }

    private static String prefixOf(List<String> steps) {
        var prefix = new StringBuilder();
        for (String step : steps) {
            if (!step.isEmpty()) {
                prefix.append(step).append(step.endsWith("/") ? "" : "/");
            }
        }
        return prefix.toString();
    }

    /** Class loaders differ in whether they escape spaces and accents in a URL. */
    private static Path pathOf(String fileUrl) {
        try {
            return Path.of(new URI(fileUrl));
        } catch (URISyntaxException | IllegalArgumentException e) {
            return new java.io.File(decode(fileUrl.substring("file:".length()))).toPath();
        }
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}

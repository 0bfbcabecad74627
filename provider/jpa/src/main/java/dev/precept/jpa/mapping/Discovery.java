package dev.precept.jpa.mapping;

import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.dbal.archive.Archive;
import dev.precept.dbal.text.TextFile;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.hibernate.HibernateUse;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.xml.MappingFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a unit's mapping files, and the class files that may be managed, without loading a class. */
final class Discovery {
    private static final String DEFAULT_FILE = "META-INF/orm.xml";

    private final MappingSources sources;
    private final ClassPath classPath;
    private final Mistakes mistakes;
    private final List<byte[]> seenFiles = new ArrayList<>();
    private final List<MappingFile> files = new ArrayList<>();
    private final Map<String, ClassFile> candidates = new LinkedHashMap<>();

    Discovery(MappingSources sources, ClassPath classPath, Mistakes mistakes) {
        this.sources = sources;
        this.classPath = classPath;
        this.mistakes = mistakes;
    }

    private interface Reading {
        void run() throws IOException;
    }

    List<MappingFile> mappingFiles(Findings findings) {
        for (URL url : archives(true)) {
            String name = inside(url, DEFAULT_FILE);
            attempt(name, () -> addFile(new Archive(url).read(DEFAULT_FILE), name));
        }
        for (String name : sources.mappingFiles()) {
            if (HibernateUse.refusesMappingFile(name.strip(), findings)) {
                continue;
            }
            attempt(
                    name,
                    () -> addFile(listedFile(name.strip().replace('\\', '/').replaceFirst("^/", "")), name));
        }
        return files;
    }

    Collection<ClassFile> candidates(Findings findings) {
        for (Class<?> type : sources.classes()) {
            attempt(type.getName(), () -> addListed(type.getName()));
        }
        for (String name : sources.classNames()) {
            attempt(name, () -> addListed(name));
        }
        for (URL url : archives(sources.scanRoot())) {
            attempt(
                    url.toString(),
                    () -> new Archive(url)
                            .forEach(
                                    path -> !HibernateUse.refusesMappingFile(path, findings) && isClass(path),
                                    bytes -> addScanned(bytes, url)));
        }
        return candidates.values();
    }

    private List<URL> archives(boolean withRoot) {
        List<URL> urls = new ArrayList<>(sources.jarFiles());
        if (withRoot && sources.root() != null) {
            urls.add(0, sources.root());
        }
        return urls;
    }

    /** The unit's own file comes before one of the same name elsewhere on the class path. */
    private byte[] listedFile(String name) throws IOException {
        byte[] own = sources.root() == null ? null : new Archive(sources.root()).read(name);
        if (own != null) {
            return own;
        }
        URL url = sources.classLoader().getResource(name);
        if (url == null) {
            throw new Mistake(
                    "This mapping file was not found.", "Give its path on the class path, such as META-INF/shop.xml.");
        }
        try (InputStream in = TextFile.open(url)) {
            return in.readNBytes(Archive.MAX_FILE_BYTES);
        }
    }

    /** Reads a file once, though it may be both listed and found. */
    private void addFile(byte @Nullable [] content, String name) {
        if (content != null && seenFiles.stream().noneMatch(seen -> Arrays.equals(seen, content))) {
            seenFiles.add(content);
            files.add(MappingFiles.read(content, name, classPath, true, mistakes));
        }
    }

    private void addListed(String name) {
        ClassFile file = classPath.findFile(name);
        file = file != null ? file : classPath.findFile(name + ".package-info");
        if (file == null) {
            throw new Mistake(
                    "The unit lists this class, but its class file was not found.",
                    "Correct its name (a nested class is written Outer$Inner), or put it on the class path.");
        }
        candidates.putIfAbsent(file.className(), file);
    }

    private void addScanned(byte[] bytes, URL archive) {
        // Most classes never mention the API, and that is far cheaper to see than to parse them.
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (!text.contains("/persistence/") && !(text.contains("/package-info") && text.contains("org/hibernate/"))) {
            return;
        }
        try {
            ClassFile file = ClassFile.parse(bytes);
            classPath.remember(file);
            candidates.putIfAbsent(file.className(), file);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            mistakes.add(archive.toString(), "One of its class files is damaged: " + e + ".", "Build it again.");
        }
    }

    private static boolean isClass(String path) {
        return path.endsWith(".class") && !path.startsWith("META-INF/");
    }

    private static String inside(URL archive, String path) {
        return archive + (archive.toString().endsWith("/") ? "" : "!/") + path;
    }

    private void attempt(String place, Reading reading) {
        mistakes.attempt(place, () -> {
            try {
                reading.run();
            } catch (IOException e) {
                throw new Mistake("It cannot be read: " + e + ".", "Check that it exists and is whole.", e);
            }
        });
    }
}

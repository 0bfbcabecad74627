package dev.precept.tools.switching;

import dev.precept.tools.switching.Part.Item;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** Reads folders and archives, and the archives in them, as executable jars, wars and ears have. */
final class Parts {
    private static final int MOST_MEGABYTES = 16;
    private static final int DEEPEST_NESTING = 4;
    private static final Pattern ARCHIVE = Pattern.compile("(?i).*\\.(jar|war|ear|rar|sar)");
    private static final Pattern CONFIGURATION = Pattern.compile("(?i).*\\.(properties|ya?ml|xml)");
    private static final Pattern IN_LIBRARIES = Pattern.compile("(.*/)?(libs?|lib-provided|dependency)/.*");

    /** Hibernate itself, Precept, and what supports Hibernate only where it finds it. A shaded jar has them all. */
    private static final Pattern FRAMEWORKS = Pattern.compile("(.*/classes/|META-INF/versions/\\d+/)?(org/hibernate"
            + "|dev/precept/(core|dbal|jpa|spring|tools)|org/springframework/(orm|boot|data|batch|modulith)|com/querydsl"
            + "|com/zaxxer|io/micrometer|liquibase|ja(karta|vax)/persistence)/.*");

    /** A library's class that has none of these can neither use Hibernate nor matter to a mapping. */
    private static final List<String> SIGNS = List.of("hibernate", "/persistence/", "java/lang/Enum");

    private final List<Part> parts = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final Report report;

    Parts(Report report) {
        this.report = report;
    }

    private interface Opening {
        InputStream open() throws IOException;
    }

    List<Part> list() {
        return parts;
    }

    /** Reads a folder, an archive, or a single class or configuration file, unless it has been read. */
    void read(Path path, boolean library) {
        try {
            if (!seen.add(path.toRealPath())) {
                return;
            }
            String name = String.valueOf(path.getFileName());
            if (Files.isDirectory(path)) {
                folder(path, library);
            } else if (CONFIGURATION.matcher(name).matches() || name.endsWith(".class")) {
                Part part = start(path.toString(), library);
                var item = new Item(name, part.place, content(() -> Files.newInputStream(path)), true);
                (name.endsWith(".class") ? part.classes : part.others).add(item);
            } else if (!library || ARCHIVE.matcher(name).matches()) {
                archive(path, library);
            }
        } catch (IOException e) {
            fail(path.toString(), e);
        }
    }

    private Part start(String place, boolean library) {
        var part = new Part(place, library);
        parts.add(part);
        return part;
    }

    private void folder(Path root, boolean library) throws IOException {
        Part part = start(root.toString(), library);
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean hidden = String.valueOf(folder.getFileName()).startsWith(".") && !folder.equals(root);
                return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException fault) {
                if (!(fault instanceof FileSystemLoopException)) {
                    fail(file.toString(), fault);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        files.sort(null);
        for (Path file : files) {
            String path = root.relativize(file).toString().replace('\\', '/');
            if (ARCHIVE.matcher(path).matches()) {
                read(file, library || IN_LIBRARIES.matcher(path).matches());
            } else {
                take(part, path, file.toString(), () -> Files.newInputStream(file), 0);
            }
        }
    }

    /** Unlike a stream, the directory at its end gets past the script before an executable jar. */
    private void archive(Path file, boolean library) throws IOException {
        try (var zip = new ZipFile(file.toFile())) {
            Part part = start(file.toString(), library);
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            entries.sort(Comparator.comparing(ZipEntry::getName));
            for (ZipEntry entry : entries) {
                take(part, entry.getName(), part.place + "!/" + entry.getName(), () -> zip.getInputStream(entry), 1);
            }
        }
    }

    private void nested(Part part, InputStream content, int depth) throws IOException {
        if (depth > DEEPEST_NESTING) {
            throw new IOException("archives are nested more than " + DEEPEST_NESTING + " deep");
        }
        try (var zip = new Entries(content)) {
            ZipEntry entry = zip.getNextEntry();
            if (entry == null) {
                throw new ZipException("it has no entries");
            }
            for (; entry != null; entry = zip.getNextEntry()) {
                take(part, entry.getName(), part.place + "!/" + entry.getName(), zip::entry, depth);
            }
        } catch (IllegalArgumentException e) {
            throw new ZipException("an entry's name is not in UTF-8");
        }
    }

    private void take(Part part, String path, String place, Opening file, int depth) {
        try {
            if (FRAMEWORKS.matcher(path).matches() || path.startsWith("__MACOSX/")) {
                return;
            }
            if (ARCHIVE.matcher(path).matches()) {
                Part inner =
                        start(place, part.library || IN_LIBRARIES.matcher(path).matches());
                nested(inner, file.open(), depth + 1);
            } else if (path.endsWith(".class") && !path.endsWith("module-info.class")) {
                byte[] content = content(file);
                part.owners.add(Part.ownerOf(path));
                String text = part.library ? new String(content, StandardCharsets.ISO_8859_1) : "";
                if (!part.library || SIGNS.stream().anyMatch(text::contains)) {
                    part.classes.add(new Item(path, place, content, false));
                }
            } else if (ConfigFiles.mayMatter(path)) {
                part.others.add(new Item(path, place, content(file), false));
            }
        } catch (TooLarge e) {
            // Data of that size is no configuration, unless its name says so.
            if (!path.endsWith(".xml") || XmlFiles.isDescriptor(path)) {
                fail(place, e);
            }
        } catch (IOException e) {
            fail(place, e);
        }
    }

    private static byte[] content(Opening file) throws IOException {
        try (InputStream in = file.open()) {
            byte[] content = in.readNBytes((MOST_MEGABYTES << 20) + 1);
            if (content.length > MOST_MEGABYTES << 20) {
                throw new TooLarge();
            }
            return content;
        }
    }

    private void fail(String place, IOException fault) {
        String cause;
        if (fault instanceof ZipException || fault instanceof EOFException) {
            cause = "It is no jar, war or ear, or a damaged one (" + fault.getMessage() + ").";
        } else if (fault instanceof AccessDeniedException) {
            cause = "You are not allowed to read it.";
        } else {
            cause = "It cannot be read: " + fault.getMessage() + ".";
        }
        report.unreadable(place + ": " + cause);
    }

    private static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1L;

        TooLarge() {
            super("it is larger than " + MOST_MEGABYTES + " MB");
        }
    }

    /** An archive in another, whose entries can each be closed without closing it. */
    private static final class Entries extends ZipInputStream {
        Entries(InputStream archive) {
            super(archive);
        }

        InputStream entry() {
            return new FilterInputStream(this) {
                @Override
                public void close() {
                    // The next entry is read from the same stream.
                }
            };
        }
    }
}

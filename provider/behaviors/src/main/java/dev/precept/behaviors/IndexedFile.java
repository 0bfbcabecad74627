package dev.precept.behaviors;

import dev.precept.behaviors.search.TextFiles;
import dev.precept.behaviors.support.Statements;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A text file, so that a folder can be searched like any entity. List this class in the unit, call {@link #update}, and
 * then {@code Search.of(em, IndexedFile.class)}. Its fields are {@code path} and {@code content}.
 */
@Entity
@Table(name = "precept_indexed_files")
@Searchable(fields = {"path", "content"})
public class IndexedFile {
    /** Made of the folder and the path, which may be too long for a key, and may differ only in case. */
    @Id
    @Column(length = 36)
    private String id = "";

    @Column(nullable = false, length = 4096)
    private String folder = "";

    @Column(nullable = false, length = 4096)
    private String path = "";

    @Column(nullable = false, length = 36)
    private String checksum = "";

    @Column(length = Integer.MAX_VALUE)
    private String content = "";

    /**
     * What {@link #update} did.
     *
     * @param added how many files got a row
     * @param changed how many were indexed again
     * @param removed how many rows lost their file
     * @param skipped for each file or folder that was left out, the reason
     */
    public record Outcome(int added, int changed, int removed, Map<Path, String> skipped) {
        /** Copies the reasons. */
        public Outcome {
            skipped = Collections.unmodifiableMap(new LinkedHashMap<>(skipped));
        }
    }

    /** The provider calls this. */
    protected IndexedFile() {}

    /**
     * Brings the rows of a folder in line with the text files in and below it, in the running transaction. Hidden files and
     * folders, and links, are passed over.
     *
     * @throws java.io.UncheckedIOException if it is no folder that can be read. Nothing is changed then
     */
    public static Outcome update(EntityManager entityManager, Path folder) {
        Statements.requireTransaction(entityManager, "index a folder");
        TextFiles files = new TextFiles(folder);
        Map<String, String> stored = new HashMap<>();
        String root = files.root().toString();
        for (Object[] row : entityManager
                .createQuery(
                        "select f.id, f.checksum, f.folder from IndexedFile f where f.folder = :folder", Object[].class)
                .setParameter("folder", root)
                .getResultList()) {
            if (root.equals(row[2])) {
                stored.put((String) row[0], (String) row[1]);
            }
        }
        int added = 0;
        int changed = 0;
        List<IndexedFile> held = new ArrayList<>();
        long characters = 0;
        for (String path : files.paths()) {
            String content = files.read(path);
            if (content == null) {
                continue;
            }
            String id = digest(root + "\0" + path);
            String before = stored.remove(id);
            String checksum = digest(content);
            if (!checksum.equals(before)) {
                IndexedFile file = new IndexedFile();
                file.id = id;
                file.folder = root;
                file.path = path;
                file.checksum = checksum;
                file.content = content;
                if (before == null) {
                    entityManager.persist(file);
                    held.add(file);
                    added++;
                } else {
                    held.add(entityManager.merge(file));
                    changed++;
                }
                characters += content.length();
            }
            if (characters > TextFiles.LARGEST) {
                release(held, entityManager);
                characters = 0;
            }
        }
        stored.keySet().forEach(id -> entityManager.remove(entityManager.getReference(IndexedFile.class, id)));
        release(held, entityManager);
        return new Outcome(added, changed, stored.size(), files.skipped());
    }

    private static void release(List<IndexedFile> files, EntityManager entityManager) {
        entityManager.flush();
        files.forEach(entityManager::detach);
        files.clear();
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    /** The real path of the folder that was indexed. */
    public String getFolder() {
        return folder;
    }

    /** The path within that folder, with slashes. */
    public String getPath() {
        return path;
    }

    /** The text as it was indexed. */
    public String getContent() {
        return content;
    }
}

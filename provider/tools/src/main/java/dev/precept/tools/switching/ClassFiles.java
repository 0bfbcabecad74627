package dev.precept.tools.switching;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.jpa.hibernate.HibernateAnnotations;
import dev.precept.jpa.hibernate.HibernateHints;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.tools.switching.Part.Item;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the annotations and the code of an application's classes. Of two with one name the first counts, unless both are its own. */
final class ClassFiles {
    private static final int MAGIC = 0xCAFEBABE;
    private static final List<String> MANAGED = List.of("Entity", "MappedSuperclass", "Embeddable");

    private final Report report;
    private final Map<String, ClassFile> known = new HashMap<>();
    private final Map<String, ClassFile> checked = new TreeMap<>();
    private final Map<String, CodeUses> code = new TreeMap<>();
    /** For each module that has any, its classes whose names an earlier module has too, as the wars of an ear may. */
    private final List<List<Read>> namesakes = new ArrayList<>();

    private int count;

    private record Read(ClassFile file, CodeUses uses) {
        boolean isManaged() {
            return MANAGED.stream().anyMatch(file.annotations()::has);
        }
    }

    ClassFiles(Report report) {
        this.report = report;
    }

    int count() {
        return count;
    }

    /** Returns the owners of its classes, which in a folder or a war their paths do not tell. */
    Set<String> addOwn(Part part) {
        Set<String> owners = new HashSet<>();
        List<Read> repeated = new ArrayList<>();
        for (Item item : part.classes) {
            Read read = read(item);
            if (read != null && !isFirst(read)) {
                if (!part.library) {
                    repeated.add(read);
                }
            } else if (read != null) {
                String name = read.file().className();
                owners.add(Part.ownerOf(name.replace('.', '/')));
                checked.put(name, read.file());
                code.put(name, read.uses());
                count += part.library ? 0 : 1;
            }
        }
        if (!repeated.isEmpty()) {
            namesakes.add(repeated);
        }
        return owners;
    }

    /** Its entities may be in the unit. Its code may support Hibernate among others, so it gets one line in all. */
    void addLibrary(Part part) {
        List<String> users = new ArrayList<>();
        for (Item item : part.classes) {
            Read read = read(item);
            if (read == null || !isFirst(read)) {
                continue;
            }
            if (read.isManaged()) {
                checked.put(read.file().className(), read.file());
            }
            if (read.uses().usesApi()) {
                users.add(read.file().className());
            }
        }
        if (!users.isEmpty()) {
            report.doubts.refuse(
                    part.place,
                    "It has " + Report.count(users.size(), "class", "classes") + " for Hibernate, such as "
                            + users.get(0) + ".",
                    "Do without those. If the jar is yours, check it too.");
        }
    }

    private boolean isFirst(Read read) {
        return known.putIfAbsent(read.file().className(), read.file()) == null;
    }

    private @Nullable Read read(Item item) {
        byte[] content = item.content();
        if (content.length < Integer.BYTES || ByteBuffer.wrap(content).getInt() != MAGIC) {
            report.unreadable(item.place() + ": It is no class file. Build it again.");
            return null;
        }
        try {
            var read = new Read(ClassFile.parse(content), CodeUses.of(content));
            if (read.isManaged()) {
                report.origin.addFields(read.file(), read.uses().storedFields());
            }
            return read;
        } catch (RuntimeException e) {
            // ASM does not check what it reads, so damage may end in any exception.
            report.unreadable(item.place() + ": The class file is damaged. Build it again.");
            return null;
        }
    }

    void check() {
        checkNamespace();
        check(checked.values());
        code.values().forEach(uses -> uses.report(report));
        for (List<Read> module : namesakes) {
            Map<String, ClassFile> seen = new TreeMap<>(checked);
            module.forEach(read -> seen.put(read.file().className(), read.file()));
            check(seen.values());
            module.forEach(read -> read.uses().report(report));
        }
    }

    private void check(Collection<ClassFile> files) {
        HibernateAnnotations.check(files, known::get, report.declared);
        for (ClassFile file : files) {
            checkHints(file.className(), file.annotations());
            file.methods()
                    .forEach((key, annotations) ->
                            checkHints(file.className() + "." + key.replaceFirst("\\(.*", "()"), annotations));
        }
    }

    private void checkNamespace() {
        List<String> old = checked.values().stream()
                .filter(file ->
                        MANAGED.stream().anyMatch(one -> file.annotations().has("javax.persistence." + one)))
                .map(ClassFile::className)
                .toList();
        if (!old.isEmpty()) {
            report.declared.refuse(
                    old.get(0) + (old.size() == 1 ? "" : " and " + (old.size() - 1) + " more"),
                    "The annotations of javax.persistence are not read.",
                    "Move to jakarta.persistence, and check again.");
        }
    }

    /** Hints stand in named queries, and in Spring Data's annotations of a repository's methods. */
    private void checkHints(String owner, Annotations annotations) {
        for (Annotation holder : annotations.list()) {
            String place = holder.has("hints") ? owner + ", query '" + holder.textOrEmpty("name") + "'" : owner;
            Stream.concat(Stream.of(holder), holder.allNested("hints").stream())
                    .filter(hint -> hint.type().equals("QueryHint"))
                    .forEach(hint ->
                            HibernateHints.check(place, hint.textOrEmpty("name"), hint.text("value"), report.declared));
        }
    }
}

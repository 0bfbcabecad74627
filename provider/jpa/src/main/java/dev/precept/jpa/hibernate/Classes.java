package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.jpa.mapping.annotation.ClassFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers questions about an application's classes from their class files, and loads none. */
final class Classes {
    private final Collection<ClassFile> files;
    private final Function<String, @Nullable ClassFile> lookup;
    private final boolean hasMappingFiles;
    private final Map<String, String> defaultConditions = new HashMap<>();

    /** Takes the classes and packages whose filter definitions count, and what finds any other. */
    Classes(Collection<ClassFile> files, Function<String, @Nullable ClassFile> lookup, boolean hasMappingFiles) {
        this.files = files;
        this.lookup = lookup;
        this.hasMappingFiles = hasMappingFiles;
        for (ClassFile file : files) {
            for (Annotation definition : file.annotations().all(Site.HIBERNATE + "FilterDef")) {
                defaultConditions.put(definition.textOrEmpty("name"), definition.textOrEmpty("defaultCondition"));
            }
        }
    }

    @Nullable
    ClassFile find(String name) {
        return name.startsWith("java.") || name.isEmpty() ? null : lookup.apply(name);
    }

    /** The condition that a filter has by default, which may be empty; null if no such filter is defined. */
    @Nullable
    String defaultCondition(String filter) {
        return defaultConditions.get(filter);
    }

    /** A class and those above it, the nearest first. */
    List<ClassFile> lineage(@Nullable ClassFile bottom) {
        List<ClassFile> lineage = new ArrayList<>();
        for (ClassFile file = bottom; file != null && !lineage.contains(file); file = find(file.superName())) {
            lineage.add(file);
        }
        return lineage;
    }

    boolean isSubentity(ClassFile file) {
        return lineage(file).stream()
                .skip(1)
                .anyMatch(above -> above.annotations().has("Entity"));
    }

    /** The {@code SoftDelete} that holds for a class: its own, that of one above it, or else that of a package. */
    @Nullable
    Annotation softDelete(@Nullable ClassFile file) {
        List<ClassFile> places = lineage(file);
        ClassFile top = file;
        for (ClassFile above : places) {
            top = above.annotations().has("Entity") ? above : top;
        }
        ClassFile around = top == null ? null : find(packageInfoOf(top.className()));
        if (around != null) {
            places.add(around);
        }
        return places.stream()
                .flatMap(place -> place.annotations().all(Site.HIBERNATE + "SoftDelete").stream())
                .findFirst()
                .orElse(null);
    }

    /** That which holds for the collections that a class declares: its own or its package's, and none from above. */
    @Nullable
    Annotation softDeleteAround(ClassFile file) {
        Annotation own = file.annotations().find(Site.HIBERNATE + "SoftDelete");
        ClassFile around = own == null ? find(packageInfoOf(file.className())) : null;
        return around == null ? own : around.annotations().find(Site.HIBERNATE + "SoftDelete");
    }

    /** Whether some rows of an entity are always hidden. */
    boolean isRestricted(String entity) {
        ClassFile file = find(entity);
        return softDelete(file) != null
                || lineage(file).stream()
                        .map(ClassFile::annotations)
                        .anyMatch(
                                all -> all.has(Site.HIBERNATE + "SQLRestriction") || all.has(Site.HIBERNATE + "Where"));
    }

    /** Whether a member may get a converter that it does not name: from a mapping file, automatically, or by its name. */
    boolean mayConvertFromAfar() {
        return hasMappingFiles
                || files.stream()
                        .flatMap(file -> Stream.concat(
                                Stream.of(file.annotations()),
                                Stream.concat(file.fields().values().stream(), file.methods().values().stream())))
                        .anyMatch(all -> all.get("Converter").flag("autoApply", false)
                                || all.all("Convert").stream().anyMatch(convert -> convert.has("attributeName")));
    }

    boolean haveTenantId() {
        return haveMemberWith(files, Site.HIBERNATE + "TenantId");
    }

    /** Whether a member of a class, or of one above it, has one of some annotations. */
    boolean hasMemberWith(@Nullable ClassFile file, String... annotations) {
        return haveMemberWith(lineage(file), annotations);
    }

    private static boolean haveMemberWith(Collection<ClassFile> some, String... annotations) {
        return some.stream()
                .flatMap(file -> Stream.concat(file.fields().values().stream(), file.methods().values().stream()))
                .anyMatch(member -> Stream.of(annotations).anyMatch(member::has));
    }

    boolean isEmbeddable(String name) {
        ClassFile file = find(name);
        return file != null && file.annotations().has("Embeddable");
    }

    static String packageInfoOf(String className) {
        return className.substring(0, className.lastIndexOf('.') + 1) + "package-info";
    }
}

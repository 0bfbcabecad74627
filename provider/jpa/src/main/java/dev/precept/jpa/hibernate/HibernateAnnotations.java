package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.model.Model;
import dev.precept.extension.UnitSetup;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import dev.precept.mapping.DraftUnit;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Goes through an application's classes for Hibernate's annotations: to check them, or to translate them for a unit. */
public final class HibernateAnnotations {
    private final Collection<ClassFile> files;
    private final Classes classes;
    private final Findings findings;

    private HibernateAnnotations(
            Collection<ClassFile> files,
            Function<String, @Nullable ClassFile> lookup,
            boolean hasMappingFiles,
            Findings findings) {
        this.files = files;
        this.classes = new Classes(files, lookup, hasMappingFiles);
        this.findings = findings;
    }

    /**
     * Adds what a start would find in some class files, those of packages too. No class is loaded.
     *
     * @param lookup finds any other class file by the name of its class
     */
    public static void check(
            Collection<ClassFile> files, Function<String, @Nullable ClassFile> lookup, Findings findings) {
        Map<String, ClassFile> given = new HashMap<>();
        files.forEach(file -> given.put(file.className(), file));
        var reader = new HibernateAnnotations(
                files, name -> given.containsKey(name) ? given.get(name) : lookup.apply(name), false, findings);
        for (ClassFile file : files) {
            // An annotation of the application's is reported where it is used.
            if (file.annotations().has("java.lang.annotation.Retention")) {
                continue;
            }
            reader.translate(file, null, file.annotations());
            for (Map<String, Annotations> members : List.of(file.fields(), file.methods())) {
                members.forEach((key, annotations) -> reader.translate(file, key, annotations));
            }
        }
    }

    /**
     * Adds the counterparts to a unit's classes, and to the findings what has none.
     *
     * @param candidates the class files that the unit lists or has found, for the packages and converters among them
     */
    public static HibernateAnnotations translate(
            ClassCollector collector,
            Collection<ClassFile> candidates,
            boolean hasMappingFiles,
            ClassPath classPath,
            Findings findings) {
        Map<String, ClassFile> others = new LinkedHashMap<>();
        candidates.stream()
                .filter(file -> file.className().endsWith("package-info")
                        || file.annotations().has("Converter"))
                .forEach(file -> others.put(file.className(), file));
        List<ClassFile> all = new ArrayList<>();
        for (DeclaredClass one : collector.classes()) {
            all.add(one.file());
            others.computeIfAbsent(Classes.packageInfoOf(one.javaClass().getName()), classPath::findFile);
        }
        all.addAll(others.values());
        Map<String, ClassFile> effective = new HashMap<>();
        all.forEach(file -> effective.put(file.className(), file));
        var reader = new HibernateAnnotations(
                all,
                name -> effective.containsKey(name) ? effective.get(name) : classPath.findFile(name),
                hasMappingFiles,
                findings);
        others.values().forEach(file -> reader.translate(file, null, file.annotations()));
        collector.classes().forEach(reader::translate);
        return reader;
    }

    private void translate(DeclaredClass one) {
        ClassFile file = one.file();
        one.setAnnotations(translate(file, null, one.annotations()));
        one.members().replaceAll((name, member) -> {
            String key = member.property().member() instanceof Method getter ? ClassFile.keyOf(getter) : name;
            return new DeclaredMember(member.property(), translate(file, key, member.annotations()));
        });
        file.methods().forEach((key, annotations) -> {
            if (key.startsWith("<init>")) {
                translate(file, key, annotations);
            }
        });
    }

    private Annotations translate(ClassFile file, @Nullable String member, Annotations annotations) {
        if (annotations.list().isEmpty() || annotations.has("Transient")) {
            return annotations;
        }
        var site = new Site(file, member, annotations, classes, findings);
        for (Annotation annotation : annotations.list()) {
            if (annotation.type().startsWith(Site.HIBERNATE)) {
                Rules.ALL.apply(site, annotation);
            } else if (annotation.type().equals("Convert") && annotation.has("converter")) {
                convert(site, annotation);
            } else if (!annotation.isStandard()) {
                other(site, annotation);
            }
        }
        Embeddings.check(site);
        SoftDeletes.markCollection(site);
        AssociationRules.allowHiddenTarget(site);
        return site.annotations();
    }

    private static void convert(Site site, Annotation annotation) {
        String converter = Flags.counterpartOf(annotation.textOrEmpty("converter"));
        if (converter.startsWith("org.hibernate.")) {
            site.refuse(annotation, "with " + converter, "Write an AttributeConverter of your own.");
        } else if (!converter.equals(annotation.textOrEmpty("converter"))) {
            site.replace(annotation, annotation.with("converter", converter));
        }
    }

    /** One of a library that works only inside Hibernate, or one of the application's that is made of Hibernate's. */
    private void other(Site site, Annotation annotation) {
        if (annotation.type().startsWith("org.hibernate.envers.")) {
            site.refuse(annotation, "", "Use @Versioned of precept-behaviors, which has tables of its own.");
        } else if (annotation.type().startsWith("org.hibernate.search.")) {
            site.refuse(annotation, "", "Use @Searchable of precept-behaviors, or index from a listener.");
        } else {
            ClassFile declaration = classes.find(annotation.type());
            for (Annotation part : declaration == null
                    ? List.<Annotation>of()
                    : declaration.annotations().list()) {
                if (part.type().startsWith(Site.HIBERNATE)) {
                    String name = part.type().substring(Site.HIBERNATE.length());
                    site.refuse(
                            annotation,
                            "with its @" + name,
                            switch (name) {
                                case "IdGeneratorType" -> GeneratorRules.OWN_GENERATOR;
                                case "ValueGenerationType" -> "Set the value in a @PrePersist or @PreUpdate callback.";
                                default ->
                                    "Put @" + name
                                            + " here itself, or give your annotation its meaning in an Extension.";
                            });
                }
            }
        }
    }

    /** Adds the attributes that Hibernate keeps columns for, and the classes have no fields for. */
    public void addAttributes(DraftUnit unit) {
        SoftDeletes.addMarks(unit, classes);
    }

    /** Declares the filters that the classes define, and keeps bulk updates from those that are immutable. */
    public void install(Model model, UnitSetup unit) {
        ImmutableEntities.guard(model, unit);
        for (ClassFile file : files) {
            file.annotations().all(Site.HIBERNATE + "FilterDef").forEach(one -> FilterDefinitions.declare(one, unit));
        }
    }
}

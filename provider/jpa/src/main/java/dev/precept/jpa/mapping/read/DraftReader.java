package dev.precept.jpa.mapping.read;

import static java.util.Objects.requireNonNullElse;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.GeneratorDraft;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.definition.Definitions;
import dev.precept.jpa.mapping.xml.MappingFile;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Fills a draft from a unit's classes and mapping files, in two steps between which listeners can change the classes.
 */
public final class DraftReader {
    private final MappingDraft draft = new MappingDraft();
    private final ClassPath classPath;
    private final List<MappingFile> files;
    private final Mistakes mistakes;
    private final Declarations declarations;
    private final LifecycleAnnotations lifecycles;
    private final ClassAnnotations classes;
    private final DefinitionAnnotations definitions;
    private final Annotation unitDefaults;
    private final ClassCollector collector;

    public DraftReader(ClassPath classPath, List<MappingFile> files, Mistakes mistakes) {
        this.classPath = classPath;
        this.files = files;
        this.mistakes = mistakes;
        this.declarations = new Declarations(classPath, files, mistakes);
        this.lifecycles = new LifecycleAnnotations(classPath, declarations);
        this.classes = new ClassAnnotations(classPath, lifecycles, draft, mistakes);
        this.definitions = new DefinitionAnnotations(classPath, mistakes);
        this.unitDefaults = unitDefaults(files, mistakes);
        this.collector = new ClassCollector(classPath, declarations, new AccessTypes(unitDefaults), mistakes);
    }

    /** The draft, which has its classes once they are {@linkplain #read read}. */
    public MappingDraft draft() {
        return draft;
    }

    /** Collects the classes of the mapping files, and those of the candidates that are managed. No other is loaded. */
    public ClassCollector collect(Collection<ClassFile> candidates) {
        List<DeclaredClass> listed = new ArrayList<>();
        if (!declarations.ignoresAnnotations()) {
            candidates.forEach(file -> mistakes.attempt(file.className(), () -> readCandidate(file, listed)));
        }
        listed.addAll(declarations.inXml());
        readUnitDefaults();
        files.forEach(
                file -> mistakes.attempt(String.valueOf(file.contents().origin().place()), () -> readUnitWide(file)));

        // Entities go first, because the classes that they extend and embed take their access type from them.
        for (boolean entities : new boolean[] {true, false}) {
            for (DeclaredClass declared : listed) {
                if ((declared.kind() == ManagedClass.Kind.ENTITY) == entities) {
                    mistakes.attempt(declared.javaClass().getName(), () -> collector.collect(declared, null));
                }
            }
        }
        return collector;
    }

    /** Reads the collected classes into the draft, and returns what the unit declares by name. */
    public Definitions read() {
        collector.embedIdClasses();
        collector.classes().forEach(one -> mistakes.attempt(one.javaClass().getName(), () -> readClass(one)));
        collector.enums().forEach(type -> mistakes.attempt(type.getName(), () -> readEnum(type)));
        return definitions.finish();
    }

    /** The defaults of all files together, which must not disagree. */
    private static Annotation unitDefaults(List<MappingFile> files, Mistakes mistakes) {
        Annotation all = Annotation.EMPTY;
        for (MappingFile file : files) {
            Annotation defaults = file.unitDefaults();
            for (String member : List.of("schema", "catalog", "access")) {
                if (all.has(member)
                        && defaults.has(member)
                        && !all.texts(member).equals(defaults.texts(member))) {
                    mistakes.add(
                            String.valueOf(defaults.origin().place()),
                            "Another mapping file gives the unit a different default " + member + ".",
                            "Keep <persistence-unit-defaults> in one file.");
                }
            }
            Map<String, Object> members = new HashMap<>(all.members());
            members.putAll(defaults.members());
            all = defaults.members().isEmpty() ? all : new Annotation(defaults.type(), members, defaults.origin());
        }
        return all;
    }

    private void readUnitDefaults() {
        draft.setDefaults(new MappingDraft.Defaults(
                SchemaAnnotations.namespace(unitDefaults),
                unitDefaults.has("delimitedIdentifiers"),
                unitDefaults.has("cascadePersist")));
    }

    private void readUnitWide(MappingFile file) {
        definitions.read(file.unitWide(), "");
        classes.addGenerators(file.unitWide(), file.namespace(), new ArrayList<>());
        draft.defaultListeners().addAll(lifecycles.listeners(file.unitDefaults().nested("entityListeners")));
        for (Annotation converter : file.unitWide().all("Converter")) {
            Class<?> type = classPath.requiredClassOf(converter, "class");
            draft.converters().put(type, new MappingDraft.Converter(converter.flag("autoApply", false), true));
        }
    }

    private void readCandidate(ClassFile file, List<DeclaredClass> listed) {
        Annotations annotations = file.annotations();
        if (file.className().endsWith(".package-info")) {
            readPackage(file.className().substring(0, file.className().lastIndexOf('.')), annotations);
        } else if (DeclaredClass.kindOf(annotations) != null) {
            DeclaredClass declared = declarations.find(classPath.load(file.className(), Annotation.Origin.CLASS_FILE));
            if (declared != null) {
                listed.add(declared);
            }
        } else if (annotations.has("Converter")) {
            draft.converters()
                    .put(
                            classPath.load(file.className(), Annotation.Origin.CLASS_FILE),
                            new MappingDraft.Converter(
                                    annotations.get("Converter").flag("autoApply", false), false));
        } else if (annotations.list().stream().anyMatch(one -> one.type().startsWith("javax.persistence."))) {
            declarations.refuseOldAnnotations(file);
        }
    }

    private void readPackage(String name, Annotations annotations) {
        List<GeneratorDraft> generators = new ArrayList<>();
        classes.addGenerators(annotations, Namespace.NONE, generators);
        draft.packageGenerators().put(name, generators);
    }

    private void readClass(DeclaredClass declared) {
        Class<?> type = declared.javaClass();
        ClassDraft read = classes.read(declared);
        draft.classes().put(type, read);
        definitions.read(declared.annotations(), type.getName());
        if (read.entity() != null) {
            definitions.readGraphs(
                    declared.annotations(),
                    type,
                    requireNonNullElse(read.entity().name(), type.getSimpleName()));
        }
        if (!declarations.ignoresAnnotations() && !draft.packageGenerators().containsKey(type.getPackageName())) {
            readPackage(type.getPackageName(), classPath.packageAnnotations(type));
        }
    }

    private void readEnum(Class<?> type) {

        ClassFile file = declarations.fileOf(type);
        for (Field field : type.getDeclaredFields()) {
            if (file.fields().getOrDefault(field.getName(), Annotations.NONE).has("EnumeratedValue")
                    && draft.enumeratedValues().put(type, field) != null) {
                mistakes.add(type.getName(), "Several of its fields are @EnumeratedValue.", "Keep it on one.");
            }
        }
    }
}

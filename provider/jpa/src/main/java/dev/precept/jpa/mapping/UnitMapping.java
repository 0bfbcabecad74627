package dev.precept.jpa.mapping;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.bind.Binder;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.extension.UnitSetup;
import dev.precept.jpa.hibernate.HibernateAnnotations;
import dev.precept.jpa.lock.StoredLocks;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.definition.Definitions;
import dev.precept.jpa.mapping.edit.EntitySettings;
import dev.precept.jpa.mapping.edit.UnitEditor;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.CollectedClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import dev.precept.jpa.mapping.read.DraftReader;
import dev.precept.jpa.mapping.xml.MappingFile;
import dev.precept.jpa.settings.GlobalSettings;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.settings.hibernate.HibernateHints;
import dev.precept.jpa.switching.Findings;
import dev.precept.jpa.upkeep.Upkeep;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The mapping of a unit: its model, and what it declares by name.
 *
 * @param foreign the translation of Hibernate's annotations, if it has any
 */
public record UnitMapping(
        Model model, Definitions definitions, @Nullable HibernateAnnotations foreign) {

    /**
     * Reads and checks a unit's mapping.
     *
     * @param instances makes a converter; asked once for each class, when the first value is converted
     * @param listeners change the draft, in this order
     * @param findings those from the properties, to be reported along with those from the classes
     * @throws jakarta.persistence.PersistenceException listing every mistake in the mapping
     */
    public static UnitMapping read(
            MappingSources sources,
            Settings settings,
            Function<Class<?>, Object> instances,
            List<Consumer<DraftUnit>> listeners,
            Findings findings) {
        SharedCacheMode cacheMode = settings.choice(Property.SHARED_CACHE_MODE, SharedCacheMode.UNSPECIFIED);
        var mistakes = new Mistakes();
        var classPath = new ClassPath(sources.classLoader(), sources.classes());
        var discovery = new Discovery(sources, classPath, mistakes);
        List<MappingFile> files = discovery.mappingFiles(findings);
        // Without one of its files, the rest of the mapping would seem to have mistakes that it has not.
        mistakes.throwIfAny();
        var reader = new DraftReader(classPath, files, mistakes);
        Collection<ClassFile> candidates = discovery.candidates(findings);
        ClassCollector classes = reader.collect(candidates);
        HibernateAnnotations foreign = usesHibernate(classes, candidates, classPath)
                ? HibernateAnnotations.translate(classes, candidates, classPath, findings)
                : null;
        for (MappingFile file : files) {
            checkHints(file.unitWide(), findings);
        }
        for (CollectedClass one : classes.classes()) {
            checkHints(one.annotations(), findings);
        }
        findings.throwIfRefused();
        MappingDraft draft = reader.draft();
        MappingDraft.Defaults defaults = draft.defaults();
        boolean delimited = settings.flag(Property.MAPPING_DELIMITED_IDENTIFIERS, defaults.delimited());
        var namespace = new Namespace(settings.text(Property.DEFAULT_CATALOG), settings.text(Property.DEFAULT_SCHEMA));
        draft.setDefaults(
                new MappingDraft.Defaults(namespace.or(defaults.namespace()), delimited, defaults.cascadePersist()));
        if (foreign != null || !listeners.isEmpty() || hasSettings(settings, classes)) {
            List<Consumer<DraftUnit>> all = new ArrayList<>(listeners);
            if (foreign != null) {
                all.add(0, foreign::addAttributes);
            }
            all.add(new EntitySettings(settings, draft, classes, mistakes)::apply);
            new UnitEditor(classes, draft, classPath, settings.asMap(), mistakes).run(all);
        }
        Definitions definitions = reader.read();
        Model model = Binder.bind(draft, cacheMode, instances, mistakes);
        if (settings.get(Property.OFFLINE_LOCKS_TABLE) != null) {
            model = StoredLocks.withTable(model, settings);
        }
        return new UnitMapping(model, definitions, foreign);
    }

    /** Adds the filters and listeners that its annotations call for. Most units have none, and load no class for them. */
    public void install(UnitSetup unit) {
        if (foreign != null) {
            foreign.declareFilters(unit);
        }
        for (EntityMapping entity : model.entities()) {
            if (needsUpkeep(entity.attributes())) {
                Upkeep.install(model, unit);
                return;
            }
        }
    }

    private static boolean needsUpkeep(List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            for (Annotation annotation : attribute.annotations().list()) {
                switch (annotation.type()) {
                    case Upkeep.STAMPED, Upkeep.MARK, Upkeep.NATURAL_ID, Upkeep.TENANT -> {
                        return true;
                    }
                    default -> {}
                }
            }
            if (attribute.mapping() instanceof EmbeddedMapping embedded && needsUpkeep(embedded.attributes())) {
                return true;
            }
        }
        return false;
    }

    private static boolean usesHibernate(
            ClassCollector classes, Collection<ClassFile> candidates, ClassPath classPath) {
        List<Annotations> all = new ArrayList<>();
        for (ClassFile file : candidates) {
            all.add(file.annotations());
        }
        for (CollectedClass one : classes.classes()) {
            all.add(one.annotations());
            all.add(classPath.packageAnnotations(one.javaClass()));
            all.addAll(one.file().methods().values());
            for (DeclaredMember member : one.members().values()) {
                all.add(member.annotations());
            }
        }
        for (Annotations annotations : all) {
            if (classPath.mentionsHibernate(annotations)) {
                return true;
            }
        }
        return false;
    }

    /** Those of Hibernate are judged ahead of the queries, so that they are in the one list. */
    private static void checkHints(Annotations annotations, Findings findings) {
        for (Annotation query : annotations.list()) {
            for (Annotation hint : query.allNested("hints")) {
                String name = hint.textOrEmpty("name");
                if (GlobalSettings.isForHibernate(name)) {
                    String place = "The named query '" + query.textOrEmpty("name") + "'";
                    HibernateHints.check(place, name, hint.text("value"), findings);
                }
            }
        }
    }

    private static boolean hasSettings(Settings settings, ClassCollector classes) {
        for (String name : settings.asMap().keySet()) {
            if (Property.isForEntities(name)) {
                return true;
            }
        }
        for (CollectedClass one : classes.classes()) {
            if (one.annotations().has(CollectedClass.SETTING)) {
                return true;
            }
        }
        return false;
    }
}

package dev.precept.jpa.mapping;

import dev.precept.core.bind.Binder;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Model;
import dev.precept.extension.UnitSetup;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.hibernate.HibernateAnnotations;
import dev.precept.jpa.hibernate.HibernateOrigin;
import dev.precept.jpa.hibernate.HibernateUse;
import dev.precept.jpa.lock.StoredLocks;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.definition.Definitions;
import dev.precept.jpa.mapping.edit.EntitySettings;
import dev.precept.jpa.mapping.edit.UnitEditor;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.mapping.read.DraftReader;
import dev.precept.jpa.mapping.xml.MappingFile;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.upkeep.Upkeep;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The mapping of a unit: its model, and what it declares by name.
 *
 * @param hibernate the translation of Hibernate's annotations, if it has any
 */
public record UnitMapping(
        Model model,
        Definitions definitions,
        MappingDraft.Defaults defaults,
        @Nullable HibernateAnnotations hibernate) {

    /**
     * Reads and checks a unit's mapping.
     *
     * @param instances makes a converter; asked once for each class, when the first value is converted
     * @param listeners change the draft, in this order
     * @param keepsOffsets asks whether the database stores a time with its offset, which few units need to know
     * @param findings those from the properties, to be reported along with those from the classes
     * @throws jakarta.persistence.PersistenceException listing every mistake in the mapping
     */
    public static UnitMapping read(
            MappingSources sources,
            Settings settings,
            Function<Class<?>, Object> instances,
            List<Consumer<DraftUnit>> listeners,
            BooleanSupplier keepsOffsets,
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
        MappingDraft draft = reader.draft();
        HibernateAnnotations hibernate =
                HibernateUse.translateAnnotations(classes, candidates, files, classPath, findings);
        HibernateUse.checkHints(files, classes, findings);
        if (HibernateUse.isOrigin(settings, hibernate != null)) {
            HibernateOrigin.follow(classes, draft, classPath, settings, keepsOffsets, findings);
        }
        findings.throwIfRefused();
        if (settings.flag(Property.TIMES_AS_HIBERNATE, false)) {
            draft.setCalendarsAsShown(settings.zone(Property.TIME_ZONE));
        }
        MappingDraft.Defaults defaults = draft.defaults();
        boolean delimited = settings.flag(Property.MAPPING_DELIMITED_IDENTIFIERS, defaults.delimited());
        var namespace = new Namespace(settings.text(Property.DEFAULT_CATALOG), settings.text(Property.DEFAULT_SCHEMA));
        draft.setDefaults(
                new MappingDraft.Defaults(namespace.or(defaults.namespace()), delimited, defaults.cascadePersist()));
        if (hibernate != null
                || !listeners.isEmpty()
                || settings.hasAnyForEntities()
                || classes.anyHas(DeclaredClass.SETTING)) {
            List<Consumer<DraftUnit>> all = new ArrayList<>(listeners);
            if (hibernate != null) {
                all.add(0, hibernate::addAttributes);
            }
            all.add(new EntitySettings(settings, draft, classes, mistakes)::apply);
            new UnitEditor(classes, draft, classPath, settings.asMap(), mistakes).run(all);
        }
        Definitions definitions = reader.read();
        Model model = Binder.bind(draft, cacheMode, instances, mistakes);
        if (settings.get(Property.OFFLINE_LOCKS_TABLE) != null) {
            model = StoredLocks.withTable(model, settings);
        }
        return new UnitMapping(model, definitions, draft.defaults(), hibernate);
    }

    /** Adds the filters and listeners that its annotations call for. Most units have none, and load no class for them. */
    public void install(UnitSetup unit) {
        if (hibernate != null) {
            hibernate.install(model, unit);
        }
        if (model.hasAttributeWith(Upkeep.STAMPED, Upkeep.MARK, Upkeep.NATURAL_ID, Upkeep.TENANT)) {
            Upkeep.install(model, unit);
        }
    }
}

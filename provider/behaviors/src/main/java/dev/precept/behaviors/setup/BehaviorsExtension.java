package dev.precept.behaviors.setup;

import dev.precept.behaviors.CreatedAt;
import dev.precept.behaviors.UpdatedAt;
import dev.precept.behaviors.geo.Geography;
import dev.precept.behaviors.history.Recorder;
import dev.precept.behaviors.search.SearchIndexes;
import dev.precept.behaviors.slug.Slugs;
import dev.precept.behaviors.translation.TranslatedEntities;
import dev.precept.behaviors.trash.SoftDeletes;
import dev.precept.behaviors.tree.Forests;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitClock;
import dev.precept.extension.UnitSetup;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.Stamped;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Installs the behaviors that a unit's mapping names. The classes of the others are never loaded. */
public final class BehaviorsExtension implements Extension {
    private static final String PACKAGE = "dev.precept.behaviors.";

    /** The service loader calls this. */
    public BehaviorsExtension() {}

    @Override
    public void configure(UnitSetup unit) {
        unit.onMapping(mapping -> install(unit, mapping));
    }

    /** A behavior sees the entities and attributes that those before it added. */
    private static void install(UnitSetup unit, DraftUnit mapping) {
        Set<String> used = annotationsOf(mapping);
        if (used.isEmpty()) {
            return;
        }
        UnitClock clock = unit.clock();
        if (used.contains("Translatable")) {
            TranslatedEntities.install(unit, mapping);
            // The classes of translations need not be listed, so some may have become entities only now.
            used = annotationsOf(mapping);
        }
        if (used.contains("SoftDelete")) {
            SoftDeletes.install(unit, mapping, clock);
        }
        if (used.contains("CreatedAt") || used.contains("UpdatedAt")) {
            classesOf(mapping).forEach(one -> one.attributes().forEach(BehaviorsExtension::stamp));
        }
        if (used.contains("Slug")) {
            Slugs.install(unit, mapping);
        }
        if (used.contains("Versioned")) {
            Recorder.install(unit, mapping, clock);
        }
        if (used.contains("Tree")) {
            Forests.install(unit, mapping);
        }
        if (used.contains("Geographical")) {
            Geography.install(unit, mapping);
        }
        if (used.contains("Searchable")) {
            SearchIndexes.install(unit, mapping);
        }
    }

    /** The provider keeps the timestamps. */
    private static void stamp(DraftAttribute attribute) {
        if (attribute.annotation(UpdatedAt.class).isPresent()) {
            attribute.annotate(Stamped.class, "onUpdate", true);
        } else if (attribute.annotation(CreatedAt.class).isPresent()) {
            attribute.annotate(Stamped.class);
        }
    }

    /** All entities and their embeddables. */
    private static List<DraftClass> classesOf(DraftUnit mapping) {
        Set<Class<?>> embeddables = new HashSet<>();
        List<DraftClass> classes = new ArrayList<>(mapping.entities());
        for (int i = 0; i < classes.size(); i++) {
            for (DraftAttribute attribute : classes.get(i).attributes()) {
                if (attribute.kind() == PersistentAttributeType.EMBEDDED && embeddables.add(attribute.javaType())) {
                    classes.add(mapping.embeddable(attribute.javaType()));
                }
            }
        }
        return classes;
    }

    /** The simple names of the behaviors' annotations on those classes and their attributes. */
    private static Set<String> annotationsOf(DraftUnit mapping) {
        Set<String> names = new HashSet<>();
        for (DraftClass one : classesOf(mapping)) {
            names.addAll(one.annotationNames());
            for (DraftAttribute attribute : one.attributes()) {
                names.addAll(attribute.annotationNames());
            }
        }
        Set<String> used = new HashSet<>();
        for (String name : names) {
            if (name.startsWith(PACKAGE)) {
                used.add(name.substring(PACKAGE.length()));
            }
        }
        return used;
    }
}

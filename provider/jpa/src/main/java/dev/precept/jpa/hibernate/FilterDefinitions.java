package dev.precept.jpa.hibernate;

import static java.util.Objects.requireNonNull;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.ClassNames;
import dev.precept.core.translate.custom.NamedFilter;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.TenantColumn;
import dev.precept.mapping.DeletionMark;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Declares the filters that {@code FilterDef} defines. */
final class FilterDefinitions {
    private static final String NO_RESOLVER = "java.util.function.Supplier";

    private FilterDefinitions() {}

    /** A value is bound by its own class, so a type that would store it in another way cannot be followed. */
    static void check(Site site, Annotation definition) {
        String name = definition.textOrEmpty("name");
        // The two would be one filter, which then no longer held for find and for collections.
        if (name.equals(RowRules.RESTRICTION)
                || name.equals(DeletionMark.FILTER)
                || (name.equals(TenantColumn.FILTER) && site.classes.haveTenantId())) {
            site.refuse(definition, "named '" + name + "'", "Rename it. Precept hides rows by a filter of that name.");
        }
        for (Annotation parameter : definition.allNested("parameters")) {
            String type = parameter.textOrEmpty("type");
            if (type.contains(".") && !type.startsWith("java.")) {
                site.refuse(
                        definition,
                        "with a parameter of " + type,
                        "Declare the class that the column holds, such as String, and pass that.");
            }
        }
    }

    static void declare(Annotation definition, UnitSetup unit) {
        var filter = (NamedFilter) unit.filter(definition.textOrEmpty("name"));
        filter.exceptElements();
        if (definition.flag("autoEnabled", false)) {
            filter.enabledByDefault();
        }
        if (!definition.flag("applyToLoadByKey", false)) {
            filter.exceptLookups();
        }
        for (Annotation parameter : definition.allNested("parameters")) {
            if (parameter.has("resolver") && !parameter.textOrEmpty("resolver").equals(NO_RESOLVER)) {
                Class<?> resolver = ClassNames.load(
                        parameter.textOrEmpty("resolver"),
                        parameter.origin(),
                        name -> ClassNames.find(name, unit.classLoader()));
                filter.parameter(parameter.textOrEmpty("name"), new Resolver(resolver, unit));
            }
        }
    }

    /** Makes the application's supplier when it is first needed, since there may be no beans before. */
    private static final class Resolver implements Supplier<@Nullable Object> {
        private final Class<?> type;
        private final UnitSetup unit;
        private final AtomicReference<@Nullable Supplier<?>> made = new AtomicReference<>();

        Resolver(Class<?> type, UnitSetup unit) {
            this.type = type;
            this.unit = unit;
        }

        @Override
        public @Nullable Object get() {
            if (made.get() == null) {
                made.compareAndSet(null, (Supplier<?>) unit.instantiate(type));
            }
            return requireNonNull(made.get()).get();
        }
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.draft.MappingDraft;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import java.util.function.BooleanSupplier;

/** What a mapping relies on without saying so, if its unit {@linkplain HibernateUse#isOrigin was Hibernate's}. */
public final class HibernateOrigin {
    private HibernateOrigin() {}

    /**
     * Puts Hibernate's habits into a draft, and notes those that cannot be followed.
     *
     * @param keepsOffsets asks whether the database stores a time with its offset
     */
    public static void follow(
            ClassCollector classes,
            MappingDraft draft,
            ClassPath classPath,
            Settings settings,
            BooleanSupplier keepsOffsets,
            Findings findings) {
        HibernateServices.check(classPath.loader(), findings);
        draft.setImmutable(new ImmutableClasses(classPath));
        if (settings.get(Property.TIMES_AS_HIBERNATE) == null) {
            HibernateTimes.check(classes, settings.zone(Property.TIME_ZONE), keepsOffsets, findings);
            draft.refuseCalendarsOfOtherZones(HibernateTimes.REMEDY);
        }
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotations;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.CollectedClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/**
 * Finds the attributes for which Hibernate stores other times than Precept does by default. No row tells who wrote it, so
 * the application has to.
 */
public final class HibernateTimes {
    private HibernateTimes() {}

    /** Hibernate takes an {@code OffsetTime}'s time in UTC for one of the JVM's zone in 1970, and converts it once more. */
    public static int offsetTimeShift() {
        return -ZoneId.systemDefault().getRules().getOffset(Instant.EPOCH).getTotalSeconds();
    }

    /** Warns of those that would differ in this JVM, unless the settings say who wrote the rows. */
    public static void check(ClassCollector classes, Settings settings, Findings findings) {
        if (settings.get(Property.TIMES_AS_HIBERNATE) != null) {
            return;
        }
        boolean offsetTimes = offsetTimeShift() != 0;
        boolean calendars = !settings.zone(Property.TIME_ZONE)
                .normalized()
                .equals(ZoneId.systemDefault().normalized());
        for (CollectedClass one : offsetTimes || calendars ? classes.classes() : List.<CollectedClass>of()) {
            for (DeclaredMember member : one.members().values()) {
                check(
                        one.javaClass().getName() + "." + member.property().name(),
                        member.property().genericType().getTypeName(),
                        member.annotations(),
                        offsetTimes,
                        calendars,
                        findings);
            }
        }
    }

    /** Warns of the fields of a class that might differ, in a JVM of which nothing is known. */
    public static void check(ClassFile file, Findings findings) {
        for (Map.Entry<String, Annotations> field : file.fields().entrySet()) {
            String type = file.signatures().getOrDefault(field.getKey(), "").replace('/', '.');
            check(file.className() + "." + field.getKey(), type, field.getValue(), true, true, findings);
        }
    }

    private static void check(
            String where, String type, Annotations said, boolean offsetTimes, boolean calendars, Findings findings) {
        String problem;
        if (offsetTimes && type.contains("java.time.OffsetTime")) {
            problem = "In a JVM outside UTC, Hibernate shifts an OffsetTime on all databases but H2.";
        } else if (calendars
                && (type.contains("java.util.Calendar") || type.contains("java.util.GregorianCalendar"))
                && !said.get("Temporal").textOrEmpty("value").equals("DATE")) {
            problem = "Hibernate writes a Calendar in its own zone, whatever hibernate.jdbc.time_zone says.";
        } else {
            return;
        }
        if (!said.has("Transient") && !said.get("Convert").has("converter")) {
            findings.warn(
                    where,
                    problem,
                    "Set " + Property.TIMES_AS_HIBERNATE.key()
                            + " to true if Hibernate wrote the rows, and to false if Precept did.");
        }
    }
}

package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotations;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.mapping.read.DeclaredMember;
import dev.precept.jpa.settings.Property;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The values that Hibernate stores otherwise than Precept does by default. No row tells who wrote it, so the application
 * has to.
 */
public enum HibernateTimes {
    OFFSET_TIME("In a JVM outside UTC, Hibernate shifts an OffsetTime on all databases but H2."),
    CALENDAR("Hibernate writes a Calendar as its own zone shows it, even if times are stored in another.");

    /** What to do about either. */
    public static final String REMEDY = "Set " + Property.TIMES_AS_HIBERNATE.key()
            + " to true if Hibernate wrote the rows, or to false if Precept did or there are none.";

    private final String problem;

    HibernateTimes(String problem) {
        this.problem = problem;
    }

    /** Hibernate takes an {@code OffsetTime}'s time in UTC for one of the JVM's zone in 1970, and converts it once more. */
    public static int offsetTimeShift() {
        return -ZoneId.systemDefault().getRules().getOffset(Instant.EPOCH).getTotalSeconds();
    }

    /** Which of them an attribute holds, by the name of its type; null for neither. */
    public static @Nullable HibernateTimes of(String type, Annotations said) {
        if (said.has("Transient") || said.get("Convert").has("converter")) {
            return null;
        }
        if (type.contains("java.time.OffsetTime")) {
            return OFFSET_TIME;
        }
        // An id or a version is stored in one way only, since it must find its row again.
        boolean calendar = (type.contains("java.util.Calendar") || type.contains("java.util.GregorianCalendar"))
                && !said.get("Temporal").textOrEmpty("value").equals("DATE")
                && !said.has("Id")
                && !said.has("Version");
        return calendar ? CALENDAR : null;
    }

    /**
     * Whether the two providers store a value of this JVM's zone differently.
     *
     * @param stored the zone that times are stored in
     * @param keepsOffsets asks whether the database stores a time with its offset
     */
    public boolean differs(ZoneId stored, BooleanSupplier keepsOffsets) {
        return this == OFFSET_TIME
                ? offsetTimeShift() != 0 && !keepsOffsets.getAsBoolean()
                : !stored.normalized().equals(ZoneId.systemDefault().normalized());
    }

    public void refuse(String where, Findings findings) {
        findings.refuse(where, problem, REMEDY);
    }

    /** Refuses each attribute of a unit that {@linkplain #differs differs}. */
    public static void check(ClassCollector classes, ZoneId stored, BooleanSupplier keepsOffsets, Findings findings) {
        for (DeclaredClass one : classes.classes()) {
            for (DeclaredMember member : one.members().values()) {
                HibernateTimes held = of(member.property().genericType().getTypeName(), member.annotations());
                if (held != null && held.differs(stored, keepsOffsets)) {
                    held.refuse(
                            one.javaClass().getName() + "." + member.property().name(), findings);
                }
            }
        }
    }
}

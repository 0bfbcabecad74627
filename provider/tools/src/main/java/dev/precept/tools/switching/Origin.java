package dev.precept.tools.switching;

import dev.precept.jpa.hibernate.HibernateServices;
import dev.precept.jpa.hibernate.HibernateTimes;
import dev.precept.jpa.mapping.annotation.ClassFile;
import dev.precept.jpa.settings.Property;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a start checks only in a unit that comes from Hibernate: its services and its times, these in this JVM's zone. */
final class Origin {
    private static final Pattern URL = Pattern.compile("jdbc:(\\w+):");

    private final Map<String, String> services = new LinkedHashMap<>();
    private final Map<String, HibernateTimes> times = new LinkedHashMap<>();
    private final Set<ZoneId> storedZones = new HashSet<>(Set.of(ZoneId.systemDefault()));
    private final Set<String> databases = new HashSet<>();
    private boolean denied;
    private boolean timesChosen;

    /** Whether a text is the name of one of Precept's properties that count here. */
    static boolean reads(String name) {
        Property property = Property.named(name);
        return property == Property.FROM_HIBERNATE
                || property == Property.TIMES_AS_HIBERNATE
                || property == Property.TIME_ZONE;
    }

    /** Takes any setting. Boot and its kin put a prefix before a name. */
    void addSetting(String name, String value) {
        Matcher url = URL.matcher(value);
        if (url.find()) {
            databases.add(url.group(1));
        } else if (name.endsWith(Property.FROM_HIBERNATE.key())) {
            denied |= value.strip().equalsIgnoreCase("false");
        } else if (name.endsWith(Property.TIMES_AS_HIBERNATE.key())) {
            timesChosen |= !value.isBlank();
        } else if (name.endsWith(Property.TIME_ZONE.key()) || name.equals("hibernate.jdbc.time_zone")) {
            try {
                storedZones.add(Property.TIME_ZONE.zone(value));
            } catch (IllegalArgumentException unknown) {
                // A placeholder leaves the times in doubt, and a wrong zone is reported with the properties.
            }
        }
    }

    void addServices(String place, String text) {
        services.put(place, text);
    }

    void addFields(ClassFile file, Collection<String> stored) {
        file.fields().forEach((name, annotations) -> {
            HibernateTimes held =
                    HibernateTimes.of(file.signatures().getOrDefault(name, "").replace('/', '.'), annotations);
            if (held != null && stored.contains(name)) {
                times.put(file.className() + "." + name, held);
            }
        });
    }

    /** Times that agree here may still differ in a JVM of another zone. */
    void report(Report report) {
        if (denied) {
            return;
        }
        services.forEach((place, text) -> HibernateServices.check(place, text, report.declared));
        if (!timesChosen) {
            times.forEach((where, held) -> {
                boolean differs =
                        storedZones.stream().anyMatch(zone -> held.differs(zone, () -> databases.equals(Set.of("h2"))));
                held.refuse(where, differs ? report.declared : report.doubts);
            });
        }
    }
}

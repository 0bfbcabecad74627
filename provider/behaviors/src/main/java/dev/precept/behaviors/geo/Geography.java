package dev.precept.behaviors.geo;

import dev.precept.behaviors.DistanceUnit;
import dev.precept.behaviors.GeoPoint;
import dev.precept.behaviors.Geographical;
import dev.precept.behaviors.support.Drafts;
import dev.precept.behaviors.support.Installed;
import dev.precept.event.Change;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.extension.UnitSetup;
import dev.precept.jpql.FunctionCall;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;

/** Indexes and checks the places of a unit's entities, and declares their functions. */
public final class Geography extends Installed<Coordinates> {
    private static final Set<Class<?>> DEGREES =
            Set.of(double.class, Double.class, float.class, Float.class, BigDecimal.class);

    private Geography() {}

    public static void install(UnitSetup unit, DraftUnit mapping) {
        Geography geography = new Geography();
        for (DraftClass entity : mapping.entities()) {
            entity.annotation(Geographical.class).ifPresent(stated -> geography.add(entity, stated, mapping));
        }
        geography.declare(unit, "km", DistanceUnit.KILOMETERS);
        geography.declare(unit, "miles", DistanceUnit.MILES);
        unit.listen(geography);
        unit.provide(Geography.class, geography);
    }

    public static Coordinates of(EntityManager em, Class<?> type) {
        return find(em, Geography.class, type, "@Geographical");
    }

    private void add(DraftClass entity, Geographical stated, DraftUnit mapping) {
        for (String path : List.of(stated.latitude(), stated.longitude())) {
            DraftAttribute attribute = Drafts.path(mapping, entity, path);
            if (!DEGREES.contains(attribute.javaType())) {
                attribute.reject(
                        "A " + attribute.javaType().getSimpleName() + " cannot hold the degrees of @Geographical.",
                        "Use a double.");
            }
        }
        entity.index(stated.latitude(), stated.longitude());
        put(entity.javaType(), new Coordinates(stated.latitude(), stated.longitude()));
    }

    private void declare(UnitSetup unit, String suffix, DistanceUnit measure) {
        String distance = "distance_" + suffix;
        unit.function(distance, Double.class, Double.class, Double.class, Double.class, Double.class)
                .jpql(haversine(measure));
        unit.function(distance, Double.class, Object.class, Double.class, Double.class)
                .expandToJpql(call -> distance + "(" + pair(call, 0) + ", {1}, {2})");
        unit.function(distance, Double.class, Object.class, Object.class)
                .expandToJpql(call -> distance + "(" + pair(call, 0) + ", " + pair(call, 1) + ")");
        unit.function("within_" + suffix, Boolean.class, Object.class, Double.class, Double.class, Double.class)
                .expandToJpql(
                        call -> inBox(call, measure) + " and " + distance + "(" + pair(call, 0) + ", {1}, {2}) <= {3}");
    }

    /** With atan2, rounding cannot lead outside a function's domain, as it can with asin or acos. */
    private static String haversine(DistanceUnit measure) {
        String sum = "(power(sin((radians({2}) - radians({0})) / 2), 2)"
                + " + cos(radians({0})) * cos(radians({2})) * power(sin((radians({3}) - radians({1})) / 2), 2))";
        String exact = sum.replaceAll("\\{\\d}", "cast($0 as Double)");
        return 2 * Earth.radius(measure) + "D * atan2(sqrt(abs(" + exact + ")), sqrt(abs(1 - " + exact + ")))";
    }

    private String pair(FunctionCall call, int argument) {
        Coordinates paths = coordinates(call, argument);
        return "{" + argument + "}." + paths.latitude() + ", {" + argument + "}." + paths.longitude();
    }

    private Coordinates coordinates(FunctionCall call, int argument) {
        Coordinates paths = find(call.type(argument));
        if (paths == null) {
            throw new IllegalArgumentException(
                    "Argument " + (argument + 1) + " of a distance must be a @Geographical entity, but is a "
                            + call.type(argument).getName() + ".");
        }
        return paths;
    }

    private String inBox(FunctionCall call, DistanceUnit measure) {
        Coordinates paths = coordinates(call, 0);
        if (!(call.value(1) instanceof Number latitude
                && call.value(2) instanceof Number longitude
                && call.value(3) instanceof Number radius)) {
            return "1 = 0";
        }
        if (!(radius.doubleValue() >= 0 && Double.isFinite(radius.doubleValue()))) {
            throw new IllegalArgumentException("A radius must be finite and not negative, but is " + radius + ".");
        }
        Box box = Box.around(
                new GeoPoint(latitude.doubleValue(), longitude.doubleValue()),
                radius.doubleValue() / Earth.radius(measure));
        String east = "{0}." + paths.longitude();
        return "{0}." + paths.latitude() + " between " + call.bind(box.south()) + " and " + call.bind(box.north())
                + " and (" + east + " >= " + call.bind(box.west()) + (box.west() > box.east() ? " or " : " and ")
                + east + " <= " + call.bind(box.east()) + ")";
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        flush.inserts().forEach(this::check);
        flush.updates().forEach(this::check);
    }

    @Override
    public void preUpsert(EntityEvent<Object> event) {
        requireOnEarth(event, "upsert");
    }

    private void check(Change<Object> change) {
        Coordinates paths = of(change);
        if (change.hasChanged(paths.latitude()) || change.hasChanged(paths.longitude())) {
            requireOnEarth(change, "flush");
        }
    }

    /** A longitude of 190 would be outside every box. */
    private void requireOnEarth(EntityEvent<Object> event, String action) {
        try {
            of(event).of(event.entity(), event.unitOfWork());
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(
                    "Cannot " + action + " a " + event.entityClass().getSimpleName() + ". " + e.getMessage(), e);
        }
    }
}

package dev.precept.core.draft;

import dev.precept.core.model.ManagedClass;
import dev.precept.mapping.NamingRule;
import java.lang.reflect.Field;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The mapping of a whole unit while it can still change. Readers fill it, and the binder freezes it into a model. */
public final class MappingDraft {
    private final Map<Class<?>, ClassDraft> classes = new LinkedHashMap<>();
    private final Map<Class<?>, Converter> converters = new LinkedHashMap<>();
    private final Map<Class<?>, Field> enumeratedValues = new HashMap<>();
    private final Map<String, GeneratorDraft> generators = new LinkedHashMap<>();
    private final Map<String, List<GeneratorDraft>> packageGenerators = new LinkedHashMap<>();
    private final List<ListenerDraft> defaultListeners = new ArrayList<>();
    private final List<NamingRule> namingRules = new ArrayList<>();
    private final Map<Class<?>, EntityOptions> options = new HashMap<>();
    private Defaults defaults = new Defaults(Namespace.NONE, false, false);
    private @Nullable ZoneId calendarsAsShown;
    private @Nullable String remedyForOtherZones;
    private @Nullable Predicate<Class<?>> immutable;

    /**
     * What holds for the whole unit.
     *
     * @param delimited whether every name is quoted
     * @param cascadePersist whether persist cascades along every association
     */
    public record Defaults(Namespace namespace, boolean delimited, boolean cascadePersist) {}

    /**
     * How a converter class applies.
     *
     * @param overriding whether it displaces other converters for the same type
     */
    public record Converter(boolean autoApply, boolean overriding) {}

    /** The entities, mapped superclasses and embeddables. */
    public Map<Class<?>, ClassDraft> classes() {
        return classes;
    }

    public boolean is(Class<?> type, ManagedClass.Kind kind) {
        ClassDraft found = classes.get(type);
        return found != null && found.kind() == kind;
    }

    /** The declared converter classes. */
    public Map<Class<?>, Converter> converters() {
        return converters;
    }

    /** For each enum that has one, the field that holds the value to store. */
    public Map<Class<?>, Field> enumeratedValues() {
        return enumeratedValues;
    }

    /** The generators that take precedence over those of the same name on a class or a package. */
    public Map<String, GeneratorDraft> generators() {
        return generators;
    }

    /** The generators on packages, by the package's name. One without a name is a recipe for its entities. */
    public Map<String, List<GeneratorDraft>> packageGenerators() {
        return packageGenerators;
    }

    /** The listeners of every entity that does not exclude them. */
    public List<ListenerDraft> defaultListeners() {
        return defaultListeners;
    }

    /** What turns the mapping's names into the database's, in order. */
    public List<NamingRule> namingRules() {
        return namingRules;
    }

    /** The settings of the entities that have any. */
    public Map<Class<?>, EntityOptions> options() {
        return options;
    }

    /** If a calendar is to be written as its own zone shows it, the zone that times are stored in; otherwise null. */
    public @Nullable ZoneId calendarsAsShown() {
        return calendarsAsShown;
    }

    public void setCalendarsAsShown(ZoneId stored) {
        calendarsAsShown = stored;
    }

    /** If a calendar of another zone than the JVM's is not to be written, what its user can do; otherwise null. */
    public @Nullable String remedyForOtherZones() {
        return remedyForOtherZones;
    }

    public void refuseCalendarsOfOtherZones(String remedy) {
        remedyForOtherZones = remedy;
    }

    /** Whether the values of a class, or those that a converter class makes, are declared never to change. */
    public boolean isImmutable(Class<?> type) {
        return immutable != null && immutable.test(type);
    }

    public void setImmutable(Predicate<Class<?>> test) {
        immutable = test;
    }

    public Defaults defaults() {
        return defaults;
    }

    public void setDefaults(Defaults defaults) {
        this.defaults = defaults;
    }
}

package dev.precept.core.translate;

import dev.precept.core.context.PersistenceContext;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.clauses.Filtering;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.clauses.Unit;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.core.translate.custom.RowCondition;
import dev.precept.core.translate.values.ParameterUse;
import dev.precept.filter.Filters;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which filters one session has on, and with what values. */
public final class FilterSwitches implements Filters {
    private final Customizations custom;
    private final Map<ParameterKey, QueryParameter> parameters;
    private final PersistenceContext context;
    private final Map<ParameterKey, @Nullable Object> given = new HashMap<>();
    /** What each supplier gave last. */
    private final Map<ParameterKey.OfFilter, @Nullable Object> supplied = new HashMap<>();

    private Set<String> enabled;
    private Set<String> everEnabled;
    /** Whether the filters have come to hide other rows since the first managed entity was read. */
    private boolean changed;

    FilterSwitches(Unit unit, Map<ParameterKey, QueryParameter> parameters, PersistenceContext context) {
        this.custom = unit.custom();
        this.parameters = parameters;
        this.context = context;
        this.enabled = unit.filters();
        this.everEnabled = enabled;
    }

    /** Checks every condition of a unit, and gives the parameters that they have. */
    static Map<ParameterKey, QueryParameter> parameters(Unit unit, Mistakes mistakes) {
        Map<ParameterKey, List<ParameterUse>> uses = new HashMap<>();
        for (RowCondition condition : unit.custom().conditions()) {
            Translation translation = unit.translation(Map.of());
            try {
                Filtering.probe(condition, translation);
            } catch (InvalidQueryException e) {
                mistakes.add(condition.place(), "Its condition is invalid.", String.valueOf(e.getMessage()));
            }
            translation
                    .parameters()
                    .forEach(use -> uses.computeIfAbsent(use.key(), any -> new ArrayList<>())
                            .add(use));
        }
        Map<ParameterKey, QueryParameter> parameters = new HashMap<>();
        uses.forEach((key, all) -> parameters.put(key, new QueryParameter(key, all)));
        return parameters;
    }

    @Override
    public void enable(String filter) {
        enable(filter, Map.of());
    }

    @Override
    public void enable(String filter, Map<String, ? extends @Nullable Object> values) {
        Map<ParameterKey, @Nullable Object> checked = new HashMap<>();
        values.forEach((name, value) -> {
            ParameterKey key = key(filter, name);
            checked.put(key, checked(key, value));
        });
        if (!isEnabled(filter) || !given.entrySet().containsAll(checked.entrySet())) {
            noteChange();
        }
        given.putAll(checked);
        enabled = plus(enabled, filter);
        everEnabled = plus(everEnabled, filter);
    }

    private static Set<String> plus(Set<String> names, String name) {
        return Stream.concat(names.stream(), Stream.of(name)).collect(Collectors.toUnmodifiableSet());
    }

    private ParameterKey.OfFilter key(String filter, String name) {
        Set<String> names = new TreeSet<>(custom.filter(filter).suppliers().keySet());
        for (ParameterKey key : parameters.keySet()) {
            if (key instanceof ParameterKey.OfFilter own && own.filter().equals(filter)) {
                names.add(own.name());
            }
        }
        if (!names.contains(name)) {
            throw new IllegalArgumentException("The filter '" + filter + "' has no parameter '" + name + "'. It has "
                    + (names.isEmpty() ? "none" : names) + ".");
        }
        return new ParameterKey.OfFilter(filter, name);
    }

    /** The value, out of reach of later changes if it is a collection. */
    private @Nullable Object checked(ParameterKey key, @Nullable Object value) {
        QueryParameter parameter = parameters.get(key);
        if (parameter == null) {
            return value;
        }
        parameter.check(value);
        return parameter.multiValued() && value instanceof Collection<?> many ? new ArrayList<>(many) : value;
    }

    @Override
    public void disable(String filter) {
        if (isEnabled(filter)) {
            enabled = enabled.stream().filter(other -> !other.equals(filter)).collect(Collectors.toUnmodifiableSet());
        }
    }

    @Override
    public boolean isEnabled(String filter) {
        return enabled.contains(custom.filter(filter).name());
    }

    @Override
    public @Nullable Object parameter(String filter, String name) {
        return valueOf(key(filter, name));
    }

    @Override
    public <T extends @Nullable Object> T callWithout(String filter, Supplier<T> work) {
        boolean wasOn = isEnabled(filter);
        disable(filter);
        try {
            return work.get();
        } finally {
            if (wasOn) {
                enable(filter);
            } else {
                disable(filter);
            }
        }
    }

    @Override
    public <T extends @Nullable Object> T callWithoutAny(Supplier<T> work) {
        Set<String> before = enabled;
        int known = context.everAdded();
        enabled = Set.of();
        try {
            return work.get();
        } finally {
            enabled = before;
            changed |= context.everAdded() != known;
        }
    }

    /** Does work of the provider's own on entities that are managed already, with every filter off. */
    public void suspended(Runnable work) {
        Set<String> before = enabled;
        enabled = Set.of();
        try {
            work.run();
        } finally {
            enabled = before;
        }
    }

    Set<String> enabled() {
        return enabled;
    }

    boolean hides(EntityMapping entity) {
        for (RowCondition condition : custom.conditions()) {
            if (condition.hides(entity)
                    && condition.filter().holdsForLookups()
                    && enabled.contains(condition.filter().name())) {
                return true;
            }
        }
        return false;
    }

    /** A collection may date from before a filter went off, so each that was ever on counts. */
    boolean mayThin(Attribute collection) {
        ReferenceMapping association = collection.association();
        for (RowCondition condition : custom.conditions()) {
            boolean applies = condition.isOf(collection.mapping())
                    || (association != null && condition.hides(association.target()));
            if (applies && everEnabled.contains(condition.filter().name())) {
                return true;
            }
        }
        return false;
    }

    /** Whether a managed instance may have been read under other filters or values than those that hold now. */
    public boolean mayHideManaged(EntityMapping entity) {
        if (!hides(entity)) {
            return false;
        }
        for (ParameterKey.OfFilter key : List.copyOf(supplied.keySet())) {
            if (enabled.contains(key.filter())) {
                valueOf(key);
            }
        }
        return changed;
    }

    private void noteChange() {
        changed = changed || !context.entries().isEmpty();
    }

    /** Takes note that no entity is managed any more. */
    public void cleared() {
        changed = false;
        supplied.clear();
    }

    /** The arguments of a statement, with the values of filters behind them, which are worked out only if they are needed. */
    Map<ParameterKey, @Nullable Object> behind(Map<ParameterKey, @Nullable Object> own) {
        return new HashMap<ParameterKey, @Nullable Object>(own) {
            @Override
            public @Nullable Object get(@Nullable Object key) {
                if (key instanceof ParameterKey.OfFilter parameter && !containsKey(key)) {
                    put(parameter, valueOf(parameter));
                }
                return super.get(key);
            }
        };
    }

    private @Nullable Object valueOf(ParameterKey.OfFilter key) {
        if (given.containsKey(key)) {
            return given.get(key);
        }
        Supplier<? extends @Nullable Object> supplier =
                custom.filter(key.filter()).suppliers().get(key.name());
        if (supplier == null) {
            throw new IllegalStateException("The parameter " + key
                    + " has no value. Pass one to enable, or give the filter a supplier for it.");
        }
        Object value = checked(key, supplier.get());
        if (supplied.containsKey(key) && !Objects.deepEquals(supplied.get(key), value)) {
            noteChange();
        }
        supplied.put(key, value);
        return value;
    }
}

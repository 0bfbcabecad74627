package dev.precept.core.translate.custom;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.jpql.Jpql;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.dbal.text.Spelling;
import dev.precept.filter.FilterSetup;
import dev.precept.jpql.FunctionSetup;
import dev.precept.jpql.QueryRewriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions, filters and rewriters of one unit. They are added while it starts, and only read afterwards. */
public final class Customizations {
    private final List<CustomFunction> functions = new ArrayList<>();
    private final Map<String, NamedFilter> filters = new LinkedHashMap<>();
    private final List<QueryRewriter> rewriters = new ArrayList<>();
    private final List<RowCondition> conditions = new ArrayList<>();

    private boolean closed;
    private boolean strict;

    /** Declares a function. Those of one name must differ in the number of their arguments. */
    public FunctionSetup addFunction(String name, Class<?> result, List<Class<?>> arguments) {
        requireOpen();
        if (!Jpql.isFreeFunctionName(name)) {
            throw new IllegalArgumentException("A function cannot be called '" + name
                    + "'. Give it a plain name that is neither a function nor a keyword of JPQL.");
        }
        if (functions(name).stream().anyMatch(other -> other.arguments().size() == arguments.size())) {
            throw new IllegalArgumentException(
                    "There is a function '" + name + "' with as many arguments already. Rename one.");
        }
        CustomFunction function = new CustomFunction(name, result, arguments, this);
        functions.add(function);
        return function;
    }

    /** The filter of a name, which is declared now if it was not yet. */
    public FilterSetup declareFilter(String name) {
        requireOpen();
        return filters.computeIfAbsent(name, unused -> new NamedFilter(name, this));
    }

    public void addRewriter(QueryRewriter rewriter) {
        requireOpen();
        rewriters.add(Objects.requireNonNull(rewriter));
    }

    void requireOpen() {
        if (closed) {
            throw new IllegalStateException(
                    "It is too late to declare functions, filters or rewriters. Do so before the unit's mapping has been read.");
        }
    }

    /** Adds the filters that annotations declare, and finds what each condition applies to. */
    public void close(Model model, Mistakes mistakes) {
        for (EntityMapping entity : model.entities()) {
            readAnnotations(entity, null, entity.annotations(), mistakes);
            int inherited =
                    entity.supertype() == null ? 0 : entity.supertype().leaves().size();
            for (int i = inherited; i < entity.leaves().size(); i++) {
                Attribute leaf = entity.leaves().get(i);
                readAnnotations(entity, leaf, leaf.annotations(), mistakes);
            }
        }
        for (NamedFilter filter : filters.values()) {
            conditions.addAll(filter.conditions(model, mistakes));
        }
        closed = true;
    }

    private void readAnnotations(EntityMapping entity, @Nullable Attribute leaf, Annotations all, Mistakes mistakes) {
        for (Annotation annotation : all.all("dev.precept.filter.Filter")) {
            mistakes.attempt(
                    String.valueOf(leaf == null ? entity : leaf),
                    () -> ((NamedFilter) declareFilter(annotation.requiredText("name")))
                            .read(annotation, entity, leaf));
        }
    }

    /** The functions of a name, in any letter case. */
    public List<CustomFunction> functions(String name) {
        return functions.stream()
                .filter(function -> function.name().equalsIgnoreCase(name))
                .toList();
    }

    public Collection<NamedFilter> filters() {
        return Collections.unmodifiableCollection(filters.values());
    }

    /** The filter of a name, or an {@link IllegalArgumentException} that suggests the nearest. */
    public NamedFilter filter(String name) {
        NamedFilter filter = filters.get(name);
        if (filter == null) {
            throw new IllegalArgumentException(
                    "There is no filter named '" + name + "'." + Spelling.suggestion(name, filters.keySet()));
        }
        return filter;
    }

    /** The names of the filters that are on in a new session. */
    public Set<String> enabledByDefault() {
        List<String> names = new ArrayList<>();
        for (NamedFilter filter : filters.values()) {
            if (filter.isEnabledByDefault()) {
                names.add(filter.name());
            }
        }
        return Set.copyOf(names);
    }

    /** The conditions of all filters. */
    public List<RowCondition> conditions() {
        return Collections.unmodifiableList(conditions);
    }

    public List<QueryRewriter> rewriters() {
        return Collections.unmodifiableList(rewriters);
    }

    /** Has JPQL refuse what the specification lacks. */
    public void setStrict(boolean refusesExtensions) {
        strict = refusesExtensions;
    }

    public boolean isStrict() {
        return strict;
    }

    /** Whether a query's plan may change from one execution to the next. Rewriters act once, when a plan is made. */
    public boolean variesPlans() {
        return !functions.isEmpty() || !filters.isEmpty();
    }
}

package dev.precept.core.translate.custom;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.translate.custom.RowCondition.Form;
import dev.precept.filter.FilterSetup;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A filter, with the conditions that annotations and extensions gave it. */
public final class NamedFilter implements FilterSetup {

    private record Declared(Class<?> type, @Nullable String collection, Form form, String text) {}

    private final String name;
    private final Customizations unit;
    private final List<Declared> declared = new ArrayList<>();
    private final List<RowCondition> annotated = new ArrayList<>();
    private final Map<String, Supplier<? extends @Nullable Object>> suppliers = new LinkedHashMap<>();
    private boolean enabledByDefault;
    private boolean exceptLookups;
    private boolean exceptElements;

    NamedFilter(String name, Customizations unit) {
        this.name = name;
        this.unit = unit;
    }

    @Override
    public FilterSetup where(Class<?> entities, String condition) {
        return change(() -> declared.add(new Declared(entities, null, Form.JPQL, condition)));
    }

    @Override
    public FilterSetup whereSql(Class<?> entities, String condition) {
        return change(() -> declared.add(new Declared(entities, null, Form.SQL, condition)));
    }

    @Override
    public FilterSetup elementsWhere(Class<?> owners, String collection, String condition) {
        return change(() -> declared.add(new Declared(owners, collection, Form.JPQL, condition)));
    }

    @Override
    public FilterSetup elementsWhereSql(Class<?> owners, String collection, String condition) {
        return change(() -> declared.add(new Declared(owners, collection, Form.SQL, condition)));
    }

    @Override
    public FilterSetup joinTableWhereSql(Class<?> owners, String collection, String condition) {
        return change(() -> declared.add(new Declared(owners, collection, Form.JOIN_TABLE_SQL, condition)));
    }

    @Override
    public FilterSetup enabledByDefault() {
        return change(() -> enabledByDefault = true);
    }

    @Override
    public FilterSetup exceptLookups() {
        return change(() -> exceptLookups = true);
    }

    @Override
    public FilterSetup parameter(String parameter, Supplier<? extends @Nullable Object> value) {
        return change(() -> suppliers.put(parameter, value));
    }

    /** Keeps its conditions on entities from the collections of those, as Hibernate does. */
    public void exceptElements() {
        change(() -> exceptElements = true);
    }

    private FilterSetup change(Runnable change) {
        unit.requireOpen();
        change.run();
        return this;
    }

    void read(Annotation filter, EntityMapping entity, @Nullable Attribute leaf) {
        enabledByDefault |= filter.flag("enabledByDefault", false);
        int before = annotated.size();
        for (Form form : Form.values()) {
            String text = filter.text(
                    switch (form) {
                        case JPQL -> "where";
                        case SQL -> "whereSql";
                        case JOIN_TABLE_SQL -> "joinTableWhereSql";
                    });
            if (text != null && !text.isEmpty()) {
                annotated.add(condition(entity, leaf, form, text));
            }
        }
        if (annotated.size() == before) {
            throw new Mistake("The filter '" + name + "' has no condition here.", "Give it one, as where or whereSql.");
        }
    }

    /** Each condition, once for each entity that is the topmost of its class in a hierarchy. */
    List<RowCondition> conditions(Model model, Mistakes mistakes) {
        List<RowCondition> all = new ArrayList<>(annotated);
        for (Declared each : declared) {
            Class<?> type = each.type();
            List<EntityMapping> entities = model.entities().stream()
                    .filter(entity -> type.isAssignableFrom(entity.javaType()))
                    .filter(entity -> entity.supertype() == null
                            || !type.isAssignableFrom(entity.supertype().javaType()))
                    .toList();
            // An extension may serve units in which nothing implements its interface.
            if (entities.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
                mistakes.add(
                        type.getName(),
                        "The filter '" + name + "' is declared for it, but it is no entity.",
                        "Add it to the unit.");
            }
            for (EntityMapping entity : entities) {
                mistakes.attempt(
                        entity.name(),
                        () -> all.add(
                                condition(entity, attribute(entity, each.collection()), each.form(), each.text())));
            }
        }
        return all;
    }

    private @Nullable Attribute attribute(EntityMapping entity, @Nullable String path) {
        Attribute attribute = path == null ? null : entity.attribute(path);
        if (path != null && attribute == null) {
            throw new Mistake(
                    "The filter '" + name + "' is declared for '" + path + "', which it lacks.",
                    "Name one of its collections.");
        }
        return attribute;
    }

    private RowCondition condition(EntityMapping entity, @Nullable Attribute leaf, Form form, String text) {
        if (leaf != null && !(leaf.mapping() instanceof CollectionMapping)) {
            throw new Mistake(
                    "The filter '" + name + "' is on " + leaf + ", which is no collection.",
                    "Put it on an entity or a collection.");
        }
        ReferenceMapping association = leaf == null ? null : leaf.association();
        if (form == Form.JOIN_TABLE_SQL && (association == null || !(association.link() instanceof Link.InTable))) {
            throw new Mistake(
                    "The filter '" + name + "' has a condition on a join table, but there is none.",
                    "Give it as plain SQL.");
        }
        return new RowCondition(this, entity, leaf, form, text);
    }

    public String name() {
        return name;
    }

    public boolean isEnabledByDefault() {
        return enabledByDefault;
    }

    /** Whether it holds for {@code find} and for to-one associations too. */
    public boolean holdsForLookups() {
        return !exceptLookups;
    }

    /** Whether its conditions on entities hold for the collections of those too. */
    public boolean holdsForElements() {
        return !exceptElements;
    }

    /** What gives each parameter its value, where something does. */
    public Map<String, Supplier<? extends @Nullable Object>> suppliers() {
        return Collections.unmodifiableMap(suppliers);
    }
}

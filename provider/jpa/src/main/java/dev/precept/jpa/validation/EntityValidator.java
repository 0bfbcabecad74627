package dev.precept.jpa.validation;

import dev.precept.core.load.LoadState;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Lifecycle;
import dev.precept.core.model.Model;
import dev.precept.event.Change;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.jpa.event.LastCheck;
import dev.precept.jpa.settings.ContextLoader;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.groups.Default;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Validates an entity after its callbacks and all other listeners, against the groups that the unit names for the event. */
final class EntityValidator implements LastCheck {

    private final Model model;

    private final Validator validator;
    private final Map<Lifecycle, Class<?>[]> groups;

    private EntityValidator(Model model, Validator validator, Map<Lifecycle, Class<?>[]> groups) {
        this.model = model;
        this.validator = validator;
        this.groups = groups;
    }

    /** Validation with the application's factory or else a default one; null if there is no provider. */
    static @Nullable AutomaticValidation start(Settings settings, Model model, ClassLoader loader) {
        Map<Lifecycle, Class<?>[]> groups = new EnumMap<>(Lifecycle.class);
        groups.put(Lifecycle.PRE_PERSIST, groups(Property.PRE_PERSIST_GROUPS, settings, loader, Default.class));
        groups.put(Lifecycle.PRE_UPDATE, groups(Property.PRE_UPDATE_GROUPS, settings, loader, Default.class));
        groups.put(Lifecycle.PRE_REMOVE, groups(Property.PRE_REMOVE_GROUPS, settings, loader));
        ValidatorFactory given = settings.instance(Property.VALIDATION_FACTORY, ValidatorFactory.class);
        try {
            ValidatorFactory factory =
                    given != null ? given : ContextLoader.with(loader, Validation::buildDefaultValidatorFactory);
            Validator validator = factory.usingContext()
                    .traversableResolver(new LoadedStateOnly(model))
                    .getValidator();
            return new AutomaticValidation(
                    List.of(new EntityValidator(model, validator, groups)), given != null ? () -> {} : factory::close);
        } catch (NoProviderFoundException e) {
            return null;
        } catch (ValidationException e) {
            throw new PersistenceException(
                    "Cannot start Bean Validation: " + e.getMessage() + "\nMend its set-up, or set "
                            + Property.VALIDATION_MODE.key() + " to NONE.",
                    e);
        }
    }

    /** Here a blank value is not the same as none: it turns validation off for the event. */
    private static Class<?>[] groups(Property property, Settings settings, ClassLoader loader, Class<?>... otherwise) {
        Object value = settings.asMap().get(property.key());
        if (value instanceof Class<?>[] classes) {
            return classes.clone();
        }
        if (value instanceof Class<?> single) {
            return new Class<?>[] {single};
        }
        if (value == null) {
            return otherwise;
        }
        return Arrays.stream(value.toString().split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .map(name -> group(name, property, loader))
                .toArray(Class<?>[]::new);
    }

    private static Class<?> group(String name, Property property, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            throw new PersistenceException(
                    property.key() + " names the group " + name + ", which is not on the class path.", e);
        }
    }

    @Override
    public void prePersist(EntityEvent<Object> event) {
        validate(Lifecycle.PRE_PERSIST, event.entity());
    }

    /** Not in preUpdate, after which listeners may still change what is written. */
    @Override
    public void onFlush(FlushEvent<Object> flush) {
        for (Change<Object> update : flush.updates()) {
            if (!update.isRemoval()) {
                validate(Lifecycle.PRE_UPDATE, update.entity());
            }
        }
    }

    @Override
    public void preRemove(EntityEvent<Object> event) {
        validate(Lifecycle.PRE_REMOVE, event.entity());
    }

    private void validate(Lifecycle event, Object entity) {
        Class<?>[] targeted = groups.get(event);
        // The fields of an entity that is not loaded hold only what its constructor put there.
        if (targeted == null || targeted.length == 0 || !LoadState.isLoaded(entity)) {
            return;
        }
        Set<ConstraintViolation<Object>> violations = validator.validate(entity, targeted);
        if (!violations.isEmpty()) {
            EntityMapping mapping = model.require(entity.getClass());
            String action = event.name().substring("PRE_".length()).toLowerCase(Locale.ROOT);
            String list = violations.stream()
                    .map(violation -> describe(mapping, violation))
                    .sorted()
                    .collect(Collectors.joining("\n  "));
            throw new ConstraintViolationException(
                    "Cannot " + action + " "
                            + mapping.describe(mapping.identifier().keyOf(entity)) + ", which is not valid:\n  " + list,
                    violations);
        }
    }

    private static String describe(EntityMapping mapping, ConstraintViolation<?> violation) {
        String path = violation.getPropertyPath().toString();
        return mapping.name() + (path.isEmpty() ? "" : "." + path) + ": " + violation.getMessage();
    }
}

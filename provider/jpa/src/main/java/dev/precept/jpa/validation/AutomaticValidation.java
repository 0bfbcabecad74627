package dev.precept.jpa.validation;

import dev.precept.core.model.Model;
import dev.precept.jpa.event.LastCheck;
import dev.precept.jpa.settings.OptionalApi;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.util.List;

/** A unit's validation, or its absence. This class names no type of Bean Validation, so it loads without that API. */
public record AutomaticValidation(List<LastCheck> listeners, Runnable release) {

    private static final AutomaticValidation NONE = new AutomaticValidation(List.of(), () -> {});

    public static AutomaticValidation start(Settings settings, Model model, ClassLoader loader) {
        ValidationMode mode = settings.choice(Property.VALIDATION_MODE, ValidationMode.AUTO);
        if (mode == ValidationMode.NONE) {
            return NONE;
        }
        AutomaticValidation started =
                OptionalApi.VALIDATION.isPresent() ? EntityValidator.start(settings, model, loader) : null;
        if (started == null && mode == ValidationMode.CALLBACK) {
            throw new PersistenceException(
                    "The validation mode is CALLBACK, but no Bean Validation provider is on the class path. "
                            + "Add one, such as org.hibernate.validator:hibernate-validator, or set "
                            + Property.VALIDATION_MODE.key() + " to AUTO or NONE.");
        }
        return started == null ? NONE : started;
    }
}

package dev.precept.validation;

import jakarta.persistence.PersistenceException;
import java.io.Serial;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A flush found values that do not fit their columns, under {@code precept.validation.before-write}, and did not write. */
public final class InvalidValuesException extends PersistenceException {
    @Serial
    private static final long serialVersionUID = 1L;

    private final transient @Nullable List<ValueViolation> violations;

    /** Takes the message, and all the violations. */
    public InvalidValuesException(String message, List<ValueViolation> violations) {
        super(message);
        this.violations = List.copyOf(violations);
    }

    /** All the violations, entity by entity. They refer to entities, and so are not serialized with the message. */
    public List<ValueViolation> violations() {
        return violations == null ? List.of() : violations;
    }

    /** Those of one entity. */
    public List<ValueViolation> violations(Object entity) {
        return violations().stream().filter(each -> each.entity() == entity).toList();
    }
}

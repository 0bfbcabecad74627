package dev.precept.core.id;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.Generation;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.connection.Conversation;
import dev.precept.mapping.IdGenerator.Context;
import dev.precept.mapping.IdGenerator.Work;
import jakarta.persistence.PersistenceException;

/** Asks an application's own generator for the id of one entity. */
public record IdRequest(Object entity, Conversation conversation) implements Context {

    @Override
    public <R> R callWithConnection(Work<R> work) {
        return conversation.withConnection(work::run);
    }

    /** The value for the id attribute. */
    public Object ask(Generation.Custom generation, Attribute id) {
        var generator = generation.generator().get();
        Object value = generator.next(this);
        if (!BasicTypes.boxed(id.javaType()).isInstance(value)) {
            throw new PersistenceException(generator.getClass().getName() + " generated "
                    + (value == null ? "null" : "a " + value.getClass().getName()) + " for " + id
                    + ". Make it return a "
                    + id.javaType().getName() + ".");
        }
        return value;
    }
}

package dev.precept.core.cache;

import dev.precept.core.model.EntityMapping;

/** The place of an entity in a store. */
record Address(EntityMapping root, Object key) {

    static Address of(EntityMapping entity, Object key) {
        return new Address(entity.root(), key);
    }
}

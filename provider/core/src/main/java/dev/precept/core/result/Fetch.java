package dev.precept.core.result;

import dev.precept.core.model.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * An association or collection of an entity that the same rows hold.
 *
 * @param attribute a leaf of the entity, of one of its descendants, or of its id
 * @param index a list's position, as an {@code Integer}, or a map's key; null if the collection has no index, or if the
 *     key is an attribute of the element. For a bag, a {@code Long} may tell two links to one entity apart
 * @param element what the attribute refers to, or one element of it
 * @param presence a column that is null exactly if the row holds no element; 0 if a null element means that
 * @param mayRepeat whether other joins can bring one element more than once
 */
public record Fetch(
        Attribute attribute, @Nullable ResultItem index, ResultItem element, int presence, boolean mayRepeat) {}

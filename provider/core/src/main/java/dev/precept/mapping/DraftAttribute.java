package dev.precept.mapping;

import java.util.Optional;

/** An attribute of a {@link DraftClass}. It can be kept, to read and write the attribute once the unit has started. */
public interface DraftAttribute extends Draft<DraftAttribute>, AttributeAccess {
    /** Takes it out of the mapping, and so out of its table. Its field or property can still be read and written. */
    void remove();

    /**
     * For a collection, one element, or one value of a map, described as a basic, embedded or many-to-one attribute. That
     * serves to ask about it, and for {@link DraftClass#addAttributeLike}. It cannot be changed, and holds no value.
     */
    Optional<DraftAttribute> element();

    /** As {@link #element}, for the key of a map, unless that is an attribute of the element. */
    Optional<DraftAttribute> key();
}

package dev.precept.core.model;

import java.util.List;

/** How the value of an attribute, of a collection's element or of a map's key is stored. */
public sealed interface Mapping permits BasicMapping, EmbeddedMapping, ReferenceMapping, CollectionMapping {

    /** The columns that hold the value in the row of its holder, in a fixed order; none if it is stored elsewhere. */
    List<Column> columns();

    /** How each element is stored, if this is a collection; otherwise this mapping itself. */
    default Mapping element() {
        return this;
    }
}

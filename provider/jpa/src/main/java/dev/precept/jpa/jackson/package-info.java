/** Serializers that a proxy's class names in an annotation, so that Jackson needs no module to write it. */
@NullMarked
package dev.precept.jpa.jackson;

import org.jspecify.annotations.NullMarked;

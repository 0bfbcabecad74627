/** Puts the shared cache on a JCache provider. Only a unit that asks for one loads these classes. */
@NullMarked
package dev.precept.jpa.cache;

import org.jspecify.annotations.NullMarked;

/**
 * Hibernate's annotations, properties and hints, known by their names alone. Each becomes its counterpart in Precept, is
 * accepted as needless, or is refused.
 */
@NullMarked
package dev.precept.jpa.hibernate;

import org.jspecify.annotations.NullMarked;

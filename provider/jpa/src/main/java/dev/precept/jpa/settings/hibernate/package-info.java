/** Hibernate's properties and hints, known by their names alone: each is followed, accepted as needless, or refused. */
@NullMarked
package dev.precept.jpa.settings.hibernate;

import org.jspecify.annotations.NullMarked;

/** The classes that a configuration names: the provider, and the enhancer for a build. */
@NullMarked
package dev.precept.jpa;

import org.jspecify.annotations.NullMarked;

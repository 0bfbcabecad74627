/** Counts what a unit does, once somebody has asked for that. */
@NullMarked
package dev.precept.core.count;

import org.jspecify.annotations.NullMarked;

/** A unit's meters, for applications that have Micrometer. */
@NullMarked
package dev.precept.micrometer;

import org.jspecify.annotations.NullMarked;

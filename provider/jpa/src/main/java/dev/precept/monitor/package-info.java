/** Seeing what a unit does: its statistics, and profiles of one thread's statements. */
@NullMarked
package dev.precept.monitor;

import org.jspecify.annotations.NullMarked;

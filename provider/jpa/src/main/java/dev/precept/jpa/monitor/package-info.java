/** The listeners of the database that a unit brings along: statistics, the slow log and the profiler. */
@NullMarked
package dev.precept.jpa.monitor;

import org.jspecify.annotations.NullMarked;

/**
 * The shared cache: the column values of entities and the rows of queries, kept between transactions. A value is dated
 * by a logical clock, and counts only while the stamps that it depends on are open and no younger than it. A writer
 * closes stamps before its SQL runs, and opens them with a new time when its transaction has ended.
 */
@NullMarked
package dev.precept.core.cache;

import org.jspecify.annotations.NullMarked;

/** Precept's own mapping annotations, mapping by code, a view of the finished mapping, and the tool for its schema. */
@NullMarked
package dev.precept.mapping;

import org.jspecify.annotations.NullMarked;

/** Ways to read beyond the standard: results as nested maps, and questions to a collection that do not load it. */
@NullMarked
package dev.precept.query;

import org.jspecify.annotations.NullMarked;

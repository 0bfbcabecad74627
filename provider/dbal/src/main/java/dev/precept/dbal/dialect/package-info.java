/** A database's dialect, put together from its parts, and the calls of its procedures. */
@NullMarked
package dev.precept.dbal.dialect;

import org.jspecify.annotations.NullMarked;

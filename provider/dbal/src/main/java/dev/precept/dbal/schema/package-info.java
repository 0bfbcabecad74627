/**
 * Names, tables, keys, sequences and views as immutable values, the changes that they can undergo, and the editor that
 * makes them. Make the values by their factories and builders: later releases may add components and kinds of change.
 * A {@code with} method gives a copy with one component changed. A name that is given as a string may have quotes.
 */
@NullMarked
package dev.precept.dbal.schema;

import org.jspecify.annotations.NullMarked;

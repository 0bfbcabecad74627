/** Reads and changes the schema of a running database, by the statements that {@code ddl} plans. */
@NullMarked
package dev.precept.dbal.editor;

import org.jspecify.annotations.NullMarked;

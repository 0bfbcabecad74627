/** Compares schemas, and writes the statements that create, change, drop and empty them. It runs none. */
@NullMarked
package dev.precept.dbal.ddl;

import org.jspecify.annotations.NullMarked;

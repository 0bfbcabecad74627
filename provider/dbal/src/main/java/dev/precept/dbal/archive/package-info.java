/** Reads the files in folders and jars, wherever a class loader or a container keeps them. */
@NullMarked
package dev.precept.dbal.archive;

import org.jspecify.annotations.NullMarked;

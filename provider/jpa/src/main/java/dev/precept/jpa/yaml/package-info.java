/** Reads YAML into a tree that knows its lines, for mapping files and for the tools. */
@NullMarked
package dev.precept.jpa.yaml;

import org.jspecify.annotations.NullMarked;

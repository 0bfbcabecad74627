/** Rewrites class files so that lazy fields load on demand and changes are reported, for a build, a container or the JVM. */
@NullMarked
package dev.precept.jpa.enhance;

import org.jspecify.annotations.NullMarked;

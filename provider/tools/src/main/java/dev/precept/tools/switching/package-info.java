/** The command that lists what an application has from Hibernate. It reads files, and loads no class. */
@NullMarked
package dev.precept.tools.switching;

import org.jspecify.annotations.NullMarked;

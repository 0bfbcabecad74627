/** The one list of what an application has from Hibernate, and what becomes of each item. */
@NullMarked
package dev.precept.jpa.switching;

import org.jspecify.annotations.NullMarked;

/** What the auto-configurations of all versions of Boot share. It is not API. */
@NullMarked
package dev.precept.spring.internal;

import org.jspecify.annotations.NullMarked;

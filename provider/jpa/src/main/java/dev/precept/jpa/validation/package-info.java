/** Checks before a write: Bean Validation, whose API is optional at run time, and that values fit their columns. */
@NullMarked
package dev.precept.jpa.validation;

import org.jspecify.annotations.NullMarked;

/** The failures after which a transaction can simply be run again, and a way to do so. */
@NullMarked
package dev.precept.transaction;

import org.jspecify.annotations.NullMarked;

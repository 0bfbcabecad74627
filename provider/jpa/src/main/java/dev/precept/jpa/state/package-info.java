/** Answers about entities that avoid loading them: what is loaded, ids, and what a lazy collection holds. */
@NullMarked
package dev.precept.jpa.state;

import org.jspecify.annotations.NullMarked;

/** Carries out the mapping annotations that work through listeners and filters: times, tenants, deletion marks and natural ids. */
@NullMarked
package dev.precept.jpa.upkeep;

import org.jspecify.annotations.NullMarked;

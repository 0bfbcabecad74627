/**
 * What a further database implements, starting from {@link dev.precept.dbal.spi.DialectProvider}. Later releases may add
 * methods that follow the standard, and constants to the enums, so a switch over one needs a default.
 */
@NullMarked
package dev.precept.dbal.spi;

import org.jspecify.annotations.NullMarked;

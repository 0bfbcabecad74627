/**
 * The portable column types, and how their values pass through JDBC. Applications need only {@link
 * dev.precept.dbal.type.SqlType}. The rest is for those who write a {@linkplain dev.precept.dbal.spi dialect}.
 */
@NullMarked
package dev.precept.dbal.type;

import org.jspecify.annotations.NullMarked;

/** What a listener hears of connections, statements and transactions, with their timings. */
@NullMarked
package dev.precept.dbal.event;

import org.jspecify.annotations.NullMarked;

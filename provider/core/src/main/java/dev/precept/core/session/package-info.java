/**
 * The unit of work as the Jakarta layer sees it. A {@link dev.precept.core.session.Session} finds, refreshes and
 * ends transactions itself. Each operation that writes is a class of its own over the persistence context, the loader and
 * the entity writer.
 */
@NullMarked
package dev.precept.core.session;

import org.jspecify.annotations.NullMarked;

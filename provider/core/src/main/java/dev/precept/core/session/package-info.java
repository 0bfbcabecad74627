/**
 * The unit of work as the Jakarta layer sees it. A {@link dev.precept.core.session.Session} is the way in. Its
 * operations have classes of their own, over the persistence context, the loader and the entity writer.
 */
@NullMarked
package dev.precept.core.session;

import org.jspecify.annotations.NullMarked;

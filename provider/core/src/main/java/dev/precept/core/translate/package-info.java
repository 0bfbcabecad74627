/**
 * The way from a query to its plan: {@link dev.precept.core.translate.Translator} compiles and caches, and a plan gives
 * rendered SQL, its arguments and its result plan. Nothing here touches a connection or changes a persistence context.
 */
@NullMarked
package dev.precept.core.translate;

import org.jspecify.annotations.NullMarked;

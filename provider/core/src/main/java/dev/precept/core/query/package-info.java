/**
 * The query tree that JPQL text and Criteria objects both become. It is immutable, its names are not yet resolved,
 * and two trees of the same structure are equal, so a tree is the key of its own plan. Operators that mean the same in
 * SQL are those of the SQL tree.
 */
@NullMarked
package dev.precept.core.query;

import org.jspecify.annotations.NullMarked;

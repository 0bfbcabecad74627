package dev.precept.core.translate;

import dev.precept.core.query.Statement;
import dev.precept.jpql.QueryRewriter;
import java.util.List;

/**
 * What a plan was made from, before any rewriter saw it.
 *
 * @param rewriters those of this one query, which come after the unit's
 */
record Origin(Statement statement, List<QueryRewriter> rewriters) {}

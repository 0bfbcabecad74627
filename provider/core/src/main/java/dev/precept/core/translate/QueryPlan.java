package dev.precept.core.translate;

import dev.precept.dbal.schema.QualifiedName;
import java.util.List;
import java.util.Set;

/** A compiled statement. Immutable as far as callers can tell, and shared by all threads. */
public sealed interface QueryPlan permits SelectPlan, BulkPlan {

    /** The parameters that users bind, in the order met. Lifted literals are not among them. */
    List<QueryParameter> parameters();

    /** The tables that the statement reads or writes. */
    Set<QualifiedName> tables();

    /** Whether SQL of the user's in it may read further tables. */
    boolean readsUnknownTables();

    /** Whether a function in it is expanded at each execution, so that this plan only stands in for the one that runs. */
    boolean variesByExecution();

    Origin origin();
}

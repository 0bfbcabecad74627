package dev.precept.core.translate;

import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.clauses.Unit;
import dev.precept.core.translate.custom.OpenCall;
import dev.precept.dbal.schema.QualifiedName;
import java.util.List;
import java.util.Set;

/** A compiled statement. Immutable as far as callers can tell, and shared by all threads. */
public abstract sealed class QueryPlan permits SelectPlan, BulkPlan {
    final Origin origin;
    final Unit unit;
    final Parameters parameters;
    final List<OpenCall> openCalls;
    private final Set<QualifiedName> tables;
    private final boolean readsUnknownTables;

    /** Keeps what a finished translation has found. */
    QueryPlan(Origin origin, Unit unit, Translation translation) {
        this.origin = origin;
        this.unit = unit;
        this.parameters = new Parameters(translation.parameters());
        this.openCalls = translation.openCalls();
        this.tables = translation.aliases().tables();
        this.readsUnknownTables = translation.readsUnknownTables();
    }

    /** The parameters that users bind, in the order met. Lifted literals are not among them. */
    public final List<QueryParameter> parameters() {
        return parameters.visible();
    }

    /** The tables that the statement reads or writes. */
    public final Set<QualifiedName> tables() {
        return tables;
    }

    /** Whether SQL of the user's in it may read further tables. */
    public final boolean readsUnknownTables() {
        return readsUnknownTables;
    }

    /** Whether a function in it has yet to give its text, so that this plan only stands in for the one that runs. */
    public final boolean hasOpenCalls() {
        return !openCalls.isEmpty();
    }
}

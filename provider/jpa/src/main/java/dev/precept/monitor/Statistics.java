package dev.precept.monitor;

import java.time.Duration;

/**
 * What a unit had done at one moment, on all its threads, connections and tenants. It never changes. Only Precept
 * implements it, and it may gain methods.
 */
public interface Statistics {

    /** What happened between earlier statistics of the same unit and these. */
    Statistics since(Statistics earlier);

    /** The statements that ran or failed. A batch counts as one. */
    long statements();

    /** The statements that failed. */
    long failedStatements();

    /** The time of all statements, with the reading of their rows. */
    Duration statementTime();

    /** How often a data source gave a connection. */
    long connectionsTaken();

    /** How often a connection was given back. */
    long connectionsReleased();

    /** How often a data source gave no connection. */
    long connectionsRefused();

    /** The time spent waiting for connections. */
    Duration connectionWaitTime();

    /** The transactions that committed. Under JTA, each entity manager that joined one counts. */
    long commits();

    /** The transactions that are not known to have committed. */
    long rollbacks();

    /** The flushes, those that found nothing to write too. */
    long flushes();

    /** The entities that were filled from a row or from the shared cache. */
    long entitiesLoaded();

    /** The entities that were inserted, whether or not their transaction committed. */
    long entitiesInserted();

    /** The entities that were updated or upserted. The rows of bulk statements do not count. */
    long entitiesUpdated();

    /** The entities that were deleted, softly too. */
    long entitiesDeleted();

    /** The {@code OptimisticLockException}s that were thrown. */
    long optimisticFailures();

    /** The entities that the shared cache was asked for, and had. */
    long cacheHits();

    /** The entities that the shared cache was asked for, and lacked. */
    long cacheMisses();

    /** The statements of cacheable queries, and of their fetches, whose rows came from the shared cache. */
    long queryCacheHits();

    /** The statements of cacheable queries, and of their fetches, that went to the database. */
    long queryCacheMisses();

    /** The queries whose plan was at hand. */
    long planCacheHits();

    /** The queries that had to be compiled. */
    long planCacheMisses();
}

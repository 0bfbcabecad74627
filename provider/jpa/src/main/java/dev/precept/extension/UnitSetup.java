package dev.precept.extension;

import dev.precept.connection.TenantResolver;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.event.PersistenceListener;
import dev.precept.filter.FilterSetup;
import dev.precept.jpql.FunctionSetup;
import dev.precept.jpql.QueryRewriter;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.EntityManagerFactory;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A unit that is starting, as an {@link Extension} sees it. Only Precept implements it, and it may gain methods.
 *
 * <p>A method that is named by a noun gives something, to read or to set up further. One that is named by a verb adds
 * its argument to the unit. Those named {@code on} or {@code before} take an action for that moment.
 */
public interface UnitSetup {

    /** The unit's name. */
    String name();

    /** The unit's properties, those for other software too. */
    Map<String, Object> properties();

    /** The loader of the application's classes and resources. */
    ClassLoader classLoader();

    /** The clock of timestamps, for whatever else is to agree with them. It must be asked for while the unit starts. */
    UnitClock clock();

    /** Maps classes by code. It runs once annotations and mapping files are read, and before any {@link #onMapping} listener. */
    void map(Consumer<DraftUnit> mapping);

    /** Adds a listener that sees the whole mapping and may change it. Each sees what those added before it did. */
    void onMapping(Consumer<DraftUnit> listener);

    /** Adds a listener of entities, flushes and transactions, unless that very object was added before. */
    void listen(PersistenceListener<?> listener);

    /** Adds a listener of connections, statements and transactions, on all the unit's databases, unless that very object was added before. */
    void listen(DatabaseListener listener);

    /**
     * Declares a function for JPQL and Criteria, whose meaning is then given to what this returns. Functions of one name must
     * differ in the number of their arguments.
     *
     * @param arguments the class of each: a basic type, an entity, or {@code Object} for any
     */
    FunctionSetup function(String name, Class<?> result, Class<?>... arguments);

    /** Declares a named filter, or adds to the one of that name. */
    FilterSetup filter(String name);

    /**
     * Has {@code remove} and bulk deletes set an attribute to the time, and hides the rows in which it is set, as {@link
     * dev.precept.mapping.DeletionMark} does. It is for a listener of {@link #onMapping}.
     *
     * @param entity the topmost of its hierarchy
     * @param time an attribute of that entity, which holds a date with a time
     */
    default void markDeletions(DraftClass entity, DraftAttribute time, DeletionRule rule) {
        throw new UnsupportedOperationException("Only Precept's own UnitSetup marks deletions.");
    }

    /** Adds a rewriter of every JPQL and Criteria statement, after those added before. */
    void rewriteQueries(QueryRewriter rewriter);

    /**
     * Adds a hook that gets the text of each query, insert, update and delete as it goes to the driver, and returns the text
     * to send. It must leave the question marks as they are. It runs on the caller's thread, after those added before.
     */
    void rewriteSql(UnaryOperator<String> hook);

    /** Makes an object of one of the application's classes, as for an entity listener: by CDI if the unit has it. */
    <T> T instantiate(Class<T> type);

    /**
     * Runs an action on each connection, before any schema is generated or validated, and outside any JTA transaction.
     * It is given the connection's name, first {@code default}, and a session that is closed afterwards. If the action
     * throws, the start fails.
     */
    void beforeSchema(BiConsumer<String, SqlSession> action);

    /** Has a resolver pick the schema or the database of each EntityManager. A unit has one at most. */
    void resolveTenants(TenantResolver resolver);

    /** Has the factory's {@code unwrap} give an object for a class, which lets code find what an extension keeps for the unit. */
    <T> void provide(Class<T> type, T object);

    /** Runs an action once the factory is ready, before the application gets it. If it throws, the start fails. */
    void onStart(Consumer<EntityManagerFactory> action);

    /** Runs an action when the factory closes, or when its start fails. The latest runs first. */
    void onClose(Runnable action);
}

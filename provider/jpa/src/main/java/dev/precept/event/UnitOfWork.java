package dev.precept.event;

import dev.precept.dbal.schema.QualifiedName;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an EntityManager knows of its entities. It is had from {@code Precept.of(em).unitOfWork()}, or from an event.
 * Only Precept implements it, and it may gain methods.
 *
 * <p>An attribute is named by its path, such as {@code "address"} or {@code "address.city"}. An unknown one, or a value
 * of the wrong type, gives an {@link IllegalArgumentException}.
 */
public interface UnitOfWork {

    /** The EntityManager itself, not a container's proxy. Listeners may use it even if it was closed before its commit. */
    EntityManager entityManager();

    /** The managed entities of a class or interface, oldest first, without removed ones and unloaded references. */
    <T> List<T> managed(Class<T> type);

    /** Reads an attribute of any entity, managed or not. A lazy reference is loaded, unless its id is asked for. */
    @Nullable
    Object get(Object entity, String attribute);

    /** Sets an attribute of any entity. The next flush writes the change to a managed one, unless that is read-only. */
    void set(Object entity, String attribute, @Nullable Object value);

    /** What the row of a managed or removed entity held when it was last read or written; null if it has no row yet. */
    @Nullable
    Object getStored(Object entity, String attribute);

    /**
     * Sets an attribute of a managed or removed entity to what its row holds already, as after SQL of the caller's own.
     * That is no change, and nothing is written for it. An unloaded reference stays unloaded.
     */
    void setStored(Object entity, String attribute, @Nullable Object value);

    /**
     * Runs one statement for many rows of arguments, as a batch in the current transaction. Nothing is flushed first.
     *
     * @param sql has a {@code ?} for each argument
     * @param rows the arguments, as a native query takes them; those in one position have one type, or are null
     * @param affected the entities whose tables it writes. It runs on their connection, and the shared cache forgets these
     *     and no others
     * @return the count for each row of arguments, which may be {@link java.sql.Statement#SUCCESS_NO_INFO}
     */
    int[] executeBatch(String sql, List<? extends List<? extends @Nullable Object>> rows, Set<Class<?>> affected);

    /** Writes the name of a table, or of a column, as SQL on an entity's database needs it: quoted where it must be. */
    String quote(Class<?> entityClass, QualifiedName name);

    /**
     * Inserts objects at once, as one batch in the current transaction. They do not become managed, nothing is flushed
     * first, and no callback, listener or validation runs.
     *
     * @param rows objects with ids, of one entity that has no version and no discriminator, and lies in one table
     * @throws IllegalArgumentException if one refers to an entity without an id, or has a field that was never loaded
     */
    void insertAll(List<?> rows);

    /**
     * As {@link #insertAll}, but a row that exists gets the values of some attributes and keeps its others. Rows are
     * written in their order. Two transactions that write one new id both succeed, one after the other.
     *
     * @throws IllegalStateException while a filter may hide rows of the entity
     */
    void upsertAll(List<?> rows, Set<String> overwritten);

    /**
     * The one object of a class that belongs to the current transaction, or to the next if none is running. It is made at
     * the first call, and dropped after {@code afterCommit} or {@code afterRollback}.
     */
    <S> S transactionState(Class<S> type, Supplier<? extends S> initial);
}

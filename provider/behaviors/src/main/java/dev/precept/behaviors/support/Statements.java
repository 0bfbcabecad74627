package dev.precept.behaviors.support;

import dev.precept.Precept;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.event.UnitOfWork;
import dev.precept.mapping.MappedEntity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The statements with which a behavior keeps its own data: they see every row, and are sent in batches. */
public final class Statements {
    /** Few enough for every database's limit on parameters. */
    public static final int IDS_AT_A_TIME = 1000;

    private static final Pattern PLACE = Pattern.compile("\\{([^}]+)}");

    private Statements() {}

    /**
     * Runs a query with all filters off, and without a flush.
     *
     * @param lock whether to lock the rows. Under repeatable read, only that shows what others have committed meanwhile
     */
    public static <R> List<R> read(EntityManager em, TypedQuery<R> query, boolean lock) {
        if (lock) {
            query.setLockMode(LockModeType.PESSIMISTIC_WRITE);
        }
        return Precept.of(em).filters().callWithoutAny(query.setFlushMode(FlushModeType.COMMIT)::getResultList);
    }

    /** As {@link #read}, for a query with the parameter {@code :ids} and any number of them. */
    public static <R> List<R> readAll(EntityManager em, TypedQuery<R> query, Collection<?> ids, boolean lock) {
        List<R> rows = new ArrayList<>();
        for (List<?> some : inBatches(List.copyOf(ids))) {
            query.setParameter("ids", some);
            rows.addAll(read(em, query, lock));
        }
        return rows;
    }

    /** Cuts a list into parts that one statement can take. */
    public static <T> List<List<T>> inBatches(List<T> all) {
        List<List<T>> batches = new ArrayList<>();
        for (int from = 0; from < all.size(); from += IDS_AT_A_TIME) {
            batches.add(all.subList(from, Math.min(all.size(), from + IDS_AT_A_TIME)));
        }
        return batches;
    }

    /**
     * Sends SQL once for each row of arguments, if there are any.
     *
     * @param sql has attributes in braces for their columns, <code>{#table}</code> for the table of the first of these,
     *     and <code>{#key}</code> for the condition on that table's key, with an argument for each of its columns
     */
    public static void write(UnitOfWork work, String entityName, String sql, List<? extends List<?>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        MappedEntity entity = Precept.of(work.entityManager().getEntityManagerFactory())
                .mapping()
                .entity(entityName);
        Table table = PLACE.matcher(sql)
                .results()
                .filter(place -> !place.group(1).startsWith("#"))
                .findFirst()
                .flatMap(place -> entity.attribute(place.group(1)).table())
                .orElseThrow();
        Function<Name, String> column = name -> work.quote(entity.javaType(), QualifiedName.of(name));
        String text = PLACE.matcher(sql)
                .replaceAll(place -> Matcher.quoteReplacement(
                        switch (place.group(1)) {
                            case "#table" -> work.quote(entity.javaType(), table.name());
                            case "#key" ->
                                table.primaryKey().stream()
                                        .map(name -> column.apply(name) + " = ?")
                                        .collect(Collectors.joining(" and "));
                            default ->
                                column.apply(entity.attribute(place.group(1))
                                        .columns()
                                        .get(0)
                                        .name());
                        }));
        work.executeBatch(text, rows, Set.of(entity.javaType()));
    }

    /** Refuses an action outside a transaction, before it has changed anything. */
    public static void requireTransaction(EntityManager em, String action) {
        if (!em.isJoinedToTransaction()) {
            throw new TransactionRequiredException("Cannot " + action + " without a transaction. Begin one first.");
        }
    }
}

package dev.precept.core.translate.statements;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.result.ResultItem;
import dev.precept.core.translate.clauses.FetchJoin;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.Term;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.FromClause;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides which fetch joins are read from the rows of a statement. To-one fetches always are, and at most one chain of
 * collections, so that rows never multiply. Other collections are postponed to statements of their own.
 */
final class Fetching {
    /** A fetch join to read later, for the entities of a result item; {@code apart} if other joins must not repeat its rows. */
    record Postponed(ResultItem.Entity owners, FetchJoin join, boolean apart) {}

    private final Scope scope;
    private final boolean allowsCollections;
    private final List<FetchJoin> chain = new ArrayList<>();
    private final List<Postponed> postponed = new ArrayList<>();
    private final List<SortKey> sortKeys = new ArrayList<>();

    /** A page or a grouping counts rows, so it allows no collection in them. */
    Fetching(Scope scope, boolean allowsCollections) {
        this.scope = scope;
        this.allowsCollections = allowsCollections;
    }

    /** The fetches from a row, one for each attribute. */
    List<FetchJoin> from(Columns holder) {
        Set<Attribute> seen = new HashSet<>();
        return scope.fetches().stream()
                .filter(join -> join.holder().equals(holder) && seen.add(join.attribute()))
                .toList();
    }

    /** Makes a join the start of the chain. */
    void startWith(FetchJoin join) {
        chain.add(join);
    }

    /** Whether the join is to be read from this statement. A collection then extends the chain. */
    boolean readsInLine(FetchJoin join) {
        if (!join.isCollection() || chain.contains(join)) {
            return true;
        }
        boolean inLine = allowsCollections
                && (chain.isEmpty() || extendsChain(join))
                && !(join.standsAlone() && yieldsToAnother(join))
                && !((isBagOfValues(join) || isBagOfLinks(join)) && mayRepeat(join));
        if (inLine) {
            chain.add(join);
        }
        return inLine;
    }

    /** Whether another collection must stay in the statement anyway, and so had better be the one that is read. */
    private boolean yieldsToAnother(FetchJoin join) {
        return others(join).anyMatch(other -> !other.standsAlone() && !join.isBelow(other));
    }

    private boolean extendsChain(FetchJoin join) {
        FetchJoin last = chain.get(chain.size() - 1);
        return join.isBelow(last) && !isBagOfValues(last);
    }

    /** A bag may hold an element twice, which cannot be told from a row that other joins repeat. */
    private static boolean isBag(FetchJoin join) {
        CollectionMapping collection = (CollectionMapping) join.attribute().mapping();
        return collection.index() == null && collection.kind() != CollectionMapping.Kind.SET;
    }

    private static boolean isBagOfValues(FetchJoin join) {
        return isBag(join) && join.attribute().association() == null;
    }

    /** Of associations, only a many-to-many can link two entities twice. */
    static boolean isBagOfLinks(FetchJoin join) {
        ReferenceMapping association = join.attribute().association();
        return isBag(join) && association != null && association.kind() == PersistentAttributeType.MANY_TO_MANY;
    }

    private Stream<FetchJoin> others(FetchJoin join) {
        return scope.fetches().stream().filter(other -> other != join && other.isCollection());
    }

    /** Whether one element of a collection can come in several rows. */
    boolean mayRepeat(FetchJoin join) {
        boolean ownerComesOnce = scope.isRoot(join.holder()) || !(join.holder() instanceof EntityTables);
        return scope.isMultiplied()
                || !ownerComesOnce
                || others(join)
                        .anyMatch(other -> (other.isBelow(join) && !isBagOfValues(join)) || !other.standsAlone());
    }

    void postpone(ResultItem.Entity owners, FetchJoin join) {
        postponed.add(new Postponed(owners, join, isBagOfValues(join) && mayRepeat(join)));
    }

    List<Postponed> postponed() {
        return List.copyOf(postponed);
    }

    /** Whether any collection is fetched, in line or later. */
    boolean fetchesCollections() {
        return !chain.isEmpty() || !postponed.isEmpty();
    }

    /** Adds the {@code @OrderBy} of a collection in the chain. */
    void sortBy(List<CollectionMapping.Order> orders, Term element) {
        for (CollectionMapping.Order order : orders) {
            Term.Value value = scope.values().of(scope.paths().follow(element, order.path()));
            for (SqlExpression column : scope.values().columns(value)) {
                sortKeys.add(new SortKey(column, order.descending(), SortKey.Nulls.DEFAULT));
            }
        }
    }

    List<SortKey> sortKeys() {
        return List.copyOf(sortKeys);
    }

    /**
     * Takes the collections that are not read here out of the from clause, where the query allows it. An inner join
     * leaves a test behind that the owner has an element.
     *
     * @return whether some had to stay, and multiply the rows
     */
    boolean removeUnread() {
        if (!fetchesCollections()) {
            return false;
        }
        List<FetchJoin> removed = new ArrayList<>();
        boolean someStay = false;
        for (FetchJoin join : scope.fetches()) {
            boolean needed = chain.stream().anyMatch(read -> read == join || read.isBelow(join));
            if (!join.isCollection() || needed || removed.stream().anyMatch(join::isBelow)) {
                continue;
            }
            if (join.standsAlone()) {
                remove(join);
                removed.add(join);
            } else {
                someStay = true;
            }
        }
        return someStay;
    }

    private void remove(FetchJoin top) {
        FromClause required = new FromClause(scope.translation().aliases());
        for (FetchJoin join : scope.fetches()) {
            if (join == top || join.isBelow(top)) {
                scope.from().remove(join.association().group());
                if (join.isRequired()) {
                    required.add(join.association().group());
                }
            }
        }
        if (!required.isEmpty()) {
            scope.require(new SqlPredicate.Exists(
                    required.select().select(SqlExpression.Literal.of(1)).build()));
        }
    }
}

package dev.precept.core.translate.statements;

import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.query.Query;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.ResultItem;
import dev.precept.core.translate.clauses.FetchJoin;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.SelectBlock;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.tables.Association;
import dev.precept.core.translate.tables.DerivedRows;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.JoinGroup;
import dev.precept.core.translate.values.Slot;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the selects of the fetched collections that a statement postponed. Each runs for the keys of their owners. */
final class Splits {
    private final Translation translation;
    private final @Nullable Lock lock;

    Splits(Translation translation, @Nullable Lock lock) {
        this.translation = translation;
        this.lock = lock;
    }

    /**
     * A statement for each collection that another statement postponed.
     *
     * @param query the query whose from clause the scope has; null if all its fetches stand alone
     */
    List<SelectSql.Split> of(Fetching fetching, Scope scope, Query.@Nullable Select query) {
        List<SelectSql.Split> splits = new ArrayList<>();
        for (Fetching.Postponed postponed : fetching.postponed()) {
            FetchJoin join = postponed.join();
            EntityMapping owner = ((EntityTables) join.holder()).entity();
            int index = scope.fetches().indexOf(join);
            SelectSql select;
            if (join.standsAlone()) {
                select = alone(owner, join);
            } else if (postponed.apart()) {
                select = filteredByQuery(owner, Objects.requireNonNull(query), index);
            } else {
                select = withinQuery(owner, Objects.requireNonNull(query), index);
            }
            splits.add(new SelectSql.Split(postponed.owners(), join.attribute(), select));
        }
        return splits;
    }

    private SelectSql alone(EntityMapping owner, FetchJoin original) {
        OwnedRows owned = OwnedRows.open(translation, owner, original.attribute(), original.subtype(), false);
        FetchJoin join = owned.fetch();
        original.copyChildrenTo(join, owned.scope());
        return split(owner, owned.scope(), join, owned.ownerKey(), List.of(), null);
    }

    /** The query filters or sorts by the join's variable, so the same query is run again for the owners found. */
    private SelectSql withinQuery(EntityMapping owner, Query.Select query, int fetch) {
        SelectBlock block = new SelectBlock(query, translation, null);
        FetchJoin join = block.scope().fetches().get(fetch);
        List<SqlExpression> ownerKey = ((EntityTables) join.holder()).key();
        block.scope().require(Slot.byKeys(ownerKey, false));
        return split(owner, block.scope(), join, ownerKey, block.isGrouped() ? List.of() : block.orderBy(), query);
    }

    /** A bag of values is read alone, since equal ones must stay apart. The query only says which of them pass. */
    private SelectSql filteredByQuery(EntityMapping owner, Query.Select query, int fetch) {
        SelectBlock block = new SelectBlock(query, translation, null);
        FetchJoin original = block.scope().fetches().get(fetch);
        OwnedRows owned = OwnedRows.open(translation, owner, original.attribute(), null, false);
        FetchJoin join = owned.fetch();
        original.copyChildrenTo(join, owned.scope());

        List<Column> columns =
                ((CollectionMapping) original.attribute().mapping()).element().columns();
        List<SqlExpression> inQuery = original.association().row().columns(columns);
        List<SqlExpression> inBag = owned.rows().row().columns(columns);
        block.scope()
                .require(Association.match(
                        original.association().link(), owned.rows().link()));
        for (int i = 0; i < columns.size(); i++) {
            SqlPredicate bothNull = SqlPredicate.and(
                    List.of(new SqlPredicate.IsNull(inQuery.get(i)), new SqlPredicate.IsNull(inBag.get(i))));
            block.scope().require(SqlPredicate.or(List.of(SqlPredicate.equal(inQuery.get(i), inBag.get(i)), bothNull)));
        }
        owned.scope().require(block.scope().hasRow());
        List<SortKey> order = block.orderBy().stream()
                .filter(key -> inQuery.contains(key.expression()))
                .map(key -> new SortKey(inBag.get(inQuery.indexOf(key.expression())), key.descending(), key.nulls()))
                .toList();
        return split(owner, owned.scope(), join, owned.ownerKey(), order, null);
    }

    private SelectSql split(
            EntityMapping owner,
            Scope scope,
            FetchJoin join,
            List<SqlExpression> ownerKey,
            List<SortKey> queryOrder,
            Query.@Nullable Select query) {
        Projection projection = new Projection(true);
        Fetching fetching = new Fetching(scope, true);
        fetching.startWith(join);
        Results results = new Results(scope, projection, fetching);
        Fetch fetch = results.fetch(join);
        if (fetch.mayRepeat() && Fetching.isBagOfLinks(join)) {
            ResultItem link = new ResultItem.Value(
                    projection.add(linkNumber(owner, join, scope)),
                    ValueType.Basic.of(Long.class).type());
            fetch = new Fetch(fetch.attribute(), link, fetch.element(), fetch.presence(), true);
        }
        ResultItem item = results.byKey(OwnedRows.declarer(owner, join.attribute()), ownerKey, fetch);
        fetching.removeUnread();
        List<SortKey> orderBy = new ArrayList<>(queryOrder);
        orderBy.addAll(fetching.sortKeys());
        Locking locking = new Locking(scope, lock, results.entities());
        return KeyedStatements.finish(scope, projection, item, orderBy, locking, of(fetching, scope, query));
    }

    /**
     * Joins the owners' links once more, each with a number. That tells a bag's two links to one entity from one link
     * that other joins repeat.
     */
    private SqlExpression linkNumber(EntityMapping owner, FetchJoin join, Scope scope) {
        Link.InTable link = (Link.InTable)
                Objects.requireNonNull(join.attribute().association()).link();
        List<Column> columns = Stream.concat(link.owner().columns().stream(), link.target().columns().stream())
                .toList();
        OwnedRows links = OwnedRows.open(translation, owner, join.attribute(), null, false);
        List<SqlExpression> inLinks = links.rows().row().columns(columns);
        DerivedRows numbered =
                new DerivedRows(links.scope().rows(), translation.aliases().next("numbered"));
        JoinGroup group = new JoinGroup(Kind.INNER);
        group.on(Association.match(
                numbered.expose(inLinks), join.association().row().columns(columns)));
        SqlExpression number = numbered.exposeRowNumber(List.of(SortKey.ascending(inLinks.get(0))));
        group.startWith(numbered::table);
        scope.from().add(group);
        return number;
    }
}

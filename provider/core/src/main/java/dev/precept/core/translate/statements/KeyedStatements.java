package dev.precept.core.translate.statements;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.clauses.FetchJoin;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.Term;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.Reach;
import dev.precept.core.translate.values.Slot;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SortKey;
import dev.precept.dbal.sql.SqlSelect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the selects by which entities, associations and lazy values are loaded for a list of keys. */
public final class KeyedStatements {

    private final Translation translation;
    private final @Nullable Lock lock;

    /**
     * Prepares to build one statement.
     *
     * @param lock the mode and the timeout of a lock, if any
     */
    public KeyedStatements(Translation translation, @Nullable Lock lock) {
        this.translation = translation;
        this.lock = lock;
    }

    /**
     * Entities by their keys.
     *
     * @param whole whether to read their state, or only their keys and classes, which no filter hides
     * @param single whether the statement is for exactly one key
     */
    public SelectSql entities(EntityMapping entity, boolean whole, boolean single) {
        Scope scope = new Scope(translation, null);
        EntityTables tables = scope.from().addRoot(entity, whole ? Reach.LOOKUPS : Reach.NONE);
        scope.require(Slot.byKeys(tables.key(), single));
        Projection projection = new Projection(true);
        Results results = new Results(scope, projection, new Fetching(scope, false));
        ResultItem item = whole ? results.entity(new Term.Entity(tables)) : results.reference(tables);
        return finish(scope, projection, item, List.of(), new Locking(scope, lock, List.of(tables)), List.of());
    }

    /** The key and one basic value of entities that are loaded already, and so are not hidden by a filter. */
    public SelectSql values(EntityMapping entity, BasicMapping value, boolean single) {
        Scope scope = new Scope(translation, null);
        EntityTables tables = scope.from().addRoot(entity, Reach.NONE);
        scope.require(Slot.byKeys(tables.key(), single));
        Projection projection = new Projection(true);
        ResultItem key = new ResultItem.Key(entity, projection.add(tables.key()));
        ResultItem read = new ResultItem.Value(
                projection.add(tables.columns(value.columns()).get(0)), value.type());
        ResultItem item = new ResultItem.Combination(List.of(key, read), Object[]::clone);
        return finish(scope, projection, item, List.of(), new Locking(scope, null, List.of()), List.of());
    }

    /** The elements or the target of an association, by the keys of its owners. A lock is on the linking rows. */
    public SelectSql association(EntityMapping owner, Attribute attribute, boolean single) {
        OwnedRows owned = OwnedRows.open(translation, owner, attribute, null, single);
        Scope scope = owned.scope();
        FetchJoin join = owned.fetch();
        Projection projection = new Projection(true);
        Fetching fetching = new Fetching(scope, false);
        Results results = new Results(scope, projection, fetching);
        ResultItem item = results.byKey(owned.declarer(), owned.ownerKey(), results.fetch(join));
        Locking locking = new Locking(scope, lock, List.of());
        if (lock != null) {
            locking.and(owned.rows().rowAliases());
        }
        return finish(scope, projection, item, fetching.sortKeys(), locking, List.of());
    }

    /** The key and class of a to-one association's target, by the keys of its owners. */
    public SelectSql references(EntityMapping owner, Attribute attribute, boolean single) {
        OwnedRows owned = OwnedRows.open(translation, owner, attribute, null, single);
        Scope scope = owned.scope();
        Projection projection = new Projection(true);
        Results results = new Results(scope, projection, new Fetching(scope, false));
        ResultItem target = results.reference(((ReferenceMapping) attribute.mapping()).target(), owned.rows());
        ResultItem item =
                results.byKey(owned.declarer(), owned.ownerKey(), new Fetch(attribute, null, target, 0, false));
        return finish(scope, projection, item, List.of(), new Locking(scope, null, List.of()), List.of());
    }

    static SelectSql finish(
            Scope scope,
            Projection projection,
            ResultItem item,
            List<SortKey> orderBy,
            Locking locking,
            List<SelectSql.Split> splits) {
        SqlSelect.Builder select = scope.rows().select(projection.columns()).lock(locking.clause());
        orderBy.forEach(select::orderBy);
        boolean ownersRepeat =
                item instanceof ResultItem.Entity entity && !entity.fetches().isEmpty();
        return new SelectSql(select.build(), new ResultPlan(List.of(item), ownersRepeat), splits, locking.unionLocks());
    }
}

package dev.precept.core.translate.statements;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.Reach;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entity of a bulk statement with its where clause, as seen from a select or from the row being written. */
final class BulkTarget {
    /** A scope in which the statement's variable is declared, with the tables that it stands for. */
    record View(Scope scope, EntityTables tables) {}

    private final Translation translation;
    private final EntityMapping entity;
    private final @Nullable String alias;
    private final @Nullable Expression where;

    BulkTarget(Translation translation, EntityName name, @Nullable String alias, @Nullable Expression where) {
        this.translation = translation;
        this.entity = translation.entity(name);
        this.alias = alias;
        this.where = where;
    }

    EntityMapping entity() {
        return entity;
    }

    Columns.OfTable row(QualifiedName table) {
        return new Columns.OfTable(translation.aliases().table(table));
    }

    /** All instances, in a from clause. Filters count only together with the where clause. */
    View all() {
        Scope scope = new Scope(translation, null);
        EntityTables tables = scope.from().addRoot(entity, Reach.NONE);
        scope.declareRoot(alias, tables);
        return new View(scope, tables);
    }

    /** The instance in the row being written. The scope's from clause holds only what has to be joined to it. */
    View at(EntityTable table, Columns.OfTable row) {
        Scope scope = new Scope(translation, null);
        EntityTables tables = EntityTables.around(entity, table, row, scope.from(), translation.aliases());
        scope.declareRoot(alias, tables);
        return new View(scope, tables);
    }

    private void narrow(View view) {
        view.scope().require(translation.aliases().visible(view.tables(), Reach.ALL));
        view.scope().where(where);
    }

    /** The where clause of a statement on one of the entity's primary tables. */
    SqlPredicate condition(EntityTable table, Columns.OfTable row) {
        View view = at(table, row);
        Scope scope = view.scope();
        // In a superclass's table, it is the row in the entity's own table that tells an instance.
        view.tables().table(EntityTables.ownTable(entity));
        scope.require(view.tables().restriction());
        narrow(view);
        return scope.hasRow();
    }

    /** Selects the affected keys and some values, locked, so that the where clause still holds when they are written. */
    SqlSelect keys(View all, List<SqlExpression> values) {
        narrow(all);
        List<SqlExpression> key = all.tables().key();
        Lock lock = new Lock(Lock.Mode.UPDATE, List.of(), Lock.DEFAULT_WAIT);
        Locking locking = new Locking(all.scope(), lock, List.of(all.tables()));
        return all.scope()
                .rows()
                .select(key)
                .select(values)
                .lock(locking.clause())
                .build();
    }
}

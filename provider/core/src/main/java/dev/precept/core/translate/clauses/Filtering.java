package dev.precept.core.translate.clauses;

import dev.precept.core.jpql.Jpql;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.Span;
import dev.precept.core.translate.custom.RowCondition;
import dev.precept.core.translate.tables.Association;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.Reach;
import dev.precept.core.translate.tables.Restrictions;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Translates the conditions of filters. Inside them no filter holds, so that they can look at hidden rows. */
public final class Filtering implements Restrictions {
    private final Translation translation;
    private final List<RowCondition> conditions;

    private Filtering(Translation translation, List<RowCondition> conditions) {
        this.translation = translation;
        this.conditions = conditions;
    }

    /** Has the filters of these names hold for the rest of a translation. */
    static void start(Translation translation, Set<String> filters) {
        translation
                .aliases()
                .restrict(new Filtering(
                        translation,
                        translation.custom().conditions().stream()
                                .filter(condition ->
                                        filters.contains(condition.filter().name()))
                                .toList()));
    }

    /** Translates a condition in its place, only for its mistakes and its parameters. */
    public static void probe(RowCondition condition, Translation translation) {
        Filtering alone = new Filtering(translation, List.of(condition));
        Attribute collection = condition.collection();
        if (collection == null) {
            alone.on(new Scope(translation, null).from().addRoot(condition.entity(), Reach.NONE), Reach.ALL);
        } else {
            alone.on(new Association(collection.mapping(), null, Kind.INNER, translation.aliases()));
        }
        if (!translation.openCalls().isEmpty()) {
            throw new InvalidQueryException(
                    "It calls a function that is expanded at each execution. Use a parameter with a supplier instead.",
                    Span.NONE);
        }
    }

    private static boolean hides(RowCondition condition, EntityMapping entity, Reach reach) {
        return condition.hides(entity)
                && (reach == Reach.ALL
                        || (reach == Reach.ELEMENTS && condition.filter().holdsForElements())
                        || (reach == Reach.LOOKUPS && condition.filter().holdsForLookups()));
    }

    @Override
    public boolean hides(EntityMapping entity, Reach reach) {
        return conditions.stream().anyMatch(condition -> hides(condition, entity, reach));
    }

    @Override
    public SqlPredicate on(EntityTables tables, Reach reach) {
        List<SqlPredicate> all = new ArrayList<>();
        for (RowCondition condition : conditions) {
            if (hides(condition, tables.entity(), reach)) {
                EntityMapping entity = condition.entity();
                SqlPredicate holds = translate(condition, new Term.Entity(entity, tables), tables, columnsOf(entity));
                all.add(
                        tables.entity().isA(entity)
                                ? holds
                                : SqlPredicate.or(List.of(new SqlPredicate.Not(tables.isA(entity)), holds)));
            }
        }
        return SqlPredicate.and(all);
    }

    @Override
    public SqlPredicate on(Association rows) {
        List<SqlPredicate> all = new ArrayList<>();
        for (RowCondition condition : conditions) {
            if (condition.isOf(rows.mapping())) {
                Term element = Term.elementOf(rows);
                all.add(
                        element instanceof Term.Entity target && condition.form() != RowCondition.Form.JOIN_TABLE_SQL
                                ? translate(condition, element, target.tables(), columnsOf(target.entity()))
                                : translate(
                                        condition, element, rows.row(), columnsOf((CollectionMapping) rows.mapping())));
            }
        }
        return SqlPredicate.and(all);
    }

    private SqlPredicate translate(RowCondition condition, Term self, Columns row, List<Column> columns) {
        String filter = condition.filter().name();
        Scope scope = new Scope(translation, null);
        translation.aliases().restrict(null);
        SqlPredicate holds = translation.aside(() -> {
            if (condition.form() != RowCondition.Form.JPQL) {
                return new SqlCondition(condition.text(), filter, scope, row, columns).translate();
            }
            scope.declare(Scope.THIS, new Variable(self));
            scope.where(Jpql.filterCondition(condition.text(), filter));
            return scope.hasRow();
        });
        translation.aliases().restrict(this);
        return holds;
    }

    /** The columns that an entity maps. The first is in its own table. */
    static List<Column> columnsOf(EntityMapping entity) {
        List<Column> columns = new ArrayList<>();
        if (!EntityTables.isUnion(entity)) {
            columns.addAll(EntityTables.ownTable(entity).keyColumns());
        }
        columns.addAll(entity.identifier().columns());
        columns.addAll(entity.leaves().columns());
        columns.removeIf(column -> column.formula() != null);
        if (entity.storage().discriminator() != null) {
            columns.add(entity.storage().discriminator());
        }
        return columns;
    }

    private static List<Column> columnsOf(CollectionMapping collection) {
        List<Column> columns = new ArrayList<>(collection.owner().columns());
        columns.addAll(
                collection.element() instanceof ReferenceMapping reference
                                && reference.link() instanceof Link.InTable link
                        ? link.target().columns()
                        : collection.element().columns());
        return columns;
    }
}

package dev.precept.core.translate.clauses;

import dev.precept.core.model.Column;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.Derived;
import dev.precept.core.query.Path;
import dev.precept.core.query.Query;
import dev.precept.core.query.Selection;
import dev.precept.core.query.Source;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.DerivedRows;
import dev.precept.core.translate.tables.JoinGroup;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.SelectItem;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlQuery.SetOperation.Operator;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A query that a from clause reads. A common table expression becomes one of these wherever it is used, so that a
 * statement which is split in several needs nothing from outside its from clause.
 */
final class DerivedTable {

    /** The items of a query: a name for each, where it has one, and its type. */
    record Heading(List<@Nullable String> names, List<ValueType> types) {}

    /** The table by which a recursive query reads itself. */
    record Recursion(Name table, Heading heading) {}

    private DerivedTable() {}

    /** Fills an empty group with the rows of a source that is a query. */
    static Term.Items open(Source source, JoinGroup group, Translation translation) {
        String alias = translation.aliases().next("derived");
        if (source instanceof Derived.Self self) {
            Recursion recursion = translation.recursions().get(self.name());
            if (recursion == null) {
                throw translation.problem(self.name() + " can only read itself after its last 'union'.");
            }
            group.startWith(() -> new TableSource.TableRef(QualifiedName.of(recursion.table()), alias));
            return row(recursion.heading(), alias);
        }
        Derived derived = (Derived) source;
        Query query = derived.query();
        Query first = derived.recursiveName() == null
                ? query
                : union(derived, translation).left();
        Operands operands = new Operands(first, translation, null);
        Operands.Rows rows = operands.rows(List.of(), true);
        Heading heading = new Heading(namesOf(operands.blocks().get(0), translation), rows.types());
        SqlQuery sql =
                derived.recursiveName() == null ? rows.sql() : recursive(derived, rows.sql(), heading, translation);
        group.startWith(() -> new TableSource.Derived(sql, alias));
        return row(heading, alias);
    }

    private static Query.Combination union(Derived derived, Translation translation) {
        if (derived.query() instanceof Query.Combination union
                && union.operator() == Operator.UNION
                && union.right() instanceof Query.Select
                && union.range().isAll()) {
            return union;
        }
        throw translation.problem(
                derived.recursiveName() + " reads itself, so it must be a union without a limit: the first rows, and"
                        + " then a select of the next. If an entity of that name was meant, rename the query.");
    }

    private static SqlQuery recursive(Derived derived, SqlQuery first, Heading heading, Translation translation) {
        Query.Combination union = union(derived, translation);
        String name = Objects.requireNonNull(derived.recursiveName());
        Name table = Name.of(translation.aliases().next("recursion") + "_");
        Recursion outer = translation.recursions().put(name, new Recursion(table, heading));
        SqlQuery next = new Operands(union.right(), translation, null)
                .rows(heading.types(), true)
                .sql();
        translation.recursions().compute(name, (key, own) -> outer);

        SqlSelect start = first instanceof SqlSelect select && select.page().isAll()
                ? select
                : DerivedRows.selectAll(first, "first_");
        List<SelectItem> startItems = new ArrayList<>();
        List<SelectItem> nextItems = new ArrayList<>();
        for (int i = 0; i < start.items().size(); i++) {
            SqlExpression one = start.items().get(i).expression();
            SqlExpression other = next.items().get(i).expression();
            // The first rows fix each column's type, which must have room for all that follow.
            boolean alike = one instanceof SqlExpression.ColumnRef column
                    && other instanceof SqlExpression.ColumnRef same
                    && column.column().equals(same.column())
                    && one.type() == other.type();
            startItems.add(SelectItem.of(alike ? one : SqlExpression.Call.of(SqlFunction.UNBOUNDED, one.type(), one)));
            SqlExpression cast = one.type() == other.type() ? other : new SqlExpression.Cast(other, one.type());
            nextItems.add(
                    SelectItem.of(alike ? other : SqlExpression.Call.of(SqlFunction.UNBOUNDED, one.type(), cast)));
        }
        SqlQuery body = SqlQuery.SetOperation.of(
                start.withItems(startItems), Operator.UNION, union.all(), ((SqlSelect) next).withItems(nextItems));
        List<Name> columns = IntStream.range(0, startItems.size())
                .mapToObj(DerivedRows::columnName)
                .toList();
        return new SqlQuery.With(
                true,
                List.of(new SqlQuery.With.CommonTable(table, columns, body)),
                DerivedRows.selectAll(new TableSource.TableRef(QualifiedName.of(table), "all_"), "all_", first));
    }

    /** An item goes by its alias, or else by the last name of its path. The arguments of a constructor have none. */
    private static List<@Nullable String> namesOf(SelectBlock block, Translation translation) {
        List<@Nullable String> names = new ArrayList<>();
        Set<String> aliases = new HashSet<>();
        for (Selection.Item item : block.items()) {
            if (item.alias() != null && !aliases.add(item.alias())) {
                throw translation.problem("Two items are called '" + item.alias() + "'. Rename one of them.");
            }
            String path = item.selection() instanceof Path plain ? plain.dotted() : null;
            names.add(item.alias() != null || path == null ? item.alias() : path.substring(path.lastIndexOf('.') + 1));
        }
        return names.size() == block.terms().size()
                ? names
                : Collections.nCopies(block.terms().size(), null);
    }

    private static Term.Items row(Heading heading, String alias) {
        Map<String, Term> items = new LinkedHashMap<>();
        int position = 0;
        for (int i = 0; i < heading.types().size(); i++) {
            ValueType type = heading.types().get(i);
            List<SqlExpression> columns = new ArrayList<>();
            for (SqlType sqlType : type.columnTypes()) {
                columns.add(new SqlExpression.ColumnRef(alias, DerivedRows.columnName(position++), sqlType));
            }
            String name = heading.names().get(i);
            if (name != null && Collections.frequency(heading.names(), name) == 1) {
                items.put(name, term(type, columns));
            }
        }
        return new Term.Items(items);
    }

    private static Term term(ValueType type, List<SqlExpression> columns) {
        if (type instanceof ValueType.Embedded embedded) {
            return new Term.Embedded(
                    embedded.mapping(), new Columns.Known(embedded.mapping().columns(), columns));
        }
        if (!(type instanceof ValueType.Entity entity)) {
            return new Term.Value(SqlExpression.Row.of(columns), type);
        }
        // The row holds an entity's key just as it would for an association to it.
        List<Column> key = entity.entity().identifier().columns();
        ReferenceMapping reference = new ReferenceMapping(
                PersistentAttributeType.MANY_TO_ONE,
                entity::entity,
                new Link.InOwner(new JoinColumns(key, key, true)),
                null,
                false,
                Set.of(),
                false);
        return new Term.Reference(reference, null, new Columns.Known(key, columns));
    }
}

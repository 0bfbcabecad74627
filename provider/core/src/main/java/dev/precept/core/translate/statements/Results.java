package dev.precept.core.translate.statements;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Selection;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.Instantiation;
import dev.precept.core.result.ResultItem;
import dev.precept.core.translate.clauses.FetchJoin;
import dev.precept.core.translate.clauses.JavaNames;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.SelectBlock;
import dev.precept.core.translate.clauses.Term;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.tables.Association;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.TypeCodes;
import dev.precept.core.translate.values.ValueType;
import dev.precept.dbal.sql.SqlExpression;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns terms into result items, and selects the columns that those read. */
final class Results {
    /** A result item with the class of what it gives; {@code Object} if that is not known. */
    record Typed(ResultItem item, Class<?> javaType) {}

    private final Scope scope;
    private final Projection projection;
    private final Fetching fetching;
    private final List<EntityTables> entities = new ArrayList<>();

    Results(Scope scope, Projection projection, Fetching fetching) {
        this.scope = scope;
        this.projection = projection;
        this.fetching = fetching;
    }

    /** The entities whose state is read. */
    List<EntityTables> entities() {
        return List.copyOf(entities);
    }

    /** The item for a selection, taking a term for each expression in it. */
    Typed selection(Selection selection, Iterator<Term> terms) {
        if (selection instanceof Expression) {
            return item(terms.next());
        }
        List<Typed> parts = SelectBlock.partsOf(selection).stream()
                .map(part -> selection(part, terms))
                .toList();
        List<ResultItem> items = parts.stream().map(Typed::item).toList();

        if (selection instanceof Selection.New call && call.makesList()) {
            return new Typed(
                    new ResultItem.Combination(items, values -> new ArrayList<>(Arrays.asList(values))), List.class);
        }
        if (selection instanceof Selection.New call && call.makesMap()) {
            return new Typed(new ResultItem.Combination(items, values -> byAlias(call, values)), Map.class);
        }
        Instantiation instantiation = Instantiation.of(
                classOf(selection),
                parts.stream().<Class<?>>map(Typed::javaType).toList(),
                scope.translation()::problem);
        return new Typed(new ResultItem.Combination(items, instantiation::create), instantiation.type());
    }

    private Class<?> classOf(Selection selection) {
        Translation translation = scope.translation();
        if (!(selection instanceof Selection.New call)) {
            return ((Selection.Construct) selection).type();
        }
        translation.at(call.span());
        Class<?> type = new JavaNames(translation).findClass(call.className());
        if (type == null) {
            throw translation.problem(
                    "Unknown class '" + call.className() + "'. Write its full name, with its package.");
        }
        return type;
    }

    /** A value without an alias goes by its position. */
    private static Map<String, @Nullable Object> byAlias(Selection.New call, @Nullable Object[] values) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            map.put(Objects.requireNonNullElse(call.arguments().get(i).alias(), String.valueOf(i)), values[i]);
        }
        return map;
    }

    Typed item(Term term) {
        if (term instanceof Term.Entity entity) {
            return new Typed(entity(entity), entity.entity().javaType());
        }
        if (term instanceof Term.Reference reference) {
            // A selected association that is null is a result, so the join is an outer one.
            return item(new Term.Entity(scope.joins().join(reference, true)));
        }
        if (term instanceof Term.Embedded embedded) {
            return new Typed(embedded(embedded), embedded.mapping().javaType());
        }
        if (term instanceof Term.Entry entry) {
            List<ResultItem> parts =
                    List.of(item(entry.key()).item(), item(entry.value()).item());
            return new Typed(
                    new ResultItem.Combination(parts, both -> new AbstractMap.SimpleImmutableEntry<>(both[0], both[1])),
                    Map.Entry.class);
        }
        Term.Value value = scope.values().of(term);
        return new Typed(
                value(value.type(), scope.values().columns(value)), value.type().javaType());
    }

    private ResultItem value(ValueType type, List<SqlExpression> columns) {
        if (type instanceof ValueType.Basic basic) {
            return new ResultItem.Value(projection.add(columns.get(0)), basic.type());
        }
        if (type instanceof ValueType.Entity entity) {
            return byKey(entity.entity(), columns);
        }
        if (type instanceof ValueType.Id id) {
            return new ResultItem.Id(key(id.entity(), columns));
        }
        if (type instanceof ValueType.EntityClass entityClass) {
            return type(entityClass.codes(), columns.get(0));
        }
        if (type instanceof ValueType.Embedded embedded) {
            EmbeddedMapping mapping = embedded.mapping();
            return embedded(new Term.Embedded(mapping, new Columns.Known(mapping.columns(), columns)));
        }
        throw scope.translation().problem("A row in parentheses cannot be selected. List its values one by one.");
    }

    private ResultItem.Key key(EntityMapping entity, List<SqlExpression> columns) {
        return new ResultItem.Key(entity, projection.add(columns));
    }

    private ResultItem.Type type(TypeCodes codes, SqlExpression code) {
        return new ResultItem.Type(projection.add(code), codes.sqlType(), codes.entities());
    }

    private ResultItem.@Nullable Type typeOf(EntityMapping entity, EntityTables tables) {
        return entity.hasSubtypes() ? type(TypeCodes.of(entity), tables.type()) : null;
    }

    /** An entity of which only the key is read, with the given fetches. */
    ResultItem.Entity byKey(EntityMapping entity, List<SqlExpression> key, Fetch... fetches) {
        return new ResultItem.Entity(key(entity, key), null, Map.of(), List.of(fetches));
    }

    /** The key and the class of an entity. */
    ResultItem.Reference reference(EntityTables tables) {
        return new ResultItem.Reference(key(tables.entity(), tables.key()), typeOf(tables.entity(), tables));
    }

    /** The key and the class of an association's target, whose table is joined only if it must be. */
    ResultItem.Reference reference(EntityMapping target, Association association) {
        return target.hasSubtypes()
                ? reference(association.target())
                : new ResultItem.Reference(key(target, association.targetKey()), null);
    }

    ResultItem.Entity entity(Term.Entity term) {
        EntityTables tables = term.tables();
        entities.add(tables);
        ResultItem.Key key = key(term.entity(), tables.key());
        ResultItem.Type type = typeOf(term.entity(), tables);
        Map<Attribute, List<Integer>> columns = new HashMap<>();
        for (EntityMapping entity : term.entity().withDescendants()) {
            for (Attribute leaf : entity.leaves().list()) {
                Mapping mapping = leaf.mapping();
                boolean inRow = (mapping instanceof BasicMapping && leaf.lazyType() == null)
                        || (mapping instanceof ReferenceMapping reference && reference.direct());
                if (inRow && !columns.containsKey(leaf)) {
                    columns.put(leaf, projection.add(tables.columns(mapping.columns())));
                }
            }
        }
        List<Fetch> fetches = new ArrayList<>();
        List<FetchJoin> later = new ArrayList<>();
        for (FetchJoin join : fetching.from(tables)) {
            if (fetching.readsInLine(join)) {
                fetches.add(fetch(join));
            } else {
                later.add(join);
            }
        }
        ResultItem.Entity item = new ResultItem.Entity(key, type, columns, fetches);
        later.forEach(join -> fetching.postpone(item, join));
        return item;
    }

    /** Reads a fetch join from the rows of this statement. */
    Fetch fetch(FetchJoin join) {
        Association rows = join.association();
        Term element = Term.elementOf(rows);
        if (!(rows.mapping() instanceof CollectionMapping collection)) {
            return new Fetch(join.attribute(), null, item(element).item(), 0, false);
        }
        fetching.sortBy(collection.orderBy(), element);
        CollectionMapping.Index index = collection.index();
        ResultItem place = index == null || index instanceof CollectionMapping.KeyAttribute
                ? null
                : held(scope.paths().index(rows, index), false);
        int presence =
                element instanceof Term.Entity ? 0 : projection.add(rows.link().get(0));
        return new Fetch(join.attribute(), place, item(element).item(), presence, fetching.mayRepeat(join));
    }

    private ResultItem embedded(Term.Embedded term) {
        Map<Attribute, ResultItem> leaves = new HashMap<>();
        for (Attribute leaf : term.mapping().leaves().list()) {
            FetchJoin fetched = fetching.from(term.holder()).stream()
                    .filter(join -> join.attribute() == leaf)
                    .findFirst()
                    .orElse(null);
            if (leaf.mapping() instanceof CollectionMapping) {
                continue;
            }
            boolean lazy = leaf.mapping() instanceof ReferenceMapping reference && reference.lazy();
            leaves.put(
                    leaf,
                    fetched != null
                            ? item(Term.elementOf(fetched.association())).item()
                            : held(Term.of(leaf.mapping(), leaf, term.holder()), lazy));
        }
        return new ResultItem.Embedded(term.mapping(), leaves);
    }

    /** A part of a result. An entity in it is not joined, but left for loading by its key. */
    private ResultItem held(Term term, boolean lazy) {
        if (!(term instanceof Term.Reference reference)) {
            return item(term).item();
        }
        EntityMapping target = reference.mapping().target();
        List<SqlExpression> key = scope.values().columns(scope.values().of(term));
        return lazy ? new ResultItem.Reference(key(target, key), null) : byKey(target, key);
    }
}

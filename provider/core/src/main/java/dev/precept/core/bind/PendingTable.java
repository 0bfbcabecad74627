package dev.precept.core.bind;

import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.TableDraft;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.RowMark;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.mapping.NamingRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table while its columns and keys are still being gathered. A column keeps the spelling that it first came with. */
final class PendingTable {
    private final QualifiedName name;
    private final Naming naming;
    private final Class<?> entity;
    private final TableKeys keys = new TableKeys();
    private final List<Column> columns = new ArrayList<>();
    private final Set<Name> written = new HashSet<>();
    private final List<List<Name>> uniqueKeys = new ArrayList<>();
    private final List<ForeignKey> foreignKeys = new ArrayList<>();
    private final Map<String, TableDraft> declarations = new LinkedHashMap<>();
    private final List<Map<Name, Object>> initialRows = new ArrayList<>();
    private List<Name> primaryKey = List.of();
    private @Nullable PendingTable repeated;

    /** Set for a collection's table whose rows are only marked as deleted. */
    @Nullable
    RowMark mark;

    private Map<List<Name>, ForeignKey.Action> onDelete = Map.of();

    /** Takes the first entity whose mapping calls for the table. Its settings hold for all of it. */
    PendingTable(QualifiedName name, Naming naming, Class<?> entity) {
        this.entity = entity;
        this.name = name;
        this.naming = naming;
    }

    QualifiedName name() {
        return name;
    }

    /** The name that the mapping knows it by. */
    Name logicalName() {
        return naming.logical(name.name());
    }

    boolean isCalled(Name written) {
        return naming.means(written, name.name());
    }

    /** The physical name of an index or a constraint, if it has one. */
    @Nullable
    Name constraintName(@Nullable String written) {
        return naming.optionalPhysical(NamingRule.Kind.CONSTRAINT, written, entity);
    }

    TableKeys keys() {
        return keys;
    }

    void declare(TableDraft draft, String place) {
        declarations.putIfAbsent(place, draft);
    }

    /** What was said about this table, by the class or attribute that said it. */
    Map<String, TableDraft> declarations() {
        return declarations;
    }

    /** Makes this table repeat the columns and keys of a superclass's. */
    void repeat(PendingTable superclassTable) {
        if (superclassTable != this) {
            repeated = superclassTable;
        }
    }

    boolean repeats(PendingTable other) {
        return repeated != null && (repeated == other || repeated.repeats(other));
    }

    /** Adds a column under its physical name, unless it is there. The first mapping that writes it decides its definition. */
    Column add(Column logical, boolean writes) {
        return addNamed(logical.withName(naming.physical(NamingRule.Kind.COLUMN, logical.name(), entity)), writes);
    }

    /** Adds a column that no naming rule renames. */
    Column addAsWritten(Column column) {
        return addNamed(
                column.withName(naming.renamed(NamingRule.Kind.COLUMN, column.name(), entity, List.of())), true);
    }

    private Column addNamed(Column column, boolean writes) {
        for (int i = 0; i < columns.size(); i++) {
            Column known = columns.get(i);
            if (known.name().matches(column.name())) {
                if (writes && written.add(known.name())) {
                    columns.set(i, column.withName(known.name()));
                }
                return columns.get(i);
            }
        }
        columns.add(column);
        if (writes) {
            written.add(column.name());
        }
        return column;
    }

    Column column(Name columnName) {
        return allColumns().stream()
                .filter(column -> column.name().matches(columnName))
                .findFirst()
                .orElseThrow();
    }

    void makeIdentity(Name columnName) {
        columns.replaceAll(column -> column.name().equals(columnName) ? column.withIdentity(true) : column);
    }

    void setDefault(Name columnName, String sql) {
        columns.replaceAll(column -> column.name().equals(columnName) ? column.withDefaultValue(sql) : column);
    }

    /** Sets the primary key, unless another mapping of the same table has. */
    void primaryKey(List<Name> keyColumns) {
        if (primaryKey.isEmpty()) {
            primaryKey = List.copyOf(new LinkedHashSet<>(keyColumns));
            columns.replaceAll(column -> primaryKey.contains(column.name()) ? column.withNullable(false) : column);
        }
    }

    void unique(List<Name> keyColumns) {
        uniqueKeys.add(keyColumns);
    }

    /** Adds a foreign key. Of two on the same columns to the same table, one with a name is kept. */
    void foreignKey(ForeignKey key) {
        for (int i = 0; i < foreignKeys.size(); i++) {
            ForeignKey known = foreignKeys.get(i);
            if (known.columns().equals(key.columns()) && known.target().equals(key.target())) {
                foreignKeys.set(i, known.name() == null && known.exported() ? key : known);
                return;
            }
        }
        foreignKeys.add(key);
    }

    /** Gives an action to the foreign key on some columns, whichever mapping adds that. */
    void onDelete(List<Name> keyColumns, ForeignKey.Action action) {
        onDelete = new HashMap<>(onDelete);
        onDelete.put(keyColumns, action);
    }

    void initialRow(Map<Name, Object> row) {
        initialRows.add(row);
    }

    List<Map<Name, Object>> initialRows() {
        return initialRows;
    }

    Table freeze(Mistakes mistakes) {
        Table.Builder table = Table.builder(name).primaryKey(primaryKey);
        List<Column> all = allColumns();
        all.forEach(table::column);
        initialRows.forEach(table::initialRow);
        EntityOptions options = naming.options(entity);
        EntityOptions.TableDefaults defaults = options.tables();
        table.charset(defaults.charset())
                .collation(defaults.collation())
                .engine(defaults.engine())
                .options(Objects.requireNonNullElse(defaults.options(), ""));
        var declared = new DeclaredConstraints(naming, this, all, table);
        declarations.forEach((place, draft) -> mistakes.attempt(place, () -> declared.add(draft)));

        Set<Set<Name>> covered = declared.uniqueColumns();
        covered.add(new HashSet<>(primaryKey));
        var allKeys = new TableKeys();
        for (PendingTable source = this; source != null; source = source.repeated) {
            allKeys.addAll(source.keys);
            for (List<Name> key : source.uniqueKeys) {
                if (covered.add(new HashSet<>(key))) {
                    table.uniqueKey(UniqueKey.of(key));
                }
            }
            for (ForeignKey plain : source.foreignKeys) {
                ForeignKey key = plain.onDelete(source.onDelete.getOrDefault(plain.columns(), plain.onDelete()));
                // Some databases want the names of constraints to differ across all tables.
                table.foreignKey(source == this ? key : key.withName((Name) null));
            }
        }
        return allKeys.applyTo(table.build(), options);
    }

    private List<Column> allColumns() {
        if (repeated == null) {
            return columns;
        }
        List<Column> all = new ArrayList<>(repeated.allColumns());
        for (Column column : columns) {
            if (all.stream().noneMatch(known -> known.name().matches(column.name()))) {
                all.add(column);
            }
        }
        return all;
    }
}

package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.type.SqlType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds, changes and drops the columns of tables that exist. */
final class ColumnChanges {
    private static final Pattern CONSTANT = Pattern.compile("(?is)[-+]?[\\d.]+|true|false|x?'.*'");

    private final PlanDraft draft;
    private final Snapshot schema;
    private final ColumnDdl ddl;
    private final KeyChanges keys;
    private final ForeignKeyChanges foreignKeys;
    private final Copies copies;

    /** The tables whose identity column is a plain one for now, because it must be a key and may have none yet. */
    private final Set<QualifiedName> keyless = new LinkedHashSet<>();

    ColumnChanges(PlanDraft draft, KeyChanges keys, ForeignKeyChanges foreignKeys) {
        this.draft = draft;
        this.schema = draft.schema;
        this.ddl = new ColumnDdl(draft.dialect);
        this.keys = keys;
        this.foreignKeys = foreignKeys;
        this.copies = new Copies(draft, foreignKeys);
    }

    void add(Table table, Column wish) {
        if (schema.column(table, wish.name()) != null) {
            throw new IllegalArgumentException("It exists already.");
        }
        Table parts = partsOf(table, wish);
        Column column = parts.columns().get(0);
        boolean keyed = column.identity() && table.primaryKey().isEmpty() && needsKeyedIdentity();
        String clause = draft.definitions.addColumn(ddl.write(column) + (keyed ? " primary key" : ""));
        // SQLite adds a column in place only if every row gets the same value.
        boolean constant = column.defaultValue() == null
                ? column.nullable()
                : CONSTANT.matcher(column.defaultValue()).matches();
        // A table that cannot be copied can still get an identity column while it has no rows.
        if (column.identity() && draft.has(Trait.COPIED_TABLES) && copies.obstacle(table) == null) {
            copies.reshape(table, table.toBuilder().column(column).build().columns());
        } else if (constant && StoredForms.formulaOf(column) == null) {
            draft.alterInPlace(table, clause);
        } else {
            draft.alter(table, clause);
        }
        draft.put(table.toBuilder().column(column).primaryKey(keyed ? List.of(column.name()) : table.primaryKey()));
        if (column.comment() != null) {
            comment(table, column);
        }
        keys.add(parts);
        if (!parts.primaryKey().isEmpty()) {
            addPrimaryKey(draft.table(table.name()), parts.primaryKey());
        }
    }

    void drop(Table before, Name name) {
        Column column = draft.column(before, name);
        keys.dropUsersOf(before, name);
        if (isAmong(name, before.primaryKey())) {
            dropPrimaryKey(draft.table(before.name()));
        }
        Table table = draft.table(before.name());
        draft.alter(table, draft.definitions.dropColumn(draft.write(column.name())));
        draft.rebuilds.forget(table, name);
        draft.put(table.toBuilder().columns(PlanDraft.without(table.columns(), column)));
    }

    void change(Table table, Column wish) {
        Column from = draft.column(table, wish.name());
        Table parts = partsOf(table, wish);
        Column to = parts.columns().get(0).withName(from.name());
        List<Check> stated = ddl.checksOf(wish);
        if (stated.size() > wish.checks().size()) {
            SqlTerms list = draft.forms.terms(stated.get(0).condition());
            keys.dropChecks(table, terms -> terms.listsValuesOf(from.name()) && !schema.isAlike(terms, list, table));
        }
        Table lifted = (isRetyped(from, to) || needsCopy(from, to)) && draft.has(Trait.PINNED_COLUMNS)
                ? keys.liftUsersOf(draft.table(table.name()), from.name())
                : Table.builder(table.name()).build();
        redefine(draft.table(table.name()), from, isAmong(from.name(), table.primaryKey()) ? to.notNull() : to);
        keys.restore(lifted);
        Table changed = draft.table(table.name());
        keys.add(new Constraints(schema, draft.forms).missing(changed, parts));
    }

    void addPrimaryKey(Table table, List<Name> columns) {
        for (Name name : columns) {
            Column column = draft.column(table, name);
            if (column.nullable()) {
                redefine(draft.table(table.name()), column, column.notNull());
            }
        }
        keys.addPrimaryKey(draft.table(table.name()), columns);
    }

    void dropPrimaryKey(Table table) {
        for (Column column : table.columns()) {
            if (column.identity() && needsKeyedIdentity() && keyless.add(table.name())) {
                lift(table, column);
                restate(table, column.withIdentity(false));
            }
        }
        keys.dropPrimaryKey(table);
    }

    /** Gives back to identity columns what had to wait for their keys. */
    void finish() {
        for (QualifiedName name : keyless) {
            Table table = schema.tables.get(schema.key(name));
            for (Column column : table == null ? List.<Column>of() : table.columns()) {
                if (column.identity()) {
                    restoreIdentity(draft.table(name), column);
                }
            }
        }
    }

    /** Follows a table to its new name. */
    void moved(Table table, QualifiedName to) {
        if (keyless.remove(table.name())) {
            keyless.add(to);
        }
    }

    private void restoreIdentity(Table table, Column column) {
        List<Name> key = List.of(column.name());
        if (!(draft.has(Trait.REBUILT_TABLES)
                ? schema.isSame(table.primaryKey(), key)
                : schema.isIndexed(table, key))) {
            throw new IllegalArgumentException("On " + draft.dialect.name() + " the identity column " + table.name()
                    + "." + column.name() + " must be the primary key. Make it that, or change it to a plain column.");
        } else if (draft.has(Trait.RESTATED_COLUMNS)) {
            restate(table, column);
        }
    }

    private boolean needsKeyedIdentity() {
        return draft.has(Trait.RESTATED_COLUMNS) || draft.has(Trait.REBUILT_TABLES);
    }

    private void redefine(Table table, Column from, Column to) {
        boolean retyped = isRetyped(from, to);
        boolean restated = draft.has(Trait.RESTATED_COLUMNS);
        if (retyped || (restated && (from.nullable() != to.nullable() || from.identity() != to.identity()))) {
            lift(table, from);
        }
        if (needsKeyedIdentity() && to.identity() && !from.identity()) {
            keyless.add(table.name());
        }
        if (restated && retyped && isApart(from, to)) {
            restate(table, Column.varchar("value", 255).withName(from.name()));
        }
        List<Column> columns = PlanDraft.each(table.columns(), column -> column.equals(from) ? to : column);
        if (needsKeyedIdentity()) {
            restate(table, keyless.contains(table.name()) ? to.withIdentity(false) : to);
        } else if (draft.has(Trait.COPIED_TABLES) && to.identity() && (!from.identity() || needsCopy(from, to))) {
            copies.reshape(table, columns);
        } else if (needsCopy(from, to)) {
            alterPartByPart(table, copy(table, from, to), to, false);
        } else {
            alterPartByPart(table, from, to, retyped);
        }
        draft.put(table.toBuilder().columns(columns));
    }

    private boolean isRetyped(Column from, Column to) {
        return !draft.forms.typeOf(from).name().equals(draft.forms.typeOf(to).name())
                || !ddl.collation(from).equals(ddl.collation(to));
    }

    private boolean needsCopy(Column from, Column to) {
        return (isRetyped(from, to) || (from.identity() && !to.identity()))
                && !draft.definitions.altersInPlace(
                        from.withType(draft.forms.typeOf(from).portable()),
                        to.withType(draft.forms.typeOf(to).portable()));
    }

    /** Moves the values to a new column, which then takes the old one's name and place. It has only its type so far. */
    private Column copy(Table table, Column from, Column to) {
        Column bare = Column.of(from.name(), to.type())
                .withDefinition(to.definition())
                .withCollation(to.collation());
        Name spare = from.name().withSuffix("__copy");
        String name = draft.write(from.name());
        draft.alter(table, draft.definitions.addColumn(ddl.write(bare.withName(spare))));
        draft.sql.add("update " + draft.write(table.name()) + " set " + draft.write(spare) + " = " + name);
        draft.alter(table, draft.definitions.dropColumn(name));
        draft.alter(table, draft.definitions.renameColumn(draft.write(spare), name));
        draft.alter(table, draft.definitions.moveColumn(name, table.columns().indexOf(from) + 1));
        return bare;
    }

    /** MariaDB converts its UUIDs only to and from strings, even where there are no rows. */
    private boolean isApart(Column from, Column to) {
        List<SqlType> types = Stream.of(from, to)
                .map(column -> draft.forms.typeOf(column).portable().sqlType())
                .toList();
        return types.contains(SqlType.UUID) && types.stream().noneMatch(type -> type.isText() || type.isBinary());
    }

    private void alterPartByPart(Table table, Column from, Column to, boolean retyped) {
        String name = draft.write(from.name());
        Consumer<String> alter = clause -> draft.alter(table, " alter column " + name + clause);
        boolean unbound = from.identity() && !to.identity();
        boolean otherDefault = retyped || !draft.forms.haveSameDefault(from, to);
        if (unbound) {
            alter.accept(draft.definitions.dropIdentity());
        }
        // A serial column's default draws its values. Any other may not suit the new type.
        if (unbound || (otherDefault && from.defaultValue() != null && (retyped || to.defaultValue() == null))) {
            alter.accept(" drop default");
        }
        if (retyped) {
            SpelledType type = draft.forms.typeOf(to);
            alter.accept(draft.definitions.changeType(
                    name,
                    type.spelling(),
                    ddl.collation(to),
                    draft.forms.typeOf(from).portable().sqlType(),
                    type.portable().sqlType()));
        }
        if (otherDefault && to.defaultValue() != null) {
            alter.accept(" set" + ddl.defaultValue(to));
        }
        if (from.nullable() != to.nullable()) {
            alter.accept(draft.definitions.changeNullable(to.nullable()));
        }
        if (to.identity() && !from.identity()) {
            draft.sql.addAll(draft.definitions.addIdentity(draft.dialect.grammar(), table.name(), from.name()));
        }
        if (!Objects.equals(from.comment(), to.comment())) {
            comment(table, to);
        }
    }

    private void restate(Table table, Column column) {
        draft.alter(table, " modify column " + ddl.write(column));
    }

    private void lift(Table table, Column column) {
        foreignKeys.liftFrom(table, columns -> isAmong(column.name(), columns));
        foreignKeys.liftTo(table, columns -> isAmong(column.name(), columns));
    }

    private void comment(Table table, Column column) {
        draft.comment("column " + draft.write(table.name()) + "." + draft.write(column.name()), column.comment());
    }

    /** Returns a table of the column alone, with the constraints that its definition states. */
    private Table partsOf(Table table, Column column) {
        return draft.forms.ofWish(Table.builder(table.name()).column(column).build());
    }

    private boolean isAmong(Name column, List<Name> columns) {
        return schema.keys(columns).contains(schema.key(column));
    }
}

package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.FileDatabases;
import dev.precept.dbal.dialect.SequenceTable;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.Trigger;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.spi.Catalog;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Identifiers;
import dev.precept.dbal.spi.Identifiers.Folding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a database had when it was read, or will have after some changes, with its rules for which names are the same. */
final class Snapshot {
    final Map<String, Table> tables = new LinkedHashMap<>();
    final Map<String, Sequence> sequences = new LinkedHashMap<>();
    final Map<String, View> views = new LinkedHashMap<>();
    final List<Trigger> triggers = new ArrayList<>();
    final String defaultNamespace;

    /** The tables that have more to them than the model holds. */
    final Set<String> undescribed = new HashSet<>();

    /** Set for a diff. Adding what is missing asks the database nothing further. */
    @Nullable
    Wording wording;

    private final Dialect dialect;
    private final Catalog catalog;
    private final Identifiers names;
    private final boolean ignoresCase;
    private final Set<String> namespaces = new HashSet<>();
    private final Map<String, String> borrowed = new HashMap<>();
    private @Nullable List<String> functions;

    Snapshot(Dialect dialect, Catalog catalog, boolean ignoresCase) {
        this.catalog = catalog;
        this.dialect = dialect;
        this.names = dialect.grammar().names();
        this.defaultNamespace = catalog.defaultNamespace();
        this.ignoresCase = ignoresCase;
    }

    /** Reads the default namespace, and whatever else is needed to find these names. */
    static Snapshot of(Dialect dialect, Catalog catalog, Collection<QualifiedName> wanted) {
        Snapshot snapshot = new Snapshot(dialect, catalog, catalog.ignoresCase());
        snapshot.read(catalog.defaultNamespace());
        List<QualifiedName> plain = new ArrayList<>();
        for (QualifiedName name : wanted) {
            snapshot.read(snapshot.namespaceOf(name));
            if (snapshot.names.namespaceOf(name) == null && !snapshot.has(name)) {
                plain.add(name);
            }
        }
        if (!plain.isEmpty()) {
            catalog.searchPath().stream().skip(1).forEach(namespace -> snapshot.borrow(namespace, plain));
        }
        catalog.undescribed().forEach(table -> snapshot.undescribed.add(snapshot.key(table)));
        return snapshot;
    }

    /** Whether the editor adds the statements that create and drop databases, which depend on where this one is. */
    boolean hasFileDatabases() {
        return catalog instanceof FileDatabases.Provider;
    }

    Schema schema() {
        return new Schema(
                List.copyOf(tables.values()), List.copyOf(sequences.values()), List.copyOf(views.values()), triggers);
    }

    /** Returns a text that is equal for the names of one table, sequence or view. */
    String key(QualifiedName name) {
        String key = namespaceOf(name) + '\0' + names.stored(name.name());
        return ignoresCase ? key.toLowerCase(Locale.ROOT) : key;
    }

    /** Tells whether two names are those of one column, index or constraint. */
    boolean isSame(@Nullable Name one, @Nullable Name other) {
        return one != null && other != null && key(one).equals(key(other));
    }

    String key(Name name) {
        return names.folding() == Folding.NONE ? names.stored(name).toLowerCase(Locale.ROOT) : names.stored(name);
    }

    List<String> keys(List<Name> columns) {
        return columns.stream().map(this::key).toList();
    }

    /** Tells whether two keys have the same columns, in any order. */
    boolean isSame(List<Name> some, List<Name> others) {
        return Set.copyOf(keys(some)).equals(Set.copyOf(keys(others)));
    }

    /** Tells whether a key or an index of a table starts with these columns. */
    boolean isIndexed(Table table, List<Name> columns) {
        return TableDdl.isIndexed(table, columns, names);
    }

    boolean startsWith(List<Name> key, List<Name> columns) {
        return TableDdl.startsWith(key, columns, names);
    }

    /** Tells whether two conditions or formulas of a table say the same, as far as their words show. */
    boolean isAlike(SqlTerms one, SqlTerms other, Table table) {
        return new Likeness(table, this::keepsName).holds(one, other);
    }

    /** The same, but in a diff the database has the last word. A list of values may have any order. */
    boolean isSame(String stored, String wanted, Table table) {
        return SqlTerms.readings(wanted, dialect.syntax()).stream()
                .anyMatch(reading -> saysTheSame(stored, reading, table));
    }

    private boolean saysTheSame(String one, String other, Table table) {
        SqlTerms first = SqlTerms.of(one, dialect.syntax());
        SqlTerms second = SqlTerms.of(other, dialect.syntax());
        boolean alike = isAlike(first, second, table);
        if (wording == null) {
            return alike;
        }
        List<Name> columns = first.columnsOf(table);
        // PostgreSQL explains a stored function by its body.
        boolean plain = !columns.equals(second.columnsOf(table))
                || new Likeness(table, this::keepsName).callOthers(first, second)
                || columns.stream().anyMatch(column -> first.listsValuesOf(column) && second.listsValuesOf(column));
        return plain ? alike : wording.isSame(one, other, table, alike);
    }

    /** Tells whether SQL itself calls a stored function, or draws from a sequence. */
    boolean runsCode(SqlTerms sql) {
        return sql.terms().contains("nextval")
                || Collections.indexOfSubList(sql.terms(), List.of("next", "value", "for")) >= 0
                || sql.calls().stream().anyMatch(call -> call.startsWith(".") || keepsName(call));
    }

    private boolean keepsName(String function) {
        if (dialect.definitions().has(Definitions.Trait.VERBATIM_EXPRESSIONS)) {
            return true;
        } else if (functions == null) {
            functions = catalog.functions();
        }
        return functions.stream().anyMatch(function::equalsIgnoreCase);
    }

    @Nullable
    Column column(Table table, Name name) {
        String key = key(name);
        return table.columns().stream()
                .filter(column -> key(column.name()).equals(key))
                .findAny()
                .orElse(null);
    }

    String namespaceOf(QualifiedName name) {
        Name namespace = names.namespaceOf(name);
        return namespace == null
                ? borrowed.getOrDefault(names.stored(name.name()), defaultNamespace)
                : names.stored(namespace);
    }

    /** Tells whether a sequence is an identity column's, and comes and goes with that. */
    static boolean isOwned(Sequence sequence) {
        return sequence.options().startsWith("owned by ");
    }

    boolean has(QualifiedName name) {
        String key = key(name);
        return tables.containsKey(key) || sequences.containsKey(key) || views.containsKey(key);
    }

    /** Tells whether the namespace of a name was read, so that what is not here does not exist. */
    boolean covers(QualifiedName name) {
        return namespaces.contains(namespaceOf(name));
    }

    void read(String namespace) {
        if (namespaces.add(namespace)) {
            Schema schema = catalog.read(namespace);
            add(schema, name -> true);
            triggers.addAll(schema.triggers());
        }
    }

    /** Takes from a namespace later on the search path only what is asked for. The rest of it is somebody else's. */
    private void borrow(String namespace, List<QualifiedName> wanted) {
        Set<String> asked = wanted.stream()
                .filter(name -> !has(name))
                .map(name -> names.stored(name.name()))
                .collect(Collectors.toSet());
        add(catalog.read(namespace), name -> {
            boolean taken = asked.contains(names.stored(name.name()));
            if (taken) {
                borrowed.put(names.stored(name.name()), namespace);
            }
            return taken;
        });
    }

    private void add(Schema schema, Predicate<QualifiedName> taken) {
        StoredForms forms = new StoredForms(dialect);
        ConstraintNames constraints = new ConstraintNames(schema, names);
        for (Table table : schema.tables()) {
            if (taken.test(table.name()) && standsForSequence(table)) {
                sequences.put(key(table.name()), new Sequence(table.name(), 1, 1, ""));
            } else if (taken.test(table.name())) {
                tables.put(key(table.name()), forms.ofCatalog(table, constraints));
            }
        }
        schema.sequences().stream()
                .filter(one -> taken.test(one.name()))
                .forEach(one -> sequences.put(key(one.name()), one));
        for (View view : schema.views()) {
            if (taken.test(view.name())) {
                views.put(
                        key(view.name()),
                        new View(
                                view.name(),
                                view.query(),
                                view.columns().stream().map(forms::ofCatalog).toList()));
            }
        }
    }

    private boolean standsForSequence(Table table) {
        return !dialect.hasSequences()
                && table.primaryKey().isEmpty()
                && table.columns().size() == 1
                && table.columns().get(0).name().matches(SequenceTable.NEXT_VALUE);
    }
}

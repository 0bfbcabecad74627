package dev.precept.tools.entities.database;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Table;
import dev.precept.tools.entities.source.JavaClass;
import dev.precept.tools.entities.source.Words;
import dev.precept.tools.tables.Tables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A table or a view, with what has been decided about its class. */
final class Relation {
    final Table table;
    final boolean view;
    final List<Reference> references = new ArrayList<>();
    final Map<Name, Class<?>> types = new HashMap<>();
    private final Set<String> fieldNames = new HashSet<>();

    /** The columns of the id; none if nothing tells the rows apart. */
    List<Column> key;

    /** Whether no constraint backs the key. */
    boolean guessed;

    String className = "";

    Relation(Table table, boolean view) {
        this.table = table;
        this.view = view;
        this.key = Stream.concat(Stream.of(table.primaryKey()), Tables.uniqueKeysOf(table))
                .map(this::columns)
                .filter(columns -> !columns.isEmpty()
                        && (!table.primaryKey().isEmpty() || columns.stream().noneMatch(Column::nullable)))
                .findFirst()
                .orElse(List.of());
    }

    /** The columns of these names; none if one is missing, as SQLite allows in a foreign key. */
    List<Column> columns(List<Name> names) {
        List<Column> found =
                names.stream().flatMap(name -> table.column(name).stream()).toList();
        return found.size() == names.size() ? found : List.of();
    }

    boolean isKey(List<Column> columns) {
        return Set.copyOf(key).equals(Set.copyOf(columns));
    }

    boolean isUnique(List<Column> columns) {
        return (!guessed && !key.isEmpty() && columns.containsAll(key))
                || Tables.uniqueKeysOf(table).anyMatch(names -> columns.containsAll(columns(names)));
    }

    String simpleName() {
        return JavaClass.simpleNameOf(className);
    }

    /** A name for a field that no other has. */
    String claim(String pascal) {
        return Words.claim(Words.fieldName(pascal), fieldNames);
    }

    boolean isFree(String pascal) {
        return fieldNames.stream().noneMatch(Words.fieldName(pascal)::equalsIgnoreCase);
    }

    @Override
    public String toString() {
        return (view ? "view " : "table ") + table.name();
    }
}

package dev.precept.dbal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What an application needs of a database, or what a database has. It may lie in several of the database's schemas. */
public record Schema(List<Table> tables, List<Sequence> sequences, List<View> views, List<Trigger> triggers) {

    /** Copies the lists. */
    public Schema {
        tables = List.copyOf(tables);
        sequences = List.copyOf(sequences);
        views = List.copyOf(views);
        triggers = List.copyOf(triggers);
    }

    /** Describes a schema with no views and no triggers. */
    public Schema(List<Table> tables, List<Sequence> sequences) {
        this(tables, sequences, List.of(), List.of());
    }

    /** Returns a schema of these tables alone. */
    public static Schema of(Table... tables) {
        return new Schema(List.of(tables), List.of());
    }

    /** Returns the names of the tables, the sequences and the views. */
    public List<QualifiedName> names() {
        List<QualifiedName> names = new ArrayList<>();
        for (Table table : tables) {
            names.add(table.name());
        }
        for (Sequence sequence : sequences) {
            names.add(sequence.name());
        }
        for (View view : views) {
            names.add(view.name());
        }
        return names;
    }

    /** Finds a table by its name, in time that grows with the number of tables. */
    public Optional<Table> table(QualifiedName name) {
        String key = name.key();
        Table found = null;
        for (Table table : tables) {
            if (table.name().equals(name)) {
                return Optional.of(table);
            } else if (found == null
                    && table.name().key().equalsIgnoreCase(key)
                    && table.name().name().matches(name.name())) {
                found = table;
            }
        }
        return Optional.ofNullable(found);
    }

    /** Finds a table by its name, which may have a schema before it, and quotes. */
    public Optional<Table> table(String name) {
        return table(QualifiedName.parse(name));
    }
}

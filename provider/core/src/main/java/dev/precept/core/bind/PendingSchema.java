package dev.precept.core.bind;

import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.Namespace;
import dev.precept.core.draft.TableDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.mapping.NamingRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The tables and sequences that the mapping has called for so far. Several mappings may share one. */
final class PendingSchema {
    private final Naming naming;
    private final Map<String, PendingTable> tables = new LinkedHashMap<>();
    private final Map<String, Sequence> sequences = new LinkedHashMap<>();

    /** For each table and sequence, the most that an entity which calls for it exports. Empty while none has settings. */
    private final Map<String, EntityOptions.Export> exports = new HashMap<>();

    private final List<View> views = new ArrayList<>();

    PendingSchema(Naming naming) {
        this.naming = naming;
    }

    /** The table that a declaration stands for, with the declaration's constraints added to it. */
    PendingTable table(TableDraft draft, Name defaultName, Namespace defaultNamespace, Class<?> entity, String place) {
        QualifiedName name = nameOf(draft, defaultName, defaultNamespace, entity);
        PendingTable table = tables.computeIfAbsent(name.key(), key -> new PendingTable(name, naming, entity));
        table.declare(draft, place);
        noteExport(name, entity);
        return table;
    }

    PendingTable named(QualifiedName name) {
        return Objects.requireNonNull(tables.get(name.key()));
    }

    /** A table that is never created: it only holds columns for the tables of subclasses to repeat. */
    PendingTable template(TableDraft draft, Name defaultName, Namespace defaultNamespace, Class<?> entity) {
        return new PendingTable(nameOf(draft, defaultName, defaultNamespace, entity), naming, entity);
    }

    /** Adds a sequence unless it is there, and returns the one that counts. */
    Sequence sequence(Sequence wanted, Class<?> entity) {
        noteExport(wanted.name(), entity);
        Sequence known = sequences.computeIfAbsent(wanted.name().key(), key -> wanted);
        if (known.increment() != wanted.increment()) {
            throw new Mistake(
                    "The sequence " + wanted.name() + " has an allocationSize of " + wanted.increment()
                            + " here, and of " + known.increment() + " elsewhere.",
                    "Give all its generators the same size.");
        }
        return known;
    }

    /** Says that a table is a view, which is created from its query unless that is empty. */
    void view(QualifiedName name, String query) {
        views.add(new View(name, query, List.of()));
    }

    Schema freeze(Mistakes mistakes) {
        List<Table> frozen = new ArrayList<>();
        for (PendingTable table : tables.values()) {
            frozen.add(table.freeze(mistakes));
        }
        return new Schema(frozen, List.copyOf(sequences.values()));
    }

    /** What schema generation makes of the frozen schema. */
    Schema exported(Schema all) {
        List<View> created = new ArrayList<>();
        for (View view : views) {
            if (exports.put(view.name().key(), EntityOptions.Export.NONE) != EntityOptions.Export.NONE) {
                created.add(view);
            }
        }
        return exports.isEmpty() ? all : new Exports(exports).of(all, created);
    }

    private void noteExport(QualifiedName name, Class<?> entity) {
        if (naming.hasOptions()) {
            exports.merge(
                    name.key(),
                    naming.options(entity).export(),
                    (one, other) -> one.compareTo(other) > 0 ? one : other);
        }
    }

    private QualifiedName nameOf(TableDraft draft, Name defaultName, Namespace defaultNamespace, Class<?> entity) {
        return naming.physical(
                NamingRule.Kind.TABLE,
                draft.namespace().or(defaultNamespace),
                naming.name(draft.name(), defaultName),
                entity);
    }
}

package dev.precept.dbal.ddl;

import dev.precept.dbal.ddl.Comparison.Depth;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaChange.AddForeignKey;
import dev.precept.dbal.schema.SchemaChange.AddIndex;
import dev.precept.dbal.schema.SchemaChange.AddUniqueKey;
import dev.precept.dbal.schema.SchemaChange.ChangeSequence;
import dev.precept.dbal.schema.SchemaChange.ChangeView;
import dev.precept.dbal.schema.SchemaChange.CreateSchema;
import dev.precept.dbal.schema.SchemaChange.CreateSequence;
import dev.precept.dbal.schema.SchemaChange.CreateTable;
import dev.precept.dbal.schema.SchemaChange.CreateView;
import dev.precept.dbal.schema.SchemaChange.DropSequence;
import dev.precept.dbal.schema.SchemaChange.DropTable;
import dev.precept.dbal.schema.SchemaChange.DropView;
import dev.precept.dbal.schema.SchemaChange.OfTable;
import dev.precept.dbal.schema.SchemaChange.RenameTable;
import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.View;
import dev.precept.dbal.spi.Catalog;
import dev.precept.dbal.spi.Identifiers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a schema through a catalog, and plans its changes. It runs none of them.
 *
 * @param explainer asks {@link Catalog#explain}, and gives nothing if that fails
 */
public record SchemaPlanner(Dialect dialect, Catalog catalog, Function<String, Optional<String>> explainer) {

    /** What must run after a plan has failed on a database that rebuilds tables. */
    public static final String AFTER_FAILED_REBUILD = Rebuilds.STRICT_RENAMES;

    /** Reads one namespace, by its name in the catalog. */
    public Schema read(String namespace) {
        Snapshot snapshot = new Snapshot(dialect, catalog, false);
        snapshot.read(namespace);
        snapshot.sequences.values().removeIf(Snapshot::isOwned);
        return snapshot.schema();
    }

    /** Writes the SQL of changes, as if the earlier ones had been made. */
    public SchemaPlan planAfter(List<? extends SchemaChange> earlier, List<? extends SchemaChange> changes) {
        Stream<SchemaChange> all = Stream.concat(earlier.stream(), changes.stream());
        Snapshot snapshot = Snapshot.of(
                dialect, catalog, all.flatMap(SchemaPlanner::namesOf).toList());
        if (!earlier.isEmpty()) {
            new ChangeWriter(dialect, snapshot, true).plan(earlier);
        }
        return new ChangeWriter(dialect, snapshot, true).plan(changes);
    }

    /** Compares both ways: the database with what is wanted, and then the outcome of that with the database. */
    public SchemaDiff diff(
            Schema wanted, Predicate<String> ignored, boolean dropsViews, Predicate<Table> keepsConstraints) {
        Snapshot snapshot = snapshot(wanted);
        Schema before = snapshot.schema();
        snapshot.wording = new Wording(dialect, explainer);
        SchemaPlan up = plan(
                snapshot,
                new Comparison(dialect, snapshot, Depth.FULL, ignored, dropsViews, keepsConstraints).to(wanted));
        List<SchemaChange> back = up.isEmpty()
                ? List.of()
                : new Comparison(dialect, snapshot, Depth.EXACT, name -> false, true, table -> false).to(before);
        return new SchemaDiff(up, new ChangeWriter(dialect, snapshot, false).plan(back));
    }

    /** Plans to add what the database lacks, and to drop or change nothing. */
    public SchemaPlan additions(Schema wanted) {
        Snapshot snapshot = snapshot(wanted);
        return plan(snapshot, additions(snapshot, wanted));
    }

    /** Returns a sentence for each unique key, foreign key and declared index that a table of the database lacks. */
    public List<String> missingConstraints(Schema wanted) {
        return additions(snapshot(wanted), wanted).stream()
                .filter(change ->
                        change instanceof AddUniqueKey || change instanceof AddForeignKey || change instanceof AddIndex)
                .map(change -> change.describe().replaceFirst("add the", "The") + " is missing.")
                .toList();
    }

    /** Plans to drop those of a schema's views, tables and sequences that exist. */
    public SchemaPlan drop(Schema schema) {
        Snapshot snapshot = snapshot(schema);
        List<SchemaChange> changes = new ArrayList<>();
        schema.views().stream()
                .map(View::name)
                .filter(name -> snapshot.views.containsKey(snapshot.key(name)))
                .forEach(name -> changes.add(0, new DropView(name)));
        schema.tables().stream()
                .map(Table::name)
                .filter(name -> snapshot.tables.containsKey(snapshot.key(name)))
                .forEach(name -> changes.add(new DropTable(name)));
        schema.sequences().stream()
                .map(Sequence::name)
                .filter(name -> Stream.ofNullable(snapshot.sequences.get(snapshot.key(name)))
                        .anyMatch(found -> !Snapshot.isOwned(found)))
                .forEach(name -> changes.add(new DropSequence(name)));
        return plan(snapshot, changes);
    }

    private List<SchemaChange> additions(Snapshot snapshot, Schema wanted) {
        return new Comparison(dialect, snapshot, Depth.ADDITIONS, name -> false, false, table -> true).to(wanted);
    }

    private Snapshot snapshot(Schema wanted) {
        Ddl.requireDistinctNames(wanted, dialect.grammar().names());
        return Snapshot.of(dialect, catalog, wanted.names());
    }

    /** Plans a comparison's changes, after the creation of the namespaces that they need. */
    private SchemaPlan plan(Snapshot snapshot, List<SchemaChange> changes) {
        Identifiers names = dialect.grammar().names();
        Map<String, SchemaChange> namespaces = new LinkedHashMap<>();
        for (QualifiedName name :
                changes.stream().flatMap(SchemaPlanner::namesOf).toList()) {
            Name namespace = names.namespaceOf(name);
            if (namespace != null && !snapshot.has(name)) {
                namespaces.put(names.stored(namespace), new CreateSchema(namespace));
            }
        }
        if (!namespaces.isEmpty()) {
            catalog.namespaces().forEach(namespaces::remove);
        }
        return new ChangeWriter(dialect, snapshot, true)
                .plan(Stream.concat(namespaces.values().stream(), changes.stream())
                        .toList());
    }

    private static Stream<QualifiedName> namesOf(SchemaChange change) {
        return Stream.ofNullable(subjectOf(change));
    }

    /** Returns the table, sequence or view that a change is about, or null for a change of the server. */
    static @Nullable QualifiedName subjectOf(SchemaChange change) {
        if (change instanceof OfTable inner) {
            return inner.table();
        } else if (change instanceof CreateTable create) {
            return create.definition().name();
        } else if (change instanceof DropTable drop) {
            return drop.table();
        } else if (change instanceof RenameTable rename) {
            return rename.table();
        } else if (change instanceof CreateSequence create) {
            return create.sequence().name();
        } else if (change instanceof ChangeSequence step) {
            return step.name();
        } else if (change instanceof DropSequence drop) {
            return drop.name();
        } else if (change instanceof CreateView create) {
            return create.view().name();
        } else if (change instanceof ChangeView replace) {
            return replace.view().name();
        }
        return change instanceof DropView drop ? drop.name() : null;
    }
}

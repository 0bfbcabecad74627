package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaChange.AddColumn;
import dev.precept.dbal.schema.SchemaChange.ChangeColumn;
import dev.precept.dbal.schema.SchemaChange.ChangeTable;
import dev.precept.dbal.schema.SchemaChange.CreateTable;
import dev.precept.dbal.schema.SchemaChange.DropColumn;
import dev.precept.dbal.schema.SchemaChange.DropDatabase;
import dev.precept.dbal.schema.SchemaChange.DropSchema;
import dev.precept.dbal.schema.SchemaChange.DropSequence;
import dev.precept.dbal.schema.SchemaChange.DropTable;
import dev.precept.dbal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Names the steps of a plan that can lose data. Each change is shown to it just before it is made. */
final class Losses {
    private final Snapshot schema;
    private final StoredForms forms;
    private final List<? extends SchemaChange> changes;
    private final List<String> sentences = new ArrayList<>();

    Losses(Snapshot schema, StoredForms forms, List<? extends SchemaChange> changes) {
        this.schema = schema;
        this.forms = forms;
        this.changes = changes;
    }

    List<String> sentences() {
        return sentences;
    }

    void note(SchemaChange change) {
        QualifiedName name = SchemaPlanner.subjectOf(change);
        Table table = name == null ? null : schema.tables.get(schema.key(name));
        if (change instanceof DropDatabase drop) {
            sentences.add("Dropping the database " + drop.name() + " loses all that it holds.");
        } else if (change instanceof DropSchema drop) {
            sentences.add("Dropping the schema " + drop.name() + " can lose all that it holds.");
        } else if (change instanceof DropSequence drop) {
            sentences.add("Dropping the sequence " + drop.name() + " loses its position.");
        } else if (table != null && change instanceof DropTable) {
            sentences.add("Dropping the table " + name + " loses its rows." + renamed(successorOf(table), "table"));
        } else if (table != null && change instanceof DropColumn drop) {
            Column column = schema.column(table, drop.column());
            if (column != null && StoredForms.formulaOf(column) == null) {
                sentences.add("Dropping the column " + name + "." + drop.column() + " loses its values."
                        + renamed(successorOf(table, column), "column"));
            }
        } else if (table != null && change instanceof ChangeColumn redefine) {
            noteNarrowing(table, redefine.column());
        } else if (table != null
                && change instanceof ChangeTable options
                && table.engine() != null
                && options.engine() != null
                && options.engine().matches("(?i)memory|heap|blackhole")) {
            sentences.add("The engine " + options.engine() + " does not keep the rows of " + name + ".");
        }
    }

    private void noteNarrowing(Table table, Column wish) {
        Column from = schema.column(table, wish.name());
        if (from == null) {
            return;
        }
        Column to = forms.ofWish(Table.builder(table.name()).column(wish).build())
                .columns()
                .get(0);
        String subject = "Changing the column " + table.name() + "." + wish.name() + " from ";
        String old = charsetOf(forms.withCollationOf(table, from));
        String charset = charsetOf(forms.withCollationOf(table, to));
        if (StoredForms.formulaOf(from) == null && StoredForms.formulaOf(to) != null) {
            sentences.add("Computing the column " + table.name() + "." + wish.name() + " loses its values.");
        } else if (!forms.typeOf(from).fitsIn(forms.typeOf(to))) {
            sentences.add(subject + forms.typeOf(from).name() + " to "
                    + forms.typeOf(to).name() + " can cut, round or refuse values.");
        } else if (!old.isEmpty() && !charset.isEmpty() && !old.equals(charset) && !charset.equals("utf8mb4")) {
            sentences.add(subject + old + " to " + charset + " can lose characters.");
        }
    }

    private static String charsetOf(Column column) {
        String name = column.charset() != null ? column.charset() : Objects.requireNonNullElse(column.collation(), "");
        return column.charset() == null && !name.matches("\\w+_(bin|c[is])")
                ? ""
                : name.replaceFirst("_.*", "").toLowerCase(Locale.ROOT);
    }

    /** Finds a new table that has most of the columns of one that goes. */
    private Optional<?> successorOf(Table table) {
        return all(CreateTable.class)
                .map(CreateTable::definition)
                .filter(other -> !schema.key(other.name()).equals(schema.key(table.name())))
                .filter(other -> 2
                                * table.columns().stream()
                                        .filter(column -> schema.column(other, column.name()) != null)
                                        .count()
                        > Math.max(table.columns().size(), other.columns().size()))
                .map(Table::name)
                .findFirst();
    }

    /** Finds a new column of the same table and the same kind of type. */
    private Optional<?> successorOf(Table table, Column column) {
        return all(AddColumn.class)
                .filter(add -> schema.key(add.table()).equals(schema.key(table.name())))
                .map(AddColumn::column)
                .filter(other -> !schema.isSame(other.name(), column.name())
                        && forms.typeOf(other).portable().sqlType()
                                == forms.typeOf(column).portable().sqlType())
                .map(Column::name)
                .findFirst();
    }

    private static String renamed(Optional<?> successor, String kind) {
        return successor
                .map(name -> " This looks like a rename to " + name + ": to keep them, rename the " + kind + " first.")
                .orElse("");
    }

    private <T> Stream<T> all(Class<T> kind) {
        return changes.stream().filter(kind::isInstance).map(kind::cast);
    }
}

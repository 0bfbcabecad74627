package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan while it is written: its statements so far, and the schema as they leave it. */
final class PlanDraft {
    final Dialect dialect;
    final Definitions definitions;
    final Snapshot schema;
    final StoredForms forms;
    final ConstraintNames names;
    final Rebuilds rebuilds;
    final List<String> sql = new ArrayList<>();

    PlanDraft(Dialect dialect, Snapshot schema) {
        this.dialect = dialect;
        this.definitions = dialect.definitions();
        this.schema = schema;
        this.forms = new StoredForms(dialect);
        this.names = new ConstraintNames(schema.schema(), dialect.grammar().names());
        this.rebuilds = new Rebuilds(dialect, schema, names, sql);
    }

    boolean has(Trait trait) {
        return definitions.has(trait);
    }

    Table table(QualifiedName name) {
        return find("table", schema.tables, name, Table::name);
    }

    <T> T find(String kind, Map<String, T> known, QualifiedName name, Function<T, QualifiedName> nameOf) {
        T found = known.get(schema.key(name));
        if (found == null) {
            throw missing("There is no " + kind, name, known.values().stream().map(nameOf));
        }
        return found;
    }

    Column column(Table table, Name name) {
        Column column = schema.column(table, name);
        if (column == null) {
            throw missing(
                    "The table " + table.name() + " has no column",
                    name,
                    table.columns().stream().map(Column::name));
        }
        return column;
    }

    static IllegalArgumentException missing(String what, Object name, Stream<?> known) {
        return new IllegalArgumentException(what + " " + name + "."
                + Spelling.suggestion(
                        name.toString(), known.map(String::valueOf).toList()));
    }

    /** Takes note of what a table is like now. */
    Table put(Table.Builder changed) {
        Table table = changed.build();
        schema.tables.put(schema.key(table.name()), table);
        return table;
    }

    /** Alters a table, which is given as it is before that. Where that takes a rebuild, the clause is not needed. */
    void alter(Table table, String clause) {
        if (has(Trait.REBUILT_TABLES)) {
            rebuilds.schedule(table);
        } else {
            alterInPlace(table, clause);
        }
    }

    void alterInPlace(Table table, String clause) {
        run(table, "alter table " + write(table.name()) + clause);
    }

    /** Adds a statement for a table, unless its rebuild will have the same effect. */
    void run(Table table, String statement) {
        if (!rebuilds.isScheduled(table)) {
            sql.add(statement);
        }
    }

    void comment(String subject, @Nullable String comment) {
        if (has(Trait.COMMENT_STATEMENTS)) {
            sql.add("comment on " + subject + " is "
                    + (comment == null || comment.isEmpty()
                            ? "null"
                            : dialect.types().quote(comment)));
        }
    }

    TableDdl ddl(Table table) {
        return new TableDdl(table, dialect, names, schema.defaultNamespace);
    }

    String write(@Nullable Name name) {
        return dialect.grammar().names().write(Objects.requireNonNull(name));
    }

    String write(QualifiedName name) {
        return dialect.grammar().names().write(name);
    }

    static <T> List<T> without(List<T> all, T one) {
        return all.stream().filter(other -> !other.equals(one)).toList();
    }

    static <T> List<T> each(List<T> all, UnaryOperator<T> change) {
        return all.stream().map(change).toList();
    }
}

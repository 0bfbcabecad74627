package dev.precept.dbal.render;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.TableSource.Derived;
import dev.precept.dbal.sql.TableSource.Join;
import dev.precept.dbal.sql.TableSource.TableRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes from clauses. */
final class Sources {
    private final SqlWriter out;
    private @Nullable String copiedTable;
    private @Nullable Name replaced;
    private @Nullable Name replacement;

    Sources(SqlWriter out) {
        this.out = out;
    }

    /** From here on, reads a copy of this table, because the statement changes it. */
    void readCopyOf(QualifiedName table) {
        copiedTable = table.key();
    }

    /** Writes a part in which one common table is read in place of another. */
    void reading(Name table, Name instead, Runnable part) {
        Name outerTable = replaced;
        Name outerInstead = replacement;
        replaced = table;
        replacement = instead;
        part.run();
        replaced = outerTable;
        replacement = outerInstead;
    }

    void from(List<TableSource> sources) {
        if (sources.isEmpty()) {
            out.append(out.grammar.clauses().noTable());
        }
        for (int i = 0; i < sources.size(); i++) {
            TableSource source = sources.get(i);
            out.append(i == 0 ? " from " : out.grammar.clauses().crossJoin());
            // Without parentheses, a right join would make the earlier sources optional too.
            if (i > 0 && hasRightJoin(source)) {
                group(source);
            } else {
                write(source);
            }
        }
    }

    private void write(TableSource source) {
        if (source instanceof TableRef table) {
            table(table);
        } else if (source instanceof Derived derived) {
            out.queries.parenthesized(derived.query());
            out.alias(derived.alias());
        } else {
            join((Join) source);
        }
    }

    private void table(TableRef table) {
        boolean other = table.name().schema() == null && table.name().name().equals(replaced);
        String name = out.table(other && replacement != null ? table.name().withName(replacement) : table.name());
        boolean copied = copiedTable != null && copiedTable.equals(table.name().key());
        out.append(copied ? out.grammar.clauses().copyOf(name) : name);
        if (table.alias() != null) {
            out.alias(table.alias());
        } else if (copied) {
            out.append(" ").append(table.name().name());
        }
    }

    private void join(Join join) {
        write(join.left());
        if (join.kind() == Join.Kind.INNER && join.on().isAlways()) {
            out.append(out.grammar.clauses().crossJoin());
            group(join.right());
            return;
        }
        out.append(
                switch (join.kind()) {
                    case INNER -> " join ";
                    case LEFT -> " left join ";
                    case RIGHT -> " right join ";
                });
        group(join.right());
        out.append(" on ");
        out.conditions.write(join.on());
    }

    private void group(TableSource source) {
        boolean nested = source instanceof Join;
        out.append(nested ? "(" : "");
        write(source);
        out.append(nested ? ")" : "");
    }

    private static boolean hasRightJoin(TableSource source) {
        return source instanceof Join join && (join.kind() == Join.Kind.RIGHT || hasRightJoin(join.left()));
    }
}

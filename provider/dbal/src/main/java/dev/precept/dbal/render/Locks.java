package dev.precept.dbal.render;

import dev.precept.dbal.spi.Gap;
import dev.precept.dbal.sql.Lock;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.Literal;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlQuery;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement.Delete;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.TableSource.Derived;
import dev.precept.dbal.sql.TableSource.Join;
import dev.precept.dbal.sql.TableSource.TableRef;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes lock clauses, and the statements that run first to take the locks that a select cannot take itself. */
final class Locks {
    private final SqlWriter out;
    private final List<RenderedSql> preludes = new ArrayList<>();
    private @Nullable Lock taken;

    Locks(SqlWriter out) {
        this.out = out;
    }

    @Nullable
    Lock taken() {
        return taken;
    }

    List<RenderedSql> preludes() {
        return preludes;
    }

    void write(SqlSelect select) {
        Lock lock = select.lock();
        if (lock == null || select.from().isEmpty()) {
            return;
        }
        taken = lock;
        if (out.lacks(Gap.ROW_LOCKS)) {
            lockDatabase(select.from().get(0));
        } else if (out.lacks(Gap.GROUPED_LOCKS) && (select.distinct() || Trees.isGrouped(select))) {
            lockFirst(select.from(), select.where(), lock);
        } else if (out.lacks(Gap.JOINED_LOCKS)
                && (select.from().size() > 1 || !(select.from().get(0) instanceof TableRef))) {
            for (TableSource source : select.from()) {
                lockEachTable(source, select, lock);
            }
        } else if (out.lacks(Gap.OUTER_JOIN_LOCKS)) {
            lockAroundOuterJoins(select, lock);
        } else {
            clause(lock, lock.aliases());
        }
    }

    private void clause(Lock lock, List<String> aliases) {
        out.append(out.grammar.clauses().lock(lock.mode() == Lock.Mode.SHARE, aliases, lock.timeoutMillis()));
    }

    /** A write that changes nothing is enough to become the database's only writer. */
    private void lockDatabase(TableSource source) {
        TableRef table = firstTable(source);
        if (table != null) {
            preludes.add(
                    RenderedSql.of(out.grammar, new Delete(new TableRef(table.name(), null), SqlPredicate.never())));
        }
    }

    private void lockAroundOuterJoins(SqlSelect select, Lock lock) {
        List<String> required = new ArrayList<>();
        List<String> optional = new ArrayList<>();
        for (TableSource source : select.from()) {
            sortAliases(source, required, optional);
        }
        if (lock.aliases().isEmpty()) {
            clause(lock, optional.isEmpty() ? List.of() : required);
            return;
        }
        required.retainAll(lock.aliases());
        optional.retainAll(lock.aliases());
        if (!required.isEmpty()) {
            clause(lock, required);
        }
        for (String alias : optional) {
            List<TableSource> from = new ArrayList<>();
            for (TableSource source : select.from()) {
                from.add(requiring(alias, source));
            }
            lockFirst(from, select.where(), new Lock(lock.mode(), List.of(alias), lock.timeoutMillis()));
        }
    }

    /** Locks, by a statement for each table, those of its rows that the select's sources and condition find. */
    private void lockEachTable(TableSource source, SqlSelect select, Lock lock) {
        if (source instanceof Join join) {
            if (join.kind() != Join.Kind.RIGHT || !lock.aliases().isEmpty()) {
                lockEachTable(join.left(), select, lock);
            }
            if (join.kind() != Join.Kind.LEFT || !lock.aliases().isEmpty()) {
                lockEachTable(join.right(), select, lock);
            }
        } else if (source instanceof TableRef table
                && (lock.aliases().isEmpty() || lock.aliases().contains(table.alias()))) {

            SqlSelect.Builder found = SqlSelect.builder()
                    .select(Literal.of(1))
                    .where(select.where())
                    .where(SqlPredicate.equal(rowId(table.alias()), rowId("locked_")));
            select.from().forEach(found::from);
            lockFirst(
                    List.of(new TableRef(table.name(), "locked_")),
                    new SqlPredicate.Exists(found.build()),
                    new Lock(lock.mode(), List.of(), lock.timeoutMillis()));
        }
    }

    /** It is a keyword, which quotes would turn into a plain name. */
    private SqlExpression rowId(@Nullable String alias) {
        return new SqlExpression.Template(
                List.of((alias == null ? "" : alias + ".")
                        + out.grammar.clauses().rowId().text()),
                List.of(),
                SqlType.OTHER,
                false);
    }

    private void lockFirst(List<TableSource> from, SqlPredicate where, Lock lock) {
        SqlSelect.Builder rows =
                SqlSelect.builder().select(Literal.of(1)).where(where).lock(lock);
        for (TableSource source : from) {
            rows.from(source);
        }
        RenderedSql prelude = RenderedSql.of(out.grammar, rows.build());
        preludes.addAll(prelude.preludes());
        preludes.add(prelude);
    }

    private static void sortAliases(TableSource source, List<String> required, List<String> optional) {
        if (source instanceof Join join) {
            sortAliases(join.left(), join.kind() == Join.Kind.RIGHT ? optional : required, optional);
            sortAliases(join.right(), join.kind() == Join.Kind.LEFT ? optional : required, optional);
        } else if (source instanceof TableRef table && table.alias() != null) {
            required.add(table.alias());
        }
    }

    /** Makes inner joins of those that leave the alias optional, which loses only the rows where it is absent. */
    private static TableSource requiring(String alias, TableSource source) {
        if (!(source instanceof Join join)) {
            return source;
        }
        boolean inner = holds(join.kind() == Join.Kind.RIGHT ? join.left() : join.right(), alias);
        return new Join(
                requiring(alias, join.left()),
                inner ? Join.Kind.INNER : join.kind(),
                requiring(alias, join.right()),
                join.on());
    }

    private static boolean holds(TableSource source, String alias) {
        if (source instanceof Join join) {
            return holds(join.left(), alias) || holds(join.right(), alias);
        }
        return source instanceof TableRef table && alias.equals(table.alias());
    }

    private static @Nullable TableRef firstTable(TableSource source) {
        if (source instanceof Join join) {
            TableRef left = firstTable(join.left());
            return left != null ? left : firstTable(join.right());
        } else if (source instanceof Derived derived) {
            SqlQuery query = derived.query();
            while (query instanceof SqlQuery.SetOperation operation) {
                query = operation.left();
            }
            return query instanceof SqlSelect select && !select.from().isEmpty()
                    ? firstTable(select.from().get(0))
                    : null;
        }
        return (TableRef) source;
    }
}

package dev.precept.core.translate.tables;

import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.TableSource;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.ArrayList;
import java.util.List;

/** The from clause of one select, as a chain of join groups. */
public final class FromClause {
    /** Far more than a database can plan, and few enough that walking the chain cannot exhaust the stack. */
    private static final int MAX_GROUPS = 500;

    private final Aliases aliases;
    private final List<JoinGroup> groups = new ArrayList<>();

    public FromClause(Aliases aliases) {
        this.aliases = aliases;
    }

    public void add(JoinGroup group) {
        if (groups.size() == MAX_GROUPS) {
            throw new IllegalArgumentException("The query has more than " + MAX_GROUPS + " joins. Split it up.");
        }
        groups.add(group);
    }

    /** Adds all instances of an entity. */
    public EntityTables addRoot(EntityMapping entity, Reach reach) {
        JoinGroup group = new JoinGroup(Kind.INNER);
        add(group);
        return EntityTables.open(entity, group, aliases, reach);
    }

    public void remove(JoinGroup group) {
        groups.remove(group);
    }

    public boolean isEmpty() {
        return groups.isEmpty();
    }

    /** Starts a select on these tables. Call it last, as asking for a column may add a table. */
    public SqlSelect.Builder select() {
        SqlSelect.Builder select = SqlSelect.builder();
        if (groups.isEmpty()) {
            return select;
        }
        // In a subquery the first group may be joined to the enclosing query; an outer join then needs a left side.
        JoinGroup first = groups.get(0);
        boolean startsInner = first.kind() == Kind.INNER;
        TableSource source = startsInner ? first.alone() : oneRow();
        SqlPredicate pending =
                startsInner ? SqlPredicate.and(first.condition(), first.restriction()) : SqlPredicate.always();
        for (JoinGroup group : groups.subList(startsInner ? 1 : 0, groups.size())) {
            if (group.kind() == Kind.RIGHT) {
                // The left side becomes optional, so what restricts it may no longer drop whole rows.
                source = group.joinTo(source, Kind.RIGHT, SqlPredicate.and(group.condition(), pending));
                pending = group.restriction();
            } else {
                source = group.joinTo(source, group.kind(), SqlPredicate.and(group.condition(), group.restriction()));
            }
        }
        return select.from(source).where(pending);
    }

    private TableSource oneRow() {
        SqlSelect row = SqlSelect.builder()
                .select(SqlExpression.Literal.of(1), Name.of("one"))
                .build();
        return new TableSource.Derived(row, aliases.next("one"));
    }
}

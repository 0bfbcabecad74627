package dev.precept.core.translate.tables;

import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.TableSource;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives out the table aliases of one statement, remembers the tables that it reads, and knows their filters. */
public final class Aliases {
    private final Set<QualifiedName> tables = new LinkedHashSet<>();
    private final Formulas formulas;
    private int count;
    private @Nullable Restrictions restrictions;

    public Aliases(Formulas formulas) {
        this.formulas = formulas;
    }

    Formulas formulas() {
        return formulas;
    }

    /** A new alias, starting with the initial of {@code name} so that logged SQL is easy to follow. */
    public String next(String name) {
        char initial = Character.toLowerCase(name.charAt(0));
        return (initial >= 'a' && initial <= 'z' ? String.valueOf(initial) : "t") + ++count;
    }

    /** The table under a new alias. */
    public TableSource.TableRef table(QualifiedName name) {
        tables.add(name);
        return new TableSource.TableRef(name, next(name.name().text()));
    }

    public Set<QualifiedName> tables() {
        return Collections.unmodifiableSet(tables);
    }

    /** Has these filters, or none, hold for the tables that are opened from now on. */
    public void restrict(@Nullable Restrictions inForce) {
        restrictions = inForce;
    }

    /** Whether a filter may hide instances of an entity. */
    public boolean hides(EntityMapping entity, Reach reach) {
        return restrictions != null && restrictions.hides(entity, reach);
    }

    /** The condition that no filter hides an instance. */
    public SqlPredicate visible(EntityTables tables, Reach reach) {
        return restrictions == null ? SqlPredicate.always() : restrictions.on(tables, reach);
    }

    SqlPredicate visible(Association rows) {
        return restrictions == null ? SqlPredicate.always() : restrictions.on(rows);
    }
}

package dev.precept.firebird;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.spi.Clauses;
import dev.precept.dbal.spi.Gap;
import java.util.List;
import java.util.Set;

/** Firebird's clauses. */
final class FirebirdClauses extends Clauses {
    FirebirdClauses() {
        super(
                Set.of(
                        Gap.ROW_VALUES,
                        Gap.INTERSECT_AND_EXCEPT,
                        Gap.MULTISET_OPERATIONS,
                        Gap.LONG_LISTS,
                        Gap.PARENTHESIZED_OPERANDS,
                        Gap.GROUPED_LOCKS,
                        Gap.JOINED_LOCKS),
                2000);
    }

    @Override
    public String lock(boolean shared, List<String> aliases, int waitMillis) {
        if (waitMillis == SKIP_LOCKED) {
            throw new IllegalArgumentException("Firebird cannot skip locked rows. Give the lock a timeout instead.");
        }
        return " with lock";
    }

    @Override
    public Name rowId() {
        return Name.of("rdb$db_key");
    }

    @Override
    public String noTable() {
        return " from rdb$database";
    }
}

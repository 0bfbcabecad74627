package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.schema.UniqueKey;
import dev.precept.dbal.spi.Identifiers;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names the constraints and indexes of one schema: alike on every run, unique, and within the length limit. */
final class ConstraintNames {
    private final Identifiers identifiers;
    private final Set<String> taken = new HashSet<>();

    ConstraintNames(Schema schema, Identifiers identifiers) {
        this.identifiers = identifiers;
        for (Table table : schema.tables()) {
            reserve(table.name().name());
            for (ForeignKey key : table.foreignKeys()) {
                reserve(key.name());
            }
            for (Index index : table.indexes()) {
                reserve(index.name());
            }
            for (UniqueKey key : table.uniqueKeys()) {
                reserve(key.name());
            }
            for (Check check : table.checks()) {
                reserve(check.name());
            }
            reserve(table.primaryKeyName());
        }
    }

    /** Returns the user's name cut to fit, or else makes one from the prefix, the table and the columns. */
    Name of(@Nullable Name given, String prefix, Table table, List<Name> columns) {
        if (given != null) {
            reserve(given);
            return identifiers.shorten(given);
        }
        StringBuilder text =
                new StringBuilder(prefix).append('_').append(table.name().name().text());
        for (Name column : columns) {
            text.append('_').append(column.text());
        }
        String plain = text.toString().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d_]", "_");
        Name name = identifiers.shorten(Name.of(plain));
        for (int copy = 2; !taken.add(name.key()); copy++) {
            name = identifiers.shorten(Name.of(plain + "_" + copy));
        }
        return name;
    }

    /** Frees the name of what has been dropped. */
    void release(@Nullable Name name) {
        if (name != null) {
            taken.remove(name.text().toLowerCase(Locale.ROOT));
        }
    }

    private void reserve(@Nullable Name name) {
        if (name != null) {
            taken.add(name.text().toLowerCase(Locale.ROOT));
        }
    }
}

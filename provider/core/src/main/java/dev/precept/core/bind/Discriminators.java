package dev.precept.core.bind;

import static java.util.Objects.requireNonNullElse;

import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.EntityDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.InheritanceType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a hierarchy its discriminator column, if it needs or declares one, and each class its value. */
final class Discriminators {
    private static final int DEFAULT_LENGTH = 31;

    private final PendingUnit unit;
    private final Map<PendingEntity, Map<Object, PendingEntity>> taken = new HashMap<>();

    Discriminators(PendingUnit unit) {
        this.unit = unit;
    }

    void bindColumn(PendingEntity root) {
        EntityDraft.Discriminator declared = root.declared().discriminator();
        boolean needed = root.strategy == InheritanceType.SINGLE_TABLE && !root.children.isEmpty();
        if (root.strategy == InheritanceType.TABLE_PER_CLASS || (declared == null && !needed)) {
            return;
        }
        ColumnDraft column = declared == null ? ColumnDraft.DEFAULT : declared.column();
        ColumnType type = switch (declared == null ? DiscriminatorType.STRING : declared.type()) {
            case STRING -> ColumnType.of(SqlType.VARCHAR).withLength(DEFAULT_LENGTH);
            case CHAR -> ColumnType.of(SqlType.CHAR);
            case INTEGER -> ColumnType.of(SqlType.INTEGER);
        };
        Name name = unit.naming.name(requireNonNullElse(column.name(), "DTYPE"));
        root.discriminator = Columns.asKey(
                Columns.add(root.table, Columns.typed(name, type, column.size()), column, Columns.Nulls.NEVER));
    }

    /** The canonical value that marks the rows of exactly this class; null if it has none. */
    @Nullable
    Object valueOf(PendingEntity entity) {
        Column column = entity.root().discriminator;
        if (column == null || entity.isAbstract()) {
            return null;
        }
        Object value = parse(entity, column);
        PendingEntity other =
                taken.computeIfAbsent(entity.root(), root -> new HashMap<>()).putIfAbsent(value, entity);
        if (other != null) {
            throw new Mistake(
                    "Its discriminator value '" + value + "' is also that of " + other.name + ".",
                    "Give each class its own @DiscriminatorValue.");
        }
        return value;
    }

    private static Object parse(PendingEntity entity, Column column) {
        String written = entity.declared().discriminatorValue();
        if (column.type() == SqlType.INTEGER) {
            try {
                return written == null ? entity.name.hashCode() : Integer.parseInt(written.strip());
            } catch (NumberFormatException e) {
                throw new Mistake("Its discriminator value '" + written + "' is no integer.", "Write a whole number.");
            }
        }
        String value = requireNonNullElse(written, entity.name);
        if (column.type() == SqlType.CHAR && value.length() != 1) {
            throw new Mistake(
                    "Its discriminator value '" + value + "' is not one character.",
                    "Give it such a @DiscriminatorValue.");
        }
        return value;
    }
}

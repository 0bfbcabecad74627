package dev.precept.core.bind;

import static java.util.Objects.requireNonNullElse;

import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.TableDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Column;
import dev.precept.dbal.schema.Check;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes columns: each once for the schema, and once for the mapping that uses it. */
final class Columns {
    private Columns() {}

    /** Whether a column may hold null. */
    enum Nulls {
        AS_DECLARED,
        NEVER,
        /** Whatever is declared, because its table has rows to which the attribute does not apply. */
        ALWAYS
    }

    /** Adds a column to a table, starting from a definition that has its name and type. */
    static Column add(PendingTable table, dev.precept.dbal.schema.Column typed, ColumnDraft draft, Nulls nulls) {
        boolean nullable =
                nulls == Nulls.ALWAYS || (nulls == Nulls.AS_DECLARED && requireNonNullElse(draft.nullable(), true));
        List<Check> checks = new ArrayList<>();
        for (TableDraft.Check check : draft.checks()) {
            checks.add(DeclaredConstraints.check(table, check));
        }
        var definition = new dev.precept.dbal.schema.Column(
                typed.name(),
                typed.type(),
                nullable,
                typed.identity(),
                draft.definition() != null ? draft.definition() : typed.definition(),
                typed.defaultValue(),
                typed.allowedValues(),
                checks,
                draft.comment(),
                typed.charset(),
                typed.collation(),
                requireNonNullElse(draft.options(), ""));
        Name name =
                table.add(definition, draft.insertable() || draft.updatable()).name();
        if (draft.unique()) {
            table.unique(List.of(name));
        }
        return new Column(table.name(), name, typed.sqlType(), nullable, draft.insertable(), draft.updatable());
    }

    /** A name with a type, in the size that the mapping asks for. */
    static dev.precept.dbal.schema.Column typed(Name name, ColumnType type, ColumnDraft.Size size) {
        return dev.precept.dbal.schema.Column.of(name, sized(type, size));
    }

    /** A type in the size that the settings give it. A decimal with no scale stands for a whole number, and stays. */
    static ColumnType byDefault(ColumnType type, ColumnDraft.Size size) {
        if (type.length() == Integer.MAX_VALUE || type.element() != null) {
            return type;
        }
        if (type.sqlType() != SqlType.DECIMAL) {
            return sized(type, size);
        }
        return type.scale() == 0
                ? type
                : decimal(
                        type, requireNonNullElse(size.precision(), 0), requireNonNullElse(size.scale(), type.scale()));
    }

    static Column readOnly(Column column) {
        return new Column(column.table(), column.name(), column.type(), column.nullable(), false, false);
    }

    static Column insertOnly(Column column) {
        return new Column(column.table(), column.name(), column.type(), column.nullable(), column.insertable(), false);
    }

    /** A column as part of a primary key, which is written once, whatever the mapping says. */
    static Column asKey(Column column) {
        return new Column(column.table(), column.name(), column.type(), false, true, false);
    }

    static List<Name> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    private static ColumnType sized(ColumnType type, ColumnDraft.Size size) {
        return switch (type.sqlType()) {
            case VARCHAR, VARBINARY ->
                size.length() == null || size.length() <= 0 ? type : type.withLength(size.length());
            case ARRAY ->
                type.element() == null || !type.spellings().isEmpty()
                        ? type
                        : ColumnType.arrayOf(sized(type.element(), size));
            case DECIMAL -> decimal(type, requireNonNullElse(size.precision(), 0), size.scale());
            case TIME, TIME_WITH_ZONE, TIMESTAMP, TIMESTAMP_WITH_ZONE ->
                size.secondPrecision() == null || size.secondPrecision() < 0
                        ? type
                        : type.withPrecision(size.secondPrecision());
            default -> type;
        };
    }

    private static ColumnType decimal(ColumnType type, int precision, @Nullable Integer scale) {
        ColumnType sized = precision > 0 ? type.withPrecision(precision).withScale(0) : type;
        if (scale != null && scale > sized.precision()) {
            throw new Mistake(
                    "Its scale of " + scale + " exceeds its precision of " + sized.precision() + ".",
                    "Raise the precision, which counts the digits on both sides of the point.");
        }
        return scale == null ? sized : sized.withScale(scale);
    }
}

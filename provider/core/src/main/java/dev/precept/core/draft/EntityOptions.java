package dev.precept.core.draft;

import dev.precept.dbal.schema.Name;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings that hold for one entity, whichever level gave them.
 *
 * @param delimited whether its names are quoted, where that differs from the unit's; otherwise null
 * @param formats the formats that were set
 */
public record EntityOptions(
        @Nullable Boolean delimited,
        Map<Format, String> formats,
        ColumnDefaults columns,
        TableDefaults tables,
        Export export) {
    public static final EntityOptions DEFAULT = new EntityOptions(
            null,
            Map.of(),
            new ColumnDefaults(ColumnDraft.Size.DEFAULT, true),
            new TableDefaults(null, null, null, null),
            Export.CONSTRAINTS);

    /** What a format can give a name to, where the mapping gives none. */
    public enum Format {
        TABLE("entity"),
        JOIN_TABLE("owner target attribute"),
        SEQUENCE("table entity"),
        INDEX("table columns"),
        UNIQUE_KEY("table columns"),
        FOREIGN_KEY("table columns target");

        private final String placeholders;

        Format(String placeholders) {
            this.placeholders = placeholders;
        }

        /** The words that its format may have in braces. */
        public List<String> placeholders() {
            return List.of(placeholders.split(" ", -1));
        }
    }

    /** What holds for the column of a basic value unless it says otherwise. */
    public record ColumnDefaults(ColumnDraft.Size size, boolean nullable) {}

    /** What holds for a table unless it says otherwise. */
    public record TableDefaults(
            @Nullable String charset,
            @Nullable String collation,
            @Nullable String engine,
            @Nullable String options) {}

    /** How much of its tables schema generation makes. */
    public enum Export {
        NONE,
        /** Columns and primary keys, and sequences. */
        TABLES,
        /** Also unique keys, foreign keys, checks and indexes. */
        CONSTRAINTS
    }

    /** A name in its format, from one value for each placeholder; delimited if one of those is. Null with no format. */
    public @Nullable Name format(Format kind, Name... values) {
        String format = formats.get(kind);
        if (format == null) {
            return null;
        }
        List<String> placeholders = kind.placeholders();
        var text = new StringBuilder();
        boolean quoted = false;
        String[] pieces = format.split("[{}]", -1);
        for (int i = 0; i < pieces.length; i++) {
            Name value = i % 2 == 0 ? null : values[placeholders.indexOf(pieces[i])];
            text.append(value == null ? pieces[i] : value.text());
            quoted |= value != null && value.delimited();
        }
        return new Name(text.toString(), quoted);
    }
}

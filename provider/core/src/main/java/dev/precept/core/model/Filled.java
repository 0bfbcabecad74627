package dev.precept.core.model;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import org.jspecify.annotations.Nullable;

/**
 * When the database gives a column its value, and whether the attribute's own is written first.
 *
 * @param sql what those writes assign to the column, if they name it
 */
public record Filled(
        boolean onInsert,
        boolean onUpdate,
        boolean written,
        @Nullable String defaultValue,
        @Nullable String sql) {

    /** The annotation that says so. */
    public static final String TYPE = "dev.precept.mapping.FilledByDatabase";

    /** What the annotations of an attribute say; null if the database does not fill it. */
    public static @Nullable Filled of(Annotations annotations) {
        Annotation found = annotations.find(TYPE);
        return found == null
                ? null
                : new Filled(
                        found.flag("onInsert", true),
                        found.flag("onUpdate", false),
                        found.flag("written", false),
                        found.text("defaultValue"),
                        found.text("sql"));
    }

    /** The column, left out of the writes in which the database fills it. */
    public Column restrict(Column column) {
        return new Column(
                column.table(),
                column.name(),
                column.type(),
                column.nullable(),
                column.insertable() && (written || !onInsert),
                column.updatable() && (written || !onUpdate));
    }
}

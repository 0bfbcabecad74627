package dev.precept.dbal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reference from columns of one table to a key of another. The DDL gives it a name if it has none, and an index
 * unless a key or an index of its table starts with its columns.
 *
 * @param exported whether the DDL declares the constraint; one that it does not still orders writes
 * @param definition the user's SQL to write in place of {@code foreign key (...) references ...}
 * @param options SQL to append to the definition, or an empty string
 */
public record ForeignKey(
        @Nullable Name name,
        List<Name> columns,
        QualifiedName target,
        List<Name> targetColumns,
        boolean exported,
        @Nullable String definition,
        String options,
        Action onDelete,
        Action onUpdate) {

    /** Copies the lists. */
    public ForeignKey {
        columns = List.copyOf(columns);
        targetColumns = List.copyOf(targetColumns);
    }

    /** Describes a key with no actions. */
    public ForeignKey(
            @Nullable Name name,
            List<Name> columns,
            QualifiedName target,
            List<Name> targetColumns,
            boolean exported,
            @Nullable String definition,
            String options) {
        this(name, columns, target, targetColumns, exported, definition, options, Action.NO_ACTION, Action.NO_ACTION);
    }

    /** Returns an exported key with no name and no options. */
    public static ForeignKey of(List<Name> columns, QualifiedName target, List<Name> targetColumns) {
        return new ForeignKey(null, columns, target, targetColumns, true, null, "");
    }

    /** Returns a key from one column to one of another table. */
    public static ForeignKey of(String column, String target, String targetColumn) {
        return of(List.of(column), target, List.of(targetColumn));
    }

    /** Returns a key from several columns to as many of another table. */
    public static ForeignKey of(List<String> columns, String target, List<String> targetColumns) {
        return of(
                Names.of(columns.toArray(String[]::new)),
                QualifiedName.parse(target),
                Names.of(targetColumns.toArray(String[]::new)));
    }

    /** Returns this key with a name. */
    public ForeignKey withName(String other) {
        return withName(Name.parse(other));
    }

    /** Returns this key with another name, or with none. */
    public ForeignKey withName(@Nullable Name other) {
        return new ForeignKey(other, columns, target, targetColumns, exported, definition, options, onDelete, onUpdate);
    }

    /** Returns this key on other columns of its own table. */
    public ForeignKey withColumns(List<Name> other) {
        return new ForeignKey(name, other, target, targetColumns, exported, definition, options, onDelete, onUpdate);
    }

    /** Returns this key with another table, or other columns, that it refers to. */
    public ForeignKey withTarget(QualifiedName table, List<Name> key) {
        return new ForeignKey(name, columns, table, key, exported, definition, options, onDelete, onUpdate);
    }

    /** Returns this key with an action for when the row that it refers to is deleted. */
    public ForeignKey onDelete(Action action) {
        return new ForeignKey(name, columns, target, targetColumns, exported, definition, options, action, onUpdate);
    }

    /** Returns this key with an action for when the key that it refers to changes. */
    public ForeignKey onUpdate(Action action) {
        return new ForeignKey(name, columns, target, targetColumns, exported, definition, options, onDelete, action);
    }

    /** What becomes of the rows that refer to a row which goes or changes its key. */
    public enum Action {
        /** The change is refused, if need be only at the end of the statement. */
        NO_ACTION,
        /** The change is refused at once. */
        RESTRICT,
        /** They are deleted too, or take the new key. */
        CASCADE,
        /** Their columns become null. */
        SET_NULL,
        /** Their columns get their default values. */
        SET_DEFAULT
    }
}

package dev.precept.core.bind;

import static java.util.Objects.requireNonNullElse;

import dev.precept.core.draft.JoinDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Column;
import dev.precept.core.model.JoinColumns;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.text.Spelling;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes the columns by which a table refers to an entity, with their foreign key. */
final class Joins {
    /** Where the type ends in a column's own SQL, and what belongs to that column alone begins. */
    private static final Pattern AFTER_TYPE = Pattern.compile(
            "(?i)\\b(\\w*serial|identity|auto_?increment|generated|default|primary|unique|not|null|check|references"
                    + "|constraint|comment)\\b");

    private final PendingUnit unit;

    Joins(PendingUnit unit) {
        this.unit = unit;
    }

    /**
     * Adds the columns to a table.
     *
     * @param defaultName gives the name of a column that has none, from that of the column it refers to
     */
    JoinColumns refer(
            PendingTable table,
            JoinDraft join,
            PendingEntity target,
            UnaryOperator<Name> defaultName,
            Columns.Nulls nulls) {
        EntityKey targetKey = unit.keys.keyOf(target);
        List<Column> id = targetKey.identifier().columns();
        List<Column> key = unit.tables.keyColumns(target);
        List<JoinDraft.JoinColumn> declared = inKeyOrder(join.columns(), key, targetKey);
        boolean toKey = declared != null;
        List<Column> referenced = key;
        if (declared == null) {
            declared = join.columns();
            referenced = declared.stream()
                    .map(column -> columnOf(target, column.referenced(), key))
                    .toList();
        }

        PendingTable targetTable = target.tableOf(referenced.get(0));
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < referenced.size(); i++) {
            var draft = declared.get(i).column();
            var model =
                    target.tableOf(referenced.get(i)).column(referenced.get(i).name());
            Name name = unit.naming.name(draft.name(), defaultName.apply(unit.naming.logical(model.name())));
            var typed =
                    dev.precept.dbal.schema.Column.of(name, model.type()).withDefinition(typeOnly(model.definition()));
            if (model.sqlType() == SqlType.VARCHAR && draft.definition() == null) {
                // Where the names of an enum make a type, only a column of that type can refer to them.
                typed = typed.withAllowedValues(model.allowedValues());
            }
            columns.add(Columns.add(table, typed, draft, nulls));
        }
        if (target.isInOneTable()) {
            constrain(table, columns, targetTable, referenced, join.foreignKey());
            if (!toKey && join.foreignKey().wanted()) {
                targetTable.unique(Columns.names(referenced));
                targetTable.keys().keep(Columns.names(referenced));
            }
        }
        return new JoinColumns(columns, toKey ? id : referenced, toKey);
    }

    /** The same columns, with a change made to each. */
    static JoinColumns changed(JoinColumns join, UnaryOperator<Column> change) {
        return new JoinColumns(join.columns().stream().map(change).toList(), join.referenced(), join.toKey());
    }

    void constrain(
            PendingTable table,
            List<Column> columns,
            PendingTable target,
            List<Column> referenced,
            JoinDraft.ForeignKey key) {
        table.foreignKey(new ForeignKey(
                table.constraintName(key.name()),
                Columns.names(columns),
                target.name(),
                Columns.names(referenced),
                key.wanted(),
                key.definition(),
                requireNonNullElse(key.options(), "")));
    }

    /** One declaration for each column of the key; null if they refer to other columns. */
    private @Nullable List<JoinDraft.JoinColumn> inKeyOrder(
            List<JoinDraft.JoinColumn> declared, List<Column> key, EntityKey id) {
        if (declared.isEmpty()) {
            return Collections.nCopies(key.size(), JoinDraft.JoinColumn.DEFAULT);
        }
        boolean paired = declared.stream().anyMatch(column -> column.referenced() != null);
        if (!paired
                && declared.size() == 1
                && (key.size() == 1 || declared.get(0).column().name() == null)) {
            return Collections.nCopies(key.size(), declared.get(0));
        }
        List<JoinDraft.JoinColumn> ordered = new ArrayList<>();
        for (int i = 0; i < key.size(); i++) {
            for (JoinDraft.JoinColumn column : declared) {
                Name wanted = unit.naming.optional(
                        column.referenced() != null
                                ? column.referenced()
                                : column.column().name());
                if (wanted != null
                        && (unit.naming.means(wanted, key.get(i).name())
                                || unit.naming.means(
                                        wanted, id.parts().get(i).column().name()))) {
                    ordered.add(column);
                    break;
                }
            }
        }
        if (ordered.size() == key.size() && declared.size() == key.size()) {
            return ordered;
        }
        return paired ? null : byPosition(declared, key, id);
    }

    /** Hibernate pairs such columns with the id's attributes alphabetically. Where that differs, no guess is safe. */
    private static List<JoinDraft.JoinColumn> byPosition(
            List<JoinDraft.JoinColumn> declared, List<Column> key, EntityKey id) {
        List<String> paths = id.parts().stream().map(EntityKey.Part::path).toList();
        if (declared.size() != key.size()
                || !paths.equals(paths.stream().sorted().toList())) {
            throw new Mistake(
                    "Its " + declared.size() + " join column(s) cannot be paired with the key " + Columns.names(key)
                            + ".",
                    "Declare one for each column of the key, with its referencedColumnName.");
        }
        return declared;
    }

    private Column columnOf(PendingEntity target, @Nullable String written, List<Column> key) {
        if (written == null) {
            throw new Mistake("Only some of its join columns have a referencedColumnName.", "Give one to each.");
        }
        Name wanted = unit.naming.name(written);
        List<Column> candidates = new ArrayList<>(key);
        List<AttributeUse> leaves = AttributeUse.leaves(target.attributes());
        // Basic attributes come first, as binding an association for its columns may lead back here.
        for (boolean basic : new boolean[] {true, false}) {
            for (AttributeUse leaf : leaves) {
                boolean hasColumns = basic
                        ? leaf.kind == PersistentAttributeType.BASIC
                        : leaf.isToOne() && leaf.draft.association().mappedBy() == null && !leaf.bound.isRunning();
                if (hasColumns) {
                    candidates.addAll(unit.attributes.bind(leaf).mapping().columns());
                }
            }
            for (Column candidate : candidates) {
                if (unit.naming.means(wanted, candidate.name())) {
                    return candidate;
                }
            }
        }
        List<String> known = candidates.stream()
                .map(column -> column.name().text())
                .distinct()
                .toList();
        throw new Mistake(
                "It refers to the column " + wanted + ", which " + target.name + " does not map."
                        + Spelling.suggestion(wanted.text(), known),
                "Set referencedColumnName to one of " + String.join(", ", known) + ".");
    }

    private static @Nullable String typeOnly(@Nullable String definition) {
        if (definition == null) {
            return null;
        }
        Matcher rest = AFTER_TYPE.matcher(definition);
        String type = rest.find() ? definition.substring(0, rest.start()).strip() : definition;
        return type.isEmpty() ? null : type;
    }
}

package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Filled;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Leaves;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.sql.TableSource.TableRef;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of one table that the database fills in one kind of write. They are read back for many rows at a time. */
final class FilledColumns {
    /** Few enough that every database takes the alternatives of a composite key. */
    private static final int MOST_KEYS = 250;

    private final Leaves leaves;
    private final EntityTable table;
    private final EntityChange.Kind kind;
    private final List<Integer> filled = new ArrayList<>();

    private FilledColumns(Leaves leaves, EntityTable table, EntityChange.Kind kind) {
        this.leaves = leaves;
        this.table = table;
        this.kind = kind;
    }

    /** All that an entity class has, which is most often none. */
    static List<FilledColumns> of(EntityMapping entity) {
        List<FilledColumns> all = new ArrayList<>();
        for (int leaf = 0; leaf < entity.leaves().size(); leaf++) {
            Attribute attribute = entity.leaves().get(leaf);
            if (attribute.annotations().has(Filled.TYPE)) {
                Filled when = requireNonNull(Filled.of(attribute.annotations()));
                EntityTable table = entity.tableOf(attribute.mapping().columns().get(0));
                if (when.onInsert()) {
                    among(all, entity, table, EntityChange.Kind.INSERT).filled.add(leaf);
                }
                if (when.onUpdate()) {
                    among(all, entity, table, EntityChange.Kind.UPDATE).filled.add(leaf);
                }
            }
        }
        return all;
    }

    /** The columns of a table to which an entity's inserts, or else its updates, assign SQL. */
    static List<Assignment> assignments(EntityMapping entity, EntityTable table, boolean inserts) {
        List<Assignment> all = new ArrayList<>();
        for (Attribute leaf : entity.leaves().list()) {
            Filled when = leaf.annotations().has(Filled.TYPE) ? Filled.of(leaf.annotations()) : null;
            if (when != null && when.sql() != null && (inserts ? when.onInsert() : when.onUpdate())) {
                Column column = leaf.mapping().columns().get(0);
                if (entity.tableOf(column).equals(table)) {
                    all.add(new Assignment(
                            column.name(),
                            new SqlExpression.Template(List.of(when.sql()), List.of(), column.type(), false)));
                }
            }
        }
        return all;
    }

    private static FilledColumns among(
            List<FilledColumns> all, EntityMapping entity, EntityTable table, EntityChange.Kind kind) {
        for (FilledColumns known : all) {
            if (known.kind == kind && known.table.equals(table)) {
                return known;
            }
        }
        all.add(new FilledColumns(entity.leaves(), table, kind));
        return all.get(all.size() - 1);
    }

    EntityChange.Kind kind() {
        return kind;
    }

    /** Gives the stored values to the entities of some changes that were just written, and to their states. */
    void readBack(List<EntityChange> changes, Conversation conversation) {
        for (int from = 0; from < changes.size(); from += MOST_KEYS) {
            List<EntityChange> part = changes.subList(from, Math.min(from + MOST_KEYS, changes.size()));
            Map<Object, @Nullable Object[]> rows = select(part, conversation);
            Set<Object> strangers = new HashSet<>(rows.keySet());
            part.forEach(change -> strangers.remove(change.entry().key()));
            for (EntityChange change : part) {
                @Nullable Object[] row = rows.get(change.entry().key());
                if (row == null && !strangers.isEmpty()) {
                    // The database spells some key another way, as when it pads it.
                    row = select(List.of(change), conversation).values().stream()
                            .findAny()
                            .orElse(null);
                }
                apply(change, row);
            }
        }
    }

    /** A row is missing where a secondary table has none for the entity. */
    private void apply(EntityChange change, @Nullable Object @Nullable [] row) {
        for (int i = 0; row != null && i < row.length; i++) {
            int leaf = filled.get(i);
            Object value = ((BasicMapping) leaves.get(leaf).mapping()).type().fromDatabase(row[i]);
            if (value == null && leaves.get(leaf).javaType().isPrimitive()) {
                throw new PersistenceException("The database left " + leaves.get(leaf) + " of " + change.entry()
                        + " null. Give its column a default, or the attribute a wrapper class.");
            }
            // An embeddable that is null stays so while it would hold nothing.
            if (value != null
                    || change.state()[leaf] != null
                    || !leaves.get(leaf).path().contains(".")) {
                leaves.write(change.entry().entity(), leaf, value);
            }
            change.state()[leaf] = value;
        }
    }

    private Map<Object, @Nullable Object[]> select(List<EntityChange> changes, Conversation conversation) {
        List<Column> columns = new ArrayList<>(table.keyColumns());
        int width = columns.size();
        filled.forEach(leaf -> columns.addAll(leaves.get(leaf).mapping().columns()));
        List<SqlExpression> selected = columns.stream()
                .<SqlExpression>map(column -> new ColumnRef(null, column.name(), column.type()))
                .toList();
        @Nullable Object[] arguments = new Object[changes.size() * width];
        Arrays.setAll(arguments, i -> Keys.part(changes.get(i / width).entry().key(), i % width));
        SqlSelect select = SqlSelect.builder()
                .select(selected)
                .from(new TableRef(table.name(), null))
                .where(keyIn(selected.subList(0, width), changes.size()))
                .build();
        RenderedSql sql = conversation.dialect().render(select);
        List<SqlType> types = columns.stream().map(Column::type).toList();
        Map<Object, @Nullable Object[]> rows = new HashMap<>();
        for (@Nullable Object[] row : conversation.rows(sql, Arguments.of(arguments), 0, types)) {
            rows.put(requireNonNull(Keys.ofParts(row, 0, width)), Arrays.copyOfRange(row, width, row.length));
        }
        return rows;
    }

    private static SqlPredicate keyIn(List<SqlExpression> key, int count) {
        List<SqlExpression> parameters = IntStream.range(0, count * key.size())
                .<SqlExpression>mapToObj(
                        i -> new Parameter(key.get(i % key.size()).type(), i))
                .toList();
        if (key.size() == 1) {
            return new SqlPredicate.InList(key.get(0), parameters);
        }
        List<SqlPredicate> rows = new ArrayList<>();
        for (Iterator<SqlExpression> next = parameters.iterator(); next.hasNext(); ) {
            List<SqlPredicate> parts = new ArrayList<>();
            key.forEach(column -> parts.add(SqlPredicate.equal(column, next.next())));
            rows.add(SqlPredicate.and(parts));
        }
        return SqlPredicate.or(rows);
    }
}

package dev.precept.dbal.schema;

import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Draws a schema. Variants of one seed decide about two things in three alike, so that they have much in common. */
final class RandomSchema {
    private static final List<String> TABLES = List.of("alpha", "order", "\"Mixed Case\"", "delta");
    private static final List<String> COLUMNS = List.of("a", "b", "group", "\"Odd Name\"", "e");

    private final long seed;
    private final int variant;

    RandomSchema(long seed, int variant) {
        this.seed = seed;
        this.variant = variant;
    }

    Schema schema() {
        List<Table> keyed = TABLES.stream()
                .filter(name -> pick(6, name) > 0)
                .map(this::keyed)
                .toList();
        return new Schema(
                keyed.stream().map(table -> filled(table, keyed)).toList(),
                Stream.of("one_seq", "two_seq")
                        .filter(name -> pick(3, name) > 0)
                        .map(name -> Sequence.of(name, 1, 1 + 49 * pick(2, name, "step")))
                        .toList());
    }

    private Table keyed(String name) {
        Table.Builder table =
                Table.builder(name).comment(pick(3, name, "comment") == 0 ? "It's */ (" + pick(2, name, "text") : null);
        Column id = Column.of("id", SqlType.INTEGER).notNull();
        return (switch (pick(6, name, "key")) {
                    case 0 -> table.column(Column.identity("id")).primaryKey("id");
                    case 1 -> table.column(id).primaryKey("id");
                    case 2 -> table.column(Column.varchar("code", 20).notNull()).primaryKey("code");
                    case 3 ->
                        table.column(id)
                                .column(Column.varchar("code", 12).notNull())
                                .primaryKey("id", "code");
                    case 4 ->
                        table.column(Column.of("id", SqlType.BIGINT).notNull()).primaryKey("id");
                    default -> table.column(id);
                })
                .build();
    }

    private Table filled(Table keyed, List<Table> all) {
        Table.Builder table = keyed.toBuilder();
        String place = keyed.name().toString();
        List<Name> indexable = new ArrayList<>(List.of(keyed.columns().get(0).name()));
        for (String name : COLUMNS) {
            if (pick(4, place, name) > 0) {
                Column column = column(place, name);
                table.column(column);
                if (!column.sqlType().isLarge() && column.type().length() < 300) {
                    indexable.add(column.name());
                }
            }
        }
        for (String name : List.of("ref", "other")) {
            Table target = all.get(pick(all.size(), place, name, "target"));
            if (pick(3, place, name) > 0 && !target.primaryKey().isEmpty()) {
                List<Name> own = new ArrayList<>();
                for (Name key : target.primaryKey()) {
                    own.add(Name.of(name + "_" + key.text()));
                    table.column(Column.of(
                            own.get(own.size() - 1),
                            target.column(key).orElseThrow().type()));
                }
                indexable.add(own.get(0));
                table.foreignKey(ForeignKey.of(own, target.name(), target.primaryKey())
                        .onDelete(Action.values()[pick(4, place, name, "delete")])
                        .onUpdate(Action.values()[pick(3, place, name, "update")]));
            }
        }
        for (int i = 0; i < 3; i++) {
            List<Name> columns = Stream.of(
                            pick(indexable.size(), place, i, "first"), pick(indexable.size(), place, i, "second"))
                    .distinct()
                    .limit(1 + pick(2, place, i, "size"))
                    .map(indexable::get)
                    .toList();
            boolean descending = pick(3, place, i, "order") == 0;
            Name name = pick(2, place, i, "named") == 0 ? null : Name.of("k" + i + "_" + TABLES.indexOf(place));
            switch (Set.copyOf(columns).equals(Set.copyOf(keyed.primaryKey())) ? -1 : pick(5, place, i, "kind")) {
                case 0 -> table.uniqueKey(new UniqueKey(name, columns, ""));
                case 1 -> table.index(Index.of(columns).asUnique().withName(name));
                case 2, 3 ->
                    table.index(new Index(
                            name,
                            columns.stream()
                                    .map(column -> new Index.Part(column, descending))
                                    .toList(),
                            false,
                            ""));
                default -> {}
            }
        }
        if (pick(2, place, "check") == 0) {
            table.column(Column.of("amount", SqlType.INTEGER))
                    .check(Check.of(List.of(
                                    "amount > 0",
                                    "amount >= 0",
                                    "amount between -5 and 5",
                                    "amount <> 3 or amount is null")
                            .get(pick(4, place, "condition"))));
        }
        return table.build();
    }

    private Column column(String table, String name) {
        int size = pick(3, table, name, "size");
        List<SqlType> types = List.of(
                SqlType.BOOLEAN,
                SqlType.TINYINT,
                SqlType.SMALLINT,
                SqlType.INTEGER,
                SqlType.BIGINT,
                SqlType.REAL,
                SqlType.DOUBLE,
                SqlType.CHAR,
                SqlType.CLOB,
                SqlType.BLOB,
                SqlType.DATE,
                SqlType.TIME,
                SqlType.TIME_WITH_ZONE,
                SqlType.TIMESTAMP_WITH_ZONE,
                SqlType.UUID);
        Column column = switch (pick(8, table, name, "kind")) {
            case 0 -> Column.varchar(name, List.of(10, 255, 20_000).get(size));
            case 1 ->
                Column.varchar(name, 30)
                        .withDefaultValue(List.of("'it''s'", "''", "'12'").get(size));
            case 2 -> Column.decimal(name, 8 + size, 2).withDefaultValue(size == 0 ? null : "-1.5");
            case 3 ->
                Column.varchar(name, 255)
                        .withAllowedValues(List.of("NEW", "OPEN", "SHUT").subList(0, size + 1));
            case 4 ->
                Column.of(Name.parse(name), ColumnType.of(SqlType.TIMESTAMP).withPrecision(3 * size));
            case 5 -> Column.of(name, SqlType.INTEGER).withDefaultValue(size == 0 ? null : String.valueOf(size));
            default -> Column.of(name, types.get(pick(types.size(), table, name, "type")));
        };
        return column.withNullable(pick(3, table, name, "null") > 0)
                .withComment(pick(4, table, name, "comment") == 0 ? "Größe's, /* \\ " + size : null);
    }

    private int pick(int bound, Object... subject) {
        SplittableRandom shared = new SplittableRandom(seed * 1_000_003 + Arrays.hashCode(subject));
        boolean differs = shared.nextInt(3) == 0;
        return new SplittableRandom(shared.nextLong() + (differs ? variant : 0)).nextInt(bound);
    }
}

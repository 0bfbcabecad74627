package dev.precept.dbal.ddl;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.ForeignKey.Action;
import dev.precept.dbal.schema.Index;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Brings tables into the one form in which they are compared and changed: as this database would store them. */
final class StoredForms {
    private static final Pattern COMPUTED = Pattern.compile("(?is)\\bgenerated always as\\s*(\\(.*\\))");
    private static final Pattern SERIAL = Pattern.compile("(?is)\\s*((big|small)?serial\\d?|identity)\\b.*");

    private final Dialect dialect;
    private final ColumnDdl columns;
    private final TypeReader types;

    StoredForms(Dialect dialect) {
        this.dialect = dialect;
        this.columns = new ColumnDdl(dialect);
        this.types = new TypeReader(dialect.definitions().typeNames());
    }

    SpelledType typeOf(Column column) {
        return types.read(columns.type(column));
    }

    SqlTerms terms(@Nullable String sql) {
        return SqlTerms.of(sql == null ? "" : sql, dialect.syntax());
    }

    List<String> readings(@Nullable String sql) {
        return SqlTerms.readings(sql == null ? "" : sql, dialect.syntax());
    }

    boolean haveSameDefault(Column one, Column other) {
        return readings(one.defaultValue()).stream()
                .map(this::terms)
                .anyMatch(value ->
                        readings(other.defaultValue()).stream().map(this::terms).anyMatch(value::isSameValue));
    }

    /** Returns the expression from which the database computes a column, or null. */
    static @Nullable String formulaOf(Column column) {
        Matcher computed =
                COMPUTED.matcher(Objects.requireNonNullElse(column.definition(), "") + " " + column.options());
        return computed.find() ? computed.group(1) : null;
    }

    /** Gives a catalog's table its portable types, and a name to each constraint that SQLite keeps without one. */
    Table ofCatalog(Table table, ConstraintNames names) {
        List<Column> typed = table.columns().stream()
                .map(column -> needsItsSpelling(table, column)
                        ? ofCatalog(column).withDefinition(column.definition())
                        : ofCatalog(column))
                .map(column -> keyed(table, column))
                .toList();
        return named(
                table.toBuilder()
                        .columns(typed)
                        .foreignKeys(
                                table.foreignKeys().stream().map(this::stored).toList())
                        .build(),
                names);
    }

    /** In SQLite a strict table allows only its own names of types, and an INT key is not the row id that INTEGER is. */
    private boolean needsItsSpelling(Table table, Column column) {
        return has(Trait.REBUILT_TABLES)
                && (table.options().toLowerCase(Locale.ROOT).contains("strict")
                        || (table.primaryKey().equals(List.of(column.name()))
                                && "int".equalsIgnoreCase(column.definition())));
    }

    /** The spelling stays as the definition only where the portable type would be spelled as another. */
    Column ofCatalog(Column column) {
        SpelledType spelled = typeOf(column);
        ColumnType type =
                column.identity() && has(Trait.REBUILT_TABLES) ? ColumnType.of(SqlType.BIGINT) : spelled.portable();
        Column portable = column.withType(type).withAllowedValues(spelled.values());
        boolean plain = spelled.rest().isEmpty()
                && type.sqlType() != SqlType.OTHER
                && spelled.values().equals(spelled.values().stream().sorted().toList())
                && !spelled.spelling().contains("zerofill")
                && typeOf(portable).name().equals(spelled.name());
        return plain ? portable : portable.withDefinition(column.definition());
    }

    /** Moves what a table's pieces of SQL say into the model, and leaves out what the database would ignore. */
    Table ofWish(Table wish) {
        Table.Builder table = wish.toBuilder()
                .comment(comment(wish.comment()))
                .indexes(wish.indexes().stream().map(this::stored).toList())
                .foreignKeys(wish.foreignKeys().stream()
                        .map(key -> key.exported()
                                ? TableText.foreignKey(key, phrase(key.definition(), key.options()))
                                : key)
                        .toList());
        if (!has(Trait.STORAGE_OPTIONS)) {
            table.charset(null).collation(null).engine(null);
        }
        TableText text = new TableText(table);
        List<Column> read = new ArrayList<>();
        for (Column column : wish.columns()) {
            columns.checksOf(column).forEach(table::check);
            read.add(stored(column, text));
        }
        Table parsed = table.build();
        return table.columns(read.stream().map(column -> keyed(parsed, column)).toList())
                .foreignKeys(parsed.foreignKeys().stream().map(this::stored).toList())
                .build();
    }

    /** Returns a column of text with the character set and the collation that it has from its table. */
    Column withCollationOf(Table table, Column column) {
        boolean inherits = column.charset() == null
                && column.collation() == null
                && formulaOf(column) == null
                && typeOf(column).portable().sqlType().isText();
        return inherits ? column.withCharset(table.charset()).withCollation(table.collation()) : column;
    }

    /** Names each constraint and index that has no name, alike on every run. */
    Table named(Table table, ConstraintNames names) {
        return table.toBuilder()
                .uniqueKeys(table.uniqueKeys().stream()
                        .map(key -> key.withName(names.of(key.name(), "uk", table, key.columns())))
                        .toList())
                .foreignKeys(table.foreignKeys().stream()
                        .map(key -> key.withName(names.of(key.name(), "fk", table, key.columns())))
                        .toList())
                .indexes(table.indexes().stream()
                        .map(index -> index.withName(
                                names.of(index.name(), index.unique() ? "uk" : "ix", table, index.columns())))
                        .toList())
                .checks(table.checks().stream()
                        .map(check -> check.name() != null
                                ? check.withName(names.of(check.name(), "ck", table, List.of()))
                                : check.withName(names.of(
                                        null,
                                        "ck",
                                        table,
                                        terms(check.condition()).columnsOf(table))))
                        .toList())
                .build();
    }

    private Column stored(Column wish, TableText text) {
        String definition = wish.definition();
        Column column = wish.withChecks(List.of())
                .withAllowedValues(columns.isEnum(wish) ? wish.allowedValues() : List.of())
                .withIdentity(ColumnDdl.needsIdentityClause(wish)
                        || (definition != null && SERIAL.matcher(definition).matches()));
        if (definition != null || !wish.options().isBlank()) {
            column = text.column(column.withOptions(""), phrase(definition, wish.options()));
        }
        return column.withNullable(column.nullable() && !column.identity())
                .withComment(comment(column.comment()))
                .withCharset(has(Trait.STORAGE_OPTIONS) ? column.charset() : null)
                .withCollation(has(Trait.COLLATIONS) ? column.collation() : null);
    }

    private Index stored(Index index) {
        return has(Trait.ASCENDING_INDEXES)
                ? new Index(
                        index.name(),
                        Index.of(index.columns()).parts(),
                        index.unique(),
                        index.options(),
                        index.definition())
                : index;
    }

    private ForeignKey stored(ForeignKey key) {
        UnaryOperator<Action> stored =
                action -> action == Action.RESTRICT && has(Trait.ONE_REFUSING_ACTION) ? Action.NO_ACTION : action;
        return key.onDelete(stored.apply(key.onDelete())).onUpdate(stored.apply(key.onUpdate()));
    }

    private static Column keyed(Table table, Column column) {
        return table.primaryKey().stream().anyMatch(column.name()::matches) ? column.notNull() : column;
    }

    private @Nullable String comment(@Nullable String comment) {
        boolean kept = has(Trait.COMMENT_STATEMENTS) || has(Trait.INLINE_COMMENTS) || has(Trait.REBUILT_TABLES);
        return kept && comment != null && !comment.isEmpty() ? comment : null;
    }

    private Phrase phrase(@Nullable String definition, String options) {
        return new Phrase(
                (definition == null ? "" : definition + "\n") + options,
                dialect.syntax(),
                dialect.grammar().names().folding());
    }

    private boolean has(Trait trait) {
        return dialect.definitions().has(trait);
    }
}

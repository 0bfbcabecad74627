package dev.precept.firebird;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.spi.Catalog;
import dev.precept.dbal.spi.CatalogRow;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.spi.Identifiers;
import dev.precept.dbal.spi.TypeNames;
import dev.precept.dbal.type.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Firebird's DDL. What it has no statement for is done in a block, which asks the system tables. */
final class FirebirdDefinitions extends Definitions {
    /** Joins each foreign key {@code k} to the key {@code t} that it refers to. */
    private static final String FOREIGN_KEYS =
            " from rdb$relation_constraints k join rdb$ref_constraints r on r.rdb$constraint_name = k.rdb$constraint_name"
                    + " join rdb$relation_constraints t on t.rdb$constraint_name = r.rdb$const_name_uq";

    FirebirdDefinitions() {
        super(Set.of(
                Trait.SEQUENCES,
                Trait.COMMENT_STATEMENTS,
                Trait.INDEXED_FOREIGN_KEYS,
                Trait.ONE_REFUSING_ACTION,
                Trait.ASCENDING_INDEXES,
                Trait.COLLATIONS,
                Trait.PINNED_COLUMNS,
                Trait.VERBATIM_EXPRESSIONS,
                Trait.COPIED_TABLES,
                Trait.CLASHING_NULLS));
    }

    @Override
    public String type(Column column) {
        ColumnType type = column.type();
        return switch (type.sqlType()) {
            case DECIMAL ->
                "numeric(" + Math.min(type.precision(), FirebirdTypes.MOST_DIGITS) + ","
                        + Math.min(type.scale(), FirebirdTypes.MOST_DIGITS) + ")";
            case VARCHAR, VARBINARY -> FirebirdTypes.varying(type.sqlType().isBinary(), type.length());
            case CHAR, JSON, ARRAY, OTHER -> super.type(column);
            default -> unsized(type.sqlType());
        };
    }

    /** Spells a type that has no size on Firebird. */
    static String unsized(SqlType type) {
        return switch (type) {
            case TINYINT -> "smallint";
            case REAL -> "float";
            case DOUBLE -> "double precision";
            case CLOB, BLOB, JSON, ARRAY -> FirebirdTypes.varying(type.isBinary(), Integer.MAX_VALUE);
            case TIME_WITH_ZONE -> "time";
            case TIMESTAMP_WITH_ZONE -> "timestamp";
            case UUID -> "char(16) character set octets";
            default -> type.name().toLowerCase(Locale.ROOT);
        };
    }

    /** Other databases need parentheses around an expression. This one takes no expression, and no parentheses. */
    @Override
    public String defaultValue(String sql) {
        return super.defaultValue(sql.replaceFirst("^\\(([^()]*)\\)$", "$1"));
    }

    @Override
    public String column(String type, String collation, String constraints) {
        return type + constraints + collation;
    }

    /** Firebird 3 adds the increment before it gives the first value. */
    @Override
    public String createSequence(String name, Sequence sequence) {
        return "create sequence " + name + " start with " + (sequence.start() - sequence.increment()) + " increment by "
                + sequence.increment();
    }

    @Override
    public String dropSequenceIfExists(String name) {
        return block(forEach(string("drop sequence " + name) + " from rdb$generators where rdb$generator_name in "
                + stored(List.of(name))));
    }

    @Override
    public String replaceView() {
        return "alter view ";
    }

    @Override
    public String dropViewIfExists(String name) {
        return block(forEach(string("drop view " + name)
                + " from rdb$relations where rdb$view_blr is not null and rdb$relation_name in "
                + stored(List.of(name))));
    }

    /** An index has one direction for all its columns. */
    @Override
    public String createIndex(
            String name, String table, boolean unique, List<String> columns, List<Boolean> descending) {
        return super.createIndex(name, table, unique, columns, Collections.nCopies(columns.size(), false));
    }

    @Override
    public String addColumn(String definition) {
        return " add " + definition;
    }

    @Override
    public String dropColumn(String name) {
        return " drop " + name;
    }

    @Override
    public String renameColumn(String name, String to) {
        return " alter column " + name + " to " + to;
    }

    /** ALTER can only widen a plain text or a whole number. */
    @Override
    public boolean altersInPlace(Column from, Column to) {
        SqlType old = from.sqlType();
        boolean longer = (old == SqlType.CHAR || old == SqlType.VARCHAR)
                && to.sqlType() == SqlType.VARCHAR
                && to.type().length() >= from.type().length();
        boolean wider =
                old.isIntegral() && to.sqlType().isIntegral() && to.sqlType().compareTo(old) >= 0;
        return (longer || wider)
                && from.collation() == null
                && to.collation() == null
                && from.identity() == to.identity();
    }

    @Override
    public String changeType(String column, String type, String collation, SqlType from, SqlType to) {
        return " type " + type;
    }

    /** Only the name of a column's sequence can be looked up, so the statements that use it are put together. */
    @Override
    public List<String> continueIdentity(Grammar grammar, QualifiedName original, QualifiedName copy, Name column) {
        Identifiers names = grammar.names();
        Function<QualifiedName, String> withSequence = table -> "for select rdb$generator_name from rdb$relation_fields"
                + " where rdb$generator_name is not null and rdb$relation_name in "
                + stored(List.of(names.write(table)))
                + " and rdb$field_name in " + stored(List.of(names.write(column))) + " into :s do execute statement ";
        return List.of("execute block as declare s varchar(63); declare n bigint = 0; begin "
                + withSequence.apply(original) + "'select gen_id(' || s || ', 0) from rdb$database' into :n; "
                + "select maxvalue(coalesce(max(" + names.write(column) + "), 0), :n) from " + names.write(copy)
                + " into :n; "
                + withSequence.apply(copy)
                + "'select gen_id(' || s || ', ' || n || ' - gen_id(' || s || ', 0)) from rdb$database' into :n; end");
    }

    @Override
    public TypeNames typeNames() {
        return new TypeNames(
                TypeNames.pairs(
                        "blob sub_type text=clob, blob sub_type 1=clob, blob sub_type binary=blob, blob sub_type 0=blob, real=float"),
                Map.of("binary(16)", ColumnType.of(SqlType.UUID)));
    }

    @Override
    public Catalog catalog(Grammar grammar, Function<String, List<CatalogRow>> source) {
        return new FirebirdCatalog(grammar, source);
    }

    @Override
    public List<String> dropIfExists(List<String> tables) {
        return List.of(block(forEach("'alter table ' || " + quoted("k.rdb$relation_name")
                        + " || ' drop constraint ' || " + quoted("k.rdb$constraint_name") + FOREIGN_KEYS
                        + " where t.rdb$relation_name in " + stored(tables))
                + forEach("'drop table ' || " + quoted("rdb$relation_name")
                        + " from rdb$relations where rdb$relation_name in " + stored(tables))));
    }

    /**
     * Foreign keys cannot be suspended. So those that may be null are cleared, and tables go as they become free. Where
     * a unique key refuses the nulls, the rows that are left go one by one.
     */
    @Override
    public List<String> empty(List<String> tables) {
        String clear = "for select 'update ' || " + quoted("k.rdb$relation_name") + " || ' set ' || "
                + quoted("f.rdb$field_name") + " || ' = null'" + FOREIGN_KEYS
                + " join rdb$index_segments g on g.rdb$index_name = k.rdb$index_name join rdb$relation_fields f on f.rdb$relation_name = k.rdb$relation_name"
                + " and f.rdb$field_name = g.rdb$field_name where coalesce(f.rdb$null_flag, 0) = 0 and k.rdb$relation_name in "
                + stored(tables)
                + " into :s do begin execute statement s; when gdscode unique_key_violation, gdscode no_dup do begin end end ";
        String rowByRow = "while (refused > 0 and freed) do begin freed = false; for select "
                + quoted("rdb$relation_name") + " from rdb$relations where rdb$relation_name in " + stored(tables)
                + " into :s do for execute statement 'select rdb$db_key from ' || s || ' order by 1 desc' into :k do begin"
                + " execute statement ('delete from ' || s || ' where rdb$db_key = ?') (k); freed = true;"
                + " when gdscode foreign_key do begin end end end ";
        String attempts = String.join(
                "",
                each(
                        "begin execute statement ",
                        each("delete from ", tables, "").stream()
                                .map(FirebirdDefinitions::string)
                                .toList(),
                        "; when gdscode foreign_key do refused = refused + 1; end "));
        List<String> statements = new ArrayList<>(
                List.of("execute block as declare s varchar(200); declare k char(8) character set octets;"
                        + " declare freed boolean = true; declare refused integer = "
                        + tables.size()
                        + "; declare earlier integer = " + (tables.size() + 1) + "; begin " + clear
                        + "while (refused > 0 and refused < earlier) do begin earlier = refused; refused = 0; "
                        + attempts + "end " + rowByRow + "end"));
        statements.addAll(super.empty(tables));
        return statements;
    }

    private static String block(String body) {
        return "execute block as declare s varchar(200); begin " + body + "end";
    }

    private static String forEach(String statements) {
        return "for select " + statements + " into :s do execute statement s; ";
    }

    /** Spells the expression that puts a name of a system table into quotes. */
    private static String quoted(String column) {
        return "'\"' || replace(trim(trailing from " + column + "), '\"', '\"\"') || '\"'";
    }

    /** Spells a list of names that are already written, as the system tables hold them. */
    private static String stored(List<String> names) {
        return names.stream()
                .map(name -> string(
                        name.startsWith("\"")
                                ? name.substring(1, name.length() - 1).replace("\"\"", "\"")
                                : name.toUpperCase(Locale.ROOT)))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String string(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}

package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.spi.TypeNames;
import dev.precept.dbal.type.SqlType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the type at the start of a column's definition, so that all spellings of one type come out alike. */
final class TypeReader {
    private static final Pattern TYPE = Pattern.compile("""
            (?isx) \\s* ( (?: [\\w.$] | "[^"]*" )* (?: \\s+ (?: varying | precision | large\\s+object | sub_type\\s+\\w+ ) \\b )? )
            (?: \\s* \\( ( (?: [^')] | '[^']*' )*+ ) \\) )?
            (?: \\s+ (with|without) \\s+ time \\s+ zone )?
            ( (?: \\s* \\[\\d*] | \\s+ (?: unsigned | signed | zerofill | array | character\\s+set\\s+octets ) \\b )* ) (.*)""");
    private static final Pattern STRING = Pattern.compile("(U&)?'((?:[^']|'')*+)'");
    private static final Set<String> WITHOUT_WIDTH = Set.of("tinyint", "smallint", "mediumint", "integer", "bigint");
    private static final Map<String, String> COMMON = TypeNames.pairs("""
            int=integer, int4=integer, serial=integer, serial4=integer, int2=smallint, smallserial=smallint, int8=bigint,
            bigserial=bigint, serial8=bigint, bool=boolean, float4=real, float8=double, double precision=double,
            decimal=numeric, dec=numeric, character=char, nchar=char, character varying=varchar, char varying=varchar,
            varchar2=varchar, nvarchar=varchar, binary varying=varbinary, character large object=clob,
            binary large object=blob""");
    private static final Map<String, String> USUAL_SIZES =
            TypeNames.pairs("char=char(1), binary=binary(1), timestamp=timestamp(6), timestamptz=timestamptz(6)");

    private final Map<String, String> aliases;
    private final Map<String, ColumnType> portable;
    private final Map<String, SpelledType> known = new HashMap<>();

    TypeReader(TypeNames names) {
        this.aliases = names.aliases();
        this.portable = names.portable();
    }

    SpelledType read(String definition) {
        return known.computeIfAbsent(definition, this::parse);
    }

    private SpelledType parse(String definition) {
        Matcher parts = TYPE.matcher(definition);
        if (!parts.matches()) {
            throw new IllegalStateException("Any text starts with a type, if only with an empty one.");
        }
        String written =
                parts.group(1).toLowerCase(Locale.ROOT).replace("\"", "").replaceAll("\\s+", " ");
        String base = COMMON.getOrDefault(written, written) + ("with".equalsIgnoreCase(parts.group(3)) ? "tz" : "");
        String sizes = Objects.requireNonNullElse(parts.group(2), "");
        String rest = parts.group(5).strip();
        String spelling = written.matches("(big|small)?serial\\d?")
                ? base
                : definition.substring(0, parts.start(5)).strip();
        if (base.equals("enum")) {
            List<String> values = STRING.matcher(sizes)
                    .results()
                    .map(value -> SqlTerms.unquote(value.group()))
                    .toList();
            int longest = values.stream().mapToInt(String::length).max().orElse(0);
            return new SpelledType(
                    "enum" + new TreeSet<>(values),
                    spelling,
                    ColumnType.of(SqlType.VARCHAR).withLength(Math.max(255, longest)),
                    values,
                    rest);
        }
        String suffix = parts.group(4).toLowerCase(Locale.ROOT);
        String name = canonical(
                suffix.contains("octets") ? base.replace("char", "binary") : base,
                sizes.replaceAll("\\s", "").toLowerCase(Locale.ROOT));
        boolean unsigned = suffix.contains("unsigned") || suffix.contains("zerofill");
        if (suffix.contains("[") || suffix.contains("array")) {
            return new SpelledType(name + "[]", spelling, ColumnType.of(SqlType.OTHER), List.of(), rest);
        }
        return new SpelledType(
                name + (unsigned ? " unsigned" : ""), spelling, portable(name).withUnsigned(unsigned), List.of(), rest);
    }

    private String canonical(String base, String sizes) {
        String whole = base + "(" + sizes + ")";
        if (sizes.isEmpty() || (WITHOUT_WIDTH.contains(base) && !portable.containsKey(whole))) {
            String name = aliases.getOrDefault(base, base);
            return USUAL_SIZES.getOrDefault(name, name);
        } else if (base.equals("float") && sizes.matches("\\d{1,2}")) {
            return Integer.parseInt(sizes) <= 24 ? "real" : "double";
        }
        String name = aliases.getOrDefault(base, base).replaceFirst("\\(.*", "");
        return aliases.getOrDefault(
                whole, name + "(" + sizes + (name.equals("numeric") && !sizes.contains(",") ? ",0)" : ")"));
    }

    private ColumnType portable(String name) {
        ColumnType own = portable.get(name);
        if (own != null) {
            return own;
        }
        String[] parts = name.split("[(,)]", -1);
        int size = parts.length > 1 && parts[1].matches("\\d{1,9}") ? Integer.parseInt(parts[1]) : -1;
        int length = size < 0 ? Integer.MAX_VALUE : size;
        return switch (parts[0]) {
            case "boolean",
                    "tinyint",
                    "smallint",
                    "integer",
                    "bigint",
                    "real",
                    "double",
                    "clob",
                    "blob",
                    "date",
                    "uuid" -> ColumnType.of(SqlType.valueOf(parts[0].toUpperCase(Locale.ROOT)));
            case "mediumint" -> ColumnType.of(SqlType.INTEGER);
            case "float" -> ColumnType.of(SqlType.REAL);
            case "numeric" ->
                size < 0 || !parts[2].matches("-?\\d{1,9}")
                        ? ColumnType.of(SqlType.DECIMAL)
                        : ColumnType.of(SqlType.DECIMAL).withPrecision(size).withScale(Integer.parseInt(parts[2]));
            case "char" -> ColumnType.of(SqlType.CHAR).withLength(length);
            case "varchar", "text" -> ColumnType.of(SqlType.VARCHAR).withLength(length);
            case "varbinary", "binary", "bytea" ->
                ColumnType.of(SqlType.VARBINARY).withLength(length);
            case "time" -> ColumnType.of(SqlType.TIME).withPrecision(Math.max(size, 0));
            case "timetz" -> ColumnType.of(SqlType.TIME_WITH_ZONE).withPrecision(Math.max(size, 0));
            case "timestamp", "datetime" -> ColumnType.of(SqlType.TIMESTAMP).withPrecision(Math.max(size, 0));
            case "timestamptz" -> ColumnType.of(SqlType.TIMESTAMP_WITH_ZONE).withPrecision(Math.max(size, 0));
            default -> ColumnType.of(SqlType.OTHER);
        };
    }
}
